#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace pg {

/// Keeps records to be read back in any order. Past a bound, they wait in a temporary file.
/// Throws Error where that fails.
class Spool {
 public:
  struct Ticket {
    std::uint64_t offset = 0;
    std::size_t size = 0;
  };

  explicit Spool(std::size_t most_in_memory = std::size_t{16} << 20U)
      : most_in_memory_(most_in_memory) {}

  Ticket add(std::string_view record);
  std::string read(const Ticket& ticket) const;

 private:
  void spill();

  std::size_t most_in_memory_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
  std::uint64_t spilled_ = 0;
  std::string recent_;
};

}  // namespace pg
