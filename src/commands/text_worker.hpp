#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "treebank/corpus_run.hpp"

namespace pg {

/// Where a run's text goes. One thread at a time calls it, in the order of the input.
using WriteText = std::function<void(std::string_view)>;

/// A few trees can make more text than memory should hold. Past this, a worker commits early.
constexpr std::size_t most_text_held = std::size_t{4} << 20U;

/// A worker whose results are text.
class TextWorker : public TreeWorker {
 public:
  explicit TextWorker(WriteText write) : write_(std::move(write)) {}

  void commit() override {
    write_(out_);
    out_.clear();
  }

 protected:
  std::string& out() { return out_; }

  /// Call after appending.
  void commit_if_full() {
    if (out_.size() > most_text_held) {
      commit_early();
    }
  }

 private:
  WriteText write_;
  std::string out_;
};

}  // namespace pg
