#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "properties/parse/chart.hpp"

namespace pg {

/// A tree over the words that are not ignored.
struct Derivation {
  /// In preorder.
  struct Node {
    std::size_t begin = 0;
    std::size_t end = 0;
    const std::string* category = nullptr;  ///< null for a leaf
    std::size_t choice = 0;                 ///< of a leaf, among its word's
  };

  std::vector<Node> nodes;
  Loss loss = 0;
};

/// The trees that a chart holds. The chart keeps only losses, so the ways to build an item are
/// worked out again for the few items that are asked about. Each tree has one derivation.
class Forest {
 public:
  struct Item {
    bool is_partial = false;
    std::size_t begin = 0;
    std::size_t end = 0;
    std::uint32_t id = 0;
    Loss loss = 0;

    friend bool operator<(const Item& left, const Item& right) {
      return std::tie(left.is_partial, left.begin, left.end, left.id) <
             std::tie(right.is_partial, right.begin, right.end, right.id);
    }
  };

  struct Expansion {
    std::vector<Item> parts;  ///< from left to right
    Loss loss = 0;            ///< with the best of each part
    std::optional<Derivation::Node> node = {};
  };

  explicit Forest(const Chart& chart) : chart_(chart) {}

  /// The edges over the whole sentence that match `start`, least loss first.
  std::vector<Item> roots(const std::optional<Pattern>& start) const;

  // These two give the least loss first, and throw ParseGivenUp.

  const std::vector<Expansion>& expansions_of(const Item& item);

  /// Those up to `limit`, until `visit` returns false.
  void for_each_tree(const std::vector<Item>& roots, Loss limit,
                     const std::function<bool(const Derivation&)>& visit);

 private:
  void expand_edge(const Item& edge, std::vector<Expansion>& expansions) const;
  void expand_partial_edge(const Item& partial, std::vector<Expansion>& expansions) const;

  const Chart& chart_;
  std::map<Item, std::vector<Expansion>> expansions_;
  std::size_t expansion_count_ = 0;
};

enum class Ties { on_loss, on_score };

/// How many trees under these roots tie with the best, in decimal. Throws ParseGivenUp.
std::string count_best(Forest& forest, const std::vector<Forest::Item>& roots, Ties ties);

}  // namespace pg
