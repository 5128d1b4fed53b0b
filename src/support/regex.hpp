#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace re2 {
class RE2;
}

namespace pg {

/// A regular expression in RE2's syntax, which takes linear time. Threads may share one.
class Regex {
 public:
  struct Fault {
    std::string message;
    std::string part;  ///< of the expression, where that is known
  };

  explicit Regex(const std::string& expression);

  /// One with a fault matches nothing.
  std::optional<Fault> fault() const;

  /// Whether it matches some part of the text.
  bool is_found_in(std::string_view text) const;

  /// Some text that it matches, if one is easy to find.
  std::optional<std::string> example() const;

  const std::string& expression() const;

 private:
  std::shared_ptr<const re2::RE2> compiled_;
};

}  // namespace pg
