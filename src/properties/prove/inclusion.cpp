// A proof by smallest counterexample. Unless its root is ignored, each daughter of a smallest
// witness is a tree that the first grammar accepts, and so one that both accept: the difference
// lies in the root's own local tree. That local tree is encoded, with each phrase among the
// daughters left as a hole, whose projected values are free.
//
// Holes can do what no real phrase does, such as project another value in each grammar. So we list
// simple facts that might hold of every phrase, and drop those that a mother can break while her
// daughters keep them, until the rest follow by induction (Flanagan and Leino's Houdini). The
// commonest facts, that both grammars make the same of a hole, come first and are built in: the
// formulas of the two are then shared, and the solver need not prove them equal.
//
// A grammar accepts a tree if some choice of readings has no fault. The first grammar's choice is
// free, and the second's follows it leaf by leaf. So the proof is of a stronger claim, which an
// induction can carry: that whatever choice serves the first grammar, its like serves the second.

#include "properties/prove/inclusion.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <set>
#include <utility>

#include "properties/prove/judged_node.hpp"
#include "sat/solver.hpp"

namespace pg::sat {
namespace {

/// As the accepting grammar judges it, then as the rejecting one does.
using JudgedTwice = std::array<JudgedNode, 2>;

Formula are_equal(const SymbolicValue& left, const SymbolicValue& right, const Value& atoms) {
  return for_all(atoms.atoms(),
                 [&](const std::string& atom) { return iff(left.has(atom), right.has(atom)); });
}

std::set<std::string> projected_features(const WitnessQuestion& question) {
  std::set<std::string> features;
  for (const PropertyGrammar* grammar : {&question.accepting, &question.rejecting}) {
    for (const Construction& construction : grammar->constructions) {
      for (const Projection& projection : construction.projections) {
        features.insert(projection.feature);
      }
    }
  }
  return features;
}

/// Whether a phrase leaves the feature to `project`.
Formula may_project(const PropertyGrammar& grammar, const SymbolicLabel& mapped,
                    const std::string& feature) {
  return !mapped[feature].present && exists(grammar.constructions, [&](const Construction& one) {
    const bool projects = std::ranges::count(one.projections, feature, &Projection::feature) > 0;
    return projects ? matches(one.pattern, mapped) : never;
  });
}

/// What a hole is taken to have alike in both grammars, so that they can share its variables.
struct SharedParts {
  std::set<std::string> features;  ///< where both project them
  bool keeps_daughter = true;      ///< where neither ignores it

  friend bool operator==(const SharedParts&, const SharedParts&) = default;
};

class InclusionProof {
 public:
  InclusionProof(const WitnessQuestion& question, SharedParts shared)
      : question_(question),
        grammars_{&question.accepting, &question.rejecting},
        projected_features_(projected_features(question)),
        shared_(std::move(shared)) {}

  /// The shared parts, without some that a mother can break, if there are any.
  SharedParts test_shared_parts() {
    encode();
    const auto& [first, second] = root_;
    const Formula splits = Formula(shared_.keeps_daughter) && !second.is_ignored &&
                           !iff(first.is_kept, second.is_kept);
    Formulas breaks{splits};
    for (const std::string& feature : shared_.features) {
      breaks.push_back(all_of(
          {first.is_kept, second.is_kept, may_project(question_.accepting, first.mapped, feature),
           may_project(question_.rejecting, second.mapped, feature),
           !are_equal(first.label[feature], second.label[feature], atoms_of(feature))}));
    }
    if (!solver_.is_satisfiable({is_accepted_phrase(), any_of(breaks)}, question_.deadline)) {
      return shared_;
    }
    SharedParts left{{}, shared_.keeps_daughter && !solver_.holds(splits)};
    std::size_t index = 0;
    for (const std::string& feature : shared_.features) {
      if (!solver_.holds(breaks[++index])) {
        left.features.insert(feature);
      }
    }
    return left;
  }

