// Guards and tests ask only whether an instance has B(i) and C(j), and at most one thing more. So
// the instances can be counted in four groups, and none need be visited.

#include "properties/judge/matches.hpp"

#include <algorithm>
#include <memory>

#include "properties/judge/agreement.hpp"

namespace pg {
namespace {

using Indices = std::span<const std::uint32_t>;

/// How many of some instances there are in all, and how many have B(i), C(j) and both.
struct Cases {
  std::uint64_t all = 0;
  std::uint64_t b = 0;
  std::uint64_t c = 0;
  std::uint64_t both = 0;

  std::uint64_t where(Guard guard) const {
    switch (guard) {
      case Guard::first:
        return b;
      case Guard::both:
        return both;
      case Guard::either:
        return b + c - both;
      case Guard::always:
        break;
    }
    return all;
  }
};

bool includes(Indices indices, std::uint32_t index) {
  return std::ranges::binary_search(indices, index);
}

Cases all_instances(Scope scope, std::uint64_t n, Indices b, Indices c) {
  if (scope == Scope::node) {
    return {1};
  }
  const auto both = static_cast<std::uint64_t>(
      std::ranges::count_if(b, [&](std::uint32_t i) { return includes(c, i); }));
  if (scope == Scope::daughter) {
    return {n, b.size(), c.size(), both};
  }
  return {n * (n - 1), b.size() * (n - 1), c.size() * (n - 1), b.size() * c.size() - both};
}

/// The pairs in which j comes before i.
Cases reversed_pairs(std::uint64_t n, Indices b, Indices c) {
  Cases cases{n * (n - 1) / 2};
  for (const std::uint32_t i : b) {
    cases.b += i - 1;
    cases.both += static_cast<std::uint64_t>(std::ranges::lower_bound(c, i) - c.begin());
  }
  for (const std::uint32_t j : c) {
    cases.c += n - j;
  }
  return cases;
}

class Lister {
 public:
  Lister(const Matches& matches, Wanted wanted, const std::function<bool(Daughters, Status)>& visit)
      : matches_(matches),
        kind_(*matches.property->kind),
        c_(matches.second),
        arity_(matches.arity),
        only_violated_(wanted == Wanted::violated),
        visit_(visit) {}

  void list() {
    const bool is_in_range = kind_.range.contains(c_.size());
    if (kind_.scope == Scope::node) {
      offer({}, false, false, kind_.test == Test::itself ? matches_.mother_is_b : is_in_range);
      return;
    }
    if (kind_.has_variables()) {
      agreement_ = std::make_unique<Agreement>(matches_);
    }
    bool goes_on = true;
    for (std::uint32_t i = 1; goes_on && i <= arity_; ++i) {
      const bool b = includes(matches_.first, i);
      if (kind_.scope == Scope::daughter) {
        goes_on = offer({i}, b, includes(c_, i), is_in_range);
      } else if (kind_.has_variables()) {
        goes_on = !b || list_agreements(i);
      } else {
        goes_on = list_pairs(i, b, 1, i) && list_pairs(i, b, i + 1, arity_ + 1);
      }
    }
  }

 private:
  bool is_wanted(bool b, bool c, bool relation) const {
    return only_violated_ ? kind_.is_violated(b, c, relation) : guard_holds(kind_.guard, b, c);
  }

  /// This and the two below return whether to go on.
  bool offer(Daughters daughters, bool b, bool c, bool relation) {
    return !is_wanted(b, c, relation) ||
           visit_(daughters,
                  kind_.is_violated(b, c, relation) ? Status::violated : Status::satisfied);
  }

  /// For j from `begin` up to `end`, all on one side of i. If a j that is no C is wanted, all are.
  bool list_pairs(std::uint32_t i, bool b, std::uint32_t begin, std::uint32_t end) {
    const bool precedes = i < begin;
    bool goes_on = true;
    if (is_wanted(b, false, precedes)) {
      for (std::uint32_t j = begin; goes_on && j < end; ++j) {
        goes_on = offer({i, j}, b, includes(c_, j), precedes);
      }
    } else if (is_wanted(b, true, precedes)) {
      for (auto j = std::ranges::lower_bound(c_, begin); goes_on && j != c_.end() && *j < end;
           ++j) {
        goes_on = offer({i, *j}, b, true, precedes);
      }
    }
    return goes_on;
  }

  bool list_agreements(std::uint32_t i) {
    const Indices clashing = agreement_->clashing_with(i);
    return std::ranges::all_of(only_violated_ ? clashing : c_, [&](std::uint32_t j) {
      return i == j || offer({i, j}, true, true, !includes(clashing, j));
    });
  }

  const Matches& matches_;
  const KindInfo& kind_;
  Indices c_;
  std::uint32_t arity_;
  bool only_violated_;
  const std::function<bool(Daughters, Status)>& visit_;
  std::unique_ptr<Agreement> agreement_;
};

}  // namespace

std::uint64_t count_instances(Scope scope, std::uint64_t arity) {
  return all_instances(scope, arity, {}, {}).all;
}

Counts count_matches(const Matches& matches) {
  const KindInfo& kind = *matches.property->kind;
  const std::uint64_t n = matches.arity;
  const Indices b = matches.first;
  const Indices c = matches.second;
  // Most properties are about daughters that the node lacks.
  if (!guard_holds(kind.guard, !b.empty(), !c.empty())) {
    return {};
  }
  const Cases cases = all_instances(kind.scope, n, b, c);
  const std::uint64_t pertinent = cases.where(kind.guard);
  switch (kind.test) {
    case Test::never:
      return {pertinent, pertinent};
    case Test::matches: {
      const Cases with_c{cases.c, cases.both, cases.c, cases.both};
      return {pertinent, pertinent - with_c.where(kind.guard)};
    }
    case Test::not_both:
      return {pertinent, cases.both};
    case Test::count:
      return {pertinent, kind.range.contains(c.size()) ? 0 : pertinent};
    case Test::precedes:
      return {pertinent, reversed_pairs(n, b, c).where(kind.guard)};
    case Test::equations:
      return {pertinent, pertinent == 0 ? 0 : pertinent - count_agreeing(matches)};
    case Test::itself:
      return {pertinent, matches.mother_is_b ? 0 : pertinent};
    case Test::always:
      break;
  }
  return {pertinent, 0};
}

std::optional<ConstraintCounts> judge_matches(std::uint32_t property, const Matches& matches) {
  const KindInfo& kind = *matches.property->kind;
  const Counts counts = count_matches(matches);
  const bool could_fail =
      kind.could_fail(!matches.first.empty() || !matches.second.empty(), counts.pertinent > 0);
  if (!could_fail && counts.pertinent == 0) {
    return std::nullopt;
  }
  const bool compares = kind.has_variables() && counts.pertinent > 0;
  return ConstraintCounts{property, could_fail, counts,
                          compares ? counts.pertinent - count_tested(matches) : 0};
}

void list_matches(const Matches& matches, Wanted wanted,
                  const std::function<bool(Daughters, Status)>& visit) {
  Lister(matches, wanted, visit).list();
}

}  // namespace pg
