#include "sat/available.hpp"

#include <string>

#include "support/diagnostic.hpp"

namespace pg {

bool has_z3() {
  return PROPGRAM_Z3 != 0;
}

void require_z3(std::string_view what) {
  if (!has_z3()) {
    throw Error(std::string(what) + " needs the Z3 solver, and propgram was built without it",
                std::string(how_to_get_z3));
  }
}

}  // namespace pg
