#pragma once

#include <array>
#include <vector>

#include "analysis/constraint_tally.hpp"
#include "output/json.hpp"

namespace pg::report {

/// Counts trees by thousandths of fitness, and chooses its bars once it has seen them all: one
/// treebank spreads from 0 to 1, and another lies within the last hundredth.
class Histogram {
 public:
  struct Bar {
    std::size_t from = 0;  ///< in thousandths
    std::size_t to = 0;
    std::uint64_t trees = 0;
  };

  void add(const Verdict& verdict) { ++trees_.at(cell_of(verdict)); }
  void take_from(Histogram& other);

  /// From the least fit. The last is that of the strong models. The edges are those that suit
  /// `scale`, so that two histograms can stand side by side.
  std::vector<Bar> bars(const Histogram& scale) const;

  static std::size_t bar_of(const Verdict& verdict, const std::vector<Bar>& bars);

  static constexpr std::size_t whole = 1000;

 private:
  static std::size_t cell_of(const Verdict& verdict);
  std::uint64_t trees_within(std::size_t from, std::size_t to) const;
  std::size_t width_of_bars() const;

  std::array<std::uint64_t, whole + 1> trees_{};
};

/// What one grammar says of all the trees of a run.
class Overview {
 public:
  explicit Overview(const Grammar& grammar) : grammar_(grammar), tally_(grammar) {}

  /// Counts the tree that the judge has just scored.
  void add(const Judge& judge, std::size_t inadmissible_leaves);
  void take_from(Overview& other);

  const Grammar& grammar() const { return grammar_; }
  const Summary& summary() const { return summary_; }
  const Histogram& histogram() const { return histogram_; }

  /// `scale` decides the edges of the histogram's bars.
  Json json(const Histogram& scale) const;

 private:
  const Grammar& grammar_;
  Summary summary_;
  Histogram histogram_;
  ConstraintTally tally_;
  ConstraintTally::Row lexicon_{&grammar_.lexicon()};  ///< each word is an instance
};

/// An audit's page has no counts by property, and has a row for each of its signatures. The grammar
/// may be null.
Json audit_overview_json(const Grammar* grammar, std::uint64_t words);

}  // namespace pg::report
