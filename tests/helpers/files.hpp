#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pg::test {

/// A path below the top of the repository.
std::string project_file(std::string_view path);

/// A path below tests/data.
std::string data_file(std::string_view path);

/// A path below the folder of PROPGRAM_SHARED, or else `../shared`, which holds other people's
/// treebanks. Where it is absent, this marks the test as skipped, and the caller returns.
std::optional<std::string> shared_file(std::string_view path);

std::string read_file(const std::string& path);

/// A new folder, removed with all that it holds when the test ends.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::string& path() const { return path_; }
  std::string operator/(std::string_view name) const;

  /// Makes the folders on the way, and returns the file's path.
  std::string write(std::string_view name, std::string_view bytes) const;

 private:
  std::string path_;
};

}  // namespace pg::test
