#pragma once

// Puts patterns, and the conditions that a node has failed, into words.

#include <string>

#include "grammar/reason.hpp"

namespace pg {

/// "N or Pro", and "nsubj" for `_[func=nsubj]`.
std::string in_words(const Pattern& pattern);

/// What a condition asks for, after "must".
std::string condition_in_words(const Condition& condition);

/// The same of a relation, with {} for its pattern, and of one that must lead to no node.
std::string_view demand_of(Relation relation);
std::string_view demand_of_no_node(Relation relation);

/// `"an" must be followed by a word that matches /^[aeiou]/, but is followed by "pear"`.
/// With no `subject`, it names the node.
std::string demand_in_words(const Tree& tree, const Mismatch& mismatch, std::string subject = {});

/// What is true of the node, without a subject: `is followed by "pear"`, or `has no num`.
std::string fact_in_words(const Tree& tree, const FailedCondition& failed);

/// The same, for a condition that is no relation.
std::string values_in_words(const FailedCondition& failed);

}  // namespace pg
