#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "output/style.hpp"
#include "rules/parse/rule_parser.hpp"

namespace pg {

// In a rule grammar's trees and chart, a phrase may have no label, and a label no category.
std::string_view category_name(const unification::Label* label);
bool has_features(const unification::Label* label);

std::string words_between(const unification::Sentence& sentence, std::size_t begin,
                          std::size_t end);

/// Lists phrases of one sentence, with a line or more for each: its category, its words and its
/// features. The trees of a sentence share most of their phrases, so words are cut only once.
class PhraseLister {
 public:
  PhraseLister(const unification::Sentence& sentence, const Style& style)
      : sentence_(sentence), style_(style) {}

  void list(const std::vector<unification::ChartPhrase>& phrases, std::string& text);

 private:
  struct Cell {
    std::string text;
    std::size_t width = 0;
  };

  const Cell& category_of(const unification::ChartPhrase& phrase);
  const Cell& words_of(const unification::ChartPhrase& phrase);

  const unification::Sentence& sentence_;
  const Style& style_;
  std::map<const unification::Label*, Cell> categories_;
  std::map<std::pair<std::size_t, std::size_t>, Cell> words_;
};

}  // namespace pg
