#pragma once

#include <algorithm>
#include <map>

#include "model/symbol.hpp"

namespace pg {

/// A partition of symbols, in which each starts as a class of its own.
class SymbolClasses {
 public:
  /// The member that stands for the symbol's class.
  Symbol of(Symbol symbol) const {
    for (auto up = parents_.find(symbol); up != parents_.end(); up = parents_.find(symbol)) {
      symbol = up->second;
    }
    return symbol;
  }

  void join(Symbol left, Symbol right) {
    const Symbol one = of(left);
    const Symbol other = of(right);
    if (one != other) {
      parents_[std::max(one, other)] = std::min(one, other);
    }
  }

 private:
  std::map<Symbol, Symbol> parents_;
};

}  // namespace pg
