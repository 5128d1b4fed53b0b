#pragma once

#include <string>
#include <vector>

#include "analysis/suite/suite.hpp"

namespace pg {

/// An example that is a sentence. It places what a parser says of the sentence in the suite, where
/// that has quotes and escapes.
class WrittenSentence {
 public:
  WrittenSentence(const Suite& suite, const Example& example) : suite_(suite), example_(example) {}

  const std::string& text() const { return std::get<std::string>(example_.content); }

  /// The remark's offset is in `text`.
  Diagnostic error_for(const Remark& remark) const;
  Diagnostic cannot_be_judged(const std::string& reason) const;

  /// The example with a parsed tree in place of its sentence, whose words start at these offsets.
  Example with_tree(const Tree& parsed, std::vector<std::size_t> word_offsets) const;

 private:
  std::size_t offset_in_example(std::size_t offset) const;

  const Suite& suite_;
  const Example& example_;
};

}  // namespace pg
