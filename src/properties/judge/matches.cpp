// Each kind has a closed form in n daughters, b that are B, c that are C, and `pairs`, the ordered
// pairs of a B and another daughter that is C.

#include "properties/judge/matches.hpp"

#include <algorithm>
#include <numeric>

#include "properties/judge/agreement.hpp"

namespace pg {
namespace {

using Indices = std::span<const std::uint32_t>;

struct Pairs {
  std::uint64_t all = 0;
  std::uint64_t reversed = 0;  ///< those with the C first
};

Pairs count_pairs(Indices first, Indices second) {
  Pairs pairs;
  std::size_t before = 0;
  for (const std::uint32_t i : first) {
    while (before < second.size() && second[before] < i) {
      ++before;
    }
    const bool is_both = before < second.size() && second[before] == i;
    pairs.all += second.size() - (is_both ? 1 : 0);
    pairs.reversed += before;
  }
  return pairs;
}

bool includes(Indices indices, std::uint32_t index) {
  return std::ranges::binary_search(indices, index);
}

class Lister {
 public:
  Lister(const Matches& matches, Wanted wanted, const std::function<bool(Daughters, Status)>& visit)
      : matches_(matches), only_violated_(wanted == Wanted::violated), visit_(visit) {}

  void list() {
    const Indices b = matches_.first;
    const Indices c = matches_.second;
    switch (matches_.property->kind) {
      case Kind::obligation:
      case Kind::head:
        offer({}, count_matches(matches_).violated > 0);
        return;
      case Kind::constituency:
        return each(all_daughters(), [&](std::uint32_t i) { return !includes(b, i); });
      case Kind::requirement:
        return each(b, [&](std::uint32_t) { return c.empty(); });
      case Kind::uniqueness:
        return each_pair(
            b, [&](std::uint32_t) { return b; }, [](Daughters) { return true; });
      case Kind::linearity:
        return list_linearity(b, c);
      case Kind::exclusion:
        return list_exclusion(b, c);
      case Kind::agreement:
        return list_agreement(b, c);
      case Kind::dependency:
      case Kind::rule:
        return each_pair(
            only_violated_ ? Indices() : b, [&](std::uint32_t) { return c; },
            [](Daughters) { return false; });
    }
  }

 private:
  std::vector<std::uint32_t> all_daughters() const {
    std::vector<std::uint32_t> all(matches_.daughters.size());
    std::iota(all.begin(), all.end(), 1);
    return all;
  }

  bool offer(Daughters daughters, bool violated) {
    return (only_violated_ && !violated) ||
           visit_(daughters, violated ? Status::violated : Status::satisfied);
  }

  template <class IsViolated>
  void each(Indices is, IsViolated is_violated) {
    for (const std::uint32_t i : is) {
      if (!offer({i}, is_violated(i))) {
        return;
      }
    }
  }

  template <class Partners, class IsViolated>
  void each_pair(Indices is, Partners partners_of, IsViolated is_violated) {
    for (const std::uint32_t i : is) {
      for (const std::uint32_t j : partners_of(i)) {
        if (i != j && !offer({i, j}, is_violated(Daughters{i, j}))) {
          return;
        }
      }
    }
  }

  void list_linearity(Indices b, Indices c) {
    const auto partners = [&](std::uint32_t i) {
      return only_violated_ ? Indices(c.begin(), std::ranges::lower_bound(c, i)) : c;
    };
    each_pair(b, partners, [](Daughters pair) { return pair.i > pair.j; });
  }

  void list_exclusion(Indices b, Indices c) {
    const std::vector<std::uint32_t> all = all_daughters();
    const auto partners = [&](std::uint32_t i) {
      return !only_violated_ && includes(b, i) ? Indices(all) : c;
    };
    each_pair(only_violated_ ? b : Indices(all), partners,
              [&](Daughters pair) { return includes(b, pair.i) && includes(c, pair.j); });
  }

  void list_agreement(Indices b, Indices c) {
    Agreement agreement(matches_);
    const auto partners = [&](std::uint32_t i) {
      return only_violated_ ? Indices(agreement.clashing_with(i)) : c;
    };
    each_pair(b, partners,
              [&](Daughters pair) { return includes(agreement.clashing_with(pair.i), pair.j); });
  }

  const Matches& matches_;
  bool only_violated_;
  const std::function<bool(Daughters, Status)>& visit_;
};

}  // namespace

std::vector<const Avm*> daughter_labels(const LocalTree& local) {
  std::vector<const Avm*> labels;
  labels.reserve(local.arity());
  for (std::uint32_t i = 1; i <= local.arity(); ++i) {
    labels.push_back(&local.label(i));
  }
  return labels;
}

Matches find_matches(const PropertyGrammar& grammar, const Property& property, const Avm& mother,
                     std::span<const Avm* const> daughters) {
  Matches matches{&property, &grammar.mother_of(property), &mother, daughters, {}, {}};
  for (std::uint32_t i = 1; i <= daughters.size(); ++i) {
    if (property.first.matches(*daughters[i - 1])) {
      matches.first.push_back(i);
    }
    if (property.second.matches(*daughters[i - 1])) {
      matches.second.push_back(i);
    }
  }
  return matches;
}

std::uint64_t count_instances(Scope scope, std::uint64_t arity) {
  switch (scope) {
    case Scope::node:
      return 1;
    case Scope::daughter:
      return arity;
    case Scope::pair_of_daughters:
      break;
  }
  return arity * (arity - 1);
}

Counts count_matches(const Matches& matches) {
  const std::uint64_t n = matches.daughters.size();
  const std::uint64_t b = matches.first.size();
  const std::uint64_t c = matches.second.size();
  const Pairs pairs = count_pairs(matches.first, matches.second);
  switch (matches.property->kind) {
    case Kind::obligation:
      return {1, b >= 1 ? 0U : 1U};
    case Kind::head:
      return {1, b == 1 ? 0U : 1U};
    case Kind::constituency:
      return {n, n - b};
    case Kind::requirement:
      return {b, c >= 1 ? 0 : b};
    case Kind::uniqueness:
      return {b * (b - 1), b * (b - 1)};
    case Kind::linearity:
      return {pairs.all, pairs.reversed};
    case Kind::exclusion:
      return {(b + c) * (n - 1) - pairs.all, pairs.all};
    case Kind::agreement:
      return {pairs.all, pairs.all == 0 ? 0 : pairs.all - Agreement(matches).count_agreeing()};
    case Kind::dependency:
    case Kind::rule:
      return {pairs.all, 0};
  }
  return {};
}

void list_matches(const Matches& matches, Wanted wanted,
                  const std::function<bool(Daughters, Status)>& visit) {
  Lister(matches, wanted, visit).list();
}

}  // namespace pg
