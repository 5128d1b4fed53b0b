#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pg {

/// A category's features as NLTK prints them: `[AGR=[NUM='pl', PER=3], +FIN]/NP[]`.
struct NltkFeatures {
  std::size_t size = 0;  ///< of their text

  /// Named as rule grammars name them: `AGR.NUM`, `slash.cat`. A variable gives no value.
  std::vector<std::pair<std::string, std::string>> atoms = {};
};

/// Reads them from the `[` that starts the text. Nothing unless the whole list is in NLTK's
/// notation, since in ours a single quote or a question mark is part of a value.
std::optional<NltkFeatures> read_nltk_features(std::string_view text);

}  // namespace pg
