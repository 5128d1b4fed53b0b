#include "properties/parse/forest.hpp"

#include <algorithm>
#include <queue>

namespace pg {
namespace {

/// Lists trees from the top down, least loss first. A tree that is begun is ranked by the loss of
/// its best completion, which the chart knows exactly, so no step is wasted. Only the next way to
/// build its leftmost open item waits in the queue, and of equals the newest goes on.
class Enumeration {
 public:
  Enumeration(Forest& forest, const std::vector<Forest::Item>& roots, const Deadline& deadline)
      : forest_(forest), deadline_(deadline) {
    for (std::size_t rank = roots.size(); rank-- > 0;) {
      enqueue({none, push(roots[rank], none), 0, roots[rank].loss});
    }
  }

  void run(Loss limit, const std::function<bool(const Derivation&)>& visit) {
    while (!queue_.empty() && -queue_.top().first <= limit) {
      const std::size_t index = queue_.top().second;
      const Choice choice = choices_[index];
      queue_.pop();
      const std::vector<Forest::Expansion>& expansions =
          forest_.expansions_of(stacks_[choice.open].item);
      if (choice.expansion + 1 < expansions.size()) {
        const Loss extra =
            expansions[choice.expansion + 1].loss - expansions[choice.expansion].loss;
        enqueue({choice.previous, choice.open, choice.expansion + 1, choice.loss + extra});
      }
      std::size_t open = stacks_[choice.open].below;
      const std::vector<Forest::Item>& parts = expansions[choice.expansion].parts;
      for (std::size_t part = parts.size(); part-- > 0;) {
        open = push(parts[part], open);
      }
      if (open != none) {
        enqueue({index, open, 0, choice.loss});
      } else if (!visit(derivation_of(index))) {
        return;
      }
    }
  }

 private:
  static constexpr std::size_t none = SIZE_MAX;

  /// The items that are still to be built. Choices share their tails.
  struct Stack {
    Forest::Item item;
    std::size_t below;
  };

  struct Choice {
    std::size_t previous;
    std::size_t open;
    std::size_t expansion;  ///< to build the top of `open`
    Loss loss;
  };

  std::size_t push(const Forest::Item& item, std::size_t below) {
    stacks_.push_back({item, below});
    return stacks_.size() - 1;
  }

  void enqueue(const Choice& choice) {
    queue_.emplace(-choice.loss, choices_.size());
    choices_.push_back(choice);
  }

  Derivation derivation_of(std::size_t last) {
    check_parse_limits(deadline_,
                       stacks_.size() * sizeof(Stack) + choices_.size() * sizeof(Choice));
    Derivation derivation{{}, choices_[last].loss};
    for (std::size_t index = last; index != none; index = choices_[index].previous) {
      const Choice& choice = choices_[index];
      if (const auto& node =
              forest_.expansions_of(stacks_[choice.open].item)[choice.expansion].node) {
        derivation.nodes.push_back(*node);
      }
    }
    std::ranges::reverse(derivation.nodes);
    return derivation;
  }

  Forest& forest_;
  const Deadline& deadline_;
  std::vector<Stack> stacks_;
  std::vector<Choice> choices_;
  std::priority_queue<std::pair<Loss, std::size_t>> queue_;
};

}  // namespace

std::vector<Forest::Item> Forest::roots(const std::optional<Pattern>& start) const {
  std::vector<Item> found;
  for (const auto [symbol, loss] : chart_.at(0, chart_.length()).edges) {
    if (chart_.automaton().can_be_root(symbol) &&
        (!start || start->matches(chart_.automaton().label_of(symbol)))) {
      found.push_back({false, 0, chart_.length(), symbol, loss});
    }
  }
  return found;
}

const std::vector<Forest::Expansion>& Forest::expansions_of(const Item& item) {
  const auto [entry, is_new] = expansions_.try_emplace(item);
  std::vector<Expansion>& expansions = entry->second;
  if (!is_new) {
    return expansions;
  }
  if (item.is_partial) {
    expand_partial_edge(item, expansions);
  } else {
    expand_edge(item, expansions);
  }
  std::ranges::stable_sort(expansions, {}, &Expansion::loss);
  expansion_count_ += expansions.size();
  check_parse_limits(chart_.deadline(), expansion_count_ * (sizeof(Expansion) + 2 * sizeof(Item)));
  return expansions;
}

void Forest::expand_edge(const Item& edge, std::vector<Expansion>& expansions) const {
  Automaton& automaton = chart_.automaton();
  const Chart::LeafArcs& leaves = chart_.leaves_at(edge.begin);
  for (std::size_t choice = 0; edge.end == edge.begin + 1 && choice < leaves.size(); ++choice) {
    for (const Automaton::Arc& arc : leaves[choice]) {
      if (arc.to == edge.id) {
        expansions.push_back(
            {{}, chart_.objective().loss_of(arc), {{edge.begin, edge.end, nullptr, choice}}});
      }
    }
  }
  for (const auto [state, loss] : chart_.at(edge.begin, edge.end).partial_edges) {
    for (const Automaton::Arc& arc : automaton.ends(state)) {
      if (arc.to == edge.id) {
        expansions.push_back({{{true, edge.begin, edge.end, state, loss}},
                              loss + chart_.objective().loss_of(arc),
                              {{edge.begin, edge.end, &automaton.category_of(state)}}});
      }
    }
  }
}

void Forest::expand_partial_edge(const Item& partial, std::vector<Expansion>& expansions) const {
  Automaton& automaton = chart_.automaton();
  const Objective& objective = chart_.objective();
  const Automaton::State start = automaton.start_of(partial.id);
  for (const auto [symbol, loss] : chart_.at(partial.begin, partial.end).edges) {
    if (const Automaton::Arc arc = automaton.read(start, symbol); arc.to == partial.id) {
      expansions.push_back(
          {{{false, partial.begin, partial.end, symbol, loss}}, loss + 1 + objective.loss_of(arc)});
    }
  }
  const Loss limit = chart_.limit(partial.begin > 0);
  for (std::size_t middle = partial.begin + 1; middle < partial.end; ++middle) {
    check_parse_limits(chart_.deadline());
    for (const Chart::Item& left : chart_.at(partial.begin, middle).partial_edges) {
      if (automaton.start_of(left.id) != start) {
        continue;
      }
      for (const Chart::Item& right : chart_.at(middle, partial.end).edges) {
        if (left.loss + right.loss > limit) {
          break;
        }
        if (const Automaton::Arc arc = automaton.read(left.id, right.id); arc.to == partial.id) {
          expansions.push_back({{{true, partial.begin, middle, left.id, left.loss},
                                 {false, middle, partial.end, right.id, right.loss}},
                                left.loss + right.loss + objective.loss_of(arc)});
        }
      }
    }
  }
}

void Forest::for_each_tree(const std::vector<Item>& roots, Loss limit,
                           const std::function<bool(const Derivation&)>& visit) {
  Enumeration(*this, roots, chart_.deadline()).run(limit, visit);
}

}  // namespace pg
