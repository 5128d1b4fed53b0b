#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "properties/judge/scorer.hpp"

namespace pg {

/// A violated instance or an inadmissible leaf, as reports give them.
struct Finding {
  const Property* property = nullptr;  ///< null for an inadmissible leaf
  NodeId node = 0;                     ///< in the judged tree
  std::vector<std::uint32_t> address;
  Daughters daughters;
  std::uint32_t offset = 0;  ///< of daughter i, or else of the node, in the tree's text
  std::string message;
  std::optional<Place> nearest_rule = {};  ///< in a rule grammar

  std::string_view id() const { return property != nullptr ? property->id : lexicon_id; }
  std::string_view kind() const {
    return property != nullptr ? info(property->kind).name : lexicon_id;
  }
};

/// In the order of their places in the file.
std::vector<Finding> describe(const PropertyGrammar& grammar, const Findings& findings);

}  // namespace pg
