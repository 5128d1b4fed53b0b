#pragma once

#include <iostream>

#include "sat/available.hpp"

namespace pg::test {

/// In a build without Z3, this marks the test as skipped, and the caller returns.
inline bool lacks_z3() {
  if (!has_z3()) {
    std::cout << "Skipped: this build has no Z3\n";
  }
  return !has_z3();
}

}  // namespace pg::test
