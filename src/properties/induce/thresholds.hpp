#pragma once

#include <cstdint>
#include <optional>

#include "grammar/verdict.hpp"

namespace pg::induce {

struct Settings {
  std::optional<std::uint64_t> min_support = {};
  std::optional<double> tolerance = {};
  bool with_lexicon = false;
};

/// What a property must show to enter the grammar. Its *worth* is the number of faults that it
/// alone would catch if each phrase were damaged (faults.hpp), less the price of its
/// counter-examples. The constants were tuned by cross-validation on training trees.
struct Thresholds {
  Thresholds(const Settings& settings, std::uint64_t trees, std::uint64_t phrases);

  std::uint64_t min_support;
  double tolerance;
  double least_worth;

  /// How often a property must fail by chance, for its not failing to mean something.
  double least_clashes;

  /// Of one counter-example.
  double price;
  double list_price;  ///< for a constituency or a cover, which could always be made longer
  double agreement_price;

  /// Of each daughter that was seen just once, since new text will have as many that never were.
  double novelty_price;

  /// Optional rules are taken while the grammar has no more counter-examples than this.
  std::uint64_t room;

  bool tolerates(double counter_examples, double support) const;
  bool admits(const Counts& counts) const;
  bool is_beyond_chance(double counter_examples, double by_chance) const;

  /// Whether a property of a construction with so many phrases may be an optional rule.
  bool holds_widely(double counter_examples, double by_chance, double phrases) const;
};

/// The decimal logarithm of the cases seen for each counter-example, with one more of those
/// assumed, to one decimal.
double weight_for(const Counts& counts);

}  // namespace pg::induce
