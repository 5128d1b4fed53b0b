// One sentence element goes through pugixml, is checked for what pugixml lets pass, and fills a
// graph.

#include <algorithm>
#include <vector>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "treebank/limits.hpp"
#include "treebank/xml/elements.hpp"
#include "treebank/xml/references.hpp"
#include "treebank/xml/xml.hpp"

namespace pg::xml {
namespace {

/// pugixml takes tens of bytes for each tag and attribute, so a tree far past the limit on nodes
/// is refused before it gets there.
void check_markup_size(std::string_view text) {
  constexpr std::size_t most_items = 40 * limits::nodes;
  const auto starts_item = [](char byte) {
    return byte == '<' || byte == '=';
  };
  if (text.size() > most_items &&
      static_cast<std::size_t>(std::ranges::count_if(text, starts_item)) > most_items) {
    throw limits::too_many_nodes();
  }
}

bool is_character_number(std::string_view digits) {
  const bool hexadecimal = digits.starts_with('x');
  return parse_code_point(digits.substr(hexadecimal ? 1 : 0), hexadecimal ? 16 : 10).value_or(0) !=
         0;
}

/// pugixml leaves an entity that it does not know as it is, and cuts a text at `&#0;`.
void check_references(std::string_view text, Parsed& parsed) {
  for (std::size_t at = text.find('&'); at != npos; at = text.find('&', at + 1)) {
    const std::string_view rest = text.substr(at + 1, 32);
    const std::size_t end = rest.find_first_of("; \t\n\"'<&");
    if (end == npos || rest[end] != ';') {
      continue;
    }
    const std::string_view name = rest.substr(0, end);
    if (name.starts_with('#')) {
      if (!is_character_number(name.substr(1))) {
        throw Damage(at, end + 2, fmt::format("malformed XML: &{}; is no character", name),
                     "write the character itself, or its number in Unicode");
      }
    } else if (!is_predefined_entity(name)) {
      parsed.warnings.push_back(
          Damage(at, end + 2,
                 fmt::format("the entity &{}; is not one of XML's own, and is not expanded", name),
                 "expand the file's entities first, with `xmllint --noent`")
              .remark);
      return;
    }
  }
}

class XmlParser : public Parser {
 public:
  XmlParser(const Format& format, const FeatureFilter& filter)
      : format_(format), pool_(filter), labels_(pool_, format.values) {}

  bool parse(const EntryText& entry, Parsed& parsed) override {
    load(entry.text());
    check_references(entry.text(), parsed);
    walk(document_, [this](pugi::xml_node element, std::uint32_t mother) {
      check_attributes_differ(element);
      return std::optional(mother);
    });
    parsed.builder.start(pool_.table_for_next_tree());
    graph_.clear();
    if (pool_.annotations().metadata) {
      read_attributes_as_metadata(document_.document_element(), parsed);
    }
    parsed.id = to_nfc(format_.read(document_.document_element(), graph_, labels_, parsed));
    if (graph_.size() == 0) {
      parsed.warn("failed-parse", 0, format_.sentence.size() + 1,
                  "this sentence holds no tree, and is skipped",
                  "parse or annotate the sentence, or remove the entry");
      return false;
    }
    graph_.build({.common_root = format_.common_root}, pool_, parsed.builder);
    return true;
  }

 private:
  void load(std::string_view text) {
    if (tag_name(text.substr(1)) != format_.sentence) {
      throw Damage(0, text.find_first_of(" \t\n>"),
                   fmt::format("malformed XML: this is outside every <{}>", format_.sentence),
                   fmt::format("add or mend the <{}> tag before it", format_.sentence));
    }
    check_markup_size(text);
    buffer_ = text;
    const pugi::xml_parse_result result = document_.load_buffer_inplace(
        buffer_.data(), buffer_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (result.status == pugi::status_ok) {
      return;
    }
    const std::size_t last_tag = text.rfind("</");
    if (last_tag == npos || tag_name(text.substr(last_tag + 2)) != format_.sentence) {
      throw Damage(
          0, format_.sentence.size() + 1,
          fmt::format("malformed XML: this <{}> is never closed", format_.sentence),
          fmt::format("add </{}>, or copy the file again if it is cut short", format_.sentence));
    }
    const bool mismatch = result.status == pugi::status_end_element_mismatch;
    throw Damage(std::min(static_cast<std::size_t>(result.offset), text.size()), 1,
                 "malformed XML: " + to_lower(result.description()),
                 mismatch ? "close each element before the one around it"
                          : "mend the tag; in a value, write < as &lt; and \" as &quot;");
  }

  /// pugixml accepts an attribute twice, and one of its values would be lost.
  void check_attributes_differ(pugi::xml_node element) {
    attribute_names_.clear();
    for_each_attribute(
        element, [this](pugi::xml_attribute item) { attribute_names_.emplace_back(item.name()); });
    // Any order brings twins together, and this one seldom has to compare the names.
    std::ranges::sort(attribute_names_, {}, [](std::string_view name) {
      return std::tuple(name.size(), name.front(), name);
    });
    const auto twin = std::ranges::adjacent_find(attribute_names_);
    if (twin != attribute_names_.end()) {
      throw damage(element,
                   fmt::format("malformed XML: the attribute {} is given twice", quote(*twin)),
                   "keep one of them");
    }
  }

  const Format& format_;
  LabelPool pool_;
  LabelParts labels_;
  Graph graph_;
  pugi::xml_document document_;
  std::string buffer_;
  std::vector<std::string_view> attribute_names_;
};

}  // namespace

std::unique_ptr<Parser> make_parser(const Format& format, const FeatureFilter& filter) {
  return std::make_unique<XmlParser>(format, filter);
}

}  // namespace pg::xml
