#pragma once

#include <string>
#include <string_view>

#include "support/unicode.hpp"

namespace pg {

/// Printable characters as the content of an XML element. JUnit reports and SVG figures are written
/// as text, since pugixml would lay them out and quote them differently.
inline std::string xml_text(std::u32string_view characters) {
  std::string xml;
  for (const char32_t value : characters) {
    if (value == '&') {
      xml += "&amp;";
    } else if (value == '<') {
      xml += "&lt;";
    } else if (value == '>') {
      xml += "&gt;";
    } else if (value == 0xFFFE || value == 0xFFFF) {
      // XML has no way to write these two.
      xml += spelled_code_point(value);
    } else {
      append_utf8(xml, value);
    }
  }
  return xml;
}

}  // namespace pg
