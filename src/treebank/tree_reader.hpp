#pragma once

#include <map>
#include <memory>
#include <optional>

#include "model/unjudged_tree.hpp"
#include "treebank/chunk.hpp"

namespace pg {

/// A tree with its place in a treebank. It lasts until its reader moves on.
struct Sentence {
  const Tree& tree;
  const TreebankFile& file;
  const EntryText& source;    ///< the tree's offsets lead into this
  std::uint64_t number;       ///< of its entry in the file, from 1
  std::string_view given_id;  ///< empty where the file gives none

  std::string id() const {
    return given_id.empty() ? std::to_string(number) : std::string(given_id);
  }
  std::uint64_t line() const { return source.position(0).line; }
  Diagnostic locate(const UnjudgedTree& refusal) const;
};

/// Turns chunks into trees. Each thread has its own.
class TreeReader {
 public:
  TreeReader(FeatureFilter filter, DiagnosticSink report)
      : filter_(std::move(filter)), report_(std::move(report)) {}

  /// The chunk must stay as it is while it is read.
  void start(const Chunk& chunk);

  /// The chunk's next undamaged tree. What is wrong with the entries before it is reported.
  std::optional<Sentence> next();

  /// Calls `take` for each undamaged tree of a chunk, and reports those that it refuses to judge.
  /// Returns false as soon as `take` does.
  template <class Take>
  bool visit(const Chunk& chunk, Take take) {
    start(chunk);
    while (const std::optional<Sentence> sentence = next()) {
      try {
        if (!take(*sentence)) {
          return false;
        }
      } catch (const UnjudgedTree& refusal) {
        report_(sentence->locate(refusal));
      }
    }
    return true;
  }

 private:
  bool parse(const Entry& entry);
  void report(const Remark& remark);

  FeatureFilter filter_;
  DiagnosticSink report_;
  std::map<const TreebankFormat*, std::unique_ptr<Parser>> parsers_;
  const Chunk* chunk_ = nullptr;
  Parser* parser_ = nullptr;
  std::size_t next_entry_ = 0;
  Locator locator_{std::string_view()};
  EntryText source_;
  Parsed parsed_;
};

}  // namespace pg
