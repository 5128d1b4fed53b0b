#pragma once

#include <filesystem>
#include <string>

namespace pg {

/// The same for all paths that lead to one file, whether or not that exists yet.
inline std::filesystem::path file_identity(const std::string& path) {
  std::error_code error;
  const auto resolved =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return error ? std::filesystem::path(path).lexically_normal() : resolved;
}

}  // namespace pg
