#pragma once

#include <cstdlib>
#include <string>

#include <unistd.h>

namespace pg {

/// The descriptor of a new file in TMPDIR, which is gone once closed; else -1, with `errno` set.
inline int open_temporary_file() {
  const char* folder = std::getenv("TMPDIR");
  std::string path = folder != nullptr && *folder != '\0' ? folder : "/tmp";
  path += "/propgram-XXXXXX";
  const int descriptor = ::mkstemp(path.data());
  if (descriptor >= 0) {
    ::unlink(path.c_str());
  }
  return descriptor;
}

}  // namespace pg
