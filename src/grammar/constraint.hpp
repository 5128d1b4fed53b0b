#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "grammar/files.hpp"
#include "support/diagnostic.hpp"

namespace pg {

/// The id and the kind of the constraint that an inadmissible leaf violates.
constexpr std::string_view lexicon_id = "lexicon";

/// The kind of all the constraints of a rule grammar.
constexpr std::string_view rule_kind = "rule";

/// The id and the kind under which `audit` lists what is unusual and violates nothing.
constexpr std::string_view audit_kind = "audit";

/// Something that a tree can violate, as reports name it: a property, the lexicon, or a rule
/// grammar's demand that some rule license each phrase of a category. Output calls them all
/// properties.
struct Constraint {
  std::string id;
  std::string_view kind;
  std::string_view symbol = {};   ///< the operator of its kind, if that has one
  std::string construction = {};  ///< "NP[func=SBJ]"
  std::string body = {};          ///< "D < N", "uniqueness D", or "constituency D|N"
  std::string text = {};          ///< the id that it would have without a name
  bool is_named = false;
  double weight = 1;
  Severity severity = Severity::error;
  std::string message = {};  ///< the grammar's own
  Place place = {};

  bool can_be_violated = true;
  bool can_be_satisfied = true;
  bool allows_no_daughter = false;
  bool limits_to_one = false;  ///< all its violations at a node are one fault
  bool is_dependency = false;  ///< its instances are drawn as edges

  std::uint32_t index = 0;  ///< in its Grammar
  std::uint32_t group = 0;  ///< the same for constraints that share an id, and numbered from 0
};

}  // namespace pg
