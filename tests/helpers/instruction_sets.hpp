#pragma once

#include <vector>

#include "helpers/catch.hpp"
#include "support/byte_block.hpp"

namespace pg::test {

/// Those that this processor runs, the fastest last.
inline std::vector<InstructionSet> available_instruction_sets() {
  std::vector sets{InstructionSet::portable, InstructionSet::sse2, InstructionSet::avx2};
  std::erase_if(sets, [](InstructionSet set) { return set > fastest_instruction_set(); });
  return sets;
}

/// Runs `test` with each instruction set that this processor has, the portable one included.
template <class Test>
void with_each_instruction_set(Test test) {
  struct Restorer {
    InstructionSet chosen = instruction_set();
    ~Restorer() { instruction_set() = chosen; }
  };
  const Restorer restorer;
  for (const InstructionSet set : available_instruction_sets()) {
    CAPTURE(set);
    instruction_set() = set;
    test();
  }
}

}  // namespace pg::test
