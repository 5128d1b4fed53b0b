#pragma once

#include <string_view>

#include "model/avm.hpp"

namespace pg::figures {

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

}  // namespace pg::figures
