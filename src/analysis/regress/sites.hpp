#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "grammar/judged_tree.hpp"
#include "model/local_tree.hpp"

namespace pg {

/// Names the instances of a judged tree by words of the tree in the file, so that a name outlasts
/// an `ignore` and an edit elsewhere in the tree. Two instances of one property never share a name.
/// Users' files hold these names, so the way to write them must never change.
/// docs/reference/regression.md gives the notation.
class Sites {
 public:
  /// `source` must have its words. Both trees must outlive this.
  Sites(const Tree& source, const JudgedTree& judged);

  /// `node` and `daughters` are those of the judged tree.
  std::string of(NodeId node, Daughters daughters);

 private:
  struct Node {
    NodeId mother = 0;
    NodeId word = 0;  ///< the leaf that stands for it: its head, or else its first daughter's word
    bool is_headed = false;
    bool is_empty = false;
  };

  NodeId in_source(NodeId judged) const { return judged_.source_nodes[judged]; }
  std::string word_for(NodeId node) const;
  std::string phrase_over(NodeId phrase, NodeId below) const;

  const Tree& source_;
  const JudgedTree& judged_;
  std::vector<Node> nodes_;
  std::vector<std::tuple<bool, std::string_view, std::uint32_t>>
      words_;                       ///< with positions, sorted
  std::optional<LocalTree> local_;  ///< the last one asked for
};

/// A word or a label in a site, with its number among its repetitions, from 1. Blanks, controls and
/// the notation's own characters are written as in a URL.
std::string numbered_name(std::string_view text, std::ptrdiff_t number);

/// A site without the numbers that tell a sentence's repeated words apart. They shift when another
/// word changes.
std::string without_word_numbers(std::string_view site);

}  // namespace pg
