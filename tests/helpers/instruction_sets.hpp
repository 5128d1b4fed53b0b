#pragma once

#include "helpers/catch.hpp"
#include "support/instruction_set.hpp"

namespace pg::test {

/// Runs `test` with each instruction set that this processor has, the portable one included.
template <class Test>
void with_each_instruction_set(Test test) {
  struct Restorer {
    InstructionSet chosen = instruction_set();
    ~Restorer() { use_instruction_set(chosen); }
  };
  const Restorer restorer;
  for (const InstructionSet set : available_instruction_sets()) {
    CAPTURE(name_of(set));
    use_instruction_set(set);
    test();
  }
}

}  // namespace pg::test
