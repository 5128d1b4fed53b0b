#pragma once

#include <map>

#include "output/figures/feature_choice.hpp"
#include "output/figures/figure.hpp"
#include "properties/judge/listing.hpp"
#include "properties/judge/scorer.hpp"

namespace pg::figures {

/// What sets a node apart.
struct Emphasis {
  std::vector<Mark> marks;
  FeatureNames shown;
  FeatureNames stressed;  ///< and shown
};

/// By node of the tree as the file has it.
using Emphases = std::map<NodeId, Emphasis>;

struct PairedTrees;

/// Judges trees, and makes panels of them. Each thread needs its own.
class PanelMaker {
 public:
  PanelMaker(const CompiledGrammar& compiled, FeatureChoice features,
             std::uint64_t limit = default_instance_limit)
      : grammar_(compiled.grammar()),
        scorer_(compiled),
        features_(std::move(features)),
        worth_showing_(features_worth_showing(grammar_)),
        limit_(limit) {}

  /// All nodes of `source`, which must have been read with every feature. They have the labels that
  /// are judged, and the violations have the numbers that `explain` gives them.
  Panel panel_of(const Tree& source, Emphases emphases = {});

  /// On the tree of the last panel.
  const Verdict& verdict() const { return scorer_.verdict(); }

 private:
  // Each gives the panel its nodes, and returns the one that stands for each node of the source.
  std::vector<std::size_t> add_phrases(const PairedTrees& trees, Emphases& emphases,
                                       Panel& panel) const;
  std::vector<std::size_t> add_words(const PairedTrees& trees, Emphases& emphases,
                                     Panel& panel) const;

  std::vector<Attribute> matrix_of(const Avm& label, const Emphasis& emphasis) const;
  bool shows(const std::string& feature, const Emphasis& emphasis) const;

  const Grammar& grammar_;
  Scorer scorer_;
  FeatureChoice features_;
  FeatureNames worth_showing_;
  std::uint64_t limit_;
};

}  // namespace pg::figures
