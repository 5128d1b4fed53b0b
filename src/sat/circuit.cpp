#include "sat/circuit.hpp"

#include <algorithm>
#include <utility>

#include "support/hashing.hpp"

namespace pg::sat {

Formula Circuit::input() {
  return add({});
}

Formulas Circuit::choose(Formula when, std::size_t options) {
  if (options == 0) {
    require(!when);
  }
  Formulas chosen(options, when);
  if (options > 1 && !when.is_false()) {
    choices_.push_back({when, size(), static_cast<std::uint32_t>(options)});
    for (Formula& option : chosen) {
      option = add({.choice = static_cast<std::uint32_t>(choices_.size() - 1)});
    }
  }
  return chosen;
}

void Circuit::require(Formula formula) {
  if (!formula.is_true()) {
    requirements_.push_back(formula);
  }
}

Formulas Circuit::take_requirements() {
  return std::exchange(requirements_, {});
}

void Circuit::spend(std::size_t work) {
  work_ += work;
  if (work_ > most_work_) {
    throw OutOfBudget();
  }
  check_deadline(work);
}

void Circuit::check_deadline(std::size_t steps) {
  constexpr std::size_t steps_between_clocks = 4096;
  steps_since_clock_ += steps;
  if (deadline_ != nullptr && steps_since_clock_ >= steps_between_clocks) {
    steps_since_clock_ = 0;
    stop_at(*deadline_);
  }
}

Formula Circuit::conjoin(std::span<const Formula::Code> codes) {
  // A gate that is there already takes time too.
  check_deadline(codes.size());
  if (const std::optional<Formula> shorter = by_other_options(codes)) {
    return *shorter;
  }
  std::uint64_t hash = 0;
  for (const Formula::Code code : codes) {
    hash = (hash + code) * golden_ratio;
  }
  const auto [known, is_new] = by_hash_.try_emplace(hash, size());
  if (!is_new && std::ranges::equal(operands(gates_[known->second]), codes)) {
    return output_of(known->second);
  }
  const auto begin = static_cast<std::uint32_t>(operands_.size());
  operands_.insert(operands_.end(), codes.begin(), codes.end());
  for (const Formula::Code code : codes) {
    ++gates_[code / 2].uses;
  }
  return add({begin, static_cast<std::uint32_t>(codes.size())});
}

/// To rule out most options of a choice is to take one of the few others. A test of a category
/// thus has as many operands as it names categories, and not as many as the grammar has.
std::optional<Formula> Circuit::by_other_options(std::span<const Formula::Code> codes) {
  const std::uint32_t number = gates_[codes.back() / 2].choice;
  if (number == no_choice || 2 * codes.size() <= choices_[number].size + 1) {
    return std::nullopt;
  }
  const Choice& choice = choices_[number];
  Formulas others;
  std::size_t ruled_out = 0;
  for (std::uint32_t index = 0; index <= choice.size; ++index) {
    const Formula option = index < choice.size ? output_of(choice.first + index) : !choice.when;
    if (std::ranges::binary_search(codes, (!option).code())) {
      ++ruled_out;
    } else {
      others.push_back(option);
    }
  }
  return ruled_out == codes.size() ? std::optional(any_of(std::move(others))) : std::nullopt;
}

Formula Circuit::add(Gate gate) {
  spend(2 + gate.size / 8);
  gates_.push_back(gate);
  return output_of(size() - 1);
}

}  // namespace pg::sat
