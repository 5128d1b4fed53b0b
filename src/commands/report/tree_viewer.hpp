#pragma once

#include <memory>

#include "grammar/survey.hpp"
#include "output/report/overview.hpp"
#include "output/report/tree_view.hpp"
#include "properties/repair/repairer.hpp"

namespace pg::report {

/// One grammar's part in a report.
struct Version {
  explicit Version(const Grammar& grammar) : survey(grammar), overview(grammar) {}

  Survey survey;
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

  std::unique_ptr<Judge> now_;
  std::unique_ptr<Judge> before_;
  const Pairing* pairing_ = nullptr;
  std::unique_ptr<Repairer> repairer_;
  KeptTreeReader reader_;
  KeptTreeReader reader_before_;
  KeptTreeReader plain_reader_;  ///< for fingerprints, which are of trees without empty elements
};

}  // namespace pg::report
