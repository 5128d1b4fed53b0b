#pragma once

// The page's data is large and plain, so it is written as text with no document in between.

#include <string>
#include <string_view>

#include <fmt/format.h>

#include "render/rows.hpp"
#include "text/strings.hpp"

namespace pg::report {

inline std::string json_string(std::string_view text) {
  std::string json;
  append_json_string(json, text);
  return json;
}

template <class Numbers>
std::string json_numbers(const Numbers& numbers) {
  return fmt::format("[{}]", fmt::join(numbers, ","));
}

/// Of values that are already JSON.
template <class Values>
std::string json_list(const Values& values) {
  return '[' + join(values, ",") + ']';
}

template <class Texts>
std::string json_strings(const Texts& texts) {
  std::vector<std::string> values;
  values.reserve(texts.size());
  for (const auto& text : texts) {
    values.push_back(json_string(text));
  }
  return json_list(values);
}

class JsonObject {
 public:
  JsonObject& json(std::string_view key, std::string_view value) {
    text_ += text_.size() > 1 ? "," : "";
    append_json_string(text_, key);
    text_.append(":").append(value);
    return *this;
  }

  JsonObject& text(std::string_view key, std::string_view value) {
    return json(key, json_string(value));
  }

  template <class Number>
  JsonObject& number(std::string_view key, Number value) {
    return json(key, fmt::to_string(value));
  }

  std::string end() const { return text_ + '}'; }

 private:
  std::string text_ = "{";
};

}  // namespace pg::report
