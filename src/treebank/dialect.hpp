#pragma once

#include <optional>

#include "treebank/conllu/column_layout.hpp"

namespace pg {

/// What a bracket with one token and nothing else stands for, as in `(the)` or `(NP)`.
enum class BareBrackets { refused, word, empty };

/// What the name of a format leaves open.
struct Dialect {
  BareBrackets bare_brackets = BareBrackets::refused;
  std::optional<ColumnLayout> columns = {};  ///< none for the ten of CoNLL-U

  bool operator==(const Dialect&) const = default;
};

}  // namespace pg
