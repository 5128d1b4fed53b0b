#include "support/instruction_set.hpp"

#include <array>
#include <atomic>

namespace pg {
namespace {

std::atomic<InstructionSet>& chosen_set() {
  static std::atomic<InstructionSet> chosen = available_instruction_sets().back();
  return chosen;
}

}  // namespace

std::string_view name_of(InstructionSet set) {
  constexpr std::array<std::string_view, 3> names{"portable", "SSE2", "AVX2"};
  return names[static_cast<std::size_t>(set)];
}

std::vector<InstructionSet> available_instruction_sets() {
  std::vector<InstructionSet> sets{InstructionSet::portable};
#ifdef __x86_64__
  // These tests also ask whether the system saves the wide registers.
  __builtin_cpu_init();
  sets.push_back(InstructionSet::sse2);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
    sets.push_back(InstructionSet::avx2);
  }
#endif
  return sets;
}

InstructionSet instruction_set() {
  return chosen_set().load(std::memory_order_relaxed);
}

void use_instruction_set(InstructionSet available) {
  chosen_set() = available;
}

}  // namespace pg
