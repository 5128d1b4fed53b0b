#pragma once

// All the rules of a grammar as one deterministic automaton over daughters, built as far as the
// sentences lead it. A state is the set of rules that some daughters can begin, each with the
// values that its variables then have. So a unification is done once for all sentences, and a
// sequence of daughters has one path, however many rules accept it.

#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "rules/parse/labels.hpp"
#include "rules/parse/limits.hpp"

namespace pg::unification {

constexpr std::uint32_t nothing = UINT32_MAX;

/// From pairs of numbers, as `pair_key` joins them.
template <class Mapped>
using PairMap = std::unordered_map<std::uint64_t, Mapped>;

inline std::uint64_t pair_key(std::uint32_t first, std::uint32_t second) {
  return std::uint64_t{first} << 32U | second;
}

/// What the automaton reads: the number of a phrase's label, or a terminal.
using Input = std::uint32_t;
constexpr Input terminal_flag = 1U << 31U;

inline Input input_of(Symbol terminal) {
  return terminal_flag | terminal.number();
}

/// One of 64 bits, so that most daughters that a state cannot take are passed over at once.
inline std::uint64_t bit_of(Symbol category) {
  return category ? std::uint64_t{1} << (category.number() % 64) : UINT64_MAX;
}

/// A rule that has all its daughters. Rules that are the same once their variables are filled in
/// are one completion.
struct Completion {
  const rules::Rule* rule = nullptr;
  const Label* filled = nullptr;  ///< the rule's indexed description
  const Label* mother = nullptr;
  bool is_entry = false;  ///< its daughters are one word or more, and nothing else
};

class RuleAutomaton {
 public:
  using State = std::uint32_t;
  static constexpr State start = 0;

  explicit RuleAutomaton(const rules::RuleGrammar& grammar);

  const rules::RuleGrammar& grammar() const { return grammar_; }
  Labels& labels() { return labels_; }

  /// `nothing` if no rule goes on so. Throws LimitReached.
  State next(State state, Input input, Watch& watch) {
    auto known = arcs_.find(pair_key(state, input));
    if (known == arcs_.end()) {
      known = arcs_.emplace(pair_key(state, input), build_next(state, input, watch)).first;
    }
    return known->second;
  }

  /// The bits of the categories and terminals that may come next.
  std::uint64_t expected(State state) const { return states_[state].expected; }

  /// In the order of the rules. They stay where they are.
  std::span<const Completion> completions(State state) const { return states_[state].completions; }

  /// The description of a daughter, from 1, once it has the values that come from its sisters and
  /// from above. `mother` has them already.
  const Label& in_context(const Completion& completion, const Label& mother, std::size_t index,
                          const Label& daughter);

  /// The label with what the grammar's start adds to it. Null if the start does not allow it.
  const Label* as_root(const Label& label) { return unified(start_label_, label); }

  /// In the unit of Labels::values.
  std::size_t size() const { return labels_.values() + items_; }

 private:
  /// A rule that has some of its daughters.
  struct Item {
    std::uint32_t wanted = 0;  ///< a terminal's input, a category's number, or 0 for any phrase
    std::uint32_t rule = 0;
    std::uint32_t filled = nothing;  ///< a label; nothing while it is the rule's own description

    friend bool operator<(const Item& left, const Item& right) {
      return std::tie(left.wanted, left.rule, left.filled) <
             std::tie(right.wanted, right.rule, right.filled);
    }
  };

  struct Record {
    std::size_t daughters = 0;  ///< that have been read
    std::vector<Item> waiting = {};
    std::vector<Completion> completions = {};
    std::uint64_t expected = 0;
  };

  const Description& description_of(const Item& item) const;
  const Label& keep(Description description, const rules::Rule& rule);
  const std::vector<Description::Node>& variables_of(std::uint32_t rule);
  std::uint32_t fill(const Item& item, std::size_t index, const Label& daughter);
  std::optional<Completion> complete(const Item& item);
  State state_of(std::size_t daughters, std::vector<Item> items, Watch& watch);
  State build_next(State state, Input input, Watch& watch);
  const Label* unified(const Label& left, const Label& right);

  const rules::RuleGrammar& grammar_;
  Labels labels_;
  Unifier unifier_;
  const Label& start_label_;
  std::vector<std::optional<std::vector<Description::Node>>> variables_;  ///< by rule
  std::vector<Description::Node> images_;                                 ///< during `fill`
  std::vector<Record> states_;
  std::map<std::pair<std::size_t, std::vector<Item>>, State> known_states_;
  std::size_t items_ = 0;
  PairMap<State> arcs_;
  PairMap<const Label*> unions_;
  /// From a filled rule and its mother to the labels of the rule's constituents.
  PairMap<std::vector<const Label*>> contexts_;
};

}  // namespace pg::unification
