#include "analysis/regress/fingerprint.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "analysis/regress/stable_hash.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {

Fingerprint Fingerprint::of(const Tree& tree, std::string_view given_id) {
  using enum StableHash::End;
  StableHash whole;
  for (NodeId node = 0; node < tree.size(); ++node) {
    whole.add(std::to_string(tree.end(node) - node), end_of_size);
    for (const auto& [feature, value] : tree.label(node).entries()) {
      whole.add(feature, end_of_feature);
      for (const std::string& atom : value.atoms()) {
        whole.add(atom, end_of_atom);
      }
    }
    whole.add(tree.is_leaf(node) ? tree.word(node) : "", end_of_word);
  }

  constexpr std::size_t opening_width = 40;
  StableHash words;
  std::string opening;
  std::string digests;
  for (const NodeId leaf : tree.empty() ? std::vector<NodeId>() : tree.leaves(0)) {
    words.add(tree.word(leaf), end_of_word);
    digests += fmt::format("{:02x}", StableHash::of(tree.word(leaf)) % 251);
    if (opening.size() <= 4 * opening_width) {
      opening.append(tree.word(leaf)).append(" ");
    }
  }
  return {shorten(printable(trim(opening)), opening_width), words.value(), whole.value(),
          printable(given_id), digests};
}

bool Fingerprint::has_nearly_the_words_of(const Fingerprint& other) const {
  std::map<std::string_view, std::size_t> unmatched;
  for (std::size_t at = 0; at < words.size(); at += 2) {
    ++unmatched[std::string_view(words).substr(at, 2)];
  }
  std::size_t shared = 0;
  for (std::size_t at = 0; at < other.words.size(); at += 2) {
    if (std::size_t& left = unmatched[std::string_view(other.words).substr(at, 2)]; left > 0) {
      --left;
      ++shared;
    }
  }
  const std::size_t longer = std::max(words.size(), other.words.size()) / 2;
  // With no id to go by, short sentences that differ in a word are more likely two sentences.
  return id.empty() ? 10 * shared >= 9 * longer : 3 * shared >= 2 * longer;
}

}  // namespace pg
