#pragma once

// Our JSON is large and plain, so it is written as text with no document in between. nlohmann_json
// would also print other bytes for control characters and for whole numbers.

#include <functional>
#include <ranges>
#include <string>
#include <string_view>
#include <utility>

#include <fmt/format.h>

namespace pg {

/// Valid UTF-8 in double quotes, with no control character.
void append_json_string(std::string& out, std::string_view text);

/// The text of one JSON value.
class Json {
 public:
  /// Of a string, a number, a truth value, or a range of values.
  template <class Value>
  Json(const Value& value) {
    if constexpr (std::is_convertible_v<Value, std::string_view>) {
      append_json_string(text_, value);
    } else if constexpr (std::ranges::range<Value>) {
      *this = array(value, std::identity());
    } else {
      text_ = fmt::to_string(value);
    }
  }

  /// Of a text that is already JSON.
  static Json raw(std::string text);
  static Json object(std::initializer_list<std::pair<std::string_view, Json>> members = {});
  static Json array(std::initializer_list<Json> values = {});

  /// An array of what `value_of` gives for each of the things.
  template <class Things, class ValueOf>
  static Json array(const Things& things, ValueOf value_of) {
    Json json = raw("[]");
    for (const auto& thing : things) {
      json.add(std::invoke(value_of, thing));
    }
    return json;
  }

  /// To an array.
  Json& add(const Json& value);
  /// To an object.
  Json& add(std::string_view key, const Json& value);

  const std::string& text() const { return text_; }

 private:
  Json() = default;

  /// Removes the closing bracket, and adds a comma if one is due.
  void reopen();

  std::string text_;
};

}  // namespace pg
