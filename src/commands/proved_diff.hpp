#pragma once

#include <string>
#include <vector>

#include "output/witnesses.hpp"
#include "properties/prove/bounds.hpp"

namespace pg {

/// The work of `diff` with no treebank: whether one version accepts a tree that the other rejects.
class ProvedDiff {
 public:
  /// The grammars must outlive it. Throws Error for rules, and in a build without Z3.
  ProvedDiff(const Grammar& before, const Grammar& after, const ProofBounds& bounds);

  bool has_witness() const;
  std::string render(OutputFormat format, const Style& style) const;

  /// One for each direction that is neither proved nor refuted.
  std::vector<Diagnostic> undecided() const;

 private:
  const Grammar& before_;
  const Grammar& after_;
  ProofBounds bounds_;
  std::vector<Direction> directions_;
};

}  // namespace pg
