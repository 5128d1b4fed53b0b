#pragma once

#include <unistd.h>

#include "frontends/python/core/bindings.hpp"

namespace pg::python {

/// Lets other Python threads run while it lives. It stands in for `py::gil_scoped_release`, with
/// which the process aborts if Python exits while a daemon thread is here.
class WithoutGil {
 public:
  WithoutGil() = default;
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;

  ~WithoutGil() {
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      // Python is ending this thread by unwinding it, which no destructor may let through.
      for (;;) {
        pause();
      }
    }
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

}  // namespace pg::python
