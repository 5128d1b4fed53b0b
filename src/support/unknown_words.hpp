#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "support/diagnostic.hpp"

namespace pg {

/// The code of the error for a word that has no reading. Its message names the word, and no place.
constexpr std::string_view unknown_word_code = "unknown-word";

/// Gathers those errors, so that each word is reported once.
class UnknownWords {
 public:
  /// Returns false for a diagnostic of another kind, which is left to the caller.
  bool add(const Diagnostic& diagnostic);

  /// An error for each word, at its first place and with its count, in the order of the input. Only
  /// the first few have an excerpt and help.
  std::vector<Diagnostic> errors() const;

 private:
  struct Word {
    Diagnostic first;
    std::uint64_t count = 0;
  };

  std::vector<Word> words_;
  std::map<std::string, std::size_t> index_;  ///< by message
};

/// The other diagnostics, and then an error for each unknown word.
std::vector<Diagnostic> with_unknown_words_once(const std::vector<Diagnostic>& diagnostics);

}  // namespace pg
