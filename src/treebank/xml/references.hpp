#pragma once

// A document may leave sentences to another file: by TIGER's `<subcorpus external="file:x"/>`, by
// XInclude or by an entity. No such file is opened, since a document from elsewhere could name any.

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "treebank/entry.hpp"

namespace pg {

inline bool is_predefined_entity(std::string_view name) {
  return name == "amp" || name == "lt" || name == "gt" || name == "quot" || name == "apos";
}

/// The entry that reports the file which a start tag names, if it names one. `tag` is at `offset`.
std::optional<Entry> external_element(std::string_view tag, std::size_t offset);

/// The general entities that a DOCTYPE declares.
class Entities {
 public:
  /// Takes a text that starts with `<!ENTITY`, and returns the declaration's length, or npos if it
  /// has no end.
  std::size_t declare(std::string_view text);

  /// The entry that reports a reference between sentences, unless it is known to be plain text.
  /// `text` starts with its "&", at `offset`.
  std::optional<Entry> reference(std::string_view text, std::size_t offset) const;

 private:
  struct Entity {
    std::string file;  ///< empty for an internal one
    bool is_plain_text = false;
  };

  std::map<std::string, Entity, std::less<>> declared_;
};

}  // namespace pg
