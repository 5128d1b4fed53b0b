#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// Finds misspelt features. A grammar ignores any in a tree that it does not know, so a test with a
/// misspelt one may pass for the wrong reason.
class FeatureSpeller {
 public:
  explicit FeatureSpeller(const Grammar& grammar)
      : grammar_name_(grammar.name()), known_(grammar.features()) {}

  /// A warning for each unknown feature that is close to one that its node lacks. The other unknown
  /// ones are taken to have come along with a tree from a treebank.
  std::vector<Diagnostic> misspelt_in(const Sentence& sentence) const;

 private:
  std::optional<std::string> meant_by(std::string_view feature, const Avm& label) const;

  std::string grammar_name_;
  KnownFeatures known_;
};

}  // namespace pg
