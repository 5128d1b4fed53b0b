#include "treebank/xml/references.hpp"

#include <fmt/core.h>
#include <pugixml.hpp>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

std::string percent_decoded(std::string_view address) {
  std::string path;
  while (!address.empty()) {
    const bool may_be_escape = address.size() >= 3 && address.front() == '%';
    const char32_t byte =
        may_be_escape ? parse_code_point(address.substr(1, 2), 16).value_or(0) : 0;
    path += byte != 0 ? static_cast<char>(byte) : address.front();
    address.remove_prefix(byte != 0 ? 3 : 1);
  }
  return path;
}

Entry external_entry(std::size_t offset, std::size_t size, std::string_view what,
                     std::string_view address) {
  for (const std::string_view scheme : {"file://localhost", "file://", "file:"}) {
    address.remove_prefix(address.starts_with(scheme) ? scheme.size() : 0);
  }
  Entry entry = Entry::aside(
      offset,
      {.code = "external",
       .size = size,
       .message = fmt::format("the sentences of {} are in \"{}\", which is not among the inputs",
                              what, address),
       .help = "name that file too, or the folder that holds both"});
  entry.external_file = percent_decoded(address);
  return entry;
}

}  // namespace

std::optional<Entry> external_element(std::string_view tag, std::size_t offset) {
  pugi::xml_document document;
  const pugi::xml_parse_result is_sound = document.load_string(
      (std::string(tag.substr(0, tag.size() - (tag.ends_with("/>") ? 2 : 1))) + "/>").c_str());
  const pugi::xml_node element = document.document_element();
  const bool is_subcorpus = tag.starts_with("<subcorpus");
  const std::string_view address = element.attribute(is_subcorpus ? "external" : "href").value();
  if (address.empty() && !is_sound) {
    return Entry::aside(offset,
                        {.code = "external",
                         .size = 1,
                         .message = "this tag is malformed, and may name a file of sentences",
                         .help = "put each value in quotes, and write < in it as &lt;"});
  }
  if (address.empty()) {
    return std::nullopt;
  }
  return external_entry(offset, tag.size(), is_subcorpus ? "this subcorpus" : "this element",
                        address);
}

std::size_t Entities::declare(std::string_view text) {
  std::string_view literal;
  std::size_t at = text.find_first_of("\"'>");
  const std::vector<std::string_view> words =
      split_fields(text.substr(0, std::min(at, std::size_t{256})), " \t\n");
  while (at != npos && text[at] != '>') {
    const std::size_t end = text.find(text[at], at + 1);
    if (end == npos) {
      return npos;
    }
    literal = text.substr(at + 1, end - at - 1);
    at = text.find_first_of("\"'>", end + 1);
  }
  if (at != npos && words.size() > 1) {
    const bool is_external = words.size() > 2;
    declared_.emplace(words[1], Entity{std::string(is_external ? literal : ""),
                                       !is_external && !contains(literal, "<") &&
                                           (!contains(literal, "&") || contains(literal, "&#"))});
  }
  return at == npos ? npos : at + 1;
}

std::optional<Entry> Entities::reference(std::string_view text, std::size_t offset) const {
  const std::size_t end = text.find_first_of("; \t\n&<\"'", 1);
  if (end == npos || text[end] != ';') {
    return std::nullopt;
  }
  const std::string_view name = text.substr(1, end - 1);
  const std::string_view written = text.substr(0, end + 1);
  const auto found = declared_.find(name);
  if (found == declared_.end() ? name.starts_with('#') || is_predefined_entity(name)
                               : found->second.is_plain_text) {
    return std::nullopt;
  }
  if (found != declared_.end() && !found->second.file.empty()) {
    return external_entry(offset, written.size(), written, found->second.file);
  }
  return Entry::aside(
      offset,
      {.code = "external",
       .size = written.size(),
       .message = fmt::format("the entity {} may hold sentences, and is not expanded", written),
       .help = "expand the file's entities first, with `xmllint --noent`"});
}

}  // namespace pg
