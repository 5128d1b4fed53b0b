#pragma once

#include "properties/encoding/label.hpp"
#include "properties/grammar/property_grammar.hpp"
#include "properties/repair_encoding/symbolic_tree.hpp"

namespace pg::sat {

/// The edited tree after `map`, `ignore`, the lexicon, `project` and the relations.
class JudgedNodes {
 public:
  /// `labels` has one for each node of the shape, as the file would have it.
  JudgedNodes(Circuit& circuit, const SymbolicTree& symbolic_tree,
              const std::vector<SymbolicLabel>& labels);

  /// Those of the judged tree. The sets below hold no others.
  const NodeSet& all() const { return all_; }
  const NodeSet& inadmissible() const { return inadmissible_; }

  NodeSet matching(const Pattern& pattern) const;
  NodeSet matching(const AvmExpression& expression) const;
  NodeSet with_value(std::string_view feature) const;
  NodeSet with_atom(std::string_view feature, std::string_view atom) const;

  /// All that some node may have.
  Value atoms_of(std::string_view feature) const;

 private:
  /// The label that a word with several readings gets.
  enum class Reading { chosen, common };

  /// Without the relations.
  JudgedNodes(Circuit& circuit, const SymbolicTree& symbolic_tree,
              std::vector<SymbolicLabel> labels, Reading reading);

  template <class Test>
  NodeSet where(Test test) const;

  void add_built_in_features();
  void add_context(const ContextTest& test, const NodeSet& holding);
  void remove_ignored(const NodeSet& ignored);
  void project();
  void project(const std::string& feature, const std::vector<NodeSet>& subject_to,
               const std::vector<SymbolicLabel>& mapped);
  void give(const Projection& projection, const NodeSet& sources, const NodeSet& deciding,
            std::map<std::string, NodeSet>& having) const;

  Circuit& circuit_;
  const SymbolicTree& tree_;
  const PropertyGrammar& grammar_;
  std::vector<SymbolicLabel> labels_;
  NodeSet all_;
  NodeSet inadmissible_;
};

}  // namespace pg::sat
