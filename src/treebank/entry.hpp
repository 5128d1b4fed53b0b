#pragma once

// Every format is read in two steps. A Splitter runs through the file once and finds where each
// entry begins and ends. A Parser then turns one entry into a tree, on any thread. Since entries
// are found before the work is shared out, damage has the same effect for any number of threads.

#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/tree.hpp"
#include "support/diagnostic.hpp"

namespace pg {

/// No offset.
constexpr auto npos = std::string_view::npos;

/// Thrown by a parser to give up its entry, at an offset in that entry.
struct Damage : std::exception {
  Damage(std::size_t offset, std::size_t size, std::string message, std::string help)
      : remark{Severity::error, "damaged-tree", offset, size, std::move(message), std::move(help)} {
  }

  Remark remark;
};

/// A stretch of a file that should be a tree, or that calls for a remark.
struct Entry {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::optional<Remark> remark = {};  ///< said instead of parsing; its offset is from `begin`
  bool is_numbered = true;            ///< false for what was never meant as a tree
  bool is_closed = true;              ///< false where the mark that ends a tree was not found
  std::uint64_t number = 0;
  std::string external_file = {};  ///< the remark is void if the run reads this file too

  static Entry unclosed(std::size_t begin, std::size_t end) {
    return {.begin = begin, .end = end, .is_closed = false};
  }

  static Entry aside(std::size_t begin, Remark remark) {
    return {begin, begin + remark.size, std::move(remark), false};
  }
};

/// What follows the text that a splitter is given.
enum class Ending {
  more_to_come,
  end_of_file,
  broken_off,  ///< the file goes on, but cannot be read
};

class Splitter {
 public:
  Splitter() = default;
  Splitter(const Splitter&) = delete;
  Splitter& operator=(const Splitter&) = delete;
  virtual ~Splitter() = default;

  /// Appends the entries that are known to be whole, and returns how many bytes it is done with.
  /// The next call's text starts with the others.
  virtual std::size_t split(std::string_view text, Ending ending, std::vector<Entry>& entries) = 0;

  /// Where to go on after an entry that is too large to hold, in a text that starts inside it.
  /// The text from that offset on is given to `split`.
  virtual std::optional<std::size_t> restart(std::string_view text) = 0;
};

/// An entry's text, and the way from its offsets to the user's file.
class EntryText {
 public:
  EntryText() = default;
  EntryText(std::string_view chunk, Locator& locator, const Entry& entry)
      : chunk_(chunk), locator_(&locator), begin_(entry.begin), end_(entry.end) {}

  std::string_view text() const { return chunk_.substr(begin_, end_ - begin_); }

  /// How far a parser that loads several bytes at once may overshoot the end of the text.
  std::size_t bytes_after() const { return chunk_.size() - end_; }

  Position position(std::size_t offset) const { return locator_->at(begin_ + offset); }
  Excerpt excerpt(std::size_t offset, std::size_t size) const {
    return excerpt_at(chunk_, begin_ + offset, size);
  }

 private:
  std::string_view chunk_;
  Locator* locator_ = nullptr;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
};

/// What a parser makes of an entry.
struct Parsed {
  TreeBuilder builder;
  std::string id;                ///< empty where the entry gives none
  std::vector<Remark> warnings;  ///< an error among them costs the tree, unless it is from a pickle

  void warn(std::string code, std::size_t offset, std::size_t size, std::string message,
            std::string help) {
    warnings.push_back(
        {Severity::warning, std::move(code), offset, size, std::move(message), std::move(help)});
  }
};

class Parser {
 public:
  Parser() = default;
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;
  virtual ~Parser() = default;

  /// Returns false where the entry is sound but no tree. Throws Damage.
  virtual bool parse(const EntryText& entry, Parsed& parsed) = 0;
};

/// The offset of `part` in the text that it is a view of.
inline std::uint32_t offset_in(std::string_view text, std::string_view part) {
  return static_cast<std::uint32_t>(part.data() - text.data());
}

}  // namespace pg
