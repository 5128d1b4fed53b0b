#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace pg {

/// The input broke off. All that came before the break has been delivered.
struct ReadFailure : std::runtime_error {
  ReadFailure(const std::string& message, std::string cure)
      : std::runtime_error(message), help(std::move(cure)) {}

  std::string help;
  bool is_undecodable = false;  ///< the bytes go on, but are not of the encoding
};

class ByteSource {
 public:
  ByteSource() = default;
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;
  virtual ~ByteSource() = default;

  /// Appends `size` bytes to `out`, or fewer at the end of the input. Throws ReadFailure.
  void read(std::string& out, std::size_t size);

  /// The next `size` bytes, or fewer at the end, which stay unread.
  std::string_view peek(std::size_t size);
  void skip_peeked(std::size_t size) { peeked_.erase(0, size); }

 private:
  /// Returns 0 only at the end. Once it has thrown, it throws on every call.
  virtual std::size_t read_some(char* into, std::size_t size) = 0;

  void fill(std::string& out, std::size_t size);

  std::string peeked_;
  bool ended_ = false;
};

/// Opens a file, or standard input for "-". Throws Error.
std::unique_ptr<ByteSource> open_file(const std::string& path);
std::unique_ptr<ByteSource> open_memory(std::string bytes);

/// Inflates a source that starts as gzip does, and returns any other as it is.
std::unique_ptr<ByteSource> unzip_if_gzip(std::unique_ptr<ByteSource> source);

/// Says why a file cannot be opened, and suggests a neighbour with a similar name.
[[noreturn]] void throw_cannot_open(const std::string& path, int code);

}  // namespace pg
