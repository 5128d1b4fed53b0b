// Each open value is a choice among its atoms, and each violation that the choices can bring about
// is a term of one weighted sum. The bound on that sum is lowered until no solution is left.

#include "solver/ground.hpp"

#include <algorithm>

#include "grammar/weights.hpp"
#include "solver/z3/grounding/open_values.hpp"
#include "solver/z3/local_tree.hpp"
#include "solver/z3/solver.hpp"

namespace pg::sat {
namespace {

class Grounder {
 public:
  Grounder(const Grammar& grammar, const Tree& source, const Deadline& deadline)
      : grammar_(grammar),
        source_(source),
        deadline_(deadline),
        nodes_(unprojected_nodes(grammar, source)),
        open_(open_values(grammar, nodes_)),
        labels_(source.size()) {}

  Grounding run() {
    // Instances grow with the square of this.
    constexpr std::size_t most_daughters = 256;
    if (std::ranges::any_of(nodes_, [](const UnprojectedNode& node) {
          return node.daughters.size() > most_daughters;
        })) {
      return {};
    }
    if (open_.empty()) {
      return grounding_of(SearchStatus::optimal, {}, prepare(grammar_, source_));
    }
    if (!encode() || solver_.check({}, deadline_) != Answer::satisfiable) {
      return {};
    }
    const bool is_proved = minimize();
    if (is_proved) {
      break_ties();
    }
    return grounding_of(status_of_search(true, is_proved), chosen_values(), chosen_model());
  }

 private:
  /// Returns false if time runs out.
  bool encode() {
    std::vector<bool> is_open(nodes_.size());
    for (NodeId node = 0; node < nodes_.size(); ++node) {
      labels_[node] = SymbolicLabel(nodes_[node].label.value_or(Avm()));
    }
    for (const auto& [node, feature, atoms] : open_) {
      labels_[node].set(feature, any_atom(circuit_, atoms));
      is_open[node] = true;
    }
    const std::vector<std::int64_t> weights = whole_weights(grammar_);
    for (auto node = static_cast<NodeId>(nodes_.size()); node-- > 0;) {
      std::vector<PossibleDaughter> daughters;
      for (const NodeId daughter : nodes_[node].daughters) {
        daughters.push_back({always, &labels_[daughter]});
        is_open[node] = is_open[node] || is_open[daughter];
      }
      labels_[node] = projected(grammar_, labels_[node], daughters);
      if (!is_open[node]) {
        continue;
      }
      if (deadline_.has_passed()) {
        return false;
      }
      if (source_.is_leaf(node) && nodes_[node].is_admissible) {
        circuit_.require(fits_a_reading(node));
      }
      SymbolicLocalTree local(grammar_, labels_[node], daughters);
      for (std::size_t index = 0; index < weights.size(); ++index) {
        for (const Formula violated : local.violations(grammar_.properties[index])) {
          costs_.push_back({violated, weights[index]});
        }
      }
    }
    return true;
  }

  /// The union of a word's readings has combinations that none of them has.
  Formula fits_a_reading(NodeId leaf) const {
    SymbolicLabel label = labels_[leaf];
    return look_up(grammar_, label);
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
      for (const auto& [atom, is_chosen] : labels_[open.node][open.feature].atoms) {
        if (solver_.holds(is_chosen) ||
            solver_.check({is_chosen}, deadline_) == Answer::satisfiable) {
          circuit_.require(is_chosen);
          break;
        }
      }
    }
  }

  std::vector<GroundValue> chosen_values() const {
    std::vector<GroundValue> values;
    for (const OpenValue& open : open_) {
      for (const auto& [atom, is_chosen] : labels_[open.node][open.feature].atoms) {
        if (solver_.holds(is_chosen)) {
          values.push_back({open.node, open.feature, atom});
        }
      }
    }
    return values;
  }

  JudgedTree chosen_model() const {
    JudgedTree model;
    const auto table = std::make_shared<LabelTable>();
    TreeBuilder builder;
    builder.start(table, source_.from_dependencies());
    builder.copy(source_, [&](NodeId node) -> std::optional<LabelId> {
      if (!nodes_[node].label) {
        return std::nullopt;
      }
      const Avm label = decode(labels_[node], solver_);
      if (!nodes_[node].is_admissible) {
        model.inadmissible.push_back({builder.tree().size(), label});
      }
      return table->intern(label);
    });
    model.tree = builder.tree();
    return model;
  }

  Grounding grounding_of(SearchStatus status, std::vector<GroundValue> values,
                         JudgedTree model) const {
    const Verdict verdict = judge_literally(grammar_, model);
    return {status, std::move(values), std::move(model), verdict};
  }

  const Grammar& grammar_;
  const Tree& source_;
  const Deadline& deadline_;
  std::vector<UnprojectedNode> nodes_;
  std::vector<OpenValue> open_;
  Circuit circuit_;
  Solver solver_{circuit_};
  std::vector<SymbolicLabel> labels_;
  std::vector<Term> costs_;
};

}  // namespace
}  // namespace pg::sat

namespace pg {

Grounding ground(const Grammar& grammar, const Tree& source, const Deadline& deadline) {
  return sat::Grounder(grammar, source, deadline).run();
}

}  // namespace pg
