#pragma once

// Our JSON is large and plain, so it is written as text with no document in between.

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "support/strings.hpp"

namespace pg {

/// Valid UTF-8 in double quotes, with no control character.
void append_json_string(std::string& out, std::string_view text);
std::string json_string(std::string_view text);

/// `[2,1]`, which is also how messages give an address.
std::string json_numbers(std::span<const std::uint32_t> values);

/// Of values that are already JSON.
template <class Values>
std::string json_list(const Values& values) {
  return '[' + join(values, ",") + ']';
}

/// A list of the text that `text_of` gives for each of the things.
template <class Things, class TextOf>
std::string json_strings(const Things& things, TextOf text_of) {
  std::string json = "[";
  for (const auto& thing : things) {
    json += json.size() > 1 ? "," : "";
    append_json_string(json, text_of(thing));
  }
  return json + ']';
}

template <class Texts>
std::string json_strings(const Texts& texts) {
  return json_strings(texts, [](std::string_view text) { return text; });
}

/// An object that is written a key at a time, so that any may be left out.
class JsonObject {
 public:
  /// A value that is already JSON.
  JsonObject& json(std::string_view key, std::string_view value);

  JsonObject& text(std::string_view key, std::string_view value) {
    return json(key, json_string(value));
  }

  JsonObject& flag(std::string_view key, bool value) { return json(key, value ? "true" : "false"); }

  template <class Number>
  JsonObject& number(std::string_view key, Number value) {
    return json(key, fmt::to_string(value));
  }

  std::string end() const { return text_ + '}'; }

 private:
  std::string text_ = "{";
};

}  // namespace pg
