// order-cycle. For each sort of mother, the linearities that apply to her make a graph whose
// vertices are the sorts of daughter that they name. A cycle in it is a set of daughters that no
// order can satisfy.
//
// An edge needs a pattern to include a sort. Mere overlap would not do: it would close
// `D < N, N < _[func=relcl]` through a determiner that is a relative clause, which nobody has
// named.

#include <algorithm>
#include <optional>
#include <set>

#include <fmt/core.h>

#include "properties/lint/checks.hpp"
#include "support/strings.hpp"

namespace pg::lint {
namespace {

class OrderGraph {
 public:
  OrderGraph(Linter& linter, const Sort& mother)
      : linter_(linter),
        mother_(mother),
        linearities_(linter.properties_at(mother, Kind::linearity)),
        exclusions_(linter.properties_at(mother, Kind::exclusion)) {
    std::set<std::string_view> known;
    for (const std::size_t property : linearities_) {
      for (const Meaning* side : {&linter.firsts[property], &linter.seconds[property]}) {
        for (const Sort& sort : side->sorts) {
          if (known.insert(sort.key).second) {
            by_category_[sort.category].push_back(sorts_.size());
            sorts_.push_back(&sort);
          }
        }
      }
    }
    edges_.resize(sorts_.size());
  }

  /// Adds the linearities in the grammar's order, and blames and leaves out each that would close
  /// a cycle. Those that are already blamed stay out too.
  void find_cycles(std::set<std::size_t>& blamed) {
    for (const std::size_t property : linearities_) {
      if (blamed.contains(property)) {
        continue;
      }
      const Sides sides{vertices_in(linter_.firsts[property]),
                        vertices_in(linter_.seconds[property])};
      if (const std::optional<Cycle> cycle = cycle_closed_by(property, sides)) {
        blamed.insert(property);
        warn_of(*cycle);
      } else {
        add_edges(property, sides);
      }
    }
  }

 private:
  struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    std::size_t property = 0;
  };

  /// Its last edge closes it.
  using Cycle = std::vector<Edge>;

  struct Sides {
    std::set<std::size_t> before;
    std::set<std::size_t> after;

    /// `_ < PUNCT` is a way to say "last", and is not taken to order two PUNCTs.
    bool orders(std::size_t from, std::size_t to) const {
      return before.contains(from) && !(after.contains(from) && before.contains(to));
    }
  };

  std::set<std::size_t> vertices_in(const Meaning& side) const {
    std::set<std::size_t> found;
    for (const Sort& sort : side.sorts) {
      const auto first =
          sort.any_category ? by_category_.begin() : by_category_.find(sort.category);
      const auto last = sort.any_category ? by_category_.end() : std::next(first);
      for (auto entry = first; entry != last; ++entry) {
        std::ranges::copy_if(entry->second, std::inserter(found, found.end()),
                             [&](std::size_t vertex) { return includes(sort, *sorts_[vertex]); });
      }
    }
    return found;
  }

  void add_edges(std::size_t property, const Sides& sides) {
    for (const std::size_t from : sides.before) {
      for (const std::size_t to : sides.after) {
        if (sides.orders(from, to)) {
          edges_[from].push_back({from, to, property});
        }
      }
    }
  }

  std::optional<Cycle> cycle_closed_by(std::size_t property, const Sides& sides) const {
    for (const std::size_t start : sides.after) {
      if (std::optional<Cycle> cycle = cycle_from(start, property, sides)) {
        return cycle;
      }
    }
    return std::nullopt;
  }

  /// Breadth first, for the shortest.
  std::optional<Cycle> cycle_from(std::size_t start, std::size_t property,
                                  const Sides& sides) const {
    std::vector<const Edge*> reached_by(sorts_.size());
    std::vector<std::size_t> queue{start};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const std::size_t vertex = queue[next];
      if (sides.orders(vertex, start)) {
        Cycle cycle{{vertex, start, property}};
        while (cycle.back().from != start) {
          cycle.push_back(*reached_by[cycle.back().from]);
        }
        std::ranges::reverse(cycle);
        if (!is_ruled_out(cycle)) {
          return cycle;
        }
      }
      for (const Edge& edge : edges_[vertex]) {
        if (edge.to != start && reached_by[edge.to] == nullptr) {
          reached_by[edge.to] = &edge;
          queue.push_back(edge.to);
        }
      }
    }
    return std::nullopt;
  }

  /// Daughters that exclude each other never meet, and then each order in the cycle can be of use,
  /// unless it is between those two.
  bool is_ruled_out(const Cycle& cycle) const {
    return std::ranges::any_of(exclusions_, [&](std::size_t exclusion) {
      return std::ranges::any_of(cycle, [&](const Edge& one) {
        return linter_.firsts[exclusion].includes(*sorts_[one.from]) &&
               std::ranges::any_of(cycle, [&](const Edge& other) {
                 return other.from != one.from && other.from != one.to && other.to != one.from &&
                        linter_.seconds[exclusion].includes(*sorts_[other.from]);
               });
      });
    });
  }

  void warn_of(const Cycle& cycle) const {
    constexpr std::size_t most_named = 8;
    const Property& last = linter_.grammar.properties[cycle.back().property];
    std::vector<std::string> steps;
    for (const Edge& edge : cycle) {
      const Place& place = linter_.grammar.properties[edge.property].place;
      const bool is_last = &edge == &cycle.back();
      if (steps.size() < most_named || is_last) {
        steps.push_back(fmt::format("{} < {} ({})", sorts_[edge.from]->text(),
                                    sorts_[edge.to]->text(),
                                    is_last ? "here" : linter_.where(place, last.place)));
      } else if (steps.size() == most_named) {
        steps.push_back(counted(cycle.size() - most_named - 1, "more step"));
      }
    }
    linter_.warn(
        Code::order_cycle, last.place,
        fmt::format("no order of the daughters of {} satisfies {}", mother_.text(),
                    list_in_words(steps, "and")),
        "reverse or remove one of them; `exclusion` says that daughters do not occur together");
  }

  Linter& linter_;
  const Sort& mother_;
  std::vector<std::size_t> linearities_;
  std::vector<std::size_t> exclusions_;
  std::vector<const Sort*> sorts_;
  std::map<std::string_view, std::vector<std::size_t>> by_category_;
  std::vector<std::vector<Edge>> edges_;
};

}  // namespace

void check_order(Linter& linter) {
  std::set<std::size_t> blamed;
  std::map<std::string_view, const Sort*> mothers;
  for (std::size_t index = 0; index < linter.grammar.properties.size(); ++index) {
    const Property& property = linter.grammar.properties[index];
    if (property.kind != Kind::linearity) {
      continue;
    }
    for (const Sort& mother : linter.mother_of(index).sorts) {
      mothers.emplace(mother.key, &mother);
    }
    const Meaning& first = linter.firsts[index];
    if (!first.sorts.empty() && first.key == linter.seconds[index].key) {
      blamed.insert(index);
      linter.warn(Code::order_cycle, property.place,
                  "both sides are the same, so two such daughters violate this "
                  "in either order",
                  "`uniqueness` says that there is at most one");
    }
  }
  for (const auto& [key, mother] : mothers) {
    OrderGraph(linter, *mother).find_cycles(blamed);
  }
}

}  // namespace pg::lint
