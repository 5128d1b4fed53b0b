#include "solver/z3/repair/circuit.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace pg::encoding {

Bit operator&(Bit left, Bit right) {
  if (left.code() > right.code()) {
    std::swap(left, right);
  }
  if (left.is_false() || left.code() == (!right).code()) {
    return Bit(false);
  }
  if (left.is_true() || left.code() == right.code()) {
    return right;
  }
  return left.circuit()->conjoin(std::array{left.code(), right.code()});
}

Bit all(const Bits& bits) {
  std::vector<std::uint32_t> codes;
  Bit last(true);
  for (const Bit bit : bits) {
    if (bit.is_false()) {
      return bit;
    }
    if (!bit.is_true()) {
      codes.push_back(bit.code());
      last = bit;
    }
  }
  std::ranges::sort(codes);
  codes.erase(std::unique(codes.begin(), codes.end()), codes.end());
  return codes.size() < 2 ? last : last.circuit()->conjoin(codes);
}

Bit any(Bits bits) {
  for (Bit& bit : bits) {
    bit = !bit;
  }
  return !all(bits);
}

Bit Circuit::input() {
  return add({});
}

Bits Circuit::choose(Bit when, std::size_t options) {
  if (options == 0) {
    require(!when);
  }
  Bits bits(options, when);
  if (options > 1 && !when.is_false()) {
    choices_.push_back({when, size(), static_cast<std::uint32_t>(options)});
    for (Bit& bit : bits) {
      bit = add({.choice = static_cast<std::uint32_t>(choices_.size() - 1)});
    }
  }
  return bits;
}

void Circuit::require(Bit bit) {
  if (!bit.is_true()) {
    requirements_.push_back(bit);
  }
}

Bits Circuit::take_requirements() {
  return std::exchange(requirements_, {});
}

void Circuit::spend(std::size_t work) {
  // A unit of work stands for up to some 30 bytes.
  constexpr std::size_t most_work = 5'000'000;
  constexpr std::size_t work_between_clocks = 4096;
  work_ += work;
  if (work_ >= next_look_at_clock_) {
    next_look_at_clock_ = work_ + work_between_clocks;
    if (work_ > most_work || deadline_.has_passed()) {
      throw OutOfBudget();
    }
  }
}

Bit Circuit::conjoin(std::span<const std::uint32_t> codes) {
  if (const std::optional<Bit> shorter = by_other_options(codes)) {
    return *shorter;
  }
  std::uint64_t hash = 0;
  for (const std::uint32_t code : codes) {
    hash = (hash + code) * 0x9E3779B97F4A7C15U;
  }
  const auto [known, is_new] = by_hash_.try_emplace(hash, size());
  if (!is_new && std::ranges::equal(operands(gates_[known->second]), codes)) {
    return {this, 2 * known->second};
  }
  const auto begin = static_cast<std::uint32_t>(operands_.size());
  operands_.insert(operands_.end(), codes.begin(), codes.end());
  for (const std::uint32_t code : codes) {
    ++gates_[code / 2].uses;
  }
  return add({begin, static_cast<std::uint32_t>(codes.size())});
}

/// To rule out most options of a choice is to take one of the few others. A test of a category
/// thus has as many operands as it names categories, and not as many as the grammar has.
std::optional<Bit> Circuit::by_other_options(std::span<const std::uint32_t> codes) {
  const std::uint32_t number = gates_[codes.back() / 2].choice;
  if (number == no_choice || 2 * codes.size() <= choices_[number].size + 1) {
    return std::nullopt;
  }
  const Choice& choice = choices_[number];
  Bits others;
  std::size_t ruled_out = 0;
  for (std::uint32_t index = 0; index <= choice.size; ++index) {
    const Bit option = index < choice.size ? Bit(this, 2 * (choice.first + index)) : !choice.when;
    if (std::ranges::binary_search(codes, (!option).code())) {
      ++ruled_out;
    } else {
      others.push_back(option);
    }
  }
  return ruled_out == codes.size() ? std::optional(any(std::move(others))) : std::nullopt;
}

Bit Circuit::add(Gate gate) {
  spend(2 + gate.size / 8);
  gates_.push_back(gate);
  return {this, 2 * (size() - 1)};
}

}  // namespace pg::encoding
