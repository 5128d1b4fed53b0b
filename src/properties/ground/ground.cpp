// Each leaf is a choice among its readings, each open value a choice among its atoms, and each
// violation that the choices can bring about is a term of one weighted sum. The bound on that sum
// is lowered until no solution is left.

#include "properties/ground/ground.hpp"

#include <algorithm>
#include <map>
#include <memory>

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
    try {
      search();
    } catch (const OutOfBudget&) {
      // The latest solution stands, with the status that it has reached.
    }
    Grounding grounding{status_, {}};
    if (status_ == SearchStatus::undecided) {
      return grounding;
    }
    for (const OpenValue& open : open_) {
      for (const auto& [atom, is_chosen] : labels_[open.node][open.feature].atoms) {
        if (solver_.holds(is_chosen)) {
          grounding.values.push_back({open.node, open.feature, atom});
        }
      }
    }
    return grounding;
  }

 private:
  /// Throws OutOfBudget, and leaves in `status_` what is known of the solver's solution by then.
  void search() {
    // Instances grow with the square of this.
    constexpr std::size_t most_daughters = 256;
    nodes_ = unprojected_nodes(grammar_, source_);
    if (std::ranges::any_of(nodes_, [](const UnprojectedNode& node) {
          return node.daughters.size() > most_daughters;
        })) {
      return;
    }
    open_ = open_values(grammar_, nodes_, deadline_);
    if (open_.empty()) {
      status_ = SearchStatus::optimal;
      return;
    }
    encode();
    if (!solver_.is_satisfiable({}, deadline_)) {
      return;
    }
    status_ = SearchStatus::best_so_far;
    Formula is_better;
    do {
      is_better = solver_.at_most(costs_, solver_.sum_of(costs_) - 1);
    } while (!is_better.is_false() && solver_.is_satisfiable({is_better}, deadline_));
    status_ = SearchStatus::optimal;
    break_ties();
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

  /// Z3's own choice depends on what its thread has solved before.
  void break_ties() {
    circuit_.require(solver_.at_most(costs_, solver_.sum_of(costs_)));
    for (const OpenValue& open : open_) {
      stop_at(deadline_);
      for (const auto& [atom, is_chosen] : labels_[open.node][open.feature].atoms) {
        if (solver_.holds(is_chosen) || solver_.is_satisfiable({is_chosen}, deadline_)) {
          circuit_.require(is_chosen);
          break;
        }
      }
    }
  }

  const PropertyGrammar& grammar_;
  const Tree& source_;
  const Deadline& deadline_;
  std::vector<UnprojectedNode> nodes_;
  std::vector<OpenValue> open_;
  Circuit circuit_{deadline_};
  Solver solver_{circuit_};
  std::vector<SymbolicLabel> labels_;
  std::vector<Term> costs_;
  SearchStatus status_ = SearchStatus::undecided;
};

}  // namespace
}  // namespace pg::sat

namespace pg {

Grounding ground(const PropertyGrammar& grammar, const Tree& source, const Deadline& deadline) {
  require_z3("--ground");
  return sat::Grounder(grammar, source, deadline).run();
}

Tree with_values(const Tree& source, const std::vector<GroundValue>& values) {
  std::map<NodeId, Avm> changed;
  for (const auto& [node, feature, atom] : values) {
    changed.try_emplace(node, source.label(node)).first->second.set(feature, {atom});
  }
  const auto table = std::make_shared<LabelTable>();
  return source.relabelled(table, [&](NodeId node) {
    const auto entry = changed.find(node);
    return table->intern(entry == changed.end() ? source.label(node) : entry->second);
  });
}

}  // namespace pg
