#include "sat/sum_bound.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

namespace pg::sat {
namespace {

/// The binary digits of a sum with positive weights, the lowest first.
Formulas digits_of_sum(const std::vector<Term>& terms) {
  Formulas digits;
  std::deque<Formula> column;
  for (unsigned place = 0; place < 63; ++place) {
    for (const Term& term : terms) {
      if (((term.weight >> place) & 1) != 0) {
        column.push_back(term.formula);
      }
    }
    std::deque<Formula> carries;
    while (column.size() > 1) {
      column.resize(std::max<std::size_t>(column.size(), 3));
      const Formula differ = !iff(column[0], column[1]);
      carries.push_back(if_then_else(differ, column[2], column[0]));
      column.push_back(!iff(differ, column[2]));
      column.erase(column.begin(), column.begin() + 3);
    }
    digits.push_back(column.empty() ? never : column.front());
    column = std::move(carries);
  }
  return digits;
}

}  // namespace

SumBound::SumBound(std::span<const Term> sum, std::int64_t most) : bound(most) {
  std::vector<Term> open;
  for (Term term : sum) {
    if (term.weight < 0) {
      bound -= term.weight;
      term = {!term.formula, -term.weight};
    }
    if (term.formula.is_true()) {
      bound -= term.weight;
    } else if (!term.formula.is_false() && term.weight != 0) {
      open.push_back(term);
    }
  }
  if (bound < 0) {
    return;
  }
  Formulas too_heavy;
  std::int64_t divisor = 0;
  for (const Term& term : open) {
    if (term.weight > bound) {
      too_heavy.push_back(term.formula);
    } else {
      terms.push_back(term);
      divisor = std::gcd(divisor, term.weight);
    }
  }
  condition = !any_of(std::move(too_heavy));
  if (total() <= bound) {
    terms.clear();
    return;
  }
  bound /= divisor;
  for (Term& term : terms) {
    term.weight /= divisor;
  }
}

std::int64_t SumBound::total() const {
  std::int64_t sum = 0;
  for (const Term& term : terms) {
    sum += term.weight;
  }
  return sum;
}

Formula SumBound::in_gates() const {
  const Formulas digits = digits_of_sum(terms);
  Formula fits = always;
  for (unsigned place = 0; place < digits.size(); ++place) {
    fits = ((bound >> place) & 1) != 0 ? !digits[place] || fits : !digits[place] && fits;
  }
  return condition && fits;
}

}  // namespace pg::sat
