#pragma once

#include <memory>
#include <mutex>
#include <vector>

namespace pg::python {

/// Tools that serve one thread at a time, and whose caches are worth keeping between calls.
template <class Tool>
class Spares {
 public:
  /// Returns `work(tool)`, with an idle tool or else one from `make()`. A tool whose work
  /// throws is not used again.
  template <class Work, class Make>
  auto use(Work work, Make make) {
    std::unique_ptr<Tool> tool = take();
    if (!tool) {
      tool = make();
    }
    auto result = work(*tool);
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(tool));
    return result;
  }

 private:
  std::unique_ptr<Tool> take() {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) {
      return nullptr;
    }
    std::unique_ptr<Tool> tool = std::move(idle_.back());
    idle_.pop_back();
    return tool;
  }

  std::mutex mutex_;
  std::vector<std::unique_ptr<Tool>> idle_;
};

}  // namespace pg::python
