#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "grammar/finding.hpp"

namespace pg {

/// A finding as a report prints it, which outlasts its tree. output/messages.hpp makes these.
struct WordedFinding {
  const Constraint* constraint = nullptr;
  std::vector<std::uint32_t> address = {};  ///< of its node
  Daughters daughters = {};
  std::uint32_t offset = 0;  ///< in the tree's text
  std::string message = {};

  const std::string& id() const { return constraint->id; }
  std::string_view kind() const { return constraint->kind; }

  /// `message [property]`, not yet printable.
  std::string message_with_id() const { return message + " [" + id() + ']'; }
};

}  // namespace pg
