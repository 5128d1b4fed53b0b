#pragma once

#include <atomic>
#include <list>
#include <string>
#include <vector>

#include "properties/judge/scorer.hpp"
#include "properties/parse/lattice.hpp"

namespace pg {

constexpr std::size_t most_words_parsed = 200;
constexpr std::size_t most_parse_depth = 100;

struct ParseSettings {
  enum class Goal {
    violations,  ///< the least weight of violations, then the fewest nodes
    fitness,     ///< the greatest fitness; it needs a depth
  };

  Goal goal = Goal::violations;
  std::size_t depth = 0;  ///< in rows, of which the leaves are the first; 0 for any
  std::size_t top = 1;
  bool counts_ties = false;
  std::vector<bool> hard = {};  ///< by property, those that may never be violated; or empty
  double timeout = 60;          ///< in seconds, for one sentence
  const std::atomic<bool>* stop = nullptr;
};

struct ParsedTree {
  Tree tree;
  Verdict verdict;  ///< the scorer's
};

/// A phrase that some tree over some words has.
struct PhrasalEdge {
  std::string category;
  std::size_t first = 0;  ///< among all words, from 1
  std::size_t last = 0;

  friend bool operator==(const PhrasalEdge&, const PhrasalEdge&) = default;
};

struct ParseResult {
  SearchStatus status = SearchStatus::undecided;
  std::string obstacle = {};  ///< why the status is neither optimal nor none
  std::vector<ParsedTree> trees = {};
  std::string ties = {};  ///< in decimal, if they were counted
  std::vector<PhrasalEdge> edges = {};
};

/// Each thread needs its own; they may share the grammar. A lattice must have no unknown word.
class SentenceParser {
 public:
  explicit SentenceParser(const CompiledGrammar& compiled)
      : compiled_(compiled), scorer_(compiled) {}

  /// The best trees, in the order of the goal.
  ParseResult parse(const Lattice& lattice, const ParseSettings& settings);

  /// The edges with at most so many violations in their best tree, by category and then by place.
  ParseResult list_edges(const Lattice& lattice, const ParseSettings& settings,
                         std::int64_t most_violations);

  /// The fewest strong models that cover the sentence, from left to right. A word that none of them
  /// can take stands alone, and there are as few of those as can be.
  ParseResult chunk(const Lattice& lattice, const ParseSettings& settings);

 private:
  struct Task;

  template <class Work>
  ParseResult attempt(const Lattice& lattice, const ParseSettings& settings, Work work);
  Automaton& automaton_for(const Task& task, const CostModel& cost_model);
  ParsedTree judged(const Task& task, const Chart& chart, const Derivation& derivation);
  std::vector<ParsedTree> best_trees(const Task& task, const Chart& chart, Forest& forest,
                                     std::size_t most);
  void minimize_violations(Task& task);
  bool collect(Task& task, const Chart& chart);
  void maximize_fitness(Task& task);

  const CompiledGrammar& compiled_;
  Scorer scorer_;
  std::list<Automaton> automata_;
};

}  // namespace pg
