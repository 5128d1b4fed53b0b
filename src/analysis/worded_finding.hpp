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

  /// In a dependency tree, the IDs of its daughters' words, or else of its node's.
  std::vector<std::uint32_t> word_ids = {};

  /// The index, among its tree's findings, of the first with the same fault: the two orders of a
  /// pair are one fault, and so are a word and its phrase. Text for people shows each fault once.
  std::uint32_t fault = 0;

  const std::string& id() const { return constraint->id; }
  std::string_view kind() const { return constraint->kind; }

  /// `message [property]`, not yet printable.
  std::string message_with_id() const { return message + " [" + id() + ']'; }
};

}  // namespace pg
