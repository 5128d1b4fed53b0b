#include "output/phrase_lister.hpp"

#include <algorithm>
#include <span>

#include "output/matrix_folding.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {

std::string_view category_name(const unification::Label* label) {
  return label != nullptr && label->category() ? std::string_view(label->category().name()) : "";
}

bool has_features(const unification::Label* label) {
  return label != nullptr && label->features() != std::string_view("[]");
}

std::string words_between(const unification::Sentence& sentence, std::size_t begin,
                          std::size_t end) {
  return join(std::span(sentence.words).subspan(begin, end - begin), " ");
}

void PhraseLister::list(const std::vector<unification::ChartPhrase>& phrases, std::string& text) {
  std::size_t category_width = 0;
  std::size_t words_width = 0;
  for (const unification::ChartPhrase& phrase : phrases) {
    category_width = std::max(category_width, category_of(phrase).width + 2);
    words_width = std::max(words_width, words_of(phrase).width + 2);
  }
  for (const unification::ChartPhrase& phrase : phrases) {
    const Cell& category = category_of(phrase);
    const Cell& words = words_of(phrase);
    text.append("  ").append(category.text);
    text.append(category_width - category.width, ' ').append(words.text);
    if (has_features(phrase.label)) {
      text.append(words_width - words.width, ' ');
      text += fold_matrix(phrase.label->features(), 2 + category_width + words_width, style_.width);
    }
    text += '\n';
  }
}

const PhraseLister::Cell& PhraseLister::category_of(const unification::ChartPhrase& phrase) {
  const auto [cell, is_new] = categories_.try_emplace(phrase.label);
  if (is_new) {
    const std::string_view name = category_name(phrase.label);
    const std::string shown = name.empty() ? "_" : printable(name);
    cell->second = {style_.paint(Ink::cyan, shown), display_width(shown)};
  }
  return cell->second;
}

const PhraseLister::Cell& PhraseLister::words_of(const unification::ChartPhrase& phrase) {
  const auto [cell, is_new] = words_.try_emplace({phrase.begin, phrase.end});
  if (is_new) {
    const std::string words = phrase.begin < phrase.end
                                  ? words_between(sentence_, phrase.begin, phrase.end)
                                  : std::string(unification::no_words);
    const std::string shown = shorten(printable(words), std::max<std::size_t>(style_.width / 3, 8));
    cell->second = {shown, display_width(shown)};
  }
  return cell->second;
}

}  // namespace pg
