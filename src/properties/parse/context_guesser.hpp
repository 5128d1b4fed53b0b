#pragma once

// A chart builds a node before its mother and its sisters. So a node is built once for each way in
// which its relations to those can come out, and carries these guesses until they can be checked.
// Just one set of guesses is right for a tree, so each tree still has one derivation.

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "properties/judge/labels.hpp"

namespace pg {

class ContextGuesser {
 public:
  enum class Guess : std::uint8_t { none, holds, fails };

  /// What the rest of a tree must know of a node for one test.
  struct OfNode {
    /// It matches the test's pattern. For `descendant`, a node below it may do so, and for the
    /// relations between words, it is the leaf at its edge that does.
    bool is_target = false;
    Guess guess = Guess::none;  ///< its own, or one from below that it could not check

    // NOLINTNEXTLINE: clang-tidy 14 misreads the comparison that the compiler writes
    friend auto operator<=>(const OfNode&, const OfNode&) = default;
  };

  /// The same for the first daughters of a phrase.
  struct OfPrefix {
    std::uint8_t targets = 0;  ///< among those that still matter, up to two
    Guess guess = Guess::none;
    Guess guess_of_targets = Guess::none;  ///< only for `sister`
  };

  /// Each has one entry for each of the grammar's `contexts`.
  using Node = std::vector<OfNode>;
  using Prefix = std::vector<OfPrefix>;

  explicit ContextGuesser(Labels& labels) : labels_(labels) {}

  /// `prefix` is empty before the first daughter. Returns nothing if a guess proves wrong.
  std::optional<Prefix> read(LabelId mother, Prefix prefix, const Node& daughter) const;

  /// Visits each label with context that a node may have, before `project`. `projected` is its
  /// label after that, and `daughters` is empty for a leaf.
  void for_each_guess(LabelId label, LabelId projected, const Prefix& daughters,
                      const std::function<void(LabelId, Node)>& visit) const;

  static bool can_be_root(const Node& node);

 private:
  std::optional<Node> checked(LabelId seen, const Prefix& daughters, Node node) const;

  Labels& labels_;
};

}  // namespace pg
