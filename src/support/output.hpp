#pragma once

#include <exception>
#include <string>
#include <string_view>

struct gzFile_s;

namespace pg {

/// Whoever reads our output has stopped, as `head` does. That is no fault.
struct ClosedPipe : std::exception {};

enum class Compression { none, gzip };

/// Standard output, or a file that is written whole or not at all: the text goes to a draft,
/// which takes the file's name in `finish`. A failed write throws Error or ClosedPipe.
class Output {
 public:
  /// An empty path and "-" mean standard output.
  explicit Output(const std::string& path = {}, Compression compression = Compression::none);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void write(std::string_view text);
  void finish();
  bool is_terminal() const;

 private:
  void open_draft();
  void name_draft();
  [[noreturn]] void fail(int code) const;

  std::string name_;    ///< as the user gave it
  std::string target_;  ///< what the draft replaces; empty where there is no draft
  std::string draft_;   ///< empty while the draft has no name
  int descriptor_ = -1;
  gzFile_s* gzip_ = nullptr;
};

}  // namespace pg
