#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"

namespace pg {

/// What identifies a property from one version of a grammar to the next. Snapshots and baselines
/// store it, so all its texts are printable.
struct Signature {
  std::string id;     ///< what reports call it
  std::string label;  ///< unique in its grammar, whatever the order of the grammar's lines
  std::string name;   ///< empty without @name
  std::string kind;
  std::string construction;
  std::string body;  ///< "D < N", "uniqueness D", or "constituency D|N" with its set

  std::string definition() const { return construction + ": " + body; }

  /// Whether the id leaves out the body's set, so as to outlast a change to it.
  bool has_set() const { return kind == "constituency"; }

  /// Stands for inadmissible leaves, and follows the signatures of the properties.
  static Signature lexicon();
};

/// One for each property, in order, then the lexicon's, and then one with no label for each
/// property that --only or --skip leaves out.
std::vector<Signature> signatures_of(std::span<const Constraint> constraints,
                                     std::span<const Constraint> left_out = {});

inline std::vector<Signature> signatures_of(const Grammar& grammar) {
  return signatures_of(grammar.constraints());
}

/// For each signature, hashes that find it in another version of the grammar as Pairing would, but
/// without the rest of this version, which a mark does not carry. The first that matches decides:
/// of its id and definition, its id, its definition, without a name the ids of the others of its
/// construction and kind, and its statement. Users' marks hold them, so the way to compute them
/// must never change.
std::vector<std::vector<std::uint64_t>> pairing_keys(const std::vector<Signature>& signatures);

/// Which properties of two versions of a grammar are the same: those with the same id, else the
/// same text, else the only ones left of their construction and kind, or with their statement.
class Pairing {
 public:
  /// One side is empty for a property that was added or removed. A side has several members where
  /// they share an id or a text, and nothing tells which became which.
  struct Pair {
    std::vector<std::size_t> before;
    std::vector<std::size_t> after;
  };

  Pairing(std::vector<Signature> before, std::vector<Signature> after);

  const std::vector<Signature>& before() const { return before_; }
  const std::vector<Signature>& after() const { return after_; }
  const std::vector<Pair>& pairs() const { return pairs_; }

  std::size_t pair_of_before(std::size_t property) const { return pair_of_before_[property]; }
  std::size_t pair_of_after(std::size_t property) const { return pair_of_after_[property]; }

  /// The id that a pair has in the new version, or in the old one if it was removed.
  const std::string& id_after(std::size_t pair) const;

 private:
  using KeyOf = std::function<std::string(const Signature&)>;
  enum class Members { any_number, one_each };

  void pair_by(const KeyOf& key_of, Members members);
  void add(Pair pair);

  std::vector<Signature> before_;
  std::vector<Signature> after_;
  std::vector<Pair> pairs_;
  std::vector<std::size_t> pair_of_before_;
  std::vector<std::size_t> pair_of_after_;
};

}  // namespace pg
