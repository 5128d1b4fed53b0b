// The search for a witness tries all trees of one node, then of two, and so on. Each is a whole
// tree as a file would have it, so that daughters meet their own constructions, and each grammar
// prepares it in its own way.
//
// A witness has some choice of readings that the first grammar accepts, and none that the second
// does. The second is at first made to follow the first's choice. Where another choice saves the
// tree that is found, the search goes on for a tree that fails under that one too.

#include <algorithm>
#include <functional>
#include <optional>
#include <stdexcept>

#include "properties/judge/scorer.hpp"
#include "properties/prove/equivalence.hpp"
#include "properties/prove/implications.hpp"
#include "properties/prove/inclusion.hpp"
#include "properties/prove/opaque_conditions.hpp"
#include "properties/prove/witness_tree.hpp"
#include "sat/available.hpp"
#include "sat/solver.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::sat {
namespace {

/// 0 where the choice takes no entry.
std::size_t position_taken(const SymbolicReadings::Choice& choice, const Solver& solver) {
  const auto taken = std::ranges::find_if(choice, [&](Formula one) { return solver.holds(one); });
  return taken == choice.end() ? 0 : static_cast<std::size_t>(taken - choice.begin());
}

/// For each node of a tree that is fixed, the position of the entry with which the grammar accepts
/// it. Nothing if it does with none.
std::optional<std::vector<std::size_t>> accepted_readings(const PropertyGrammar& grammar,
                                                          const std::vector<WitnessNode>& nodes,
                                                          const Deadline& deadline) {
  Circuit circuit(deadline);
  const SymbolicVerdict verdict =
      judge_tree(grammar, nodes, [&](std::size_t) { return any_reading(circuit); });
  if (verdict.is_rejected.is_true()) {
    return std::nullopt;
  }
  Solver solver(circuit);
  if (!solver.is_satisfiable({!verdict.is_rejected}, deadline)) {
    return std::nullopt;
  }
  std::vector<std::size_t> positions;
  for (const JudgedNode& node : verdict.nodes) {
    positions.push_back(position_taken(node.choice, solver));
  }
  return positions;
}

/// The trees of one size.
class WitnessSearch {
 public:
  WitnessSearch(const WitnessQuestion& question, std::size_t size)
      : question_(question), nodes_(size) {}

  /// `can_follow` says that in no smaller tree did the second grammar need a choice of its own.
  /// Throws OutOfBudget.
  bool finds_witness(bool can_follow) {
    encode_shape();
    first_ = judge_tree(question_.accepting, nodes_,
                        [this](std::size_t) { return any_reading(circuit_); });
    second_ = judge_tree(question_.rejecting, nodes_,
                         [this](std::size_t node) { return reading_like(first_.nodes[node]); });
    circuit_.require(!first_.is_rejected);
    circuit_.require(second_.is_rejected);
    if (can_follow) {
      // Else a daughter would have been found before.
      circuit_.require(second_.nodes[0].has_fault || first_.nodes[0].is_ignored);
    }
    return finds_witness_with(always);
  }

  bool has_needed_other_readings() const { return has_needed_other_readings_; }

  /// After a witness is found.
  Tree plainest_tree() {
    try {
      for (const WitnessNode& node : nodes_) {
        simplify(node.label);
      }
    } catch (const OutOfBudget&) {
      // The latest witness is as small, though its labels may say more than they need.
    }
    return witness_;
  }

 private:
  bool finds_witness_with(Formula wanted) {
    while (!wanted.is_false() && solver_.is_satisfiable({wanted}, question_.deadline)) {
      const std::vector<WitnessNode> found = nodes_in_solution();
      const auto positions = accepted_readings(question_.rejecting, found, question_.deadline);
      holds_witness_ = !positions;
      if (holds_witness_) {
        witness_ = tree_in_solution();
        return true;
      }
      require_fault_with(*positions);
    }
    return false;
  }

  /// A leaf that had the right reading goes on following, which serves for other words too.
  void require_fault_with(const std::vector<std::size_t>& positions) {
    has_needed_other_readings_ = true;
    const auto chooser_at = [&](std::size_t node) -> ReadingChooser {
      if (position_taken(second_.nodes[node].choice, solver_) == positions[node]) {
        return reading_like(first_.nodes[node]);
      }
      return [position = positions[node]](const SymbolicReadings& readings) {
        return readings.choice_at(position);
      };
    };
    circuit_.require(judge_tree(question_.rejecting, nodes_, chooser_at).is_rejected);
  }

