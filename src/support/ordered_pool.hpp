#pragma once

// oneTBB's pipeline would do the same, but its packaged library hides its synchronisation from
// ThreadSanitizer, and a task here can also wait for its turn while it runs.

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

/// Shares out tasks one at a time, and delivers their results in the order of submission. One
/// thread owns the pool: it alone submits, and results are delivered on it, from within `submit`
/// and `drain`.
template <class Task, class Result>
class OrderedPool {
 public:
  using Work = std::function<Result(const Task&)>;

  enum class Tasks {
    slow,   ///< threads go on past a slow task until a bound on memory is reached
    quick,  ///< the owner is one of the threads, and fewer than two tasks for each are held
  };

  /// Each thread calls `make_work` once. What it or the work throws is thrown again in its turn.
  OrderedPool(unsigned threads, std::function<Work()> make_work,
              std::function<void(const Task&, Result&)> deliver, Tasks tasks = Tasks::slow)
      : owner_works_(tasks == Tasks::quick),
        most_threads_(threads),
        make_work_(std::move(make_work)),
        deliver_(std::move(deliver)) {}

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
    deliver_while([this] {
      return (bytes_ > most_bytes && slots_.size() > most_threads_) ||
             (owner_works_ && slots_.size() + 1 >= 2 * most_threads_);
    });
  }

  /// For a running task: waits until all earlier ones are done, and throws if one has failed.
  void await_turn(const Task& task) {
    std::unique_lock lock(mutex_);
    const auto first_unfinished = [this] {
      return std::ranges::find_if(slots_,
                                  [](const Slot& one) { return !one.is_done || one.failure; });
    };
    done_.wait(lock,
               [&] { return first_unfinished()->task == task || first_unfinished()->failure; });
    if (first_unfinished()->failure) {
      throw std::exception();  // never delivered, since the earlier failure comes first
    }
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
    const std::size_t working = threads_.size() + (owner_works_ ? 1 : 0);
    try {
      if (working < std::min(most_threads_, slots_.size())) {
        threads_.emplace_back([this] { work_through_tasks(); });
      }
    } catch (const std::system_error&) {
      if (working == 0) {
        throw;
      }
      most_threads_ = working;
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
      run_next(work, lock);
    }
  }

  void run_next(Work& work, std::unique_lock<std::mutex>& lock) {
    Slot& slot = slots_[started_++];
    lock.unlock();
    std::exception_ptr failure;
    try {
      if (!work) {
        work = make_work_();
      }
      slot.result = work(slot.task);
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    slot.failure = std::move(failure);
    slot.is_done = true;
    done_.notify_all();
  }

  template <class Condition>
  void deliver_while(Condition must_wait) {
    std::unique_lock lock(mutex_);
    while (!slots_.empty() && (slots_.front().is_done || must_wait())) {
      if (owner_works_ && !slots_.front().is_done && started_ < slots_.size()) {
        run_next(owners_work_, lock);
        continue;
      }
      done_.wait(lock, [this] { return slots_.front().is_done; });
      // A failed task stays in its slot, so that no later one gets its turn.
      if (slots_.front().failure) {
        std::rethrow_exception(slots_.front().failure);
      }
      Slot slot = std::move(slots_.front());
      slots_.pop_front();
      --started_;
      bytes_ -= slot.bytes;
      lock.unlock();
      deliver_(slot.task, slot.result);
      lock.lock();
    }
  }

  bool owner_works_;
  std::size_t most_threads_;
  std::function<Work()> make_work_;
  std::function<void(const Task&, Result&)> deliver_;
  Work owners_work_;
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
