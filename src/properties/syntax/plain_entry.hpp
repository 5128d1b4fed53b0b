#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace pg {

/// A reading's text, cut around the value of its lemma. With none, it is all in `before`.
struct PlainReading {
  std::string_view before;
  std::string_view lemma;
  std::string_view after;
};

/// Takes it from the start of `rest`; nothing where it cannot be cut without tokens.
std::optional<PlainReading> take_plain_reading(std::string_view& rest);

/// A lexicon's entry that fills one line and needs no decoding, cut into parts with no tokens made.
/// Nothing says that its readings are well formed.
struct PlainEntry {
  std::string_view word;
  std::vector<PlainReading> readings;

  /// Returns false where the line is anything else.
  bool scan(std::string_view line);
};

}  // namespace pg
