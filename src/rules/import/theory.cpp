#include "rules/import/theory.hpp"

#include <algorithm>

namespace pg::importing {
namespace {

constexpr std::size_t most_steps = 5'000;

/// The recursion is on terms, which are few.
class ModelSearch {
 public:
  ModelSearch(const Theory& theory, const Terms& present, std::size_t most)
      : theory_(theory), members_(members_of(present)), most_(most) {}

  bool finds(const Terms& present, Terms absent) {
    for (const Term member : members_) {
      absent |= theory_.excluded[member];
    }
    if (++steps_ > most_steps || members_.size() > most_ || (present & absent).any() ||
        !has_order(present)) {
      return false;
    }
    std::optional<Terms> fewest;
    for (const Demand& demand : theory_.demands) {
      if ((!demand.trigger || present[*demand.trigger]) && (demand.wanted & present).none()) {
        const Terms choices = demand.wanted & ~absent;
        fewest = !fewest || choices.count() < fewest->count() ? choices : *fewest;
      }
    }
    if (!fewest) {
      return true;
    }
    for (const Term choice : members_of(*fewest)) {
      members_.push_back(choice);
      if (finds(Terms(present).set(choice), absent)) {
        return true;
      }
      members_.pop_back();
      absent.set(choice);
    }
    return false;
  }

  bool gave_up() const { return steps_ > most_steps; }

 private:
  bool has_order(Terms left) const {
    for (Terms before; left != before;) {
      before = left;
      for (const Term member : members_) {
        if ((theory_.later[member] & left).none()) {
          left.reset(member);
        }
      }
    }
    return left.none();
  }

  const Theory& theory_;
  Sequence members_;
  std::size_t most_;
  std::size_t steps_ = 0;
};

class HittingSearch {
 public:
  HittingSearch(const std::vector<Terms>& family, std::size_t largest, std::size_t most)
      : family_(family), largest_(largest), most_(most) {}

  /// Returns false if there are too many.
  bool extend(const Terms& chosen, Terms barred) {
    Terms needed;
    const Terms* missed = nullptr;
    for (const Terms& set : family_) {
      const Terms met = set & chosen;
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
      if (!extend(Terms(chosen).set(choice), barred)) {
        return false;
      }
      barred.set(choice);
    }
    return ++steps_ <= most_steps;
  }

  std::vector<Terms> found;

 private:
  const std::vector<Terms>& family_;
  std::size_t largest_;
  std::size_t most_;
  std::size_t steps_ = 0;
};

}  // namespace

Terms terms_of(const Sequence& sequence) {
  Terms terms;
  for (const Term term : sequence) {
    terms.set(term);
  }
  return terms;
}

Sequence members_of(const Terms& terms) {
  Sequence members;
  const std::size_t count = terms.count();
  for (Term term = 0; members.size() < count; ++term) {
    if (terms[term]) {
      members.push_back(term);
    }
  }
  return members;
}

void Theory::set_exclusion(Term one, Term other, bool holds) {
  excluded[one].set(other, holds);
  excluded[other].set(one, holds);
}

Answer has_model(const Theory& theory, const Terms& present, const Terms& absent,
                 std::size_t most) {
  ModelSearch search(theory, present, most);
  if (search.finds(present, absent)) {
    return Answer::yes;
  }
  return search.gave_up() ? Answer::undecided : Answer::no;
}

std::vector<Terms> hitting_sets(std::vector<Terms> family, std::size_t most) {
  std::ranges::stable_sort(family, {}, [](const Terms& set) { return set.count(); });
  std::vector<Terms> minimal;
  for (const Terms& set : family) {
    if (std::ranges::none_of(minimal, [&](const Terms& known) { return (known & ~set).none(); })) {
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
