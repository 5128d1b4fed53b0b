#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/regress/comparison.hpp"
#include "analysis/regress/fingerprint.hpp"
#include "output/report/analysis.hpp"
#include "properties/judge/judging.hpp"
#include "properties/repair/repairer.hpp"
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
  std::optional<Analysis> after = {};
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
  Analysis now;
  std::optional<Analysis> before = {};
  std::optional<ChangedTree::Change> change = {};
  std::optional<RepairedView> repair = {};
};

/// One grammar's part in a report.
struct Version {
  explicit Version(const Grammar& grammar) : judging(grammar), overview(grammar) {}

  Judging judging;
  Overview overview;
};

/// The old grammar of a diff.
struct OldVersion : Version {
  OldVersion(const Grammar& grammar, const Grammar& now)
      : Version(grammar), pairing(signatures_of(grammar), signatures_of(now)) {}

  Pairing pairing;
};

/// Makes the views of kept trees. Each thread needs its own.
class TreeViewer {
 public:
  /// Without `before` there is no diff, and without `repairer` no repair.
  TreeViewer(const Version& now, const OldVersion* before, std::unique_ptr<Repairer> repairer);

  TreeView view_of(const HeldTree& kept);

 private:
  void compare_versions(TreeView& view) const;
  RepairedView repaired(const Tree& tree);

  Analyser now_;
  std::optional<Analyser> before_;
  const Pairing* pairing_ = nullptr;
  std::unique_ptr<Repairer> repairer_;
  KeptTreeReader reader_;
};

}  // namespace pg::report
