#pragma once

#include <memory>
#include <optional>

#include "properties/repair/violation_set.hpp"

namespace pg {

/// Judges trees by what is left out of a grammar. Each thread needs its own.
class LeftOutProperties {
 public:
  explicit LeftOutProperties(const PropertyGrammar& selected);
  LeftOutProperties(const LeftOutProperties&) = delete;
  LeftOutProperties& operator=(const LeftOutProperties&) = delete;

  static bool has_any(const PropertyGrammar& selected);

  /// Null if nothing is left out.
  static std::unique_ptr<LeftOutProperties> of(const PropertyGrammar& selected) {
    return has_any(selected) ? std::make_unique<LeftOutProperties>(selected) : nullptr;
  }

  bool is_local() const { return compiled_.is_local(); }

  /// Throws UnjudgedTree for a tree that only the selected properties can judge.
  void require_verdict(const Tree& tree) { scorer_.score(tree); }

  void start_tree(const EditableTree& original) { original_ = faults_of(original); }

  /// A node at which the tree has a fault that the original has not; `no_node` if the fault is
  /// among too many to list, or if the tree cannot be judged.
  std::optional<NodeId> find_added_fault(const EditableTree& tree);

 private:
  ViolationSet faults_of(const EditableTree& tree) {
    return {scorer_, tree, first_left_out_, counts_lexicon_};
  }

  std::size_t first_left_out_;
  PropertyGrammar whole_;
  bool counts_lexicon_;
  CompiledGrammar compiled_{whole_};
  Scorer scorer_{compiled_};
  ViolationSet original_;
};

}  // namespace pg
