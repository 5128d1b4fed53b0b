#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "properties/grammar/property_grammar.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// The names of a grammar's features. It ignores any other in a tree, so a test with a misspelt one
/// may pass for the wrong reason.
class FeatureNames {
 public:
  explicit FeatureNames(const Grammar& grammar);

  /// A warning for each unknown feature that is close to one that its node lacks. The other unknown
  /// ones are taken to have come along with a tree from a treebank.
  std::vector<Diagnostic> misspelt_in(const Sentence& sentence) const;

 private:
  std::vector<std::string_view> names_in(std::string_view feature) const;
  std::optional<std::string> meant_by(const std::string& feature, const Avm& label) const;

  std::string grammar_name_;
  bool has_paths_;  ///< in a rule grammar, `agr.num` is made of two names
  std::set<std::string, std::less<>> names_;
};

}  // namespace pg
