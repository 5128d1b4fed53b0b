// The readers see normalised text, so an entry is found again by its line and column. A converter
// that is given room for n characters tells how many bytes those take.
//
// Within an entry, the k-th occurrence of a token keeps the bytes of the old text's k-th, which
// carries mixed line endings and byte-order marks through an edit. A character would be too small a
// unit, since CP1255 and CP1258 deliver a letter only once they have taken the next.

#include "treebank/file_rewriter.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include <fmt/core.h>

#include "support/little_endian.hpp"
#include "support/text_stream.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

constexpr std::size_t copied_at_once = std::size_t{64} * 1024;

/// Each space and bracket, and each run of other characters.
std::vector<std::u32string> tokens_of(std::string_view text) {
  std::vector<std::u32string> tokens;
  while (!text.empty()) {
    const std::size_t size = std::clamp<std::size_t>(text.find_first_of(" \t\n()"), 1, text.size());
    tokens.push_back(code_points_of(text.substr(0, size)));
    text.remove_prefix(size);
  }
  return tokens;
}

}  // namespace

FileRewriter::FileRewriter(SavedFile file, const std::string& path)
    : file_(std::move(file)),
      output_(path, to_lower(path).ends_with(".gz") ? Compression::gzip : Compression::none),
      source_(unzip_if_gzip(file_.open())),
      encoding_(encoding_of(*source_, file_.encoding).name_or_utf8()),
      decoder_(encoding_, "UTF-32LE", file_.name),
      line_feed_(encode(U"\n", encoding_).value_or("\n")) {}

bool FileRewriter::replace(Position begin, std::string_view old_text, std::string_view new_text) {
  copy_up_to(begin);
  const std::vector<Piece> old = take_entry(old_text);
  if (const Piece saved = save(new_text, old); reads_back(saved)) {
    output_.write(saved.bytes);
    return true;
  }
  for (const Piece& token : old) {
    output_.write(token.bytes);
  }
  return false;
}

void FileRewriter::finish() {
  copy_up_to({UINT64_MAX, 1});
  output_.finish();
}

Error FileRewriter::no_copy(std::string_view reason, std::string help) const {
  return Error::in_file(file_.name, fmt::format("no repaired copy is written: {}", reason),
                        std::move(help));
}

/// Appends to `piece`, and returns false at the end of the file.
bool FileRewriter::decode(std::uint64_t most_characters, Piece& piece) try {
  const std::size_t room = sizeof(char32_t) * std::min<std::uint64_t>(most_characters, 4096);
  // iconv converts all that it is offered before it finds that there is no room.
  const std::size_t window = 4 * room;
  if (unread_.size() < window) {
    buffer_ = std::string(unread_);
    source_->read(buffer_, copied_at_once);
    unread_ = buffer_;
  }
  const std::string_view offered = unread_.substr(0, window);
  std::string_view rest = offered;
  std::string wide;
  if (!decoder_.convert(rest, offered.size() < window, wide, room)) {
    throw undecodable_byte(rest.front(), encoding_);
  }
  piece.bytes += offered.substr(0, offered.size() - rest.size());
  unread_.remove_prefix(offered.size() - rest.size());

  for (std::size_t at = 0; at < wide.size(); at += sizeof(char32_t)) {
    const auto value = static_cast<char32_t>(load_little_endian<char32_t>(&wide[at]));
    if (value == '\r' || (value == '\n' && !follows_return_)) {
      piece.text += '\n';
      position_ = {position_.line + 1, 1};
    } else if (value != '\n' && value != byte_order_mark) {
      piece.text += value;
      ++position_.column;
    }
    follows_return_ = value == '\r';
  }
  return !offered.empty();
} catch (const ReadFailure& failure) {
  throw no_copy(failure.what(), failure.help);
}

FileRewriter::Piece FileRewriter::take_up_to(Position end, std::size_t most_bytes) {
  // At least this many characters lie ahead, since each line has one.
  const auto distance = [&] {
    return position_.line < end.line ? end.line - position_.line
                                     : end.column - std::min(end.column, position_.column);
  };
  Piece piece;
  while (distance() > 0 && piece.bytes.size() < most_bytes && decode(distance(), piece)) {
  }
  if (follows_return_ && unread_.starts_with(line_feed_)) {
    decode(1, piece);
  }
  return piece;
}

void FileRewriter::copy_up_to(Position end) {
  for (Piece piece; !(piece = take_up_to(end, copied_at_once)).bytes.empty();) {
    output_.write(piece.bytes);
  }
}

std::vector<FileRewriter::Piece> FileRewriter::take_entry(std::string_view text) {
  std::vector<Piece> tokens;
  for (const std::u32string& token : tokens_of(text)) {
    const auto [line, column] = position_;
    tokens.push_back(
        take_up_to(token == U"\n" ? Position{line + 1, 1} : Position{line, column + token.size()}));
    if (tokens.back().text != token) {
      throw no_copy("the file changed during the run", "run the command again");
    }
  }
  return tokens;
}

FileRewriter::Piece FileRewriter::save(std::string_view text, const std::vector<Piece>& old) const {
  const std::vector<std::u32string> wanted = tokens_of(text);
  // The end is matched from behind, so that a new line does not take the ending of a later one.
  const auto [wanted_end, old_end] = std::mismatch(
      wanted.rbegin(), wanted.rend(), old.rbegin(), old.rend(),
      [](const std::u32string& token, const Piece& piece) { return token == piece.text; });
  std::map<std::u32string, std::deque<Piece>> unused;
  std::for_each(old.begin(), old_end.base(),
                [&](const Piece& token) { unused[token.text].push_back(token); });
  const auto last_newline = std::ranges::find(old.rbegin(), old.rend(), U"\n", &Piece::text);

  Piece saved;
  const auto append = [&](const Piece& token) {
    saved.text += token.text;
    saved.bytes += token.bytes;
  };
  std::for_each(wanted.begin(), wanted_end.base(), [&](const std::u32string& token) {
    if (std::deque<Piece>& same = unused[token]; !same.empty()) {
      append(same.front());
      same.pop_front();
    } else {
      append(token == U"\n" && last_newline != old.rend() ? *last_newline : save_new(token));
    }
  });
  std::for_each(old_end.base(), old.end(), append);
  return saved;
}

/// It has no bytes if the file cannot hold it.
FileRewriter::Piece FileRewriter::save_new(const std::u32string& token) const {
  std::u32string text;
  for (const char32_t value : token) {
    const std::u32string character(1, value);
    const bool is_escaped = file_.has_escapes && !encode(character, encoding_);
    text += is_escaped ? code_points_of(spelled_code_point(value)) : character;
  }
  return {text, encode(text, encoding_).value_or("")};
}

bool FileRewriter::reads_back(const Piece& saved) const {
  TextStream stream(open_memory(saved.bytes), file_.name, encoding_);
  std::string text;
  stream.read(text, saved.bytes.size() + 1);
  return !stream.failure() && code_points_of(text) == saved.text;
}

}  // namespace pg
