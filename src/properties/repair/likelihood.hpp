#pragma once

#include <algorithm>

#include "likelihood/treebank_model.hpp"
#include "properties/repair/attested.hpp"

namespace pg {

/// What `repair` learns from treebanks. Without any tree, it needs no training.
struct Likelihood {
  /// The tree must have been read with every feature.
  void add(const Tree& tree) {
    attested.add(tree);
    model.add(tree);
  }

  Attested attested;
  TreebankModel model;  ///< to be trained once all the trees are added
};

/// What a treebank says about the repairs of one tree, which it may have or not.
class Evidence {
 public:
  /// `treebank` must outlive this object.
  Evidence(const Likelihood& treebank, const Tree& tree)
      : treebank_(treebank), versions_(treebank.model, tree) {
    own_.add(tree);
  }

  const Likelihood& treebank() const { return treebank_; }

  /// To be copied by whoever judges versions of the tree, even of one that has had its fixes.
  const TreeVersions& versions() const { return versions_; }

  /// Whether a fact holds in the treebank, or in the tree.
  bool has(std::uint64_t fact) const {
    return treebank_.attested.count_of(fact) + own_.count_of(fact) > 0;
  }

  /// In the treebank, less the tree's own cases, which would vouch for its error.
  std::uint64_t count_elsewhere(std::uint64_t fact) const {
    const std::uint64_t all = treebank_.attested.count_of(fact);
    return all - std::min(all, own_.count_of(fact));
  }

 private:
  const Likelihood& treebank_;
  TreeVersions versions_;
  Attested own_;
};

}  // namespace pg
