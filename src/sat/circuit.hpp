#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "sat/formula.hpp"
#include "support/deadline.hpp"

namespace pg::sat {

/// Ends a search unproved: the time is up, or the problem is too large to encode.
struct OutOfBudget : std::exception {};

/// For work that makes no gates. Throws OutOfBudget once the deadline has passed.
inline void stop_at(const Deadline& deadline) {
  if (deadline.has_passed()) {
    throw OutOfBudget();
  }
}

/// The formulas and the requirements of one problem, as conjunctions over free inputs. A gate is
/// far cheaper than a term of Z3, so the whole problem is built here, and Z3 is told only of the
/// gates that a constraint depends on.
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
    Formula when;
    std::uint32_t first = 0;
    std::uint32_t size = 0;
  };

  Circuit() = default;

  /// A unit of work stands for up to some 30 bytes. A repair has a direct search to fall back on.
  static constexpr std::size_t most_work_on_a_repair = 5'000'000;
  static constexpr std::size_t most_work_on_a_proof = 50'000'000;

  /// This one has a budget: it throws OutOfBudget once it grows too large, or grows too late.
  explicit Circuit(const Deadline& deadline, std::size_t most_work = most_work_on_a_proof)
      : deadline_(&deadline), most_work_(most_work) {}

  Circuit(const Circuit&) = delete;
  Circuit& operator=(const Circuit&) = delete;

  Formula input();

  /// Exactly one of these holds if `when` does, and else none.
  Formulas choose(Formula when, std::size_t options);

  /// From now on it must hold in every solution.
  void require(Formula formula);

  /// Counts work that makes no gate against the budget.
  void spend(std::size_t work = 1);

  /// Of two or more codes, sorted, none of them a constant.
  Formula conjoin(std::span<const Formula::Code> codes);

  std::uint32_t size() const { return static_cast<std::uint32_t>(gates_.size()); }
  Formula output_of(std::uint32_t gate) { return {*this, 2 * gate}; }
  const Gate& gate(std::uint32_t number) const { return gates_[number]; }
  const Choice& choice(std::uint32_t number) const { return choices_[number]; }
  std::span<const Formula::Code> operands(const Gate& gate) const {
    return std::span(operands_).subspan(gate.begin, gate.size);
  }

  /// What has been required since the last call.
  Formulas take_requirements();

 private:
  Formula add(Gate gate);
  void check_deadline(std::size_t steps);
  std::optional<Formula> by_other_options(std::span<const Formula::Code> codes);

  const Deadline* deadline_ = nullptr;
  std::size_t most_work_ = SIZE_MAX;
  std::vector<Gate> gates_ = std::vector<Gate>(1);
  std::vector<Formula::Code> operands_;
  std::vector<Choice> choices_;
  std::unordered_map<std::uint64_t, std::uint32_t> by_hash_;
  Formulas requirements_;
  std::size_t work_ = 0;
  std::size_t steps_since_clock_ = 0;
};

}  // namespace pg::sat
