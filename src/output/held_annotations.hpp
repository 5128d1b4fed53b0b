#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/diagnostic.hpp"

namespace pg {

/// The lines of a code-review format. GitHub takes only so many, so they wait for the end of the
/// run, when the gravest can be chosen.
class HeldAnnotations {
 public:
  enum class Format { github, sarif };

  explicit HeldAnnotations(Format format) : format_(format) {}

  void add_finding(std::string_view line, Severity severity);
  void add_input_error(std::string_view line);

  bool has_input_errors() const { return input_errors_.count > 0; }

  /// Errors in the input come first, since each hides an unknown number of violations. Then come
  /// the findings, the gravest first.
  std::vector<std::string> lines() const;

  /// On what the limits leave out.
  std::vector<std::string> notes() const;

 private:
  struct Lines {
    std::vector<std::string> kept;
    std::uint64_t count = 0;
  };

  void add(std::string_view line, Lines& lines) const;

  Format format_;
  Lines input_errors_;
  std::array<Lines, 3> findings_;  ///< by Severity
};

}  // namespace pg
