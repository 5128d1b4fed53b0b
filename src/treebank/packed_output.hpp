#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "support/output.hpp"

namespace pg {

/// An Output that gathers small writes, and packs them with gzip if its name ends in `.gz`.
class PackedOutput {
 public:
  explicit PackedOutput(const std::string& path);
  PackedOutput(const PackedOutput&) = delete;
  PackedOutput& operator=(const PackedOutput&) = delete;
  ~PackedOutput();

  void write(std::string_view bytes);
  void finish();

 private:
  class Packer;

  void flush(bool is_last);

  Output output_;
  std::unique_ptr<Packer> packer_;
  std::string held_;
};

}  // namespace pg
