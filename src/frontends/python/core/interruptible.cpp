#include "frontends/python/core/interruptible.hpp"

#include <chrono>
#include <future>

#include "frontends/python/core/bindings.hpp"
#include "frontends/python/core/without_gil.hpp"

namespace pg::python {
namespace {

bool ends_soon(const std::future<void>& work) {
  const WithoutGil released;
  return work.wait_for(std::chrono::milliseconds(20)) == std::future_status::ready;
}

}  // namespace

void run_interruptibly(const std::function<void(const std::atomic<bool>& stop)>& work,
                       const std::function<void()>& collect) {
  std::atomic<bool> stop = false;
  std::future<void> running = std::async(std::launch::async, [&] { work(stop); });
  try {
    for (bool has_ended = false; !has_ended;) {
      has_ended = ends_soon(running);
      if (PyErr_CheckSignals() != 0) {
        throw py::error_already_set();
      }
      collect();
    }
  } catch (const std::exception&) {
    stop = true;
    while (!ends_soon(running)) {
      // The work uses the caller's variables.
    }
    throw;
  }
  running.get();
}

}  // namespace pg::python
