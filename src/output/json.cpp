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

Json Json::raw(std::string text) {
  Json json;
  json.text_ = std::move(text);
  return json;
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
  Json json = raw("{}");
  for (const auto& [key, value] : members) {
    json.add(key, value);
  }
  return json;
}

Json Json::array(std::initializer_list<Json> values) {
  return array(values, std::identity());
}

void Json::reopen() {
  text_.pop_back();
  if (text_.size() > 1) {
    text_ += ',';
  }
}

Json& Json::add(const Json& value) {
  reopen();
  text_.append(value.text_).push_back(']');
  return *this;
}

Json& Json::add(std::string_view key, const Json& value) {
  reopen();
  append_json_string(text_, key);
  text_.append(":").append(value.text_).push_back('}');
  return *this;
}

}  // namespace pg
