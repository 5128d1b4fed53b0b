#pragma once

#include <string>
#include <vector>

#include "properties/induce/terms.hpp"

namespace pg::induce {

/// Narrows an agreement to where it holds.
struct Proviso {
  enum class Node { first, second, mother };
  enum class About { coordination, tag, feature };

  Node node = Node::first;
  About about = About::coordination;
  std::string feature = {};
  std::string value = {};
  bool is_negated = false;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 of a comparison for a pointer
  friend auto operator<=>(const Proviso&, const Proviso&) = default;
};

struct Agreement {
  Term first;
  Term second;
  std::string feature;
  std::vector<Proviso> provisos = {};
  Counts support = {};  ///< in pairs of sisters that both have the feature
};

/// The features in which two sisters agree far more often than chance would have them.
std::vector<Agreement> learn_agreements(CategoryId category, const Training& training);

}  // namespace pg::induce
