#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace pg {

/// The lines of annotations or of SARIF results in a run, as many as GitHub takes. Errors in the
/// input come first, since each hides an unknown number of violations.
class AnnotationList {
 public:
  explicit AnnotationList(std::size_t limit) : limit_(limit) {}

  void add_violations(std::string_view lines) { add(violations_, lines); }
  void add_errors(std::string_view lines) { add(errors_, lines); }

  bool has_errors() const { return errors_.count > 0; }
  std::size_t size() const { return errors_.kept.size() + violations_listed(); }
  std::string lines() const;

  /// "3 of 13 findings", or nothing if all is listed.
  std::string left_out() const;

 private:
  struct Entries {
    std::vector<std::string> kept;
    std::uint64_t count = 0;
  };

  void add(Entries& entries, std::string_view lines) const;
  std::size_t violations_listed() const;

  std::size_t limit_;
  Entries errors_;
  Entries violations_;
};

}  // namespace pg
