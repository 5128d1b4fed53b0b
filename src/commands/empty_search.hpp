#pragma once

#include <memory>
#include <vector>

#include "model/tree.hpp"
#include "properties/judge/compiled_grammar.hpp"

namespace pg {

/// A search with no match reads as a treebank with no errors. This watches the trees for signs that
/// the pattern is at fault instead.
class EmptySearch {
 public:
  /// Of a grammar from `read_query`.
  explicit EmptySearch(const CompiledGrammar& query) : query_(query) {}

  void observe(const Tree& tree);
  void take_from(const EmptySearch& other);
  std::vector<Diagnostic> warnings() const;

 private:
  std::optional<Diagnostic> warning_for(const Condition& condition) const;

  const CompiledGrammar& query_;
  Observations observed_;
  FeatureNames features_;  ///< that some label has

  std::shared_ptr<const LabelTable> labels_;
  std::uint32_t labels_seen_ = 0;
};

}  // namespace pg
