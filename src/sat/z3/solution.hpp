#pragma once

#include <vector>

#include "sat/z3/clauses.hpp"

namespace pg::sat {

/// A value for every gate, even one that Z3 had not seen when it found the model.
class Solution {
 public:
  Solution(const Circuit& circuit, const Clauses& clauses, const z3::model& model)
      : circuit_(circuit), clauses_(clauses), model_(model), known_(clauses.count_variables()) {}

  bool holds(Formula formula);

 private:
  bool value_of(Formula::Code code) const { return values_[code / 2] != (code % 2 == 1); }
  bool evaluate(std::uint32_t number) const;

  const Circuit& circuit_;
  const Clauses& clauses_;
  z3::model model_;
  unsigned known_;                   ///< how many variables the model knows of
  std::vector<bool> values_{false};  ///< of the first gates
};

}  // namespace pg::sat
