#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace pg {

/// Lines and columns count from 1; columns count code points. Line 0 means the whole file.
struct Position {
  std::uint64_t line = 0;
  std::uint64_t column = 0;

  friend bool operator==(const Position&, const Position&) = default;
};

constexpr Position start_of_file{1, 1};

/// A window on one line of a file, around the part that a message is about.
struct Excerpt {
  std::string before;
  std::string marked;
  std::string after;
};

Excerpt excerpt_at(std::string_view text, std::size_t offset, std::size_t size);

/// Turns byte offsets into positions on demand, so that readers need not count lines. Each
/// question costs the distance from the one before it.
class Locator {
 public:
  explicit Locator(std::string_view text, Position start = start_of_file)
      : text_(text), start_(start), position_(start) {}

  Position at(std::size_t offset);

 private:
  std::uint64_t column_at(std::size_t offset) const;

  std::string_view text_;
  Position start_;
  std::size_t offset_ = 0;
  Position position_;
};

}  // namespace pg
