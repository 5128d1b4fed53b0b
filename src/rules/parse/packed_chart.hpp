#pragma once

#include <map>
#include <span>
#include <vector>

#include "rules/parse/rule_automaton.hpp"
#include "rules/parse/vocabulary.hpp"

namespace pg::unification {

using EdgeId = std::uint32_t;

/// Every phrase over every part of a sentence, found bottom up. An edge stands once for all the
/// ways to build it, and each way has at most two parts.
class PackedChart {
 public:
  enum class Kind : std::uint8_t { terminal, phrase, partial };

  struct Edge {
    Kind kind = Kind::phrase;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    std::uint32_t content = 0;  ///< an Input, or the state of a partial edge
    std::uint32_t first_way = nothing;
    std::uint32_t last_way = nothing;

    // Of the phrases over the same words in its first tree:
    std::uint32_t largest = 0;  ///< the size of the largest description
    std::uint32_t growth = 0;   ///< how many were the largest so far
  };

  /// Terminals have none, and neither have the partial edges that have read nothing.
  struct Way {
    EdgeId partial = 0;
    std::uint32_t last = 0;  ///< the next daughter's edge; in a phrase, the rank of a completion
    std::uint32_t next = nothing;
  };

  /// It keeps its memory from one sentence to the next. Throws LimitReached.
  void fill(RuleAutomaton& automaton, const Sentence& sentence, Watch& watch);

  std::span<const Edge> edges() const { return edges_; }
  const Edge& edge(EdgeId id) const { return edges_[id]; }
  const Way& way(std::uint32_t id) const { return ways_[id]; }

  const Label& label_of(EdgeId phrase) const {
    return automaton_->labels()[edges_[phrase].content];
  }

  /// Of a phrase's way.
  const Completion& completion_of(const Way& way) const {
    return automaton_->completions(edges_[way.partial].content)[way.last];
  }

  /// The words of an edge as they are written. The text lasts until the next `fill`.
  const std::string& words_of(const Edge& edge) const;

  /// The phrases over all the words that the grammar's start allows.
  const std::vector<EdgeId>& roots() const { return roots_; }

 private:
  /// A partial edge as the inner loop reads it.
  struct Waiting {
    std::uint64_t expected = 0;
    RuleAutomaton::State state = 0;
    EdgeId edge = 0;
  };

  EdgeId add_edge(const Edge& edge);
  EdgeId add_way(const Edge& made, const Way& way);
  void extend(const Waiting& partial, EdgeId daughter);
  void offer(EdgeId daughter, std::uint64_t bit);
  void work_on_phrase(EdgeId phrase);
  void work_on_partial(EdgeId partial);

  RuleAutomaton* automaton_ = nullptr;
  Watch* watch_ = nullptr;
  std::vector<std::string> words_;
  mutable std::map<std::pair<std::uint32_t, std::uint32_t>, std::string> runs_of_words_;
  std::vector<Edge> edges_;
  std::vector<Way> ways_;
  std::vector<EdgeId> roots_;
  std::vector<std::vector<Waiting>> waiting_;  ///< by their ends

  // Of the edges that end where the chart has come to:
  PairMap<EdgeId> known_;
  std::vector<EdgeId> agenda_;
  std::vector<EdgeId> empty_phrases_;
};

}  // namespace pg::unification
