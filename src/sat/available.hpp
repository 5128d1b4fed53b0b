#pragma once

#include <string_view>

namespace pg {

/// Whether this build has the Z3 solver.
bool has_z3();

/// Without Z3, throws an Error that says that `what` needs it, and how to get it.
void require_z3(std::string_view what);

/// The suggested fix for a build without Z3.
constexpr std::string_view how_to_get_z3 =
    "install Z3 (on Debian, libz3-dev) and build propgram again with -DPROPGRAM_Z3=ON";

}  // namespace pg
