#include "unification/unpacking.hpp"

#include <set>

#include <boost/multiprecision/cpp_int.hpp>

namespace pg::unification {
namespace {

using Kind = PackedChart::Kind;

/// The edges under the roots, each after its parts unless there is a cycle.
struct EdgeOrder {
  std::vector<EdgeId> edges;
  bool has_cycle = false;
};

EdgeOrder order_of(const PackedChart& chart) {
  enum class Seen : std::uint8_t { never, open, closed };
  struct Visit {
    EdgeId edge;
    std::uint32_t way;
  };
  std::vector<Seen> seen(chart.edges().size());
  std::vector<Visit> visits;
  EdgeOrder order;
  const auto enter = [&](EdgeId edge) {
    order.has_cycle = order.has_cycle || seen[edge] == Seen::open;
    if (seen[edge] != Seen::never) {
      return false;
    }
    seen[edge] = Seen::open;
    visits.push_back({edge, chart.edge(edge).first_way});
    return true;
  };
  for (const EdgeId root : chart.roots()) {
    enter(root);
    while (!visits.empty()) {
      const Visit visit = visits.back();
      if (visit.way == nothing) {
        seen[visit.edge] = Seen::closed;
        order.edges.push_back(visit.edge);
        visits.pop_back();
        continue;
      }
      const PackedChart::Way& way = chart.way(visit.way);
      const bool has_daughter = chart.edge(visit.edge).kind == Kind::partial;
      if (!enter(way.partial) && !(has_daughter && enter(way.last))) {
        visits.back().way = way.next;
      }
    }
  }
  return order;
}

/// Goes through the trees of an edge as an odometer does, with a wheel for each edge of a tree.
class Unpacker {
 public:
  Unpacker(const PackedChart& chart, RuleAutomaton& automaton, EdgeId root, Watch& watch)
      : chart_(chart), automaton_(automaton), watch_(watch), goals_{{root}} {}

  /// Moves to the first tree, and then to each next one.
  bool advance() {
    std::uint32_t goal = 0;
    bool must_turn = !choices_.empty();
    while (must_turn || goal != nothing) {
      watch_.tick();
      if (must_turn && !turn()) {
        return false;
      }
      if (!must_turn) {
        const std::uint32_t way = chart_.edge(goals_[goal].edge).first_way;
        choices_.push_back({goal, way, goals_.size()});
      }
      const Goal& chosen = goals_[choices_.back().goal];
      must_turn = is_above(chosen.edge, chosen) || (has_met_cycle_ && !has_way_out(chosen));
      has_met_cycle_ = has_met_cycle_ || must_turn;
      if (must_turn) {
        choices_.pop_back();
      } else {
        goal = goals_after(choices_.back());
      }
    }
    return true;
  }

  ParseTree tree(const Label& of_root) {
    ParseTree tree;
    tree.nodes.reserve(choices_.size() / 2);
    mothers_.resize(goals_.size());
    for (const Choice& choice : choices_) {
      const Goal& goal = goals_[choice.goal];
      const PackedChart::Edge& edge = chart_.edge(goal.edge);
      if (edge.kind == Kind::partial) {
        continue;
      }
      ParseTree::Node node{.begin = edge.begin, .end = edge.end};
      if (goal.mother == nothing) {
        node.label = &of_root;
      } else if (!place(node, goal, tree)) {
        continue;
      }
      if (edge.kind == Kind::phrase) {
        const Completion& completion = chart_.completion_of(chart_.way(choice.way));
        node.rule = completion.rule;
        node.word = completion.is_entry ? &chart_.words_of(edge) : nullptr;
        mothers_[choice.goal] = {&completion, tree.nodes.size()};
      }
      tree.nodes.push_back(node);
    }
    return tree;
  }

 private:
  /// An edge whose way is to be chosen. Goals form stacks that share their bottoms.
  struct Goal {
    EdgeId edge = 0;
    std::uint32_t mother = nothing;  ///< the goal of the phrase above
    std::uint32_t next = nothing;
  };

  struct Choice {
    std::uint32_t goal = 0;
    std::uint32_t way = nothing;
    std::size_t goals = 0;  ///< how many there were before its own
  };

  struct Mother {
    const Completion* completion = nullptr;
    std::size_t node = 0;
    std::size_t daughters = 0;  ///< so far
  };

  /// Takes the next way at the last choice that has one.
  bool turn() {
    for (; !choices_.empty(); choices_.pop_back()) {
      Choice& last = choices_.back();
      if (last.way != nothing && chart_.way(last.way).next != nothing) {
        last.way = chart_.way(last.way).next;
        goals_.resize(last.goals);
        return true;
      }
    }
    return false;
  }

  bool is_over_same_words(EdgeId one, EdgeId other) const {
    return chart_.edge(one).begin == chart_.edge(other).begin &&
           chart_.edge(one).end == chart_.edge(other).end;
  }

