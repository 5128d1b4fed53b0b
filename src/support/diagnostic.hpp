#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "support/location.hpp"

namespace pg {

enum class Severity { note, warning, error };

std::string_view name_of(Severity severity);
std::optional<Severity> severity_named(std::string_view name);

/// Help that takes a search, and so is worked out only if it is shown. It owns all that it reads.
using FindHelp = std::function<std::string()>;

/// Something to tell the user about their input. Its strings are raw: renderers escape them.
struct Diagnostic {
  Severity severity = Severity::error;
  std::string code = {};  ///< names the kind of fault, so that repeats can be counted
  std::string file = {};  ///< empty where no file is at fault
  Position position = {};
  std::string message = {};
  std::string help = {};  ///< a suggested fix
  std::optional<Excerpt> excerpt = {};
  FindHelp find_help = {};  ///< in place of `help`

  std::string shown_help() const { return find_help ? find_help() : help; }
};

/// A diagnostic about some bytes of a text, before it is given a file and a line.
struct Remark {
  Severity severity = Severity::error;
  std::string code = {};
  std::size_t offset = 0;
  std::size_t size = 1;
  std::string message = {};
  std::string help = {};
  FindHelp find_help = {};
  std::size_t source = 0;  ///< which file, in a grammar of several

  Diagnostic at(std::string file, Position position, Excerpt excerpt) const {
    return {severity, code, std::move(file),    position,
            message,  help, std::move(excerpt), find_help};
  }
};

using DiagnosticSink = std::function<void(const Diagnostic&)>;

/// "file:line:column", without the parts that are unknown.
std::string place_name(std::string_view file, Position position);

/// Input or usage that ends the work at hand, with everything that was found wrong.
class Error : public std::runtime_error {
 public:
  explicit Error(std::vector<Diagnostic> diagnostics);
  explicit Error(std::string message, std::string help = {});

  static Error in_file(std::string file, std::string message, std::string help = {});

  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

/// What the system says of an `errno`, in lower case.
std::string system_message(int code);

}  // namespace pg
