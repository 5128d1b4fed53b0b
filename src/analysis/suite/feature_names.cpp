#include "analysis/suite/feature_names.hpp"

#include <fmt/core.h>

#include "model/word_features.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg {

std::vector<Diagnostic> FeatureSpeller::misspelt_in(const Sentence& sentence) const {
  std::vector<Diagnostic> warnings;
  for (NodeId node = 0; node < sentence.tree.size(); ++node) {
    const Avm label = label_with_word(sentence.tree, node);
    for (const Avm::Entry& entry : label.entries()) {
      if (const std::optional<std::string> meant = meant_by(entry.feature, label)) {
        warnings.push_back({.severity = Severity::warning,
                            .file = sentence.file.name,
                            .position = sentence.source.position(sentence.tree.offset(node)),
                            .message = fmt::format("{} has no feature {}, and so ignores it",
                                                   grammar_name_, quote(entry.feature)),
                            .help = fmt::format("did you mean {}?", quote(*meant))});
      }
    }
  }
  return warnings;
}

/// Nothing for a feature that is known, or is far from all that are.
std::optional<std::string> FeatureSpeller::meant_by(std::string_view feature,
                                                    const Avm& label) const {
  std::vector<std::string> parts;
  for (const std::string_view name :
       known_.are_nested ? split(feature, '.') : std::vector{feature}) {
    const std::optional<std::string> known =
        known_.names.contains(name)
            ? std::optional(std::string(name))
            : nearest_spelling(name, {known_.names.begin(), known_.names.end()});
    if (!known) {
      return std::nullopt;
    }
    parts.push_back(*known);
  }
  const std::string meant = join(parts, ".");
  return label.find(meant) == nullptr ? std::optional(meant) : std::nullopt;
}

}  // namespace pg
