#pragma once

#include <atomic>
#include <functional>

namespace pg::python {

/// Runs `work` on a thread of its own, since Python handles Ctrl-C only on the caller's. That one
/// waits without the GIL, and takes it now and then to call `collect`, for the last time after the
/// work has ended. If a signal's handler or `collect` throws, the work is asked to stop.
void run_interruptibly(
    const std::function<void(const std::atomic<bool>& stop)>& work,
    const std::function<void()>& collect = [] {});

}  // namespace pg::python
