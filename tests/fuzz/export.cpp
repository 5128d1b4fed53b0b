#include "checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  pg::fuzz::check_reader(bytes, "export");
  pg::fuzz::check_sniffing(bytes);
  return 0;
}
