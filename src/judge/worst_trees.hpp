#pragma once

#include <map>
#include <string>

namespace pg {

/// The rows of the least fit trees so far, by fitness and then in the order they were added.
class WorstTrees {
 public:
  explicit WorstTrees(std::size_t capacity) : capacity_(capacity) {}

  /// Whether a tree that came next would be kept.
  bool admits(double fitness) const {
    return rows_.size() < capacity_ || fitness < rows_.rbegin()->first;
  }

  void add(double fitness, std::string row) {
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

  const std::multimap<double, std::string>& rows() const { return rows_; }

 private:
  std::size_t capacity_;
  std::multimap<double, std::string> rows_;
};

}  // namespace pg
