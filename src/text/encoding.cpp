#include "text/encoding.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include "text/diagnostic.hpp"
#include "text/strings.hpp"
#include "text/unicode.hpp"

namespace pg {
namespace {

using namespace std::string_view_literals;

struct Magic {
  std::string_view bytes;
  std::string_view meaning;
};

// UTF-32LE precedes UTF-16LE, whose mark starts its own.
constexpr std::array<Magic, 5> byte_order_marks{{
    {"\xEF\xBB\xBF"sv, ""},
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE"sv, "UTF-16LE"},
    {"\xFE\xFF"sv, "UTF-16BE"},
}};

constexpr std::array<Magic, 9> binary_formats{{
    {"%PDF-"sv, "a PDF"},
    {"PK\x03\x04"sv, "a zip archive (or a Word or Excel file, which is one)"},
    {"PK\x05\x06"sv, "an empty zip archive"},
    {"\xD0\xCF\x11\xE0"sv, "a Word or Excel file"},
    {R"({\rtf)"sv, "an RTF document"},
    {"\xFD\x37zXZ"sv, "an xz archive"},
    {"BZh91AY"sv, "a bzip2 archive"},
    {"\x28\xB5\x2F\xFD"sv, "a zstd archive"},
    {"\x1F\x8B"sv, "a gzip file inside a gzip file"},
}};

/// In UTF-16, the ASCII that every format is full of has a zero in every other byte.
std::string unmarked_utf16(std::string_view head) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < head.size(); ++at) {
    zeros[at % 2] += head[at] == '\0' ? 1 : 0;
  }
  const std::size_t many = head.size() / 4;
  if (zeros[1] > many && zeros[0] * 16 < zeros[1]) {
    return "UTF-16LE";
  }
  if (zeros[0] > many && zeros[1] * 16 < zeros[0]) {
    return "UTF-16BE";
  }
  return {};
}

std::string declared_in_xml(std::string_view head) {
  head = trim(head);
  if (!head.starts_with("<?xml")) {
    return {};
  }
  const std::string_view declaration = head.substr(0, head.find("?>"));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) {
    return {};
  }
  std::string_view rest = declaration.substr(open + 1);
  const std::string_view name = take_until(rest, declaration[open]);
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  const std::string lower = to_lower(name);
  const bool is_utf8 = lower.starts_with("utf") || contains(lower, "ascii");
  return is_utf8 ? std::string() : std::string(name);
}

}  // namespace

EncodingSigns encoding_signs(std::string_view head) {
  for (const Magic& mark : byte_order_marks) {
    if (head.starts_with(mark.bytes)) {
      return {std::string(mark.meaning), mark.bytes.size()};
    }
  }
  const std::string wide = unmarked_utf16(head);
  return {wide.empty() ? declared_in_xml(head) : wide, 0};
}

std::string_view binary_kind(std::string_view head, bool wide_characters) {
  for (const Magic& format : binary_formats) {
    if (head.starts_with(format.bytes)) {
      return format.meaning;
    }
  }
  constexpr std::size_t tar_magic_offset = 257;
  if (head.size() > tar_magic_offset && head.substr(tar_magic_offset).starts_with("ustar") &&
      contains(head, "\0"sv)) {
    return "a tar archive";
  }
  // A few control characters may be in words; binary data is full of them.
  const auto controls = static_cast<std::size_t>(std::ranges::count_if(head, [](char byte) {
    return static_cast<unsigned char>(byte) < ' ' && !is_space(byte) && byte != '\x1B';
  }));
  if (!wide_characters && controls > 8 && controls > head.size() / 16) {
    return "a binary file";
  }
  return {};
}

char32_t from_windows_1252(unsigned char byte) {
  // Where it differs from Latin-1. Its five unassigned bytes keep their value, as in browsers.
  constexpr std::u32string_view from_0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(from_0x80.size() == 32);
  return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80U] : byte;
}

Transcoder::Transcoder(const std::string& encoding, const std::string& file)
    : converter_(iconv_open("UTF-8", encoding.c_str())) {
  if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
    throw Error::in_file(file, "unknown encoding " + quote(encoding),
                         "give --encoding a name that `iconv -l` lists, such as ISO-8859-15");
  }
  const std::string lower = to_lower(encoding);
  if (lower.starts_with("utf-16")) {
    unit_size_ = 2;
  } else if (lower.starts_with("utf-32")) {
    unit_size_ = 4;
  }
}

Transcoder::~Transcoder() {
  iconv_close(converter_);
}

void Transcoder::convert(std::string& bytes, bool at_end, std::string& out) {
  std::array<char, 16384> block{};
  char* input = bytes.data();
  std::size_t input_left = bytes.size();
  while (input_left > 0) {
    char* output = block.data();
    std::size_t output_left = block.size();
    const bool stopped = iconv(converter_, &input, &input_left, &output, &output_left) == SIZE_MAX;
    const int reason = stopped ? errno : 0;
    out.append(block.data(), block.size() - output_left);
    if (reason == EINVAL && !at_end) {
      break;
    }
    if (reason == EINVAL || reason == EILSEQ) {
      const std::size_t skipped = std::min(unit_size_, input_left);
      input += skipped;
      input_left -= skipped;
      out += undecodable;
    }
  }
  bytes.erase(0, bytes.size() - input_left);
}

}  // namespace pg
