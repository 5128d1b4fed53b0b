#pragma once

#include <string>
#include <vector>

#include "grammar/finding.hpp"
#include "model/dependency_words.hpp"

namespace pg {

/// What each kind of property says when a dependency tree violates it. Words are named as the file
/// has them, and their phrases never are. Nodes are those of the judged tree.
class DependencyMessages {
 public:
  DependencyMessages(const Tree& source, const JudgedTree& judged)
      : words_(source), judged_(judged) {}

  /// Where the grammar has a message, which says what is asked for, this gives only the facts.
  std::string reason(const Finding& finding, const Unsatisfied& why) const;
  std::string reason(const NotPertinent& why) const;

  std::uint32_t id(NodeId node) const { return words_.id(source_of(node)); }

  /// Of its daughters, or else of its node. The node over several roots stands for them all.
  std::vector<std::uint32_t> ids(const Instance& instance) const;

  /// `"chat" (2)`, and `NOUN "chat" (2)`.
  std::string named(NodeId node) const { return named_source(source_of(node)); }
  std::string tagged(NodeId node) const { return tagged_source(source_of(node)); }

 private:
  NodeId source_of(NodeId node) const { return judged_.source_nodes[node]; }
  bool is_leaf(NodeId node) const { return judged_.tree.is_leaf(node); }

  std::string named_source(NodeId source) const;
  std::string tagged_source(NodeId source) const;
  std::string relation(NodeId node) const;
  std::string as_member(NodeId node) const;
  std::string attachment(NodeId node) const;
  std::vector<std::string> values_read(const Pattern& pattern, NodeId node) const;

  std::string fact(NodeId node, const FailedCondition& failed) const;
  std::string related_fact(NodeId node, const FailedCondition& failed) const;
  std::vector<std::string> facts(const Mismatch& mismatch) const;
  std::string demand_and_facts(const Mismatch& mismatch) const;

  std::string missing(const Finding& finding, const Unsatisfied& why) const;
  std::string not_allowed(const Finding& finding, const Unsatisfied& why) const;
  std::string doubled(const Finding& finding, const Unsatisfied& why) const;
  std::string misplaced(const Finding& finding) const;
  std::string excluded(const Finding& finding, const Unsatisfied& why) const;
  std::string restricted(const Finding& finding, const Unsatisfied& why) const;
  std::string violation(const Finding& finding, const Unsatisfied& why) const;

  DependencyWords words_;
  const JudgedTree& judged_;
};

}  // namespace pg
