#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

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

/// Regular expressions that are all tried in one pass over a text. Threads may share one.
class RegexSet {
 public:
  explicit RegexSet(std::vector<Regex> members);

  /// Replaces `found` by the indices of those that match some part of the text, in any order.
  void find_in(std::string_view text, std::vector<int>& found) const;

 private:
  struct Compiled;

  std::vector<Regex> members_;
  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace pg
