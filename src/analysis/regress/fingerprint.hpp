#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "model/tree.hpp"

namespace pg {

/// What snapshots, baselines and marks know a tree by: its content, and neither its layout nor its
/// place. Users' files hold these numbers, so the way to compute them must never change.
struct Fingerprint {
  std::string opening;         ///< its first words, printable, for whoever reads the file
  std::uint64_t sentence = 0;  ///< of its words, which finds a tree again after an edit
  std::uint64_t tree = 0;      ///< of its shape, its labels and its words

  // These two find a tree again after an edit of its words. A snapshot has neither.
  std::string id = {};     ///< printable; empty where the file gives none
  std::string words = {};  ///< two hexadecimal digits for each

  /// The tree must have been read with every feature.
  static Fingerprint of(const Tree& tree, std::string_view given_id = {});

  /// For two trees with the same id. report/page/mark-keys.js has the same rule.
  bool has_nearly_the_words_of(const Fingerprint& other) const;
};

}  // namespace pg
