#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include <z3++.h>

#include "sat/circuit.hpp"

namespace pg::sat {

/// What a Z3 solver has been told of a circuit.
class Clauses {
 public:
  Clauses(Circuit& circuit, z3::solver& solver)
      : circuit_(circuit), solver_(solver), variables_(solver.ctx()) {}

  // What these three say is complete only after `define_waiting`.

  void require(Formula formula) { add_implication(always, formula); }

  /// A variable that implies the formula, since a core can name nothing but variables.
  z3::expr switch_for(Formula formula);

  /// A new input that implies the bound. The weights are positive, and their sum fits in an `int`.
  Formula implying_at_most(std::span<const Term> terms, int bound);

  /// Stops early if the deadline passes.
  void define_waiting(const Deadline& deadline);

  unsigned count_variables() const { return variables_.size(); }

  /// Nothing unless the gate has a variable, and that is among the first `count` that were made.
  std::optional<z3::expr> variable_of(std::uint32_t gate, unsigned count) const;

 private:
  static constexpr unsigned unnamed = UINT32_MAX;

  z3::expr name_of(Formula formula);
  Formula needed(Formula formula);
  void define(Formula formula);
  void define_choice(const Circuit::Choice& choice);
  bool can_inline(Formula formula) const;
  Formulas conjuncts_of(Formula formula) const;
  void add_implication(Formula premise, Formula conclusion);
  void add_disjunction(Formula premise, Formula disjunction);
  void add_clause(const Formulas& literals);
  z3::expr_vector names_of(const Formulas& literals);

  Circuit& circuit_;
  z3::solver& solver_;
  z3::expr_vector variables_;
  std::vector<unsigned> variable_by_gate_;
  std::vector<bool> is_needed_;  ///< by code
  Formulas waiting_;
  std::unordered_map<Formula::Code, Formula> switches_;
};

}  // namespace pg::sat
