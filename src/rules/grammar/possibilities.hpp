#pragma once

#include <span>
#include <utility>
#include <vector>

#include "rules/grammar/rule_grammar.hpp"

namespace pg::rules {

/// The descriptions that a node of a tree may have, where words or rules are ambiguous.
class Possibilities {
 public:
  static constexpr std::size_t most = 500;

  Possibilities() = default;
  explicit Possibilities(Description only) : all_{std::move(only)} {}

  /// Once it is full, a new description only marks it as cut.
  void add(Description description);

  /// In the order in which they were added.
  const std::vector<Description>& all() const { return all_; }
  bool empty() const { return all_.empty(); }

  /// Whether some may be lacking.
  bool is_cut() const { return is_cut_; }
  void cut_if(bool condition) { is_cut_ = is_cut_ || condition; }
  bool overflows() const { return is_cut_ && all_.size() == most; }

  /// Each once, with no symbol for the descriptions that leave it open.
  std::vector<Symbol> categories() const;

  std::size_t hash() const;
  std::size_t bytes() const;

  friend bool operator==(const Possibilities&, const Possibilities&) = default;

 private:
  std::vector<Description> all_;
  bool is_cut_ = false;
};

/// A daughter in a tree: a phrase, a word under its category, or a bare word.
struct TreeDaughter {
  const Possibilities* possibilities = nullptr;  ///< null for a bare word
  std::string_view word = {};  ///< as the grammar spells it; empty if the grammar lacks it

  /// Whether it has the word or the category that a rule asks for.
  bool fits(const Constituent& wanted) const;
};

/// Does what `apply` does, for all the choices among the daughters' descriptions at once. It takes
/// the daughters one at a time and then forgets them, so that choices which make no difference to
/// the rest of the rule do not multiply. A daughter of the rule that the tree lacks may be any of
/// the `empty` phrases.
Possibilities possible_mothers(const Rule& rule, std::span<const TreeDaughter> daughters,
                               const Possibilities& empty, Unifier& unifier);

/// Adds each unification of one of `left` with one of `right`.
void add_unified(const Possibilities& left, const Possibilities& right, Possibilities& results,
                 Unifier& unifier);

}  // namespace pg::rules
