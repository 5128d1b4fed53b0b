#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "judge/deadline.hpp"

namespace pg::encoding {

/// Ends a search unproved: the time is up, or the tree is too large to encode.
struct OutOfBudget : std::exception {};

class Circuit;

/// A constant, or a gate of a circuit or its negation. The operators fold constants.
class Bit {
 public:
  Bit() = default;
  explicit Bit(bool value) : code_(value ? 1 : 0) {}
  Bit(Circuit* circuit, std::uint32_t code) : circuit_(circuit), code_(code) {}

  /// Twice the gate's number, plus one if negated. Gate 0 is false.
  std::uint32_t code() const { return code_; }
  Circuit* circuit() const { return circuit_; }
  bool is_false() const { return code_ == 0; }
  bool is_true() const { return code_ == 1; }

  Bit operator!() const { return {circuit_, code_ ^ 1U}; }

 private:
  Circuit* circuit_ = nullptr;
  std::uint32_t code_ = 0;
};

using Bits = std::vector<Bit>;

Bit operator&(Bit left, Bit right);
Bit all(const Bits& bits);
Bit any(Bits bits);

inline Bit operator|(Bit left, Bit right) {
  return !((!left) & (!right));
}

inline Bit implies(Bit condition, Bit consequence) {
  return (!condition) | consequence;
}

inline Bit same(Bit left, Bit right) {
  return implies(left, right) & implies(right, left);
}

inline Bit either(Bit condition, Bit then, Bit otherwise) {
  return then.code() == otherwise.code() ? then : (condition & then) | ((!condition) & otherwise);
}

struct Term {
  Bit bit;
  std::int64_t coefficient = 1;
};

/// Conjunctions over free inputs. A gate is far cheaper than a term of Z3, so a whole neighbourhood
/// is built here, and Z3 is told only of the gates that a constraint depends on.
class Circuit {
 public:
  static constexpr std::uint32_t no_choice = UINT32_MAX;

  struct Gate {
    std::uint32_t begin = 0;
    std::uint32_t size = 0;  ///< none for an input
    std::uint32_t choice = no_choice;
    std::uint32_t uses = 0;  ///< as an operand
  };

  /// Inputs with consecutive numbers. One is true if `when` is, and else none.
  struct Choice {
    Bit when;
    std::uint32_t first = 0;
    std::uint32_t size = 0;
  };

  explicit Circuit(const Deadline& deadline) : deadline_(deadline), gates_(1) {}
  Circuit(const Circuit&) = delete;
  Circuit& operator=(const Circuit&) = delete;

  Bit input();
  Bits choose(Bit when, std::size_t options);
  void require(Bit bit);

  /// Counts work that makes no gate against the budget. Throws OutOfBudget, as making a gate does.
  void spend(std::size_t work = 1);

  /// Of two or more codes, sorted, none of them a constant.
  Bit conjoin(std::span<const std::uint32_t> codes);

  std::uint32_t size() const { return static_cast<std::uint32_t>(gates_.size()); }
  const Gate& gate(std::uint32_t number) const { return gates_[number]; }
  const Choice& choice(std::uint32_t number) const { return choices_[number]; }
  std::span<const std::uint32_t> operands(const Gate& gate) const {
    return std::span(operands_).subspan(gate.begin, gate.size);
  }

  /// What has been required since the last call.
  Bits take_requirements();

 private:
  Bit add(Gate gate);
  std::optional<Bit> by_other_options(std::span<const std::uint32_t> codes);

  const Deadline& deadline_;
  std::vector<Gate> gates_;
  std::vector<std::uint32_t> operands_;
  std::vector<Choice> choices_;
  std::unordered_map<std::uint64_t, std::uint32_t> by_hash_;
  Bits requirements_;
  std::size_t work_ = 0;
  std::size_t next_look_at_clock_ = 0;
};

}  // namespace pg::encoding
