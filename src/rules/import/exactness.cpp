// The search only follows prefixes that can be completed, and stops at the first sequence that no
// rule gives. It thus meets no more whole sequences than the rules have.

#include <algorithm>
#include <set>

#include "rules/import/structure.hpp"

namespace pg::importing {
namespace {

/// The recursion is on the daughters of one phrase.
class SequenceSearch {
 public:
  explicit SequenceSearch(const Structure& structure)
      : constraints_(structure.constraints),
        given_(structure.sequences.begin(), structure.sequences.end()) {}

  /// Leaves a new sequence of at most `length` daughters in `prefix`, if there is one.
  bool finds(std::size_t length) {
    prefix.clear();
    return extend({}, {}, length);
  }

  /// A shortest new sequence is no longer. One with a repeat is a daughter longer than a rule's.
  std::size_t bound() const {
    std::size_t longest = constraints_.size();
    for (const Sequence& sequence : given_) {
      longest = std::max(longest, sequence.size() + 1);
    }
    return longest;
  }

  Sequence prefix;
  bool gave_up = false;

 private:
  /// `barred` may not come next, nor later.
  bool extend(const TermSet& present, const TermSet& barred, std::size_t room) {
    const Answer can_end =
        has_model(constraints_, present, barred & ~present, present.count() + room);
    gave_up = gave_up || can_end == Answer::undecided;
    if (can_end != Answer::yes) {
      return false;
    }
    if (present.any() && !given_.contains(prefix) &&
        has_model(constraints_, present, ~present) == Answer::yes) {
      return true;
    }
    for (Term next = 0; room > 0 && next < constraints_.size(); ++next) {
      if (barred[next]) {
        continue;
      }
      prefix.push_back(next);
      if (extend(TermSet(present).set(next), barred | barred_by(next), room - 1)) {
        return true;
      }
      prefix.pop_back();
    }
    return false;
  }

  TermSet barred_by(Term term) const {
    TermSet barred = constraints_.excluded[term];
    for (Term other = 0; other < constraints_.size(); ++other) {
      barred.set(other, barred[other] || constraints_.later[other][term]);
    }
    return barred.set(term, constraints_.unique[term]);
  }

  const Constraints& constraints_;
  std::set<Sequence> given_;
};

}  // namespace

Exactness exactness_of(const Structure& structure) {
  if (!structure.has_constraints) {
    return {};
  }
  SequenceSearch search(structure);
  if (!search.finds(search.bound())) {
    return {search.gave_up ? Answer::undecided : Answer::yes};
  }
  const Sequence known = search.prefix;
  for (std::size_t length = 1; length < known.size(); ++length) {
    if (search.finds(length)) {
      return {Answer::no, search.prefix};
    }
  }
  return {Answer::no, known};
}

}  // namespace pg::importing
