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
    open_ = open_values(grammar_, nodes_, context_, deadline_);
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
      is_open.push_back(node.labels.size() > 1 || context_.has_tests());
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
    std::vector<SymbolicLabel> seen =
        context_.has_tests() ? common_labels() : std::vector<SymbolicLabel>();
    project(labels_);
    project(seen);
    context_.add_to(circuit_, std::move(seen), labels_);

    const std::vector<std::int64_t> weights = whole_weights(grammar_);
    for (auto node = static_cast<NodeId>(nodes_.size()); node-- > 0;) {
      stop_at(deadline_);
      for (const NodeId daughter : nodes_[node].daughters) {
        is_open[node] = is_open[node] || is_open[daughter];
      }
      is_open[node] = is_open[node] && !nodes_[node].labels.empty();
      SymbolicLocalTree local(grammar_, labels_[node], daughters_of(node, labels_));
      for (std::size_t index = 0; is_open[node] && index < weights.size(); ++index) {
        const Formulas violations = local.violations(grammar_.properties[index]);
        circuit_.spend(violations.size());
        for (const Formula violated : violations) {
          costs_.push_back({violated, weights[index]});
        }
      }
    }
  }

  std::vector<PossibleDaughter> daughters_of(NodeId node,
                                             const std::vector<SymbolicLabel>& labels) const {
    std::vector<PossibleDaughter> daughters;
    for (const NodeId daughter : nodes_[node].daughters) {
      daughters.push_back({always, &labels[daughter]});
    }
    return daughters;
  }

  void project(std::vector<SymbolicLabel>& labels) const {
    for (auto node = static_cast<NodeId>(labels.size()); node-- > 0;) {
      stop_at(deadline_);
      labels[node] = projected(grammar_, labels[node], daughters_of(node, labels));
    }
  }

  /// For each node, what the readings that fit its chosen values have in common.
  std::vector<SymbolicLabel> common_labels() const {
    std::vector<std::vector<PossibleLabel>> readings(nodes_.size());
    for (NodeId node = 0; node < nodes_.size(); ++node) {
      for (const Avm& label : nodes_[node].labels) {
        readings[node].push_back({always, SymbolicLabel(label)});
      }
    }
    for (const OpenValue& open : open_) {
      const SymbolicValue& chosen = labels_[open.node][open.feature];
      for (auto& [fits, label] : readings[open.node]) {
        fits = fits && meet(chosen, label[open.feature]).has_some_atom();
        label.set(open.feature, chosen);
      }
    }
    std::vector<SymbolicLabel> labels(nodes_.size());
    std::ranges::transform(readings, labels.begin(),
                           [](const auto& all) { return generalize(all); });
    return labels;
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
  FixedContext context_{grammar_, source_};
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
