#pragma once

// Puts findings and their reasons into words. These texts hold the user's words as they are, so
// whoever prints them escapes them.

#include <optional>
#include <string>
#include <vector>

#include "analysis/worded_finding.hpp"
#include "grammar/grammar.hpp"
#include "output/dependency_messages.hpp"

namespace pg {

/// Each with its reason, after its constraint's own message if that has one.
std::vector<WordedFinding> describe(const Grammar& grammar, const Findings& findings);

/// For the instances of one tree, in the terms of its format.
class Wording {
 public:
  Wording(const Grammar& grammar, const Tree& source, const JudgedTree& judged);

  /// `gend: "le" is masc, "pomme" is fem`. Empty for an instance with no reason.
  std::string reason(const Instance& instance) const;

  /// `NP "la pomme"`, or `NOUN "pomme" (2)`.
  std::string name(NodeId node) const;

  /// Null for a tree of phrases.
  const DependencyMessages* of_dependencies() const {
    return dependencies_ ? &*dependencies_ : nullptr;
  }

 private:
  const Grammar& grammar_;
  const Tree& judged_;
  std::optional<DependencyMessages> dependencies_;
};

// The reasons of a property grammar, in property_messages.cpp.
std::string reason_in_words(const Tree& tree, const Finding& finding, const Unsatisfied& why);
std::string reason_in_words(const Tree& tree, const NotPertinent& why);
std::string reason_in_words(std::string_view word, const NotInLexicon& why);

// Those of a rule grammar, in rule_messages.cpp.
std::string reason_in_words(const GrammarFiles& files, const Licensed& why);
std::string reason_in_words(const GrammarFiles& files, const Tree& tree, NodeId node,
                            const Unlicensed& why);

}  // namespace pg
