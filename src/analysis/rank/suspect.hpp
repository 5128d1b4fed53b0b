#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "properties/judge/finding.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// Where a finding is.
struct Whereabouts {
  std::string file;
  std::string id;  ///< of the tree
  Position position;
};

Whereabouts whereabouts_of(const Sentence& sentence, const Finding& finding);

/// A finding with all that a list says of it, so that it can outlast its tree.
struct Suspect {
  Finding finding;
  Whereabouts place;
  std::uint64_t treebank = 0;      ///< its index in the corpus
  std::uint64_t tree = 0;          ///< its number in the file
  std::string context = {};        ///< the words around it
  std::string local_tree = {};     ///< as its property sees it, and cut if it is long
  std::uint64_t local_digest = 0;  ///< tells apart the local trees that read alike
};

/// The index of a finding's property; the number of properties for an inadmissible leaf.
std::uint32_t property_index(const Grammar& grammar, const Finding& finding);

/// As bytes that this process can read back, with the same grammar.
std::string pack(const Grammar& grammar, const Suspect& suspect);
Suspect unpack(const Grammar& grammar, std::string_view bytes);

}  // namespace pg
