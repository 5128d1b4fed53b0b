#pragma once

#include <map>
#include <optional>
#include <vector>

#include "properties/parse/context_guesser.hpp"
#include "properties/parse/limits.hpp"
#include "properties/parse/prefix_reader.hpp"

namespace pg {

/// A grammar as one weighted automaton over the labels of daughters, with a start for each phrase
/// category. Its states are made when they are first needed, and serve later sentences too.
/// Whatever makes one throws ParseGivenUp once the deadline has passed.
class Automaton {
 public:
  using State = std::uint32_t;

  /// All that a mother can see of a daughter: her label, her height if the depth is bounded, and
  /// her part in the relations.
  using Symbol = std::uint32_t;

  /// To a state when a daughter is read, and to a symbol when the phrase ends.
  struct Arc {
    static constexpr std::uint32_t unknown = UINT32_MAX;
    static constexpr std::uint32_t dead = UINT32_MAX - 1;

    std::uint32_t to = unknown;
    std::int32_t satisfied = 0;
    std::int64_t weight = 0;  ///< of a dead arc too: it says what budget would revive it
  };

  Automaton(const CompiledGrammar& compiled, CostModel cost_model, const Deadline& deadline);

  const CostModel& cost_model() const { return cost_model_; }

  const Deadline& deadline() const { return deadline_; }
  void set_deadline(const Deadline& deadline) { deadline_ = deadline; }

  /// States below this number are the starts.
  State categories() const { return static_cast<State>(readers_.size()); }
  State start_of(State state) const { return states_[state].category; }
  const std::string& category_of(State state) const { return names_[states_[state].category]; }

  State states() const { return static_cast<State>(states_.size()); }
  Symbol symbols() const { return static_cast<Symbol>(symbols_.size()); }
  const Avm& label_of(Symbol symbol) const {
    return (*cache_.labels().table())[symbols_[symbol].label];
  }
  bool can_be_root(Symbol symbol) const {
    return ContextGuesser::can_be_root(symbols_[symbol].context);
  }

  /// A node has one arc for each guess about its context.
  std::vector<Arc> leaf(const Avm& judged);

  Arc read(State state, Symbol daughter) {
    const std::vector<Arc>& arcs = states_[state].arcs;
    return daughter < arcs.size() && arcs[daughter].to != Arc::unknown ? arcs[daughter]
                                                                       : read_anew(state, daughter);
  }

  /// Valid until the next `read`.
  const std::vector<Arc>& ends(State state);

  /// An estimate of the memory in use.
  std::size_t bytes() const { return bytes_ + index_.bytes() + cache_.label_bytes(); }

 private:
  /// The first sequence of daughters that led to a state stands for all that do.
  struct StateData {
    std::uint32_t category = 0;
    std::size_t height = 0;
    std::vector<LabelId> local_tree;
    Cost settled = {};
    ContextGuesser::Prefix context = {};
    std::vector<Arc> arcs = {};
    std::optional<std::vector<Arc>> ends = {};
  };

  struct SymbolData {
    LabelId label{};
    std::size_t height = 0;
    ContextGuesser::Node context;

    // NOLINTNEXTLINE: clang-tidy 14 misreads the comparison that the compiler writes
    friend auto operator<=>(const SymbolData&, const SymbolData&) = default;
  };

  Arc read_anew(State state, Symbol daughter);
  std::vector<Arc> judge(const StateData& node);
  Arc judge(std::span<const LabelId> local_tree, const StateData& node,
            ContextGuesser::Node context);
  Arc arc(const Cost& cost) const;

  LocalTreeCache cache_;
  ContextGuesser guesser_{cache_.labels()};
  CostModel cost_model_;
  Deadline deadline_;
  std::vector<PrefixReader> readers_;
  std::vector<std::string> names_;
  std::vector<StateData> states_;
  StringIndex index_;  ///< numbers the states after the starts
  std::vector<SymbolData> symbols_;
  std::map<SymbolData, Symbol> symbol_index_;
  std::size_t bytes_ = 0;
};

}  // namespace pg
