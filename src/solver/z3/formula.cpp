#include "solver/z3/formula.hpp"

#include <algorithm>
#include <deque>
#include <numeric>
#include <unordered_map>

#include "solver/z3/context.hpp"

namespace pg::sat {
namespace {

z3::expr_vector to_z3(const Formulas& formulas) {
  z3::expr_vector expressions(Context::of_this_thread().z3());
  for (const Formula formula : formulas) {
    expressions.push_back(formula.logic()->to_z3(formula));
  }
  return expressions;
}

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

Formula binary_at_most(const Formulas& digits, std::int64_t bound) {
  Formula fits = always;
  for (unsigned place = 0; place < digits.size(); ++place) {
    fits = ((bound >> place) & 1) != 0 ? !digits[place] || fits : !digits[place] && fits;
  }
  return fits;
}

/// For terms that are no constants, with weights from 1 to `bound`.
Formula small_terms_at_most(std::vector<Term> terms, std::int64_t bound) {
  std::int64_t total = 0;
  std::int64_t divisor = 0;
  for (const Term& term : terms) {
    total += term.weight;
    divisor = std::gcd(divisor, term.weight);
  }
  if (total <= bound) {
    return always;
  }
  bound /= divisor;
  Formulas formulas;
  std::vector<int> weights;
  for (Term& term : terms) {
    term.weight /= divisor;
    formulas.push_back(term.formula);
    weights.push_back(static_cast<int>(term.weight));
  }
  // Z3 adds weights up in 32 bits too.
  constexpr std::int64_t largest_total = 1 << 30;
  if (total / divisor > largest_total) {
    return binary_at_most(digits_of_sum(terms), bound);
  }
  Logic& logic = *formulas.front().logic();
  return logic.from_z3(z3::pble(to_z3(formulas), weights.data(), static_cast<int>(bound)));
}

std::vector<Term> unit_terms(const Formulas& formulas) {
  std::vector<Term> terms;
  for (const Formula formula : formulas) {
    terms.push_back({formula, 1});
  }
  return terms;
}

}  // namespace

struct Logic::Store {
  z3::context& context = Context::of_this_thread().z3();
  std::deque<z3::expr> expressions;
  std::unordered_map<unsigned, std::uint32_t> index_by_id;
  int variables = 0;
};

Logic::Logic() : store_(std::make_unique<Store>()) {}

Logic::~Logic() = default;

Formula Logic::new_variable() {
  z3::context& context = store_->context;
  // Z3 never frees a name that is a string.
  return from_z3(context.constant(context.int_symbol(store_->variables++), context.bool_sort()));
}

Formulas Logic::new_choice(std::size_t count) {
  if (count <= 1) {
    return {count, always};
  }
  const Formula is_early = new_variable();
  Formulas choice;
  for (const Formula early : new_choice(count / 2)) {
    choice.push_back(is_early && early);
  }
  for (const Formula late : new_choice(count - count / 2)) {
    choice.push_back(!is_early && late);
  }
  return choice;
}

z3::expr Logic::to_z3(Formula formula) const {
  if (formula.is_constant()) {
    return store_->context.bool_val(formula.is_true());
  }
  const z3::expr& expression = store_->expressions[formula.index_];
  return formula.is_negated_ ? !expression : expression;
}

Formula Logic::from_z3(const z3::expr& expression) {
  const auto next = static_cast<std::uint32_t>(store_->expressions.size());
  const auto [entry, is_new] = store_->index_by_id.emplace(expression.id(), next);
  if (is_new) {
    store_->expressions.push_back(expression);
  }
  Formula formula;
  formula.logic_ = this;
  formula.index_ = entry->second;
  return formula;
}

Formula any_of(const Formulas& formulas) {
  Formulas open;
  for (const Formula formula : formulas) {
    if (formula.is_true() || (!open.empty() && open.back() == !formula)) {
      return always;
    }
    if (!formula.is_false() && (open.empty() || open.back() != formula)) {
      open.push_back(formula);
    }
  }
  if (open.size() <= 1) {
    return open.empty() ? never : open.front();
  }
  return open.front().logic()->from_z3(z3::mk_or(to_z3(open)));
}

Formula all_of(const Formulas& formulas) {
  Formulas negations;
  negations.reserve(formulas.size());
  for (const Formula formula : formulas) {
    negations.push_back(!formula);
  }
  return !any_of(negations);
}

Formula operator||(Formula left, Formula right) {
  if (left.is_constant()) {
    return left.is_true() ? left : right;
  }
  if (right.is_constant()) {
    return right.is_true() ? right : left;
  }
  return any_of({left, right});
}

Formula operator&&(Formula left, Formula right) {
  return !(!left || !right);
}

Formula implies(Formula premise, Formula conclusion) {
  return !premise || conclusion;
}

Formula iff(Formula left, Formula right) {
  return if_then_else(left, right, !right);
}

Formula if_then_else(Formula condition, Formula then, Formula otherwise) {
  return then == otherwise ? then : (condition && then) || (!condition && otherwise);
}

Formula at_most_one(const Formulas& formulas) {
  Formulas clashes;
  Formula earlier = never;
  for (const Formula formula : formulas) {
    clashes.push_back(earlier && formula);
    earlier = earlier || formula;
  }
  return !any_of(clashes);
}

Formula at_most(const Formulas& formulas, std::int64_t bound) {
  return sum_at_most(unit_terms(formulas), bound);
}

Formula at_least(const Formulas& formulas, std::int64_t bound) {
  return !at_most(formulas, bound - 1);
}

Formula sum_at_most(std::span<const Term> terms, std::int64_t bound) {
  std::vector<Term> open;
  for (Term term : terms) {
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
    return never;
  }
  Formulas too_heavy;
  std::vector<Term> small;
  for (const Term& term : open) {
    if (term.weight > bound) {
      too_heavy.push_back(term.formula);
    } else {
      small.push_back(term);
    }
  }
  const Formula rest_fits = small_terms_at_most(std::move(small), bound);
  return !any_of(too_heavy) && rest_fits;
}

Formula sum_at_least(std::span<const Term> terms, std::int64_t bound) {
  return !sum_at_most(terms, bound - 1);
}

}  // namespace pg::sat
