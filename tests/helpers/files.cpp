#include "helpers/files.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>

namespace pg::test {

namespace fs = std::filesystem;

std::string project_file(std::string_view path) {
  return fs::path(PROPGRAM_SOURCE_DIR) / path;
}

std::string data_file(std::string_view path) {
  return fs::path(project_file("tests/data")) / path;
}

std::optional<std::string> shared_file(std::string_view path) {
  const char* folder = std::getenv("PROPGRAM_SHARED");
  const fs::path file = fs::path(folder != nullptr ? folder : project_file("../shared")) / path;
  if (!fs::exists(file)) {
    std::cout << "Skipped: " << file.string() << " is absent\n";
    return std::nullopt;
  }
  return file;
}

std::string read_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw std::runtime_error("cannot read " + path);
  }
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

TemporaryFolder::TemporaryFolder() : path_(fs::temp_directory_path() / "propgram-XXXXXX") {
  if (::mkdtemp(path_.data()) == nullptr) {
    throw std::runtime_error("cannot make " + path_);
  }
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string TemporaryFolder::operator/(std::string_view name) const {
  return fs::path(path_) / name;
}

std::string TemporaryFolder::write(std::string_view name, std::string_view bytes) const {
  std::string file = *this / name;
  fs::create_directories(fs::path(file).parent_path());
  std::ofstream(file, std::ios::binary) << bytes;
  return file;
}

}  // namespace pg::test
