#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "treebank/conllu/column_layout.hpp"
#include "treebank/entry.hpp"
#include "treebank/label_pool.hpp"

namespace pg::conllu {

using Columns = std::array<std::string_view, column_count>;

/// The name and the value of each column that CoNLL-U lacks.
using OtherColumns = std::vector<std::pair<std::string_view, std::string_view>>;

inline bool has_value(std::string_view column) {
  return !column.empty() && column != "_";
}

/// The labels that a word's line gives to the word, and to the phrase that it heads.
class Labels {
 public:
  struct OfWord {
    LabelId leaf{};
    LabelId phrase{};
  };

  explicit Labels(LabelPool& pool);

  /// The columns are views of `text`, the entry that `parsed` gets warnings about.
  OfWord of(const Columns& columns, const OtherColumns& others, std::string_view text,
            Parsed& parsed);

 private:
  void spell(const Columns& columns, const OtherColumns& others);
  bool keeps_misc_item(std::string_view name);
  LabelId phrase_over(LabelId leaf, std::string_view written);
  LabelId decode_leaf(const Columns& columns, const OtherColumns& others, std::string_view text,
                      Parsed& parsed);

  LabelPool& pool_;
  bool keeps_lemma_;
  bool keeps_xpos_;
  bool keeps_misc_;
  std::string buffer_;
  std::string_view spelling_;
  StringIndex misc_names_;        ///< whether each is kept
  std::vector<LabelId> leaf_of_;  ///< by the phrase's label, which decides it
};

}  // namespace pg::conllu
