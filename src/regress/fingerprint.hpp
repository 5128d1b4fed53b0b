#pragma once

#include <cstdint>
#include <string>

#include "tree/tree.hpp"

namespace pg {

/// What snapshots and baselines know a tree by: its content, and neither its layout, its id nor its
/// place. Users' files hold these numbers, so the way to compute them must never change.
struct Fingerprint {
  std::string opening;         ///< its first words, printable, for whoever reads the file
  std::uint64_t sentence = 0;  ///< of its words, which finds a tree again after an edit
  std::uint64_t tree = 0;      ///< of its shape, its labels and its words

  /// The tree must have been read with every feature.
  static Fingerprint of(const Tree& tree);
};

}  // namespace pg
