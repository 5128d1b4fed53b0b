#include "support/text_stream.hpp"

#include <bit>

#include <fmt/core.h>

#include "support/byte_block.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// How many bytes of a block are surely clean, where it starts with a whole character. The rarer
/// first bytes, whose second byte decides if they are valid, are left to the caller.
template <class Block>
std::size_t clean_in_block(const Block& block) {
  const ByteMask returns = block.equal('\r');
  const ByteMask non_ascii = block.between(0x80, 0xFF);
  if ((returns | non_ascii) == 0) {
    return bytes_per_block;
  }
  const ByteMask of_three = block.between(0xE1, 0xEC);
  const ByteMask firsts = block.between(0xC2, 0xDF) | of_three;
  const ByteMask continuations = block.between(0x80, 0xBF);
  const ByteMask expected = firsts << 1U | of_three << 2U;
  if (expected != continuations) {
    return 0;
  }
  constexpr ByteMask last = ByteMask{1} << 63U;
  const ByteMask cut_off = (firsts & last) | (of_three & last >> 1U);
  const ByteMask doubtful = returns | (non_ascii & ~firsts & ~continuations) | cut_off;
  return static_cast<std::size_t>(std::countr_zero(doubtful));
}

/// The length of the start of `text` that needs no mending.
std::size_t clean_length(std::string_view text) {
  return with_vectors([text]<class Block>() {
    std::size_t at = 0;
    while (at < text.size()) {
      const std::size_t clean =
          text.size() - at >= bytes_per_block ? clean_in_block(Block(&text[at])) : 0;
      if (clean == bytes_per_block) [[likely]] {
        at += bytes_per_block;
        continue;
      }
      const std::size_t block_end = std::min(at + bytes_per_block, text.size());
      for (at += clean; at < block_end;) {
        const CodePoint next = first_code_point(text.substr(at));
        if (!next.valid || next.value == '\r' || next.value == byte_order_mark) {
          return at;
        }
        at += next.size;
      }
    }
    return at;
  });
}

}  // namespace

TextStream::TextStream(std::unique_ptr<ByteSource> source, const std::string& name,
                       const std::string& encoding)
    : source_(unzip_if_gzip(std::move(source))), encoding_(encoding_of(*source_, encoding)) {
  const std::string_view kind =
      binary_kind(source_->peek(encoding_head_size), !encoding_.name.empty());
  if (!kind.empty()) {
    throw Error::in_file(name, fmt::format("this is {}, not a text file", kind),
                         kind == unknown_binary
                             ? "if it is UTF-16 with no byte-order mark, save it as UTF-8, or give "
                               "a treebank --encoding UTF-16LE or UTF-16BE"
                             : "unpack it or save it as plain text; only gzip is read as it is");
  }
  source_->skip_peeked(encoding_.mark_size);
  if (!encoding_.name.empty()) {
    transcoder_.emplace(encoding_.name, "UTF-8", name);
  }
}

void TextStream::read(std::string& out, std::size_t size) {
  if (ended_) {
    return;
  }
  const std::size_t begin = out.size();
  out += unclean_;
  unclean_.clear();
  if (transcoder_) {
    read_bytes(undecoded_, size);
    std::string_view rest = undecoded_;
    // A file that breaks off inside a character has its reason already.
    if (!transcoder_->convert(rest, ended_, out) && !failure_) {
      fail_at(rest.front());
    }
    undecoded_ = std::string(rest);
  } else {
    read_bytes(out, size);
  }
  clean(out, begin);
}

void TextStream::read_bytes(std::string& out, std::size_t size) {
  const std::size_t wanted = out.size() + size;
  try {
    source_->read(out, size);
  } catch (const ReadFailure& failure) {
    failure_ = failure;
  }
  ended_ = out.size() < wanted;
}

void TextStream::clean(std::string& out, std::size_t begin) {
  const std::size_t first_fault = begin + clean_length(std::string_view(out).substr(begin));
  const std::string faulty = out.substr(first_fault);
  out.resize(first_fault);
  constexpr std::size_t longest_character = 4;
  for (std::string_view rest = faulty; !rest.empty();) {
    if (rest.size() < longest_character && !ended_) {
      unclean_ = rest;
      return;
    }
    const CodePoint next = first_code_point(rest);
    if (!next.valid) {
      if (!failure_ || rest.size() >= longest_character) {
        fail_at(rest.front());
      }
      return;
    }
    // Any other is a byte-order mark, such as `cat` leaves between files.
    out += next.value == '\r' ? "\n" : "";
    rest.remove_prefix(rest.starts_with("\r\n") ? 2 : next.size);
    const std::size_t sound = clean_length(rest);
    out += rest.substr(0, sound);
    rest.remove_prefix(sound);
  }
}

void TextStream::fail_at(char byte) {
  failure_ = undecodable_byte(byte, encoding_.name_or_utf8());
  ended_ = true;
}

Diagnostic SourceText::at(std::size_t offset, std::size_t size, Diagnostic diagnostic) const {
  diagnostic.file = name;
  diagnostic.position = Locator(text).at(offset);
  diagnostic.excerpt = excerpt_at(text, offset, size);
  return diagnostic;
}

SourceText read_text(std::unique_ptr<ByteSource> source, const std::string& name) {
  constexpr std::size_t block_size = std::size_t{32} * 1024;
  constexpr std::size_t most_megabytes = 256;
  TextStream stream(std::move(source), name, {});
  SourceText whole{name, {}};
  while (!stream.ended()) {
    stream.read(whole.text, block_size);
    if (whole.text.size() > most_megabytes << 20U) {
      throw Error::in_file(
          name, fmt::format("the file is larger than the limit of {} MB", most_megabytes));
    }
  }
  const std::optional<ReadFailure>& failure = stream.failure();
  if (failure && failure->is_undecodable) {
    throw Error({whole.at(whole.text.size(), 0,
                          {.code = "encoding",
                           .message = failure->what(),
                           .help = "save the file as UTF-8, as `iconv -f WINDOWS-1252 -t UTF-8` "
                                   "does for Western Europe; --encoding is only for treebanks "
                                   "and sentences"})});
  }
  if (failure) {
    throw Error::in_file(name, failure->what(), failure->help);
  }
  return whole;
}

}  // namespace pg
