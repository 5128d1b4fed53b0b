#pragma once

// What the parts of the translation share, and what they make.

#include <algorithm>

#include "properties/syntax/printer.hpp"
#include "rules/import/structure.hpp"
#include "rules/import/values.hpp"

namespace pg::importing {

/// A feature of some sort of daughter.
struct Site {
  SortId sort = 0;
  std::string feature;

  friend bool operator==(const Site&, const Site&) = default;
  friend bool operator<(const Site& left, const Site& right) {
    return std::tie(left.sort, left.feature) < std::tie(right.sort, right.feature);
  }
};

/// One `project` statement.
struct Decision {
  std::vector<Site> sources;  ///< none for any daughter; a feature only where it is tested
  Value constant = {};
  bool is_by_value = false;  ///< stands for `f=v from B[g=v]`, for each value
  bool is_generalization = false;

  bool has_source(SortId sort) const { return std::ranges::count(sources, sort, &Site::sort) > 0; }
};

struct DraftConstruction {
  Structure structure;
  Exactness exactness;
  std::map<std::string, std::vector<Decision>> projections;  ///< by feature
  std::map<std::string, std::vector<WrittenStatement>>
      agreements;                             ///< by the condition on the mother
  std::set<std::pair<Site, Site>> agreeing;   ///< wherever they are sisters, in both orders
  std::vector<WrittenStatement> conditional;  ///< the requirements and exclusions that test values
  std::map<SortId, std::vector<std::string>> conditions;  ///< of the constituency
};

struct Draft {
  explicit Draft(const rules::RuleGrammar& grammar)
      : backbone(backbone_of(grammar)),
        values(grammar, backbone, dropped),
        constructions(backbone.sorts.size()) {}

  const FlatFeature& feature_at(const Site& site) const {
    return values.of(site.sort).at(site.feature);
  }
  const std::string& pattern_of(SortId sort) const { return backbone.sorts[sort].pattern; }
  std::string pattern_of(const Structure& structure, const TermSet& terms) const;

  /// Notes that the grammar reads the feature, and returns its name as written.
  std::string test(const Site& site);

  Backbone backbone;
  DroppedEquations dropped;
  Values values;
  std::vector<DraftConstruction> constructions;  ///< by sort
  std::map<std::string, Path> features_read;
};

/// The statements that give a mother one feature.
std::vector<Decision> decision_list(Draft& draft, const Site& mother);

/// In this order, for all sorts; each needs what the one before has found.
void add_projections(Draft& draft);
void add_agreements(Draft& draft, SortId mother);
void add_constants(Draft& draft, SortId mother);

/// Records the equations that none of those can state.
void note_unstated(Draft& draft);

/// Once all else has been tested: removes the projections that nothing reads.
void drop_unread_projections(Draft& draft);
std::vector<WrittenStatement> projection_statements(const Draft& draft, SortId mother);

/// A category's constructions, under a comment with its rules and what is lost of them.
std::string write_construction(const Draft& draft, SortId sort);

/// Comments on the equations of these rules that were dropped.
std::string write_dropped(const Draft& draft, const std::vector<const rules::Rule*>& rules);

}  // namespace pg::importing
