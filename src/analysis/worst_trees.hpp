#pragma once

#include <limits>
#include <map>

namespace pg {

/// The rows of the least fit trees so far, by fitness and then in the order they were added.
template <class Row>
class WorstTrees {
 public:
  explicit WorstTrees(std::size_t capacity) : capacity_(capacity) {}

  /// A tree that came next would be kept if its fitness were below this.
  double bar() const {
    return rows_.size() < capacity_ ? std::numeric_limits<double>::infinity()
                                    : rows_.rbegin()->first;
  }

  bool admits(double fitness) const { return fitness < bar(); }

  void add(double fitness, Row row) {
    rows_.emplace(fitness, std::move(row));
    if (rows_.size() > capacity_) {
      rows_.erase(std::prev(rows_.end()));
    }
  }

  /// Moves in the rows of trees that come after all of ours.
  void take_from(WorstTrees& later) {
    for (auto& [fitness, row] : later.rows_) {
      add(fitness, std::move(row));
    }
    later.rows_.clear();
  }

  const std::multimap<double, Row>& rows() const { return rows_; }

 private:
  std::size_t capacity_;
  std::multimap<double, Row> rows_;
};

}  // namespace pg
