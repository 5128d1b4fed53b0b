// A property grammar lists no right-hand sides for a chart to follow, and any sequence of daughters
// is a phrase at some cost. Sequences that cost the same to go on from share a state, which keeps
// the states few: PrefixReader says which they are. The costs come from the scorer's own counts.

#include "properties/parse/automaton.hpp"

#include "properties/grammar/categories.hpp"
#include "properties/judge/label_preparer.hpp"

namespace pg {

Automaton::Automaton(const CompiledGrammar& compiled, CostModel cost_model,
                     const Deadline& deadline)
    : cache_(compiled), cost_model_(std::move(cost_model)), deadline_(deadline) {
  const PropertyGrammar& grammar = compiled.grammar();
  for (const std::string& category : construction_categories(grammar)) {
    check_parse_limits(deadline_);
    Avm written;
    written.set(builtin::cat, {category});
    written.set(builtin::leaf, {"-"});
    if (const PreparedLabel prepared = prepare_label(cache_.labels(), written);
        !prepared.is_ignored) {
      states_.push_back({categories(), 0, {prepared.label}});
      readers_.emplace_back(cache_.labels(), prepared.label);
      names_.push_back(category);
    }
  }
}

Automaton::Arc Automaton::arc(const Cost& cost) const {
  return {.to = cost.weight > cost_model_.budget ? Arc::dead : Arc::unknown,
          .satisfied = cost_model_.counts_satisfied ? static_cast<std::int32_t>(cost.satisfied) : 0,
          .weight = cost.weight};
}

std::vector<Automaton::Arc> Automaton::leaf(const Avm& judged) {
  return judge({.local_tree = {cache_.labels().intern(judged)}});
}

const std::vector<Automaton::Arc>& Automaton::ends(State state) {
  StateData& data = states_[state];
  if (!data.ends) {
    data.ends = judge(data);
    bytes_ += data.ends->size() * sizeof(Arc);
  }
  return *data.ends;
}

std::vector<Automaton::Arc> Automaton::judge(const StateData& node) {
  std::vector<LabelId> local_tree = node.local_tree;
  const LabelId label = local_tree.front();
  const LabelId projected = cache_.labels().project(label, std::span(local_tree).subspan(1));
  std::vector<Arc> arcs;
  guesser_.for_each_guess(label, projected, node.context,
                          [&](LabelId in_context, ContextGuesser::Node context) {
                            local_tree.front() = in_context;
                            arcs.push_back(judge(local_tree, node, std::move(context)));
                          });
  return arcs;
}

Automaton::Arc Automaton::judge(std::span<const LabelId> local_tree, const StateData& node,
                                ContextGuesser::Node context) {
  check_parse_limits(deadline_, bytes());
  const LocalTreeCache::Index index = cache_.judge(local_tree);
  Cost cost;
  for (const auto& [property, could_fail, counts, untested] : cache_.details(index)) {
    cost += Cost::of(counts, cost_model_.weights[property]);
  }
  Arc found = arc(cost - node.settled);
  if (found.to != Arc::dead) {
    const SymbolData symbol{cache_[index].label, cost_model_.depth > 0 ? node.height + 1 : 0,
                            std::move(context)};
    found.to = symbol_index_.emplace(symbol, symbols()).first->second;
    if (found.to == symbols()) {
      symbols_.push_back(symbol);
    }
  }
  constexpr std::size_t most_judgement_bytes = std::size_t{1} << 20U;
  if (cache_.judgement_bytes() > most_judgement_bytes) {
    cache_.forget_judgements();
  }
  return found;
}

Automaton::Arc Automaton::read_anew(State state, Symbol daughter) {
  check_parse_limits(deadline_, bytes());
  const auto& [label, height, context] = symbols_[daughter];
  StateData next{states_[state].category, std::max(states_[state].height, height),
                 states_[state].local_tree};
  Arc found{.to = Arc::dead, .weight = CostModel::unlimited + 1};
  auto checked = guesser_.read(next.local_tree.front(), states_[state].context, context);
  if (checked && (cost_model_.depth == 0 || height < cost_model_.depth)) {
    next.context = std::move(*checked);
    next.local_tree.push_back(label);
    PrefixReader::Prefix prefix =
        readers_[next.category].read(next.local_tree, cost_model_, cache_);
    next.settled = prefix.settled;
    found = arc(prefix.settled - states_[state].settled);
    if (found.to != Arc::dead) {
      std::string key =
          std::to_string(next.category) + ' ' + std::to_string(next.height) + ' ' + prefix.summary;
      key += bytes_of(std::span(next.context));
      found.to = categories() + index_.number(key);
      if (found.to == states()) {
        bytes_ += 2 * sizeof(StateData) + next.local_tree.size() * sizeof(LabelId);
        states_.push_back(std::move(next));
      }
    }
  }
  std::vector<Arc>& arcs = states_[state].arcs;
  if (daughter >= arcs.size()) {
    bytes_ += (symbols() - arcs.size()) * sizeof(Arc);
    arcs.reserve(symbols());
    arcs.resize(symbols());
  }
  arcs[daughter] = found;
  return found;
}

}  // namespace pg
