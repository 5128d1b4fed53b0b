#pragma once

#include <array>
#include <map>
#include <optional>
#include <set>

#include "properties/judge/scorer.hpp"
#include "properties/repair/editable_tree.hpp"

namespace pg {

/// Judges trees by what --only or --skip has left out of a grammar. Each thread needs its own.
class LeftOutProperties {
 public:
  explicit LeftOutProperties(const PropertyGrammar& selected);
  LeftOutProperties(const LeftOutProperties&) = delete;
  LeftOutProperties& operator=(const LeftOutProperties&) = delete;

  static bool has_any(const PropertyGrammar& selected);

  bool is_local() const { return compiled_.is_local(); }

  /// Throws UnjudgedTree for a tree that only the selected properties can judge.
  void require_verdict(const Tree& tree) { scorer_.score(tree); }

  void start_tree(const EditableTree& original) { original_ = faults_of(original); }

  /// A node at which the tree has a fault that the original has not; `no_node` if the fault is
  /// among too many to list, or if the tree cannot be judged.
  std::optional<NodeId> find_added_fault(const EditableTree& tree);

 private:
  struct Faults {
    /// The node, the property and the two daughters. A wide phrase has only some listed.
    std::set<std::array<std::uint32_t, 4>> listed;
    std::map<std::uint32_t, std::uint64_t> by_property;
  };

  Faults faults_of(const EditableTree& tree);

  std::size_t first_left_out_;
  PropertyGrammar whole_;
  bool counts_lexicon_;
  CompiledGrammar compiled_{whole_};
  Scorer scorer_{compiled_};
  Faults original_;
};

}  // namespace pg
