#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "treebank/entry.hpp"
#include "treebank/label_pool.hpp"
#include "treebank/marks.hpp"

namespace pg {

/// Nearly all of a treebank is `(LABEL word)`, `(LABEL (` and `)`, with labels seen before. This
/// reads them as the bracket parser would, from marks found with vector instructions, and leaves
/// anything else to that parser.
class OrdinaryNodes {
 public:
  OrdinaryNodes(LabelPool& pool, bool historical) : pool_(pool), historical_(historical) {}

  /// The entry must end in a ")" that is not escaped, and the builder be freshly started.
  void start(const EntryText& entry, TreeBuilder& tree);

  /// Reads on from the bracket at `offset` while more than `top` phrases are open, and returns
  /// where it has stopped.
  std::uint32_t read(std::uint32_t offset, std::size_t top, TreeBuilder& tree);

 private:
  /// A label of up to seven bytes, with the space after it, as a number.
  struct ShortLabel {
    std::uint64_t bytes = UINT64_MAX;  ///< UTF-8 never has this
    LabelId id{};
  };

  static constexpr unsigned slot_bits = 10;

  const std::uint32_t* read_marks(const std::uint32_t* mark, const std::uint32_t* end,
                                  std::size_t depth, TreeBuilder& tree);
  std::optional<LabelId> label_at(const std::uint32_t* mark);
  std::optional<LabelId> look_up(std::string_view between_marks) const;
  bool read_leaf(const std::uint32_t* mark, LabelId label, TreeBuilder& tree);

  LabelPool& pool_;
  bool historical_;
  Marks marks_;

  /// The last one found for each hash, in `labels_`. A match also shows that a label is ordinary.
  std::array<ShortLabel, std::size_t{1} << slot_bits> short_labels_{};
  std::shared_ptr<const LabelTable> labels_;

  // Of the entry.
  const char* text_ = nullptr;
  std::span<const std::uint32_t> unread_;
  bool words_are_in_text_ = false;
};

}  // namespace pg
