#pragma once

#include "solver/z3/repair/circuit.hpp"
#include "solver/z3/solver.hpp"

namespace pg::encoding {

/// Solves a circuit's requirements with Z3, which gets each gate once, when first needed, and only
/// in the direction needed. Running out of time throws OutOfBudget.
class CircuitSolver {
 public:
  CircuitSolver(Circuit& circuit, const Deadline& deadline)
      : circuit_(circuit), deadline_(deadline) {}

  /// A bit that implies the bound. It may be required or assumed, but not negated.
  Bit at_most(std::span<const Term> terms, std::int64_t bound);

  bool solve(const Bits& assumptions);

  /// In the latest solution, for any gate, even one that Z3 has not seen.
  bool holds(Bit bit);

 private:
  sat::Formula name_of(std::uint32_t code);
  sat::Formula literal_for(std::uint32_t code);
  void define_waiting();
  void define(std::uint32_t code);
  std::vector<std::uint32_t> conjuncts_of(std::uint32_t code) const;
  bool can_inline(std::uint32_t code) const;
  void add_disjunction(sat::Formula unless, std::uint32_t code);
  void define_choice(const Circuit::Choice& choice);
  void add_clause(const sat::Formulas& literals);
  bool evaluate(std::uint32_t number);

  Circuit& circuit_;
  const Deadline& deadline_;
  sat::Logic logic_;
  sat::Solver solver_{logic_};
  sat::Formulas names_;           ///< by gate; false for one that Z3 has not seen
  std::vector<bool> is_defined_;  ///< by code
  std::vector<std::uint32_t> waiting_;
  std::vector<bool> values_;  ///< of the first gates
};

}  // namespace pg::encoding
