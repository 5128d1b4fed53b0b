#include "support/ordered_pool.hpp"

#include <atomic>
#include <future>
#include <numeric>
#include <stdexcept>

#include "helpers/catch.hpp"

namespace pg::test {
namespace {

using NumberPool = OrderedPool<int, int>;

TEST_CASE("a pool goes on past a slow task and still delivers in order") {
  constexpr int tasks = 2000;
  std::promise<void> last_is_done;
  const auto work = [&](const int& task) {
    if (task == 0) {
      last_is_done.get_future().wait();
    } else if (task == tasks - 1) {
      last_is_done.set_value();
    }
    return task;
  };
  std::vector<int> results;
  NumberPool pool(
      2, [&] { return work; }, [&](const int&, int& result) { results.push_back(result); });
  std::vector<int> numbers(tasks);
  std::iota(numbers.begin(), numbers.end(), 0);
  for (const int number : numbers) {
    pool.submit(number, 1000);
  }
  pool.drain();
  CHECK(results == numbers);
}

TEST_CASE("a full pool delivers before it takes more") {
  int delivered = 0;
  std::atomic<int> workers = 0;
  const auto make_work = [&] {
    ++workers;
    return [](const int& task) {
      return task;
    };
  };
  NumberPool pool(3, make_work, [&](const int&, int&) { ++delivered; });
  for (int task = 1; task <= 100; ++task) {
    pool.submit(task, NumberPool::most_bytes / 10);
    CHECK(task - delivered < 10);
  }
  CHECK(workers <= 3);
}

TEST_CASE("a task's failure is thrown after the results before it") {
  const auto work = [](const int& task) {
    return task == 5 ? throw std::runtime_error("five") : task;
  };
  int delivered = 0;
  NumberPool pool(
      4, [&] { return work; }, [&](const int&, int&) { ++delivered; });
  const auto run_all = [&] {
    for (int task = 0; task < 20; ++task) {
      pool.submit(task, 0);
    }
    pool.drain();
  };
  CHECK_THROWS_WITH(run_all(), "five");
  CHECK(delivered == 5);
}

}  // namespace
}  // namespace pg::test
