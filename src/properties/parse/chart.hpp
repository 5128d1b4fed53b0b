#pragma once

#include <optional>
#include <vector>

#include "properties/parse/automaton.hpp"
#include "properties/parse/leaves.hpp"

namespace pg {

/// What a chart minimises, as one number: a score, and in its low bits the number of phrases.
using Loss = std::int64_t;

constexpr Loss one_point = Loss{1} << 16U;

constexpr std::int64_t score_of(Loss loss) {
  return loss >> 16U;
}

struct Objective {
  /// The score is `per_violation` for each unit of weight, less `per_satisfied` for each satisfied
  /// instance.
  std::int64_t per_violation = 1;
  std::int64_t per_satisfied = 0;

  /// Keeps only what can be part of a strong model of the whole sentence with so few phrases.
  std::optional<Loss> most_phrases = {};

  Loss loss_of(const Automaton::Arc& arc) const {
    return (per_violation * arc.weight - per_satisfied * arc.satisfied) * one_point;
  }
};

/// For each span of a sentence, the least loss of each symbol that covers it (an edge), and of each
/// state that some sisters over it lead to (a partial edge). Whatever passes the automaton's budget
/// is left out.
class Chart {
 public:
  struct Item {
    std::uint32_t id = 0;  ///< a symbol or a state
    Loss loss = 0;
  };

  /// Both lists have the least loss first.
  struct Cell {
    std::vector<Item> edges;
    std::vector<Item> partial_edges;
  };

  /// `words` holds the choices of each word that is not ignored. Throws ParseGivenUp.
  Chart(Automaton& automaton, const std::vector<const Leaves*>& words, const Objective& objective);

  std::size_t length() const { return leaves_.size(); }
  Automaton& automaton() const { return automaton_; }
  const Objective& objective() const { return objective_; }
  const Deadline& deadline() const { return automaton_.deadline(); }

  /// The words from `begin` up to `end`.
  const Cell& at(std::size_t begin, std::size_t end) const {
    return cells_[begin * length() + end - 1];
  }

  /// The arcs of each choice of a word.
  using LeafArcs = std::vector<std::vector<Automaton::Arc>>;
  const LeafArcs& leaves_at(std::size_t word) const { return leaves_[word]; }

  /// The greatest loss that an item may have.
  Loss limit(bool needs_mother) const;

  /// No tree that was left out weighs less. Nothing if none was.
  std::optional<std::int64_t> next_budget() const;

 private:
  /// The least loss of each id so far, in one cell.
  class Scratch {
   public:
    bool improve(std::uint32_t id, Loss loss);
    Loss operator[](std::uint32_t id) const { return losses_[id]; }
    const std::vector<std::uint32_t>& ids() const { return ids_; }
    std::vector<Item> take();

   private:
    std::vector<Loss> losses_;
    std::vector<std::uint32_t> ids_;
  };

  void fill(std::size_t begin, std::size_t end);
  void combine(const std::vector<Item>& partial_edges, const std::vector<Item>& edges, Loss limit);
  void close(Loss edge_limit, Loss partial_limit);
  std::optional<Loss> follow(const Automaton::Arc& arc, Loss loss, Loss limit);
  void check_limits(std::size_t work);

  Automaton& automaton_;
  Objective objective_;
  std::vector<LeafArcs> leaves_;
  std::vector<Cell> cells_;
  Scratch edges_;
  Scratch partial_edges_;
  std::int64_t least_left_out_ = INT64_MAX;
  std::size_t items_ = 0;
  std::size_t work_ = 0;
};

}  // namespace pg
