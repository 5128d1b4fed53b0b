#pragma once

#include <unordered_map>

#include "solver/z3/formula.hpp"
#include "solver/z3/repair/circuit.hpp"

namespace pg::encoding {

/// Lets the symbolic labels, which are made of formulas, depend on a circuit and be part of it.
class Translator {
 public:
  explicit Translator(Circuit& circuit) : circuit_(circuit) {}

  Circuit& circuit() const { return circuit_; }

  /// A new variable that stands for the bit.
  sat::Formula formula_for(Bit bit);

  /// The formula must be made of such variables, without sums.
  Bit bit_for(sat::Formula formula);

 private:
  Circuit& circuit_;
  sat::Logic logic_;
  std::unordered_map<unsigned, Bit> bits_;  ///< by Z3's number for a term
};

}  // namespace pg::encoding
