#include "rules/parse/unpacking.hpp"

#include <map>
#include <set>

#include <boost/multiprecision/cpp_int.hpp>
#include <fmt/core.h>

#include "support/strings.hpp"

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

/// Goes through the trees of an edge as an odometer does, with a wheel for each edge of a tree. It
/// takes no way that leads to no tree, so it never has to search.
class Unpacker {
 public:
  Unpacker(const PackedChart& chart, RuleAutomaton& automaton, EdgeId root, Watch& watch)
      : chart_(chart), automaton_(automaton), watch_(watch), goals_{{root}} {}

  /// Moves to the first tree, and then to each next one.
  bool advance() {
    if (!choices_.empty() && !turn()) {
      return false;
    }
    std::uint32_t goal = choices_.empty() ? 0 : goals_after(choices_.back());
    while (goal != nothing) {
      watch_.tick();
      if (choices_.size() >= most_edges_in_a_tree) {
        throw LimitReached(fmt::format("one of its trees takes more than {} steps to build",
                                       with_commas(most_edges_in_a_tree)));
      }
      const std::uint32_t way = open_way(goal, chart_.edge(goals_[goal].edge).first_way);
      choices_.push_back({goal, way, goals_.size()});
      goal = goals_after(choices_.back());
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
      if (last.way != nothing) {
        last.way = open_way(last.goal, chart_.way(last.way).next);
      }
      if (last.way != nothing) {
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

  /// Whether the test holds of the one or two edges that a way of `edge` is made of.
  template <class Test>
  bool all_parts(EdgeId edge, std::uint32_t way, Test test) const {
    return test(chart_.way(way).partial) &&
           (chart_.edge(edge).kind != Kind::partial || test(chart_.way(way).last));
  }

  /// The first way of a goal, from `way` on, that leads to a tree with no phrase below itself.
  std::uint32_t open_way(std::uint32_t goal, std::uint32_t way) {
    const EdgeId edge = goals_[goal].edge;
    const std::uint32_t mother =
        chart_.edge(edge).kind == Kind::phrase ? goal : goals_[goal].mother;
    const auto is_open = [&](EdgeId part) {
      return is_safe(part, mother) || has_tree(part, mother);
    };
    while (way != nothing && !all_parts(edge, way, is_open)) {
      way = chart_.way(way).next;
    }
    return way;
  }

  /// A quick test that suffices: an edge's first tree holds only edges that are older than it.
  bool is_safe(EdgeId part, std::uint32_t mother) const {
    for (; mother != nothing && is_over_same_words(goals_[mother].edge, part);
         mother = goals_[mother].mother) {
      if (goals_[mother].edge <= part) {
        return chart_.edge(part).first_way == nothing;
      }
    }
    return true;
  }

  /// Whether `part` has a tree without the phrase of `mother` and those above it. The smallest such
  /// tree has no phrase below itself either. To find that out by trial would take exponential time.
  bool has_tree(EdgeId part, std::uint32_t mother) {
    std::set<EdgeId> above;
    for (std::uint32_t at = mother; at != nothing && is_over_same_words(goals_[at].edge, part);
         at = goals_[at].mother) {
      above.insert(goals_[at].edge);
    }
    // The edges in doubt, and whether each is known to have a tree. Both only grow.
    std::map<EdgeId, bool> found{{part, false}};
    bool has_changed = !above.contains(part);
    const auto is_known = [&](EdgeId edge) {
      if (above.contains(edge) || is_safe(edge, mother)) {
        return !above.contains(edge);
      }
      const auto [entry, is_new] = found.try_emplace(edge, false);
      has_changed = has_changed || is_new;
      return entry->second;
    };
    while (has_changed && !found[part]) {
      has_changed = false;
      for (auto& [edge, has_one] : found) {
        std::uint32_t way = chart_.edge(edge).first_way;
        for (; way != nothing && !has_one; way = chart_.way(way).next) {
          watch_.tick();
          has_one = all_parts(edge, way, is_known);
          has_changed = has_changed || has_one;
        }
      }
    }
    return found[part];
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
