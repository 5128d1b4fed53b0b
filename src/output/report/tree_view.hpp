#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/assessment.hpp"
#include "analysis/regress/comparison.hpp"
#include "analysis/regress/fingerprint.hpp"
#include "model/edit.hpp"
#include "output/audit_messages.hpp"
#include "output/json.hpp"
#include "support/deadline.hpp"
#include "treebank/kept_tree.hpp"

namespace pg::report {

/// A tree as its file has it, with what one grammar says of it. page/types.js explains the parts.
struct JudgedView {
  /// The page holds each distinct label, word and local tree once.
  struct Node {
    Json label;
    Json word_or_local_tree;
    bool is_leaf = false;
  };

  struct Violation {
    std::size_t row = 0;  ///< of its constraint's group, in the overview
    std::vector<NodeId> nodes;
    std::uint32_t offset = 0;
    std::optional<Position> position = {};
    bool is_changed = false;
    std::vector<std::uint32_t> word_ids = {};
    std::uint32_t fault = 0;  ///< as in WordedFinding
    std::string change = {};  ///< the notation of what an audit suggests
  };

  std::vector<Node> nodes;
  std::vector<std::uint32_t> order;  ///< empty where the sentence has its leaves in preorder
  Verdict verdict;
  Characterization characterization;
  std::vector<Violation> violations;  ///< one for each of the characterization's listed violations
};

/// All but the characterization.
JudgedView view_of(const Assessment& assessment);

/// The tree alone, with no grammar.
JudgedView unjudged_view(const Tree& tree);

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
  std::string change = {};  ///< the notation of the edits
};

/// An entry of an audit. page/types.js explains the parts.
struct EntryView {
  std::uint64_t rank = 0;
  WordedSuspect worded;
  std::optional<float> confidence = {};  ///< if there is a suggestion
  std::string example = {};
  std::vector<NodeId> related = {};
  NodeId new_mother = no_node;
  bool is_feature = false;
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
  std::optional<EntryView> entry = {};
};

}  // namespace pg::report
