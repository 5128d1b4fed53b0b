#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/regress/comparison.hpp"
#include "analysis/regress/fingerprint.hpp"
#include "model/edit.hpp"
#include "output/report/judged_view.hpp"
#include "support/deadline.hpp"
#include "treebank/kept_tree.hpp"

namespace pg::report {

struct EditView {
  EditKind kind;
  std::string description;
  std::vector<NodeId> from;
  std::vector<NodeId> to;
};

struct RepairedView {
  SearchStatus status = SearchStatus::undecided;
  std::optional<JudgedView> after = {};
  std::vector<EditView> edits = {};
  double confidence = 0;
};

/// A tree that the page will hold.
struct HeldTree : KeptTree {
  explicit HeldTree(const Sentence& sentence)
      : KeptTree(sentence), has_given_id(!sentence.given_id.empty()) {}

  bool has_given_id;
};

/// All that the page shows of one tree.
struct TreeView {
  bool from_dependencies = false;
  Fingerprint fingerprint;
  JudgedView now;
  std::optional<JudgedView> before = {};
  std::optional<ChangedTree::Change> change = {};
  std::optional<RepairedView> repair = {};
};

}  // namespace pg::report
