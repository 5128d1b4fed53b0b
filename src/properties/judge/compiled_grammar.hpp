#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"
#include "properties/grammar/property_grammar.hpp"
#include "properties/judge/pattern_table.hpp"

namespace pg {

/// A pattern of a property.
struct Operand {
  PatternId pattern = 0;
  /// For each alternative, its features that have a variable, with the number of that variable.
  std::vector<std::vector<std::pair<FeatureId, std::uint32_t>>> variables = {};
};

struct CompiledProperty {
  const KindInfo* kind = nullptr;
  Operand mother;
  Operand first;   ///< B
  Operand second;  ///< C, which is B where the kind has one pattern
  std::size_t variables = 0;
};

struct CompiledProjection {
  FeatureId feature = 0;
  PatternId from = 0;
  const Value* constant = nullptr;
  bool is_shared = false;
  std::uint32_t number = 0;  ///< among all of the grammar
};

struct CompiledContext {
  const ContextTest* test = nullptr;
  FeatureId feature = 0;  ///< which a label has where the test holds
  PatternId target = 0;
};

struct CompiledConstruction {
  PatternId pattern = 0;
  std::vector<std::uint32_t> properties = {};
  std::vector<CompiledProjection> projections = {};  ///< of the features that some pattern tests
};

struct CompiledMap {
  PatternId from = 0;
  std::vector<std::pair<FeatureId, Value>> values = {};  ///< an empty one removes the feature
};

class SetProgram;

/// A property grammar with what its engines work out from it once, and share. A constraint has the
/// index of its property.
class CompiledGrammar final : public Grammar {
 public:
  /// The grammar must outlive this.
  explicit CompiledGrammar(const PropertyGrammar& grammar);
  static std::unique_ptr<CompiledGrammar> owning(PropertyGrammar grammar);

  /// Only what makes the judged labels: `map`, `ignore`, the lexicon and `project`. Those labels
  /// keep the whole values of `kept`.
  CompiledGrammar(const PropertyGrammar& grammar, const FeatureNames& kept);
  ~CompiledGrammar() override;

  // These are in as_grammar.cpp.
  Formalism formalism() const override;
  const GrammarFiles& files() const override { return grammar_; }
  std::unique_ptr<Judge> make_judge() const override;
  Selectors selectors() const override;
  std::unique_ptr<Grammar> without(const std::vector<bool>& is_left_out) && override;
  std::string statement_of(const Constraint& constraint) const override;
  KnownFeatures features() const override;
  Meaning meaning() const override;
  std::vector<Diagnostic> dead_rules(const Observations& observed) const override;

  const PropertyGrammar& grammar() const { return grammar_; }

  const PatternTable& patterns() const { return patterns_; }
  const CompiledProperty& property(std::size_t index) const { return properties_[index]; }
  const CompiledConstruction& construction(std::size_t index) const {
    return constructions_[index];
  }
  const std::vector<CompiledMap>& maps() const { return maps_; }
  const std::optional<PatternId>& order() const { return order_; }

  /// In the order of `context_tests_of`.
  const std::vector<CompiledContext>& contexts() const { return contexts_; }

  /// Whether the judged label of a node follows from its own and its daughters', in the file's
  /// order.
  bool is_local() const { return contexts_.empty() && !order_ && !grammar_.keeps_empty; }

  /// Whether it tells so many words apart that their local trees would hardly repeat.
  bool has_fine_labels() const { return has_fine_labels_; }

  // These two are compiled when they are first asked for.
  const SetProgram& set_program() const;

  /// A simpler grammar with the same counts, or null. Under `keep empty`, it is only for trees
  /// without traces.
  const CompiledGrammar* simplified() const;

  bool has_projections() const { return projections_ > 0; }
  const BitSet& ignored() const { return ignored_; }
  const auto& closed_features() const { return closed_features_; }

  /// Those that have one of the patterns, in order.
  std::vector<std::uint32_t> constructions_with(const BitSet& patterns) const;

  /// Of all properties, at some nodes with so many daughters, and so many ordered pairs of sisters.
  std::uint64_t count_instances(std::uint64_t nodes, std::uint64_t daughters,
                                std::uint64_t pairs) const {
    return nodes * properties_by_scope_[0] + daughters * properties_by_scope_[1] +
           pairs * properties_by_scope_[2];
  }

 private:
  static std::vector<Constraint> constraints_of(const PropertyGrammar& grammar,
                                                const std::vector<Property>& properties);
  static LexiconUse lexicon_use_of(const PropertyGrammar& grammar);
  void add(const Property& property);
  void compile_contexts();
  void compile_projections();
  void compile_source_stage();

  const PropertyGrammar& grammar_;
  std::unique_ptr<PropertyGrammar> owned_;  ///< null, or that grammar
  PatternTable patterns_;
  std::vector<CompiledProperty> properties_;
  std::vector<CompiledConstruction> constructions_;
  std::multimap<PatternId, std::uint32_t> constructions_by_pattern_;
  std::vector<CompiledMap> maps_;
  std::uint32_t projections_ = 0;
  BitSet ignored_;
  std::optional<PatternId> order_;
  std::vector<CompiledContext> contexts_;
  std::vector<std::pair<FeatureId, const Feature*>> closed_features_;
  std::array<std::uint64_t, 3> properties_by_scope_ = {};
  bool has_fine_labels_ = false;
  mutable std::once_flag set_program_made_;
  mutable std::unique_ptr<SetProgram> set_program_;
  mutable std::once_flag simplified_made_;
  mutable std::unique_ptr<CompiledGrammar> simplified_;
};

}  // namespace pg
