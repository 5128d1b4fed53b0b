#pragma once

#include <set>
#include <vector>

#include "properties/induce/constituency.hpp"

namespace pg::induce {

struct SupportedRule {
  Rule rule;
  Counts support;  ///< in phrases

  /// It catches too few faults to pay its way, and yet holds so widely that a reader would miss
  /// it, and its counter-examples may be a family of errors. A grammar has room for only so many.
  bool is_optional = false;
  std::uint64_t novelty = 0;  ///< of a constituency: the daughters that were seen just once

  /// How many phrases it would flag in as much new text.
  std::uint64_t cost() const { return support.violated + novelty; }
};

/// All the properties of one category of phrase but its agreements.
struct Structure {
  Constituency constituency = {};
  TermTable table = {};
  std::vector<SupportedRule> rules = {};

  /// Of each short phrase of the treebank that breaks no rule.
  std::set<TermSet> models = {};

  /// Whether one of those has a daughter for each of these terms.
  bool allows_together(const std::vector<Term>& terms) const;
};

Structure learn_structure(CategoryId category, const Training& training);

}  // namespace pg::induce
