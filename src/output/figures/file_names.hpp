#pragma once

#include <map>
#include <string>

#include "output/figures/drawing.hpp"

namespace pg::figures {

/// Names for the files of one folder: `[FILE-]ID[-RANK]`, made safe for a shell and for LaTeX.
class FileNames {
 public:
  FileNames(Format format, bool names_files) : format_(format), names_files_(names_files) {}

  /// One that was taken, in any case of its letters, gets `_2`, `_3` and so on.
  std::string next(const Subject& subject);

 private:
  Format format_;
  bool names_files_;
  std::map<std::string, std::size_t> uses_;
};

}  // namespace pg::figures
