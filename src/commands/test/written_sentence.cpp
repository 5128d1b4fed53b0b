#include "commands/test/written_sentence.hpp"

#include "properties/parse/word_reader.hpp"
#include "support/unknown_words.hpp"

namespace pg {

std::size_t WrittenSentence::offset_in_example(std::size_t offset) const {
  return offset_as_written(suite_.text_of(example_.place), 1, text(), offset);
}

Diagnostic WrittenSentence::error_for(const Remark& remark) const {
  const Stretch& whole = example_.place;
  const std::size_t offset = offset_in_example(remark.offset);
  const Position position = Locator(suite_.text_of(whole), whole.position).at(offset);
  Diagnostic error =
      suite_.error_at({whole.offset + offset, remark.size, position}, remark.message, remark.help);
  if (remark.code == unknown_word_code) {
    error.code = remark.code;
    error.find_help = remark.find_help;
  }
  return error;
}

Diagnostic WrittenSentence::cannot_be_judged(const std::string& reason) const {
  return suite_.error_at(example_.place, "this sentence cannot be judged: " + reason,
                         "a test can give the tree in place of the sentence");
}

Example WrittenSentence::with_tree(const Tree& parsed,
                                   std::vector<std::size_t> word_offsets) const {
  for (std::size_t& offset : word_offsets) {
    offset = offset_in_example(offset);
  }
  return {with_offsets(parsed, word_offsets), example_.place, example_.number, example_.id};
}

}  // namespace pg
