#pragma once

// The definition: Fig. 2 to 4 of Duchier, Dao and Parmentier's model-theoretic semantics of
// feature-based Property Grammar, written down as they stand. It is slow on purpose, and every
// other engine is tested against it.

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "grammar/verdict.hpp"
#include "properties/grammar/property_grammar.hpp"
#include "properties/judge/preparation.hpp"

namespace pg {

/// A node π with its label, and its daughters π1 … πn with theirs.
class LocalTree {
 public:
  LocalTree(const Tree& tree, NodeId node)
      : tree_(&tree), node_(node), daughters_(tree.daughters(node)) {}

  const Tree& tree() const { return *tree_; }
  NodeId node() const { return node_; }
  std::uint32_t arity() const { return static_cast<std::uint32_t>(daughters_.size()); }

  /// πi, for i from 1; π itself for 0.
  NodeId at(std::uint32_t i) const { return i == 0 ? node_ : daughters_[i - 1]; }
  const Avm& label(std::uint32_t i) const { return tree_->label(at(i)); }

 private:
  const Tree* tree_;
  NodeId node_;
  std::vector<NodeId> daughters_;
};

/// The i and j of an instance p@⟨π, πi, πj⟩. They count from 1, and are 0 where its kind has none.
struct Daughters {
  std::uint32_t i = 0;
  std::uint32_t j = 0;

  std::vector<std::uint32_t> as_list() const;

  friend bool operator==(const Daughters&, const Daughters&) = default;
};

enum class Status { not_pertinent, satisfied, violated };

/// Fig. 2: the instances of a property at one node, until `visit` returns false.
void for_each_instance(const Property& property, const LocalTree& local,
                       const std::function<bool(Daughters)>& visit);

/// Fig. 3.
bool is_pertinent(const PropertyGrammar& grammar, const Property& property, const LocalTree& local,
                  Daughters daughters);

/// Fig. 4, for an instance that is pertinent.
bool is_satisfied(const PropertyGrammar& grammar, const Property& property, const LocalTree& local,
                  Daughters daughters);

Status status_of(const PropertyGrammar& grammar, const Property& property, const LocalTree& local,
                 Daughters daughters);

/// One place where a variable stands: a feature of π (0) or of a daughter.
struct Occurrence {
  std::uint32_t daughter = 0;
  std::string_view feature;
  const Value* value = nullptr;  ///< null where the node has none
};

/// The coreference equations E(S0, S1, S2) of a pertinent instance, as the occurrences of each
/// variable in the order of their first appearance.
std::vector<std::vector<Occurrence>> coreferences(const PropertyGrammar& grammar,
                                                  const Property& property, const LocalTree& local,
                                                  Daughters daughters);

/// A variable's equations hold when its values share an atom; a missing value agrees with any.
bool equations_hold(const std::vector<Occurrence>& occurrences);

/// The verdict that results from visiting every instance.
Verdict judge_literally(const PropertyGrammar& grammar, const JudgedTree& judged);

/// The tree with its best choice of readings, and of several such the one with the earliest
/// readings. It tries every choice, so its time is exponential in the sentence.
JudgedTree prepare_literally(const PropertyGrammar& grammar, const Tree& source);

}  // namespace pg
