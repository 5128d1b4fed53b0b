#include "checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  pg::fuzz::check_reader(bytes, "tiger");
  pg::fuzz::check_reader(bytes, "alpino");
  pg::fuzz::check_reader(bytes, "lowfat");
  pg::fuzz::check_sniffing(bytes);
  return 0;
}
