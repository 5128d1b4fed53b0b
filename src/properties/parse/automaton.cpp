// A property grammar lists no right-hand sides for a chart to follow, and any sequence of daughters
// is a phrase at some price. Sequences that cost the same to go on from share a state, which keeps
// the states few: PhraseKind says which they are. The prices come from the scorer's own counts.

#include "properties/parse/automaton.hpp"

#include "properties/grammar/categories.hpp"
#include "properties/judge/preparation.hpp"

namespace pg {

Automaton::Automaton(const CompiledGrammar& compiled, Tariff tariff, const Deadline& deadline)
    : cache_(compiled), tariff_(std::move(tariff)), deadline_(deadline) {
  const PropertyGrammar& grammar = compiled.grammar();
  for (const std::string& category : construction_categories(grammar)) {
    check_parse_limits(deadline_);
    Avm written;
    written.set(builtin::cat, {category});
    written.set(builtin::leaf, {"-"});
    const Avm label = apply_maps(grammar, written);
    if (!is_ignored(grammar, label)) {
      states_.push_back({categories(), 0, {cache_.intern(label)}});
      kinds_.emplace_back(compiled, label);
      names_.push_back(category);
    }
  }
}

Automaton::Arc Automaton::arc(const Price& price) const {
  return {.to = price.weight > tariff_.budget ? Arc::dead : Arc::unknown,
          .satisfied = tariff_.counts_satisfied ? static_cast<std::int32_t>(price.satisfied) : 0,
          .weight = price.weight};
}

Automaton::Arc Automaton::leaf(const Avm& judged) {
  const LabelId label = cache_.intern(judged);
  return judge({&label, 1}, {}, 1);
}

Automaton::Arc Automaton::end(State state) {
  StateData& data = states_[state];
  if (data.end.to == Arc::unknown) {
    data.end = judge(data.local_tree, data.paid, data.height + 1);
  }
  return data.end;
}

Automaton::Arc Automaton::judge(std::span<const LabelId> local_tree, const Price& paid,
                                std::size_t height) {
  check_parse_limits(deadline_);
  const LocalTreeCache::Index index = cache_.judge(local_tree);
  Price price;
  for (const auto& [property, counts] : cache_.details(index)) {
    price.weight += tariff_.weights[property] * static_cast<std::int64_t>(counts.violated);
    price.satisfied += static_cast<std::int64_t>(counts.satisfied());
  }
  Arc found = arc(price - paid);
  if (found.to != Arc::dead) {
    const std::pair symbol(cache_[index].label, tariff_.depth > 0 ? height : 0);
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
  const auto [label, height] = symbols_[daughter];
  StateData next{states_[state].category, std::max(states_[state].height, height),
                 states_[state].local_tree};
  Arc found{.to = Arc::dead, .weight = Tariff::unlimited + 1};
  if (tariff_.depth == 0 || height < tariff_.depth) {
    next.local_tree.push_back(label);
    PhraseKind::Prefix prefix = kinds_[next.category].read(next.local_tree, tariff_, cache_);
    next.paid = prefix.paid;
    found = arc(prefix.paid - states_[state].paid);
    if (found.to != Arc::dead) {
      const std::string key =
          std::to_string(next.category) + ' ' + std::to_string(next.height) + ' ' + prefix.summary;
      found.to = index_.find(key);
      if (found.to == StringIndex::absent) {
        found.to = states();
        index_.insert(key, found.to);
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
