#include "rules/parse/vocabulary.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/spelling.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "support/unknown_words.hpp"
#include "treebank/sentences/word_splitter.hpp"

namespace pg::unification {
namespace {

std::string help_with_word(const std::string& word, const std::vector<std::string>& terminals) {
  constexpr std::size_t most_named = 3;
  std::vector<std::string> nearest;
  std::vector<std::string> others;
  for (const std::string& terminal : terminals) {
    if (nearest.size() < most_named && contains(terminal, word) &&
        std::ranges::count(split_at_spaces(terminal), word) > 0) {
      nearest.push_back(quote(terminal));
    } else if (is_alphanumeric(first_code_point(word).value)) {
      others.push_back(terminal);
    }
  }
  std::ranges::move(quoted_nearest_spellings(word, others, most_named - nearest.size()),
                    std::back_inserter(nearest));
  return nearest.empty() ? "give it an entry in the grammar, or take it out of the sentence"
                         : fmt::format("did you mean {}?", list_in_words(nearest, "or"));
}

}  // namespace

Vocabulary::Vocabulary(const rules::RuleGrammar& grammar) {
  const auto add = [&](const std::string& terminal) {
    const std::vector<std::string_view> words = split_at_spaces(terminal);
    Entry entry{Symbol::of(terminal), {words.begin(), words.end()}};
    for (const std::string& word : entry.words) {
      if (by_last_word_.try_emplace(word).second) {
        lexicon_.add(word, {});
      }
    }
    std::vector<Entry>& entries = by_last_word_[words.empty() ? "" : entry.words.back()];
    if (std::ranges::count(entries, entry.text, &Entry::text) == 0) {
      entries.push_back(std::move(entry));
      terminals_->push_back(terminal);
    }
  };
  for (const rules::Rule& rule : grammar.rules) {
    for (const rules::Constituent& daughter : rule.daughters) {
      if (daughter.word) {
        add(*daughter.word);
      }
    }
  }
}

void Vocabulary::find_terminals(Sentence& sentence) const {
  std::vector<std::string> spellings;
  for (const std::string& word : sentence.words) {
    spellings.push_back(by_last_word_.contains(word) ? word : to_lower(word));
    const std::span<const std::string> words = spellings;
    const auto end = static_cast<std::uint32_t>(words.size());
    const auto known = by_last_word_.find(words.back());
    if (known == by_last_word_.end()) {
      continue;
    }
    for (const Entry& entry : known->second) {
      const auto size = static_cast<std::uint32_t>(entry.words.size());
      if (size <= end && std::ranges::equal(entry.words, words.subspan(end - size, size))) {
        sentence.terminals.push_back({entry.text, end - size, end});
      }
    }
  }
}

Sentence Vocabulary::read(std::string_view text) const {
  Sentence sentence;
  std::vector<std::size_t> sizes;
  const auto add = [&](std::string_view written, std::string word) {
    sentence.words.push_back(std::move(word));
    sentence.offsets.push_back(offset_in(text, written));
    sizes.push_back(written.size());
  };
  for (const std::string_view token : split_at_spaces(text)) {
    if (std::string word(token); by_last_word_.contains(word)) {
      add(token, std::move(word));
      continue;
    }
    for (const std::string_view part : split_words(token, lexicon_)) {
      add(part, form_of(part, lexicon_));
    }
  }
  if (sentence.words.empty()) {
    sentence.errors.push_back({.size = 0, .message = "this sentence has no word"});
  }
  find_terminals(sentence);

  std::vector<bool> is_known(sentence.words.size());
  for (const Terminal& terminal : sentence.terminals) {
    std::fill(is_known.begin() + terminal.begin, is_known.begin() + terminal.end, true);
  }
  for (std::size_t at = 0; at < is_known.size(); ++at) {
    if (!is_known[at]) {
      const auto find_help = [word = sentence.words[at], terminals = terminals_] {
        return help_with_word(word, *terminals);
      };
      sentence.errors.push_back({.code = std::string(unknown_word_code),
                                 .offset = sentence.offsets[at],
                                 .size = sizes[at],
                                 .message = quote(sentence.words[at]) + " is not in the lexicon",
                                 .find_help = find_help});
    }
  }
  return sentence;
}

}  // namespace pg::unification
