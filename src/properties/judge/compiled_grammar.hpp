#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "model/pattern_index.hpp"
#include "properties/grammar/property_grammar.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

/// What scorers work out from a grammar once, and share. The grammar must outlive it.
class CompiledGrammar {
 public:
  /// A property's patterns, as indices into `patterns()`.
  struct Operands {
    std::uint32_t first = 0;
    std::uint32_t second = 0;
  };

  explicit CompiledGrammar(const PropertyGrammar& grammar);

  const PropertyGrammar& grammar() const { return grammar_; }

  /// What a reader must keep for the verdicts to be right.
  const FeatureFilter& features_read() const { return features_read_; }

  /// The distinct patterns that properties test daughters against.
  const std::vector<const Pattern*>& patterns() const { return patterns_; }
  Operands operands(std::size_t property) const { return operands_[property]; }
  const std::vector<std::uint32_t>& properties_of(std::size_t construction) const {
    return properties_of_[construction];
  }

  /// Of `patterns()`, and of the constructions' patterns.
  const PatternIndex& pattern_index() const { return pattern_index_; }
  const PatternIndex& construction_index() const { return construction_index_; }

  /// Of all properties, at a node with `arity` daughters.
  std::uint64_t count_instances(std::uint64_t arity) const;

  /// Drops what no construction can tell apart: the features that none tests, and the differences
  /// between atoms that none names or compares. Such labels, and their local trees, repeat more.
  Avm reduce(const Avm& label) const;

 private:
  struct Use {
    bool every_atom = false;
    Value atoms;
  };

  void note_uses(const Pattern& pattern);

  const PropertyGrammar& grammar_;
  FeatureFilter features_read_;
  std::vector<const Pattern*> patterns_;
  PatternIndex pattern_index_;
  PatternIndex construction_index_;
  std::vector<Operands> operands_;
  std::vector<std::vector<std::uint32_t>> properties_of_;
  std::map<Scope, std::uint64_t> properties_by_scope_;
  std::map<std::string, Use, std::less<>> uses_;
};

}  // namespace pg
