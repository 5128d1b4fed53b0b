#include "support/encoding.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include <fmt/core.h>

#include "support/diagnostic.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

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

std::string declared_in_xml(std::string_view head) {
  if (head.starts_with("<\0?\0x\0"sv) || head.starts_with("\0<\0?\0x"sv)) {
    return head.front() == '<' ? "UTF-16LE" : "UTF-16BE";
  }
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
  const bool needs_no_conversion = lower.starts_with("utf") || contains(lower, "ascii");
  return needs_no_conversion ? std::string() : std::string(name);
}

}  // namespace

FileEncoding encoding_of(ByteSource& source, const std::string& given) {
  const std::string_view head = source.peek(encoding_head_size);
  for (const Magic& mark : byte_order_marks) {
    if (head.starts_with(mark.bytes)) {
      return {std::string(mark.meaning), mark.bytes.size()};
    }
  }
  return {given.empty() ? declared_in_xml(head) : given, 0};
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
  const bool is_binary =
      (controls > 8 && controls > head.size() / 16) || contains(head.substr(0, 2), "\0"sv);
  return is_binary && !wide_characters ? unknown_binary : std::string_view();
}

ReadFailure undecodable_byte(char byte, const std::string& encoding) {
  ReadFailure failure(
      fmt::format("the byte 0x{:02X} is not {}, so the file is not read from here on",
                  static_cast<unsigned char>(byte), encoding),
      "name the file's encoding with --encoding, such as WINDOWS-1252 or ISO-8859-2, or save it "
      "as UTF-8");
  failure.is_undecodable = true;
  return failure;
}

Transcoder::Transcoder(const std::string& from, const std::string& to, const std::string& file)
    : converter_(iconv_open(to.c_str(), from.c_str())) {
  if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
    throw Error::in_file(file, "unknown encoding " + quote(from),
                         "give --encoding a name that `iconv -l` lists, such as ISO-8859-15");
  }
}

Transcoder::~Transcoder() {
  iconv_close(converter_);
}

bool Transcoder::convert(std::string_view& bytes, bool at_end, std::string& out, std::size_t room) {
  std::array<char, 16384> block;  // NOLINT(*-member-init): iconv fills what is read of it
  const auto convert_some = [&](char** input, std::size_t* input_left) {
    char* output = block.data();
    std::size_t output_left = std::min(block.size(), room);
    const bool stopped = iconv(converter_, input, input_left, &output, &output_left) == SIZE_MAX;
    const int reason = stopped ? errno : 0;
    out.append(block.data(), output);
    room -= static_cast<std::size_t>(output - block.data());
    return reason;
  };
  char* input = const_cast<char*>(bytes.data());  // iconv only reads it
  std::size_t input_left = bytes.size();
  int reason = E2BIG;
  while (reason == E2BIG && room > 0) {
    reason = convert_some(&input, &input_left);
  }
  bytes.remove_prefix(bytes.size() - input_left);
  const bool is_sound = reason == 0 || room == 0 || (reason == EINVAL && !at_end);
  if (room > 0 && (at_end || !is_sound)) {
    // CP1255 and CP1258 hold a letter back, in case a combining mark follows.
    convert_some(nullptr, nullptr);
  }
  return is_sound;
}

std::optional<std::string> encode(std::u32string_view text, const std::string& encoding) {
  Transcoder encoder("UTF-8", encoding, "");
  std::string bytes;
  // Some encodings put a byte-order mark before their first character.
  std::string_view rest = " ";
  encoder.convert(rest, false, bytes);
  bytes.clear();
  std::string utf8;
  for (const char32_t value : text) {
    append_utf8(utf8, value);
  }
  rest = utf8;
  return encoder.convert(rest, true, bytes) ? std::optional(bytes) : std::nullopt;
}

}  // namespace pg
