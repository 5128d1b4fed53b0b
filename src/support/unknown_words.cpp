#include "support/unknown_words.hpp"

#include <algorithm>
#include <iterator>

#include <fmt/core.h>

#include "support/strings.hpp"

namespace pg {

bool UnknownWords::add(const Diagnostic& diagnostic) {
  if (diagnostic.code != unknown_word_code) {
    return false;
  }
  const auto [entry, is_new] = index_.try_emplace(diagnostic.message, words_.size());
  if (is_new) {
    constexpr std::size_t most_with_help = 50;
    words_.push_back({words_.size() < most_with_help ? diagnostic
                                                     : Diagnostic{.code = diagnostic.code,
                                                                  .file = diagnostic.file,
                                                                  .position = diagnostic.position,
                                                                  .message = diagnostic.message}});
  }
  ++words_[entry->second].count;
  return true;
}

std::vector<Diagnostic> UnknownWords::errors() const {
  std::vector<Diagnostic> errors;
  for (const auto& [first, count] : words_) {
    Diagnostic& error = errors.emplace_back(first);
    error.help = first.shown_help();
    error.find_help = nullptr;
    if (count > 1) {
      error.message += fmt::format(" ({}, first here)", counted(count, "time"));
    }
  }
  return errors;
}

std::vector<Diagnostic> with_unknown_words_once(const std::vector<Diagnostic>& diagnostics) {
  UnknownWords unknown;
  std::vector<Diagnostic> all;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (!unknown.add(diagnostic)) {
      all.push_back(diagnostic);
    }
  }
  std::ranges::move(unknown.errors(), std::back_inserter(all));
  return all;
}

}  // namespace pg
