// The readers see normalised text, so an entry is found again by its line and column. Within it,
// the k-th occurrence of a character keeps the bytes of the old text's k-th, which carries mixed
// line endings and byte-order marks through an edit.

#include "treebank/file_rewriter.hpp"

#include <deque>

#include <fmt/core.h>

#include "support/unicode.hpp"

namespace pg {

FileRewriter::FileRewriter(SavedFile file, const std::string& path)
    : file_(std::move(file)), output_(path) {
  constexpr std::size_t head_size = 1024;
  std::unique_ptr<ByteSource> source = unzip_if_gzip(file_.open());
  const EncodingSigns signs = encoding_signs(source->peek(head_size));
  if (signs.mark_size > 0 || file_.encoding.empty()) {
    file_.encoding = signs.name;
  }
  text_.emplace(std::move(source), file_.encoding);
}

bool FileRewriter::replace(Position begin, std::string_view old_text, std::string_view new_text) {
  try {
    copy_up_to(begin);
    const Characters old = take_entry(old_text);
    if (const std::optional<std::string> bytes = save(new_text, old)) {
      output_.write(*bytes);
      return true;
    }
    for (const SavedText::Character& character : old) {
      output_.write(character.bytes);
    }
    return false;
  } catch (const ReadFailure& failure) {
    throw broken_off(failure);
  }
}

void FileRewriter::finish() {
  try {
    copy_up_to({UINT64_MAX, 1});
  } catch (const ReadFailure& failure) {
    throw broken_off(failure);
  }
  output_.finish();
}

Error FileRewriter::broken_off(const ReadFailure& failure) const {
  return Error::in_file(file_.name, fmt::format("no repaired copy is written: {}", failure.what()),
                        failure.help);
}

std::optional<SavedText::Character> FileRewriter::take() {
  std::optional<SavedText::Character> character = text_->next();
  if (character && character->value == '\n') {
    position_ = {position_.line + 1, 1};
    line_ending_ = character->bytes;
  } else {
    ++position_.column;
  }
  return character;
}

void FileRewriter::copy_up_to(Position end) {
  while (position_.line < end.line || position_.column < end.column) {
    if (position_.line < end.line) {
      output_.write(text_->take_within_line());
    }
    const std::optional<SavedText::Character> character = take();
    if (!character) {
      return;
    }
    output_.write(character->bytes);
  }
}

FileRewriter::Characters FileRewriter::take_entry(std::string_view text) {
  Characters characters;
  for (const char32_t expected : code_points_of(text)) {
    std::optional<SavedText::Character> character = take();
    if (!character || character->value != expected) {
      throw Error::in_file(file_.name,
                           "no repaired copy is written: the file changed during the run",
                           "run the command again");
    }
    characters.push_back(std::move(*character));
  }
  return characters;
}

std::optional<std::string> FileRewriter::save(std::string_view text, const Characters& old) {
  const std::u32string wanted = code_points_of(text);
  // The end is matched from behind, so that a new line does not take the ending of a later one.
  std::size_t same_end = 0;
  while (same_end < std::min(wanted.size(), old.size()) &&
         wanted[wanted.size() - 1 - same_end] == old[old.size() - 1 - same_end].value) {
    ++same_end;
  }
  std::map<char32_t, std::deque<std::string_view>> spellings;
  for (std::size_t index = 0; index < old.size() - same_end; ++index) {
    spellings[old[index].value].emplace_back(old[index].bytes);
  }

  std::string bytes;
  std::u32string saved;
  for (const char32_t value : wanted.substr(0, wanted.size() - same_end)) {
    if (std::deque<std::string_view>& known = spellings[value]; !known.empty()) {
      bytes += known.front();
      known.pop_front();
      saved += value;
      continue;
    }
    const bool is_escaped = file_.has_escapes && !encode(value);
    const std::string escape = fmt::format("\\u{{{:X}}}", static_cast<unsigned>(value));
    for (const char32_t one : is_escaped ? code_points_of(escape) : std::u32string(1, value)) {
      bytes += encode(one).value_or("");
      saved += one;
    }
  }
  for (std::size_t index = old.size() - same_end; index < old.size(); ++index) {
    bytes += old[index].bytes;
    saved += old[index].value;
  }
  return reads_back(bytes, saved) ? std::optional(bytes) : std::nullopt;
}

std::optional<std::string> FileRewriter::encode(char32_t value) const {
  if (value == '\n' && line_ending_) {
    return line_ending_;
  }
  return encode_character(value, file_.encoding);
}

bool FileRewriter::reads_back(const std::string& bytes, const std::u32string& text) const {
  SavedText saved(open_memory(bytes), file_.encoding);
  std::u32string values;
  try {
    while (const std::optional<SavedText::Character> character = saved.next()) {
      values += character->value;
    }
  } catch (const ReadFailure&) {
    return false;
  }
  return values == text;
}

}  // namespace pg
