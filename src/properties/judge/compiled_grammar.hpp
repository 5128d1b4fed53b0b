#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"
#include "model/pattern_index.hpp"
#include "properties/grammar/property_grammar.hpp"

namespace pg {

/// A property grammar with what its engines work out from it once, and share. A constraint has the
/// index of its property.
class CompiledGrammar final : public Grammar {
 public:
  /// A property's patterns, as indices into `patterns()`.
  struct Operands {
    std::uint32_t first = 0;
    std::uint32_t second = 0;
  };

  /// The grammar must outlive this.
  explicit CompiledGrammar(const PropertyGrammar& grammar);
  static std::unique_ptr<CompiledGrammar> owning(PropertyGrammar grammar);

  // These are in as_grammar.cpp.
  Formalism formalism() const override;
  const GrammarFiles& files() const override { return grammar_; }
  std::unique_ptr<Judge> make_judge() const override;
  Selectors selectors() const override;
  std::unique_ptr<Grammar> without(const std::vector<bool>& is_left_out) && override;
  std::string statement_of(const Constraint& constraint) const override;
  KnownFeatures features() const override;
  Meaning meaning() const override;

  const PropertyGrammar& grammar() const { return grammar_; }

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

  static std::vector<Constraint> constraints_of(const PropertyGrammar& grammar,
                                                const std::vector<Property>& properties);
  static LexiconUse lexicon_use_of(const PropertyGrammar& grammar);
  void note_uses(const Pattern& pattern);

  const PropertyGrammar& grammar_;
  std::unique_ptr<PropertyGrammar> owned_;  ///< null, or that grammar
  std::vector<const Pattern*> patterns_;
  PatternIndex pattern_index_;
  PatternIndex construction_index_;
  std::vector<Operands> operands_;
  std::vector<std::vector<std::uint32_t>> properties_of_;
  std::map<Scope, std::uint64_t> properties_by_scope_;
  std::map<std::string, Use, std::less<>> uses_;
};

}  // namespace pg
