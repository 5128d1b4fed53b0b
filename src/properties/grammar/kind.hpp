#pragma once

// A kind of property is a row of the table below: a scope, a guard and a test. The reader, the
// scorer, the parser and the encodings work from the row. Only the definition, in
// judge/instances.cpp, and the messages, in output/, have a clause for each
// kind.
//
// B and C are a property's two patterns, and C is B where it has only one. B(i) says that daughter
// i matches B. Where an instance is about one daughter, j is i.

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace pg {

/// In the order of the table.
enum class Kind {
  obligation,
  head,
  constituency,
  requirement,
  uniqueness,
  linearity,
  exclusion,
  agreement,
  dependency,
  restriction,
};

/// What a property has one instance for: the node, each daughter, or each ordered pair of them.
enum class Scope { node, daughter, pair };

/// When an instance is pertinent, given that the mother matches the construction.
enum class Guard {
  always,
  first,   ///< B(i)
  both,    ///< B(i) and C(j)
  either,  ///< B(i) or C(j)
};

/// When a pertinent instance is satisfied. The compiler points at each `switch` that a new test
/// must be added to.
enum class Test {
  always,
  never,
  matches,    ///< C(i)
  not_both,   ///< not both B(i) and C(j)
  count,      ///< the number of daughters that are C is in the row's range
  precedes,   ///< i < j
  equations,  ///< the coreference equations hold
  itself,     ///< the node is B
};

struct CountRange {
  std::uint64_t least = 0;
  std::optional<std::uint64_t> most = {};

  constexpr bool contains(std::uint64_t count) const {
    return count >= least && (!most || count <= *most);
  }

  /// Counts from this one up are all inside the range, or all outside.
  constexpr std::uint64_t saturation() const { return most ? *most + 1 : least; }
};

/// `Truth` is `bool`, or a formula of the encodings. `b` is B(i), and `c` is C(j).
template <class Truth>
constexpr Truth guard_holds(Guard guard, Truth b, Truth c) {
  switch (guard) {
    case Guard::first:
      return b;
    case Guard::both:
      return b && c;
    case Guard::either:
      return b || c;
    case Guard::always:
      break;
  }
  return Truth(true);
}

/// `relation` is the outcome of a test that needs more than `b` and `c`, which each engine works
/// out in its own way. The other tests ignore it.
template <class Truth>
constexpr Truth test_holds(Test test, Truth b, Truth c, Truth relation) {
  switch (test) {
    case Test::always:
      return Truth(true);
    case Test::never:
      return Truth(false);
    case Test::matches:
      return c;
    case Test::not_both:
      return !(b && c);
    case Test::count:
    case Test::precedes:
    case Test::equations:
    case Test::itself:
      break;
  }
  return relation;
}

struct KindInfo {
  Kind kind;
  std::string_view name;
  std::string_view symbol;  ///< the operator between its two patterns; empty where it has one
  Scope scope;
  Guard guard;
  Test test;
  CountRange range = {};

  /// Whether the scope has the daughters that the guard and the test speak of.
  constexpr bool is_well_formed() const {
    switch (scope) {
      case Scope::node:
        return guard == Guard::always && (test == Test::count || test == Test::itself);
      case Scope::daughter:
        return test != Test::precedes && test != Test::equations && test != Test::itself;
      case Scope::pair:
        break;
    }
    // The variables come from the patterns that the two daughters match.
    return test == Test::equations
               ? guard == Guard::both
               : test != Test::matches && test != Test::count && test != Test::itself;
  }

  constexpr bool is_violated(bool b, bool c, bool relation) const {
    return guard_holds(guard, b, c) && !test_holds(test, b, c, relation);
  }

  constexpr bool can_be_violated() const { return test != Test::always; }
  constexpr bool has_variables() const { return test == Test::equations; }

  /// Whether it forbids the daughters that it is about, whatever their order and their values.
  constexpr bool forbids() const { return test == Test::never || test == Test::not_both; }

  /// Whether it forbids any two daughters that are B.
  constexpr bool limits_to_one() const {
    return scope == Scope::pair && symbol.empty() && forbids();
  }

  /// Whether swapping B and C leaves the same pairs in violation.
  constexpr bool is_symmetric() const {
    return scope == Scope::pair &&
           (test == Test::not_both || (guard != Guard::first && (forbids() || has_variables())));
  }

  /// Whether a later daughter can change the outcome of an instance.
  constexpr bool depends_on_later_daughters() const {
    return test == Test::count || test == Test::itself;
  }

  /// Whether a node is evidence for or against the property. A forbidden pair is not pertinent
  /// until it is complete, so one half of it counts.
  constexpr bool could_fail(bool has_b_or_c, bool has_pertinent_instance) const {
    if (guard == Guard::always) {
      return can_be_violated();
    }
    return forbids() ? scope == Scope::daughter || has_b_or_c
                     : can_be_violated() && has_pertinent_instance;
  }
};

// An operator is punctuation that cannot start a name.
// clang-format off
constexpr auto kinds = std::to_array<KindInfo>({
  {Kind::obligation,   "obligation",   "",   Scope::node,     Guard::always, Test::count, {1}},
  {Kind::head,         "head",         "",   Scope::node,     Guard::always, Test::count, {1, 1}},
  {Kind::constituency, "constituency", "",   Scope::daughter, Guard::always, Test::matches},
  {Kind::requirement,  "requirement",  "=>", Scope::daughter, Guard::first,  Test::count, {1}},
  {Kind::uniqueness,   "uniqueness",   "",   Scope::pair,     Guard::both,   Test::never},
  {Kind::linearity,    "linearity",    "<",  Scope::pair,     Guard::both,   Test::precedes},
  {Kind::exclusion,    "exclusion",    "><", Scope::pair,     Guard::either, Test::not_both},
  {Kind::agreement,    "agreement",    "~",  Scope::pair,     Guard::both,   Test::equations},
  {Kind::dependency,   "dependency",   "->", Scope::pair,     Guard::both,   Test::always},
  {Kind::restriction,  "restriction",  "",   Scope::node,     Guard::always, Test::itself},
});
// clang-format on

static_assert(std::ranges::all_of(kinds, &KindInfo::is_well_formed));

constexpr const KindInfo& info(Kind kind) {
  return kinds.at(static_cast<std::size_t>(kind));
}

constexpr std::optional<Kind> kind_named(std::string_view name) {
  const auto* const row = std::ranges::find(kinds, name, &KindInfo::name);
  return row == kinds.end() ? std::nullopt : std::optional(row->kind);
}

}  // namespace pg
