// Every property is local to the labels of a mother and her daughters, so a tree's score is a sum
// over its local trees, and the best tree over a span is made of the best over shorter ones.
// Duchier and others lay all trees on a grid and search it, which is exponential in the sentence;
// this is polynomial.

#include "properties/parse/chart.hpp"

#include <algorithm>

namespace pg {
namespace {

constexpr Loss no_loss = INT64_MAX;

}  // namespace

bool Chart::Scratch::improve(std::uint32_t id, Loss loss) {
  if (id >= losses_.size()) {
    losses_.resize(2 * std::size_t{id} + 1, no_loss);
  }
  if (loss >= losses_[id]) {
    return false;
  }
  if (losses_[id] == no_loss) {
    ids_.push_back(id);
  }
  losses_[id] = loss;
  return true;
}

std::vector<Chart::Item> Chart::Scratch::take() {
  std::vector<Item> items;
  items.reserve(ids_.size());
  for (const std::uint32_t id : ids_) {
    items.push_back({id, losses_[id]});
    losses_[id] = no_loss;
  }
  ids_.clear();
  // Ties keep the order in which they were found, which depends on the sentence alone. Ids also
  // depend on the sentences that this thread has parsed before.
  std::ranges::stable_sort(items, {}, &Item::loss);
  return items;
}

Chart::Chart(Automaton& automaton, const std::vector<const Leaves*>& words,
             const Objective& objective)
    : automaton_(automaton), objective_(objective), cells_(words.size() * words.size()) {
  for (const Leaves* word : words) {
    leaves_.emplace_back();
    for (const Leaf& leaf : word->choices) {
      leaves_.back().push_back(automaton.leaf(leaf.judged));
    }
  }
  for (std::size_t end = 1; end <= length(); ++end) {
    for (std::size_t begin = end; begin-- > 0;) {
      fill(begin, end);
    }
  }
}

std::optional<std::int64_t> Chart::next_budget() const {
  return least_left_out_ > CostModel::unlimited ? std::nullopt : std::optional(least_left_out_);
}

Loss Chart::limit(bool needs_mother) const {
  if (objective_.most_phrases) {
    return *objective_.most_phrases - (needs_mother ? 1 : 0);
  }
  const CostModel& cost_model = automaton_.cost_model();
  return cost_model.counts_satisfied ? no_loss : (cost_model.budget + 1) * one_point - 1;
}

inline std::optional<Loss> Chart::follow(const Automaton::Arc& arc, Loss loss, Loss limit) {
  if (arc.to != Automaton::Arc::dead && loss + objective_.loss_of(arc) <= limit) {
    return loss + objective_.loss_of(arc);
  }
  least_left_out_ = std::min(least_left_out_, score_of(loss) + arc.weight);
  return std::nullopt;
}

void Chart::fill(std::size_t begin, std::size_t end) {
  const Loss edge_limit = limit(begin > 0 || end < length());
  const Loss partial_limit = limit(begin > 0);
  if (end == begin + 1) {
    for (const std::vector<Automaton::Arc>& choice : leaves_[begin]) {
      for (const Automaton::Arc& leaf : choice) {
        if (const std::optional<Loss> loss = follow(leaf, 0, edge_limit)) {
          edges_.improve(leaf.to, *loss);
        }
      }
    }
  }
  for (std::size_t middle = begin + 1; middle < end; ++middle) {
    combine(at(begin, middle).partial_edges, at(middle, end).edges, partial_limit);
  }
  close(edge_limit, partial_limit);
  Cell& cell = cells_[begin * length() + end - 1];
  cell = {edges_.take(), partial_edges_.take()};
  items_ += cell.edges.size() + cell.partial_edges.size();
}

void Chart::combine(const std::vector<Item>& partial_edges, const std::vector<Item>& edges,
                    Loss limit) {
  for (const Item& partial : partial_edges) {
    for (const Item& edge : edges) {
      const Loss both = partial.loss + edge.loss;
      if (both > limit) {
        least_left_out_ = std::min(least_left_out_, score_of(both));
        break;
      }
      const Automaton::Arc arc = automaton_.read(partial.id, edge.id);
      if (const std::optional<Loss> loss = follow(arc, both, limit)) {
        partial_edges_.improve(arc.to, *loss);
      }
    }
    check_limits(edges.size());
  }
}

/// Ends each phrase of the cell, and starts a phrase with each of its edges, until nothing
/// improves. That comes, since each turn of a cycle adds a phrase, and a bound on depth allows no
/// cycle.
void Chart::close(Loss edge_limit, Loss partial_limit) {
  std::vector<std::uint32_t> states = partial_edges_.ids();
  std::vector<std::uint32_t> symbols = edges_.ids();
  while (!states.empty() || !symbols.empty()) {
    for (const Automaton::State state : states) {
      for (const Automaton::Arc& arc : automaton_.ends(state)) {
        const std::optional<Loss> loss = follow(arc, partial_edges_[state], edge_limit);
        if (loss && edges_.improve(arc.to, *loss) && std::ranges::count(symbols, arc.to) == 0) {
          symbols.push_back(arc.to);
        }
      }
      check_limits(1);
    }
    states.clear();
    for (const Automaton::Symbol symbol : symbols) {
      for (Automaton::State start = 0; start < automaton_.categories(); ++start) {
        const Automaton::Arc arc = automaton_.read(start, symbol);
        const std::optional<Loss> loss = follow(arc, edges_[symbol] + 1, partial_limit);
        if (loss && partial_edges_.improve(arc.to, *loss)) {
          states.push_back(arc.to);
        }
      }
      check_limits(automaton_.categories());
    }
    symbols.clear();
  }
}

inline void Chart::check_limits(std::size_t work) {
  constexpr std::size_t work_between_checks = 2000;
  work_ += work;
  if (work_ < work_between_checks) {
    return;
  }
  work_ = 0;
  check_parse_limits(deadline(), automaton_.bytes() + items_ * sizeof(Item));
}

}  // namespace pg
