#pragma once

#include <string>

#include "properties/judge/compiled_grammar.hpp"

namespace pg {

/// All that the properties and projections of `mother`, a label before projection, can find out
/// about a daughter. Daughters with the same key can take each other's place in her local tree.
std::string view_key(const CompiledGrammar& compiled, const Avm& mother, const Avm& daughter);

}  // namespace pg
