#pragma once

#include <set>
#include <string>
#include <string_view>

#include "properties/grammar/property_grammar.hpp"

namespace pg::figures {

using FeatureNames = std::set<std::string, std::less<>>;

/// Which features the matrices show.
struct FeatureChoice {
  enum class Kind {
    tested,  ///< what the constructions test, but for lemmas and the like; and what is marked
    marked,  ///< what a node's violations test, or its edits change
    all,
    listed,
  };

  /// Reads the value of --features: `tested`, `marked`, `all`, `none`, or names joined by commas.
  static FeatureChoice parse(std::string_view text);

  Kind kind = Kind::tested;
  FeatureNames listed = {};
};

/// Adds the features that a property or its construction tests.
void add_tested_features(const Grammar& grammar, const Property& property, FeatureNames& names);

/// Those that `tested` shows on every node.
FeatureNames features_worth_showing(const Grammar& grammar);

}  // namespace pg::figures
