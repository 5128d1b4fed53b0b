#include "rules/import/constraints.hpp"

#include <algorithm>

namespace pg::importing {
namespace {

constexpr std::size_t most_steps = 5'000;

/// The recursion is on terms, which are few.
class ModelSearch {
 public:
  ModelSearch(const Constraints& constraints, const TermSet& present, std::size_t most)
      : constraints_(constraints), members_(members_of(present)), most_(most) {}

  bool finds(const TermSet& present, TermSet absent) {
    for (const Term member : members_) {
      absent |= constraints_.excluded[member];
    }
    if (++steps_ > most_steps || members_.size() > most_ || (present & absent).any() ||
        !has_order(present)) {
      return false;
    }
    std::optional<TermSet> fewest;
    for (const Demand& demand : constraints_.demands) {
      if ((!demand.trigger || present[*demand.trigger]) && (demand.wanted & present).none()) {
        const TermSet choices = demand.wanted & ~absent;
        fewest = !fewest || choices.count() < fewest->count() ? choices : *fewest;
      }
    }
    if (!fewest) {
      return true;
    }
    for (const Term choice : members_of(*fewest)) {
      members_.push_back(choice);
      if (finds(TermSet(present).set(choice), absent)) {
        return true;
      }
      members_.pop_back();
      absent.set(choice);
    }
    return false;
  }

  bool gave_up() const { return steps_ > most_steps; }

 private:
  bool has_order(TermSet left) const {
    for (TermSet before; left != before;) {
      before = left;
      for (const Term member : members_) {
        if ((constraints_.later[member] & left).none()) {
          left.reset(member);
        }
      }
    }
    return left.none();
  }

  const Constraints& constraints_;
  Sequence members_;
  std::size_t most_;
  std::size_t steps_ = 0;
};

class HittingSearch {
 public:
  HittingSearch(const std::vector<TermSet>& family, std::size_t largest, std::size_t most)
      : family_(family), largest_(largest), most_(most) {}

  /// Returns false if there are too many.
  bool extend(const TermSet& chosen, TermSet barred) {
    TermSet needed;
    const TermSet* missed = nullptr;
    for (const TermSet& set : family_) {
      const TermSet met = set & chosen;
      if (met.count() == 1) {
        needed |= met;
      } else if (met.none() && missed == nullptr) {
        missed = &set;
      }
    }
    if (needed != chosen || (missed != nullptr && chosen.count() == largest_)) {
      return ++steps_ <= most_steps;
    }
    if (missed == nullptr) {
      found.push_back(chosen);
      return found.size() <= most_;
    }
    for (const Term choice : members_of(*missed & ~barred)) {
      if (!extend(TermSet(chosen).set(choice), barred)) {
        return false;
      }
      barred.set(choice);
    }
    return ++steps_ <= most_steps;
  }

  std::vector<TermSet> found;

 private:
  const std::vector<TermSet>& family_;
  std::size_t largest_;
  std::size_t most_;
  std::size_t steps_ = 0;
};

}  // namespace

TermSet terms_of(const Sequence& sequence) {
  TermSet terms;
  for (const Term term : sequence) {
    terms.set(term);
  }
  return terms;
}

Sequence members_of(const TermSet& terms) {
  Sequence members;
  const std::size_t count = terms.count();
  for (Term term = 0; members.size() < count; ++term) {
    if (terms[term]) {
      members.push_back(term);
    }
  }
  return members;
}

void Constraints::set_exclusion(Term one, Term other, bool holds) {
  excluded[one].set(other, holds);
  excluded[other].set(one, holds);
}

Answer has_model(const Constraints& constraints, const TermSet& present, const TermSet& absent,
                 std::size_t most) {
  ModelSearch search(constraints, present, most);
  if (search.finds(present, absent)) {
    return Answer::yes;
  }
  return search.gave_up() ? Answer::undecided : Answer::no;
}

std::vector<TermSet> hitting_sets(std::vector<TermSet> family, std::size_t most) {
  std::ranges::stable_sort(family, {}, [](const TermSet& set) { return set.count(); });
  std::vector<TermSet> minimal;
  for (const TermSet& set : family) {
    if (std::ranges::none_of(minimal,
                             [&](const TermSet& known) { return (known & ~set).none(); })) {
      minimal.push_back(set);
    }
  }
  for (const std::size_t largest : {most_terms, std::size_t{3}, std::size_t{2}}) {
    HittingSearch search(minimal, largest, most);
    if (search.extend({}, {})) {
      return std::move(search.found);
    }
  }
  HittingSearch search(minimal, 1, most_terms);
  search.extend({}, {});
  return std::move(search.found);
}

}  // namespace pg::importing
