#pragma once

#include <cstdint>
#include <exception>
#include <string_view>
#include <vector>

#include "frontends/python/core/bindings.hpp"
#include "support/diagnostic.hpp"

namespace pg::python {

/// For text that may hold part of a file's name, and so need not be UTF-8.
py::str to_str(std::string_view text);

/// As `os.fsdecode`.
py::str to_file_name(std::string_view name);

/// The `Diagnostic` of _core.pyi.
py::tuple to_tuple(const Diagnostic& diagnostic);
py::list to_list(const std::vector<Diagnostic>& diagnostics);

/// Raises ValueError unless a keyword's value is from 1 to `most`.
std::size_t checked_count(std::string_view keyword, std::int64_t value, std::size_t most);

/// Raises an Error as a `propgram.Error`, and throws anything else again.
void translate_error(std::exception_ptr thrown);

}  // namespace pg::python
