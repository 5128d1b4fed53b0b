// Each leaf is a choice among its readings, each open value a choice among its atoms, and each
// violation that the choices can bring about is a term of one weighted sum. The bound on that sum
// is lowered until no solution is left.

#include "properties/ground/ground.hpp"

#include <algorithm>

#include "properties/encoding/local_tree.hpp"
#include "properties/grammar/weights.hpp"
#include "properties/ground/open_values.hpp"
#include "sat/available.hpp"
#include "sat/solver.hpp"

namespace pg::sat {
namespace {

class Grounder {
 public:
  Grounder(const PropertyGrammar& grammar, const Tree& source, const Deadline& deadline)
      : grammar_(grammar), source_(source), deadline_(deadline) {}

  Grounding run() {
    SearchStatus status = SearchStatus::undecided;
    try {
      search(status);
    } catch (const OutOfBudget&) {
      return grounding_of(status);
    }
    return grounding_of(status);
  }

 private:
  /// Throws OutOfBudget, and leaves in `status` what is known of the solver's solution by then.
  void search(SearchStatus& status) {
    // Instances grow with the square of this.
    constexpr std::size_t most_daughters = 256;
    nodes_ = unprojected_nodes(grammar_, source_, deadline_);
    if (std::ranges::any_of(nodes_, [](const UnprojectedNode& node) {
          return node.daughters.size() > most_daughters;
        })) {
      return;
    }
    open_ = open_values(grammar_, nodes_, deadline_);
    if (open_.empty()) {
      status = SearchStatus::optimal;
      return;
    }
    encode();
    if (solver_.check({}, deadline_) != Answer::satisfiable) {
      return;
    }
    status = SearchStatus::best_so_far;
    if (minimize()) {
      status = SearchStatus::optimal;
      break_ties();
    }
  }

  void encode() {
    std::vector<bool> is_open;
    for (const UnprojectedNode& node : nodes_) {
      labels_.push_back(any_label_of(circuit_, node));
      is_open.push_back(node.labels.size() > 1);
    }
    for (const auto& [node, feature, atoms] : open_) {
      SymbolicValue chosen = any_atom(circuit_, atoms);
      const SymbolicValue& in_reading = labels_[node][feature];
      for (const auto& [atom, is_chosen] : chosen.atoms) {
        circuit_.require(implies(is_chosen && in_reading.present, in_reading.has(atom)));
      }
      labels_[node].set(feature, std::move(chosen));
      is_open[node] = true;
    }
    const std::vector<std::int64_t> weights = whole_weights(grammar_);
    for (auto node = static_cast<NodeId>(nodes_.size()); node-- > 0;) {
      stop_at(deadline_);
      std::vector<PossibleDaughter> daughters;
      for (const NodeId daughter : nodes_[node].daughters) {
        daughters.push_back({always, &labels_[daughter]});
        is_open[node] = is_open[node] || is_open[daughter];
      }
      labels_[node] = projected(grammar_, labels_[node], daughters);
      SymbolicLocalTree local(grammar_, labels_[node], daughters);
      for (std::size_t index = 0; is_open[node] && index < weights.size(); ++index) {
        const Formulas violations = local.violations(grammar_.properties[index]);
        circuit_.spend(violations.size());
        for (const Formula violated : violations) {
          costs_.push_back({violated, weights[index]});
        }
      }
    }
  }

  /// Leaves the best model in the solver, and returns whether it is proved the best.
  bool minimize() {
    while (true) {
      const Formula is_better = solver_.at_most(costs_, solver_.sum_of(costs_) - 1);
      const Answer answer =
          is_better.is_false() ? Answer::unsatisfiable : solver_.check({is_better}, deadline_);
      if (answer != Answer::satisfiable) {
        return answer == Answer::unsatisfiable;
      }
    }
  }

  /// Z3's own choice depends on what its thread has solved before.
  void break_ties() {
    circuit_.require(solver_.at_most(costs_, solver_.sum_of(costs_)));
    for (const OpenValue& open : open_) {
      stop_at(deadline_);
      for (const auto& [atom, is_chosen] : labels_[open.node][open.feature].atoms) {
        if (solver_.holds(is_chosen) ||
            solver_.check({is_chosen}, deadline_) == Answer::satisfiable) {
          circuit_.require(is_chosen);
          break;
        }
      }
    }
  }

  Grounding grounding_of(SearchStatus status) const {
    if (status == SearchStatus::undecided) {
      return {};
    }
    std::vector<GroundValue> values;
    for (const OpenValue& open : open_) {
      for (const auto& [atom, is_chosen] : labels_[open.node][open.feature].atoms) {
        if (solver_.holds(is_chosen)) {
          values.push_back({open.node, open.feature, atom});
        }
      }
    }
    return {status, std::move(values)};
  }

  const PropertyGrammar& grammar_;
  const Tree& source_;
  const Deadline& deadline_;
  std::vector<UnprojectedNode> nodes_;
  std::vector<OpenValue> open_;
  Circuit circuit_{deadline_, Circuit::most_work_on_a_proof};
  Solver solver_{circuit_};
  std::vector<SymbolicLabel> labels_;
  std::vector<Term> costs_;
};

}  // namespace
}  // namespace pg::sat

namespace pg {

Grounding ground(const PropertyGrammar& grammar, const Tree& source, const Deadline& deadline) {
  require_z3("--ground");
  return sat::Grounder(grammar, source, deadline).run();
}

}  // namespace pg
