#include "regress/fingerprint.hpp"

#include "text/strings.hpp"
#include "text/unicode.hpp"

namespace pg {
namespace {

/// 64-bit FNV-1a, over texts that each end in a byte that UTF-8 never holds.
class StableHash {
 public:
  void add(std::string_view text, unsigned char end) {
    for (const char byte : text) {
      mix(static_cast<unsigned char>(byte));
    }
    mix(end);
  }

  std::uint64_t value() const { return value_; }

 private:
  void mix(unsigned char byte) { value_ = (value_ ^ byte) * 0x100000001B3U; }

  std::uint64_t value_ = 0xCBF29CE484222325U;
};

enum End : unsigned char { end_of_size = 0xFC, end_of_feature, end_of_atom, end_of_word };

}  // namespace

Fingerprint Fingerprint::of(const Tree& tree) {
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
  for (const NodeId leaf : tree.empty() ? std::vector<NodeId>() : tree.leaves(0)) {
    words.add(tree.word(leaf), end_of_word);
    if (opening.size() <= 4 * opening_width) {
      opening.append(tree.word(leaf)).append(" ");
    }
  }
  return {shorten(printable(trim(opening)), opening_width), words.value(), whole.value()};
}

}  // namespace pg
