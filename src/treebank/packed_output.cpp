#include "treebank/packed_output.hpp"

#include <array>

#include <zlib.h>

#include "support/unicode.hpp"

namespace pg {

class PackedOutput::Packer {
 public:
  Packer() {
    constexpr int gzip_wrapper = 16;
    constexpr int memory_level = 8;
    if (deflateInit2(&stream_, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + gzip_wrapper,
                     memory_level, Z_DEFAULT_STRATEGY) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  Packer(const Packer&) = delete;
  Packer& operator=(const Packer&) = delete;
  ~Packer() { deflateEnd(&stream_); }

  void pack(std::string& bytes, bool is_last, Output& output) {
    std::array<char, 16384> block{};
    stream_.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream_.avail_in = static_cast<uInt>(bytes.size());
    do {
      stream_.next_out = reinterpret_cast<Bytef*>(block.data());
      stream_.avail_out = block.size();
      deflate(&stream_, is_last ? Z_FINISH : Z_NO_FLUSH);
      output.write({block.data(), block.size() - stream_.avail_out});
    } while (stream_.avail_out == 0);
  }

 private:
  z_stream stream_{};
};

PackedOutput::PackedOutput(const std::string& path)
    : output_(path),
      packer_(to_lower(path).ends_with(".gz") ? std::make_unique<Packer>() : nullptr) {}

PackedOutput::~PackedOutput() = default;

void PackedOutput::write(std::string_view bytes) {
  constexpr std::size_t most_held = std::size_t{64} * 1024;
  held_ += bytes;
  if (held_.size() >= most_held) {
    flush(false);
  }
}

void PackedOutput::finish() {
  flush(true);
  output_.finish();
}

void PackedOutput::flush(bool is_last) {
  if (packer_) {
    packer_->pack(held_, is_last, output_);
  } else {
    output_.write(held_);
  }
  held_.clear();
}

}  // namespace pg
