#include "output/json.hpp"

#include "support/escaping.hpp"

namespace pg {

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  append_escaped<'"', '\\'>(out, text, [&](char32_t value) {
    if (is_control(value)) {
      out += fmt::format("\\u{:04x}", static_cast<unsigned>(value));
    } else {
      out += value == '"' || value == '\\' ? "\\" : "";
      append_utf8(out, value);
    }
  });
  out += '"';
}

std::string json_string(std::string_view text) {
  std::string json;
  append_json_string(json, text);
  return json;
}

std::string json_numbers(std::span<const std::uint32_t> values) {
  std::string json = "[";
  for (const std::uint32_t value : values) {
    const fmt::format_int digits(value);
    json.append(json.size() > 1 ? "," : "").append(digits.data(), digits.size());
  }
  return json + ']';
}

JsonObject& JsonObject::json(std::string_view key, std::string_view value) {
  text_ += text_.size() > 1 ? "," : "";
  append_json_string(text_, key);
  text_.append(":").append(value);
  return *this;
}

}  // namespace pg