  void encode_shape() {
    for (std::size_t node = 1; node < nodes_.size(); ++node) {
      nodes_[node].has_mother = circuit_.choose(always, node);
      Formula is_this_or_earlier = never;
      for (std::size_t mother = 0; mother + 1 < node; ++mother) {
        is_this_or_earlier = is_this_or_earlier || nodes_[node - 1].has_mother[mother];
        circuit_.require(implies(nodes_[node].has_mother[mother], is_this_or_earlier));
      }
    }
    for (std::size_t mother = 0; mother < nodes_.size(); ++mother) {
      Formulas daughters;
      for (std::size_t node = mother + 1; node < nodes_.size(); ++node) {
        daughters.push_back(nodes_[node].has_mother[mother]);
      }
      // Sisters have consecutive numbers.
      for (std::size_t late = question_.max_daughters; late < daughters.size(); ++late) {
        circuit_.require(!daughters[late] || !daughters[late - question_.max_daughters]);
      }
      nodes_[mother].is_leaf = !any_of(daughters);
      nodes_[mother].label =
          any_source_label(circuit_, question_.vocabulary, nodes_[mother].is_leaf);
    }
  }

  /// Leaves in the label only what the witness needs.
  void simplify(const SymbolicLabel& label) {
    for (const auto& [feature, value] : label.values()) {
      const Value& unnamed = question_.vocabulary.unnamed.at(feature);
      if (feature == builtin::cat) {
        prefer(value.has(unnamed.atoms().front()));
        prefer(value.present);
      } else if (feature == builtin::word) {
        prefer(value.has(unnamed.atoms().front()));
      } else if (!prefer(!value.present)) {
        prefer(!value.shares_atom_with(unnamed));
        for (const auto& [atom, has_atom] : value.atoms) {
          prefer(!has_atom);
        }
      }
    }
  }

  bool prefer(Formula wanted) {
    const bool is_met = (holds_witness_ && solver_.holds(wanted)) || finds_witness_with(wanted);
    if (is_met) {
      circuit_.require(wanted);
    }
    return is_met;
  }

  std::vector<WitnessNode> nodes_in_solution() const {
    std::vector<WitnessNode> fixed;
    for (const WitnessNode& node : nodes_) {
      fixed.push_back(
          {{}, Formula(solver_.holds(node.is_leaf)), SymbolicLabel(decode(node.label, solver_))});
      for (const Formula has_mother : node.has_mother) {
        fixed.back().has_mother.emplace_back(solver_.holds(has_mother));
      }
    }
    return fixed;
  }

  Tree tree_in_solution() const {
    const auto table = std::make_shared<LabelTable>();
    TreeBuilder builder;
    builder.start(table);
    build(0, *table, builder);
    builder.note_annotations({.metadata = true}, "1");
    return builder.tree();
  }

  void build(std::size_t mother, LabelTable& table, TreeBuilder& builder) const {
    Avm label = decode(nodes_[mother].label, solver_);
    label.erase(builtin::leaf);
    const std::uint32_t rank = builder.tree().size();
    if (const Value* word = label.find(builtin::word)) {
      const std::string text = word->text();
      label.erase(builtin::word);
      builder.add_leaf(table.intern(label), rank, text, rank);
      return;
    }
    builder.open_phrase(table.intern(label), rank);
    for (std::size_t node = mother + 1; node < nodes_.size(); ++node) {
      if (solver_.holds(nodes_[node].has_mother[mother])) {
        build(node, table, builder);
      }
    }
    builder.close_phrase();
  }