  bool is_above(EdgeId edge, const Goal& goal) const {
    std::uint32_t above = goal.mother;
    while (above != nothing && goals_[above].edge != edge &&
           is_over_same_words(goals_[above].edge, edge)) {
      above = goals_[above].mother;
    }
    return above != nothing && goals_[above].edge == edge;
  }

  /// Whether it leads down to fewer words without meeting a phrase above it. To find that out by
  /// trial would take exponential time where many phrases can stand over one another.
  bool has_way_out(const Goal& goal) {
    std::vector<EdgeId> waiting{goal.edge};
    std::set<EdgeId> seen{goal.edge};
    const auto follow = [&](EdgeId part) {
      const bool stays =
          chart_.edge(part).first_way != nothing && is_over_same_words(part, goal.edge);
      if (stays && !is_above(part, goal) && seen.insert(part).second) {
        waiting.push_back(part);
      }
      return stays;
    };
    while (!waiting.empty()) {
      const PackedChart::Edge& edge = chart_.edge(waiting.back());
      waiting.pop_back();
      for (std::uint32_t at = edge.first_way; at != nothing; at = chart_.way(at).next) {
        watch_.tick();
        const bool partial_stays = follow(chart_.way(at).partial);
        const bool daughter_stays = edge.kind == Kind::partial && follow(chart_.way(at).last);
        if (!partial_stays && !daughter_stays) {
          return true;
        }
      }
    }
    return chart_.edge(goal.edge).first_way == nothing;
  }

  /// Puts the parts of a way on the stack, with the leftmost on top, and returns the top.
  std::uint32_t goals_after(const Choice& choice) {
    const Goal goal = goals_[choice.goal];
    std::uint32_t top = goal.next;
    if (choice.way == nothing) {
      return top;
    }
    const auto push = [&](EdgeId edge, std::uint32_t mother) {
      goals_.push_back({edge, mother, top});
      top = static_cast<std::uint32_t>(goals_.size() - 1);
    };
    const PackedChart::Way& way = chart_.way(choice.way);
    const bool is_phrase = chart_.edge(goal.edge).kind == Kind::phrase;
    if (!is_phrase) {
      push(way.last, goal.mother);
    }
    if (chart_.edge(way.partial).first_way != nothing) {
      push(way.partial, is_phrase ? choice.goal : goal.mother);
    }
    return top;
  }

  /// Gives a daughter what its mother knows of it. The words of an entry are in their mother's node
  /// already, and for them this returns false.
  bool place(ParseTree::Node& node, const Goal& goal, const ParseTree& tree) {
    Mother& mother = mothers_[goal.mother];
    const ParseTree::Node& above = tree.nodes[mother.node];
    node.depth = above.depth + 1;
    ++mother.daughters;
    if (const PackedChart::Edge& edge = chart_.edge(goal.edge); edge.kind == Kind::terminal) {
      node.word = &chart_.words_of(edge);
    } else {
      node.label = &automaton_.in_context(*mother.completion, *above.label, mother.daughters,
                                          chart_.label_of(goal.edge));
    }
    return !mother.completion->is_entry;
  }

  const PackedChart& chart_;
  RuleAutomaton& automaton_;
  Watch& watch_;
  std::vector<Goal> goals_;
  std::vector<Choice> choices_;  ///< in preorder
  std::vector<Mother> mothers_;  ///< by goal, during `tree`
  bool has_met_cycle_ = false;
};

}  // namespace

std::optional<std::string> count_trees(const PackedChart& chart, Watch& watch) {
  using Count = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;
  // Every edge has a tree without a cycle, so each cycle under a root can be gone round.
  const EdgeOrder order = order_of(chart);
  if (order.has_cycle) {
    return std::nullopt;
  }
  std::vector<Count> counts(chart.edges().size());
  for (const EdgeId id : order.edges) {
    const PackedChart::Edge& edge = chart.edge(id);
    counts[id] = edge.first_way == nothing ? 1 : 0;
    for (std::uint32_t at = edge.first_way; at != nothing; at = chart.way(at).next) {
      watch.tick();
      const PackedChart::Way& way = chart.way(at);
      counts[id] +=
          edge.kind == Kind::phrase ? counts[way.partial] : counts[way.partial] * counts[way.last];
    }
  }
  Count sum = 0;
  for (const EdgeId root : chart.roots()) {
    sum += counts[root];
  }
  return sum.str();
}

void add_trees(const PackedChart& chart, RuleAutomaton& automaton, EdgeId phrase,
               const Label& label, std::size_t most, Watch& watch, std::vector<ParseTree>& trees) {
  Unpacker unpacker(chart, automaton, phrase, watch);
  while (trees.size() < most && unpacker.advance()) {
    trees.push_back(unpacker.tree(label));
  }
}

std::vector<bool> edges_in_trees(const PackedChart& chart) {
  std::vector<bool> is_used(chart.edges().size());
  for (const EdgeId edge : order_of(chart).edges) {
    is_used[edge] = true;
  }
  return is_used;
}

}  // namespace pg::unification
