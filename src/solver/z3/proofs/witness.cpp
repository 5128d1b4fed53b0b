// The search for a witness tries all trees of one node, then of two, and so on. Each is a whole
// tree as a file would have it, so that daughters meet their own constructions, and each grammar
// prepares it in its own way.

#include <algorithm>
#include <stdexcept>

#include "judge/scorer.hpp"
#include "solver/proofs/equivalence.hpp"
#include "solver/z3/proofs/inclusion.hpp"
#include "solver/z3/proofs/judged_node.hpp"
#include "solver/z3/solver.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::sat {
namespace {

/// The trees of one size. Their nodes are numbered level by level.
class WitnessSearch {
 public:
  WitnessSearch(const WitnessQuestion& question, std::size_t size)
      : question_(question), nodes_(size) {}

  Answer run() {
    encode_shape();
    const std::optional<Root> first = judge_tree(question_.accepting);
    const std::optional<Root> second = judge_tree(question_.rejecting);
    if (!first || !second) {
      return Answer::undecided;
    }
    circuit_.require(!first->is_rejected);
    circuit_.require(second->is_rejected);
    // Else a daughter would be a smaller witness.
    circuit_.require(second->has_fault || first->is_ignored);
    return solver_.check({}, question_.deadline);
  }

  /// After a satisfiable run.
  Tree plainest_tree() {
    for (const Node& node : nodes_) {
      simplify(node.label);
    }
    const auto table = std::make_shared<LabelTable>();
    TreeBuilder builder;
    builder.start(table);
    build(0, *table, builder);
    return builder.tree();
  }

 private:
  struct Node {
    Formulas has_mother;  ///< for each earlier node
    Formula is_leaf;
    SymbolicLabel label;
  };

  struct Root {
    Formula is_ignored;
    Formula has_fault;
    Formula is_rejected;
  };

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

  /// Nothing if time runs out.
  std::optional<Root> judge_tree(const Grammar& grammar) const {
    std::vector<JudgedNode> judged(nodes_.size());
    Formulas is_rejected(nodes_.size());
    for (std::size_t mother = nodes_.size(); mother-- > 0;) {
      if (question_.deadline.has_passed()) {
        return std::nullopt;
      }
      std::vector<PossibleDaughter> daughters;
      Formulas faults;
      for (std::size_t node = mother + 1; node < nodes_.size(); ++node) {
        const Formula is_daughter = nodes_[node].has_mother[mother];
        daughters.push_back({is_daughter && judged[node].is_kept, &judged[node].label});
        faults.push_back(is_daughter && is_rejected[node]);
      }
      judged[mother] = judge_node(grammar, nodes_[mother].label, nodes_[mother].is_leaf, daughters);
      faults.push_back(judged[mother].has_fault);
      is_rejected[mother] = !judged[mother].is_ignored && any_of(faults);
    }
    return Root{judged[0].is_ignored, judged[0].has_fault, is_rejected[0]};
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

  bool prefer(Formula wish) {
    const bool is_granted =
        solver_.holds(wish) ||
        (!wish.is_false() && solver_.check({wish}, question_.deadline) == Answer::satisfiable);
    if (is_granted) {
      circuit_.require(wish);
    }
    return is_granted;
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
  Circuit circuit_;
  Solver solver_{circuit_};
  std::vector<Node> nodes_;
};

bool scorer_accepts(const Grammar& grammar, const Tree& tree) {
  const CompiledGrammar compiled(grammar);
  return Scorer(compiled).score(tree).is_strong_model();
}

Witness answer_question(const WitnessQuestion& question) {
  // The encoding grows with the cube of the size.
  constexpr std::size_t most_nodes = 32;
  // Most differences show in a small tree, which is found sooner than a proof fails.
  constexpr std::size_t nodes_before_quick_proof = 3;
  constexpr std::size_t nodes_before_thorough_proof = 6;
  Witness witness;
  for (std::size_t size = 1; size <= most_nodes; ++size) {
    WitnessSearch search(question, size);
    const Answer answer = search.run();
    if (answer == Answer::undecided) {
      break;
    }
    if (answer == Answer::satisfiable) {
      witness.status = SearchStatus::optimal;
      witness.tree = search.plainest_tree();
      break;
    }
    witness.nodes_searched = size;
    if ((size == nodes_before_quick_proof && proves_inclusion(question, ProofEffort::quick)) ||
        (size == nodes_before_thorough_proof &&
         proves_inclusion(question, ProofEffort::thorough))) {
      witness.status = SearchStatus::none;
      break;
    }
  }
  return witness;
}

}  // namespace
}  // namespace pg::sat

namespace pg {

Witness find_witness(const Grammar& accepting, const Grammar& rejecting, std::size_t max_daughters,
                     const Deadline& deadline) {
  const sat::Vocabulary vocabulary(std::vector{&accepting, &rejecting});
  Witness witness =
      sat::answer_question({accepting, rejecting, vocabulary, max_daughters, deadline});
  if (witness.status == SearchStatus::optimal && (!sat::scorer_accepts(accepting, witness.tree) ||
                                                  sat::scorer_accepts(rejecting, witness.tree))) {
    throw std::logic_error("the scorer disagrees about the witness " + to_brackets(witness.tree));
  }
  return witness;
}

}  // namespace pg
