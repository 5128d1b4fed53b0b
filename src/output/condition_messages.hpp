#pragma once

// Puts patterns, and the conditions that a node has failed, into words.

#include <string>

#include "grammar/reason.hpp"

namespace pg {

/// "N or Pro", and "nsubj" for `_[func=nsubj]`.
std::string in_words(const Pattern& pattern);

/// In a dependency tree a phrase stands for the word that heads it, whose features it has.
std::string quoted_head_or_words(const Tree& tree, NodeId node);

/// `"an" must be followed by a word that matches /^[aeiou]/, but is followed by "pear"`.
/// With no `subject`, it names the node.
std::string demand_in_words(const Tree& tree, const Mismatch& mismatch, std::string subject = {});

/// What is true of the node, without a subject: `is followed by "pear"`, or `has no num`.
std::string fact_in_words(const Tree& tree, const FailedCondition& failed);

}  // namespace pg
