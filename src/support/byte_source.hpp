#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace pg {

/// The input broke off. All that came before the break has been delivered.
struct ReadFailure : std::runtime_error {
  ReadFailure(const std::string& message, std::string advice)
      : std::runtime_error(message), help(std::move(advice)) {}

  std::string help;
  bool is_undecodable = false;  ///< the bytes go on, but are not of the encoding
};

class ByteSource {
 public:
  /// Returns 0 only at the end. Once it has thrown, it throws on every call.
  using ReadSome = std::function<std::size_t(char* into, std::size_t size)>;

  explicit ByteSource(ReadSome read_some) : read_some_(std::move(read_some)) {}

  /// Appends `size` bytes to `out`, or fewer at the end of the input. Throws ReadFailure.
  void read(std::string& out, std::size_t size);

  /// The next `size` bytes, or fewer at the end, which stay unread.
  std::string_view peek(std::size_t size);
  void skip_peeked(std::size_t size) { peeked_.erase(0, size); }

 private:
  void fill(std::string& out, std::size_t size);

  ReadSome read_some_;
  std::string peeked_;
  bool ended_ = false;
};

/// Opens a file, or standard input for "-". Throws Error.
std::unique_ptr<ByteSource> open_file(const std::string& path);
std::unique_ptr<ByteSource> open_memory(std::string bytes);

inline bool is_gzip(ByteSource& source) {
  return source.peek(2) == "\x1F\x8B";
}

/// Inflates a source that starts as gzip does, and returns any other as it is.
std::unique_ptr<ByteSource> unzip_if_gzip(std::unique_ptr<ByteSource> source);

}  // namespace pg
