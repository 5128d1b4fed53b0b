#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "support/diagnostic.hpp"

namespace pg {

/// Keeps bytes to be read back in any order. Past a bound, they wait in a file in TMPDIR that has
/// no name.
class Spool {
 public:
  struct Ticket {
    std::uint64_t offset = 0;
    std::size_t size = 0;
  };

  /// Where that file fails, `failure` is thrown as an Error, with the reason after its message.
  Spool(std::size_t most_in_memory, Diagnostic failure)
      : most_in_memory_(most_in_memory), failure_(std::move(failure)) {}
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;
  ~Spool();

  /// The record is kept even if this throws.
  Ticket add(std::string_view record);

  /// A whole record for a ticket that `add` gave. For any other range, it may stop early.
  std::string read(const Ticket& ticket) const;

  std::uint64_t size() const { return spilled_ + recent_.size(); }

 private:
  void spill();
  [[noreturn]] void fail(int code) const;

  std::size_t most_in_memory_;
  Diagnostic failure_;
  int descriptor_ = -1;
  std::uint64_t spilled_ = 0;
  std::string recent_;
};

}  // namespace pg
