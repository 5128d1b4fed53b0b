#pragma once

#include <string>

#include "helpers/random_source.hpp"

namespace pg::test {

/// Sentences of a toy language whose properties are known.
///
/// A noun phrase is a pronoun, two phrases joined by CC, or a determiner, perhaps an adjective and
/// a noun, all of one number. N and M are nouns alike. `tone` is a feature that never agrees, and
/// `person` one that always has the same value. An adverb goes before or after the verb.
class SampleLanguage {
 public:
  explicit SampleLanguage(std::uint64_t seed) : random_(seed) {}

  std::string sentences(std::size_t count);

 private:
  std::string word(const std::string& category, const std::string& number);
  std::string noun_phrase(const std::string& label, const std::string& number);
  std::string sentence();

  Random random_;
};

}  // namespace pg::test