  /// After `test_shared_parts` has kept them all.
  bool succeeds(ProofEffort effort) {
    const auto& [first, second] = root_;
    // Below a phrase that only the first grammar ignores, the second may find any fault.
    const Formula differs = (!first.has_fault && second.has_fault) ||
                            (is_phrase_ && first.is_ignored && !second.is_ignored);
    if (!solver_.is_satisfiable({differs}, question_.deadline)) {
      return true;
    }
    if (effort == ProofEffort::quick) {
      return false;
    }
    Formulas assumptions = inductive_facts();
    assumptions.push_back(differs);
    return !solver_.is_satisfiable(assumptions, question_.deadline);
  }

 private:
  struct Daughter {
    Formula is_present;
    Formula is_leaf;
    JudgedTwice judged;
  };

  const Value& atoms_of(const std::string& feature) const {
    return question_.vocabulary.universe.atoms().at(feature);
  }

  ReadingChooser chooser_for(std::size_t side, const JudgedTwice& node) {
    return side == 0 ? any_reading(circuit_) : reading_like(node[0]);
  }

  void encode() {
    std::array<std::vector<PossibleDaughter>, 2> kept;
    Formula is_present = always;
    while (daughters_.size() < question_.max_daughters) {
      is_present = is_present && circuit_.input();
      Daughter& daughter = daughters_.emplace_back(Daughter{is_present, circuit_.input(), {}});
      const SymbolicLabel source =
          any_source_label(circuit_, question_.vocabulary, daughter.is_leaf);
      daughter.judged = leaf_or_hole(source, daughter.is_leaf);
      for (std::size_t side = 0; side < 2; ++side) {
        const JudgedNode& node = daughter.judged.at(side);
        kept.at(side).push_back({is_present && node.is_kept, &node.label});
      }
    }
    is_phrase_ = daughters_.front().is_present;
    const SymbolicLabel source = any_source_label(circuit_, question_.vocabulary, !is_phrase_);
    for (std::size_t side = 0; side < 2; ++side) {
      root_.at(side) = judge_node(*grammars_.at(side), source, !is_phrase_, kept.at(side),
                                  chooser_for(side, root_));
    }
    for (const Daughter& daughter : daughters_) {
      const Formula has_fault = daughter.judged[0].has_fault || daughter.judged[1].has_fault;
      circuit_.require(implies(is_accepted(daughter), !has_fault));
    }
  }

  Formula is_accepted(const Daughter& daughter) const {
    return daughter.is_present && !root_[0].is_ignored;
  }

  Formula is_accepted_phrase() const {
    return all_of({is_phrase_, !root_[0].is_ignored, !root_[0].has_fault, !root_[1].has_fault});
  }

  /// A hole has no fault.
  JudgedTwice leaf_or_hole(const SymbolicLabel& source, Formula is_leaf) {
    JudgedTwice judged;
    SymbolicLabel free_values;
    Formula keeps_daughter;
    for (std::size_t side = 0; side < 2; ++side) {
      const PropertyGrammar& grammar = *grammars_.at(side);
      JudgedNode& node = judged.at(side) =
          judge_node(grammar, source, is_leaf, {}, chooser_for(side, judged));
      if (side == 0 || !shared_.keeps_daughter) {
        keeps_daughter = circuit_.input();
      }
      node.is_kept =
          !node.is_ignored && any_of({is_leaf, keeps_daughter, Formula(grammar.ignored.empty())});
      for (const std::string& feature : projected_features_) {
        if (side == 0 || !shared_.features.contains(feature)) {
          free_values.set(feature, any_value(circuit_, atoms_of(feature)));
        }
        const Formula is_free = !is_leaf && may_project(grammar, node.mapped, feature);
        node.label.set(feature, if_then_else(is_free, free_values[feature], node.label[feature]));
      }
    }
    return judged;
  }