  const WitnessQuestion& question_;
  Circuit circuit_{question_.deadline};
  Solver solver_{circuit_};
  std::vector<WitnessNode> nodes_;
  SymbolicVerdict first_;
  SymbolicVerdict second_;
  Tree witness_;
  bool holds_witness_ = false;  ///< the solver's latest solution is `witness_`
  bool has_needed_other_readings_ = false;
};

bool scorer_accepts(const PropertyGrammar& grammar, const Tree& tree) {
  const CompiledGrammar compiled(grammar);
  return Scorer(compiled).score(tree).is_strong_model();
}

/// Whether a `meta.NAME` that is the sentence's in one grammar is a feature of nodes in the other.
bool takes_for_its_own(const PropertyGrammar& taker, const PropertyGrammar& owner) {
  return std::ranges::any_of(owner.meta_features, [&](const std::string& name) {
    return taker.features.contains(name) && !taker.meta_features.contains(name);
  });
}

/// The search takes `meta.NAME` for a feature of each node, which no sentence could give them.
bool sets_metadata(const PropertyGrammar& grammar, const Tree& tree) {
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (std::ranges::any_of(grammar.meta_features, [&](const std::string& name) {
          return tree.label(node).find(name) != nullptr;
        })) {
      return true;
    }
  }
  return false;
}

/// Without the fixes, which change no verdict.
auto preparation_of(PropertyGrammar grammar) {
  grammar.properties.clear();
  return CompiledGrammar(grammar).meaning().parts;
}

bool make_same_judged_trees(const PropertyGrammar& one, const PropertyGrammar& other) {
  return !takes_for_its_own(one, other) && !takes_for_its_own(other, one) &&
         one.checks_lexicon() == other.checks_lexicon() &&
         preparation_of(one) == preparation_of(other);
}

void note_what_is_opaque(const PropertyGrammar& grammar, Witness& witness) {
  if (const Property* property = first_opaque_property(grammar)) {
    witness.opaque_property = property->id;
  }
  witness.opaque_statement = first_opaque_statement(grammar).value_or(witness.opaque_statement);
}

/// Throws OutOfBudget, and leaves in `witness` what is known by then.
void answer_question(const WitnessQuestion& question, Witness& witness) {
  // The encoding grows with the cube of the size.
  constexpr std::size_t most_nodes = 32;
  // Most differences show in a small tree, which is found sooner than a proof fails.
  constexpr std::size_t nodes_before_quick_proof = 3;
  constexpr std::size_t nodes_before_thorough_proof = 6;
  const bool is_exact = witness.is_exact();
  if (!is_exact && make_same_judged_trees(question.accepting, question.rejecting) &&
      implies_at_each_node(question.accepting, question.rejecting, question.max_daughters,
                           question.deadline)) {
    witness.status = SearchStatus::none;
    return;
  }
  bool can_follow = is_exact;
  for (std::size_t size = 1; size <= most_nodes; ++size) {
    WitnessSearch search(question, size);
    if (search.finds_witness(can_follow)) {
      witness.status = SearchStatus::optimal;
      witness.tree = search.plainest_tree();
      return;
    }
    if (!is_exact) {
      continue;
    }
    witness.nodes_searched = size;
    can_follow = can_follow && !search.has_needed_other_readings();
    if ((size == nodes_before_quick_proof && proves_inclusion(question, ProofEffort::quick)) ||
        (size == nodes_before_thorough_proof &&
         proves_inclusion(question, ProofEffort::thorough))) {
      witness.status = SearchStatus::none;
      return;
    }
  }
}

}  // namespace
}  // namespace pg::sat

namespace pg {

Witness find_witness(const PropertyGrammar& accepting, const PropertyGrammar& rejecting,
                     std::size_t max_daughters, const Deadline& deadline) {
  require_z3("diff with no treebank");
  Witness witness;
  sat::note_what_is_opaque(accepting, witness);
  sat::note_what_is_opaque(rejecting, witness);
  try {
    const sat::Vocabulary vocabulary(std::vector{&accepting, &rejecting}, deadline);
    sat::answer_question({accepting, rejecting, vocabulary, max_daughters, deadline}, witness);
  } catch (const sat::OutOfBudget&) {
    return witness;
  }
  if (witness.status != SearchStatus::optimal) {
    return witness;
  }
  if (!sat::scorer_accepts(accepting, witness.tree) ||
      sat::scorer_accepts(rejecting, witness.tree) || sat::sets_metadata(accepting, witness.tree) ||
      sat::sets_metadata(rejecting, witness.tree)) {
    if (accepting.meta_features.empty() && rejecting.meta_features.empty()) {
      throw std::logic_error("the scorer disagrees about the witness " + to_brackets(witness.tree));
    }
    witness.status = SearchStatus::undecided;
    witness.tree = {};
  }
  return witness;
}

}  // namespace pg
