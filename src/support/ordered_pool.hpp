#pragma once

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace pg {

/// Shares out slow tasks one at a time, and delivers their results in the order of submission.
/// Threads go on past a slow task until a bound on memory is reached. One thread owns the pool:
/// it alone submits, and results are delivered on it, from within `submit` and `drain`.
template <class Task, class Result>
class OrderedPool {
 public:
  using Work = std::function<Result(const Task&)>;

  /// Each thread calls `make_work` once. What it or the work throws is thrown again in its turn.
  OrderedPool(unsigned threads, std::function<Work()> make_work,
              std::function<void(const Task&, Result&)> deliver)
      : most_threads_(threads), make_work_(std::move(make_work)), deliver_(std::move(deliver)) {}

  OrderedPool(const OrderedPool&) = delete;
  OrderedPool& operator=(const OrderedPool&) = delete;

  /// Waits for the tasks that are running, and drops the others.
  ~OrderedPool() {
    {
      const std::scoped_lock lock(mutex_);
      is_closing_ = true;
    }
    submitted_.notify_all();
    std::ranges::for_each(threads_, &std::thread::join);
  }

  /// `bytes` is about what the task and its result hold. Waits while the pool is full.
  void submit(Task task, std::size_t bytes) {
    {
      const std::scoped_lock lock(mutex_);
      slots_.push_back({std::move(task), bytes + sizeof(Slot)});
      bytes_ += slots_.back().bytes;
    }
    add_thread();
    submitted_.notify_one();
    deliver_while([this] { return bytes_ > most_bytes && slots_.size() > most_threads_; });
  }

  /// Delivers the results that are ready, without waiting for any.
  void poll() {
    deliver_while([] { return false; });
  }

  /// Delivers every result. More tasks may follow.
  void drain() {
    deliver_while([] { return true; });
  }

  bool is_idle() const { return slots_.empty(); }

  static constexpr std::size_t most_bytes = std::size_t{128} << 20U;

 private:
  struct Slot {
    Task task;
    std::size_t bytes = 0;
    Result result = {};
    std::exception_ptr failure = {};
    bool is_done = false;
  };

  /// Threads start as work appears, so a small input pays for few.
  void add_thread() {
    try {
      if (threads_.size() < std::min(most_threads_, slots_.size())) {
        threads_.emplace_back([this] { work_through_tasks(); });
      }
    } catch (const std::system_error&) {
      if (threads_.empty()) {
        throw;
      }
      most_threads_ = threads_.size();
    }
  }

  void work_through_tasks() {
    Work work;
    std::unique_lock lock(mutex_);
    while (true) {
      submitted_.wait(lock, [this] { return is_closing_ || started_ < slots_.size(); });
      if (is_closing_) {
        return;
      }
      Slot& slot = slots_[started_++];
      lock.unlock();
      try {
        if (!work) {
          work = make_work_();
        }
        slot.result = work(slot.task);
      } catch (...) {
        slot.failure = std::current_exception();
      }
      lock.lock();
      slot.is_done = true;
      done_.notify_one();
    }
  }

  template <class Condition>
  void deliver_while(Condition must_wait) {
    std::unique_lock lock(mutex_);
    while (!slots_.empty() && (slots_.front().is_done || must_wait())) {
      done_.wait(lock, [this] { return slots_.front().is_done; });
      Slot slot = std::move(slots_.front());
      slots_.pop_front();
      --started_;
      bytes_ -= slot.bytes;
      lock.unlock();
      if (slot.failure) {
        std::rethrow_exception(slot.failure);
      }
      deliver_(slot.task, slot.result);
      lock.lock();
    }
  }

  std::size_t most_threads_;
  std::function<Work()> make_work_;
  std::function<void(const Task&, Result&)> deliver_;
  std::vector<std::thread> threads_;

  std::mutex mutex_;
  std::condition_variable submitted_;
  std::condition_variable done_;
  std::deque<Slot> slots_;   ///< not yet delivered; a deque leaves each where it is
  std::size_t started_ = 0;  ///< how many of them a thread has taken
  std::size_t bytes_ = 0;
  bool is_closing_ = false;
};

}  // namespace pg