  /// The same facts in the same order for any phrase. All hold of one that neither grammar keeps.
  Formulas facts_about(const JudgedTwice& node) const {
    Formulas facts{implies(node[0].is_kept, node[1].is_kept),
                   implies(node[1].is_kept, node[0].is_kept)};
    std::map<std::string, Formula> alike;
    for (const std::string& feature : projected_features_) {
      alike[feature] =
          implies(node[0].is_kept && node[1].is_kept,
                  are_equal(node[0].label[feature], node[1].label[feature], atoms_of(feature)));
      facts.push_back(alike[feature]);
    }
    for (std::size_t side = 0; side < 2; ++side) {
      const JudgedNode& judged = node.at(side);
      facts.push_back(!judged.is_kept);
      for (const Construction& construction : grammars_.at(side)->constructions) {
        facts.push_back(!(judged.is_kept && matches(construction.pattern, judged.label)));
        const Formula applies = judged.is_kept && matches(construction.pattern, judged.mapped);
        for (const Projection& projection : construction.projections) {
          facts.push_back(implies(applies, alike[projection.feature]));
          add_value_facts(applies, judged, projection.feature, facts);
        }
      }
    }
    return facts;
  }

  /// That the projected value is always there, and that it never has this or that atom.
  void add_value_facts(Formula applies, const JudgedNode& node, const std::string& feature,
                       Formulas& facts) const {
    const Formula is_projected = applies && !node.mapped[feature].present;
    facts.push_back(implies(is_projected, node.label[feature].present));
    // Each fact may cost a search, which is too dear for all the lemmas of a lexicon.
    constexpr std::size_t most_atoms = 32;
    if (atoms_of(feature).atoms().size() <= most_atoms) {
      for (const std::string& atom : atoms_of(feature).atoms()) {
        facts.push_back(implies(is_projected, !node.label[feature].has(atom)));
      }
    }
  }

  /// For each fact that holds of every accepted phrase, that the holes keep it.
  Formulas inductive_facts() {
    Formulas of_root = facts_about(root_);
    Formulas of_holes(of_root.size(), always);
    for (const Daughter& daughter : daughters_) {
      const Formulas facts = facts_about(daughter.judged);
      const Formula is_hole = is_accepted(daughter) && !daughter.is_leaf;
      for (std::size_t index = 0; index < facts.size(); ++index) {
        of_holes[index] = of_holes[index] && implies(is_hole, facts[index]);
      }
    }
    while (true) {
      Formulas assumptions = of_holes;
      assumptions.push_back(is_accepted_phrase());
      assumptions.push_back(!all_of(of_root));
      if (!solver_.is_satisfiable(assumptions, question_.deadline)) {
        return of_holes;
      }
      for (std::size_t index = 0; index < of_root.size(); ++index) {
        if (!solver_.holds(of_root[index])) {
          of_root[index] = always;
          of_holes[index] = always;
        }
      }
    }
  }

  const WitnessQuestion& question_;
  std::array<const PropertyGrammar*, 2> grammars_;
  std::set<std::string> projected_features_;
  SharedParts shared_;
  Circuit circuit_{question_.deadline};
  Solver solver_{circuit_};
  std::deque<Daughter> daughters_;
  Formula is_phrase_;
  JudgedTwice root_;
};

bool follows_by_induction(const WitnessQuestion& question, ProofEffort effort) {
  SharedParts shared{projected_features(question)};
  while (true) {
    InclusionProof proof(question, shared);
    if (const SharedParts before = std::exchange(shared, proof.test_shared_parts());
        shared == before) {
      return proof.succeeds(effort);
    }
  }
}

}  // namespace

bool proves_inclusion(const WitnessQuestion& question, ProofEffort effort) {
  if (follows_by_induction(question, effort)) {
    return true;
  }
  // What the first grammar alone ignores does no harm if the second accepts every tree.
  const PropertyGrammar anything;
  return !question.accepting.ignored.empty() &&
         follows_by_induction({anything, question.rejecting, question.vocabulary,
                               question.max_daughters, question.deadline},
                              effort);
}

}  // namespace pg::sat
