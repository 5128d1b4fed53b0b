#pragma once

#include <string_view>
#include <vector>

namespace pg {

/// The vector instructions with which text is scanned. All give the same results.
enum class InstructionSet { portable, sse2, avx2 };

std::string_view name_of(InstructionSet set);

/// Those that this processor runs, the fastest last.
std::vector<InstructionSet> available_instruction_sets();

/// The fastest one, unless a test has chosen another.
InstructionSet instruction_set();
void use_instruction_set(InstructionSet available);

}  // namespace pg
