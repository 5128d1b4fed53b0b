#include "frontends/python/core/conversions.hpp"

#include <utility>

#include <fmt/core.h>

#include "output/diagnostics.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::python {
namespace {

py::str owned_str(PyObject* made) {
  if (made == nullptr) {
    throw py::error_already_set();
  }
  return py::reinterpret_steal<py::str>(made);
}

/// As the command prints it, less the severity, which the class of the exception shows.
std::string exception_text(const Diagnostic& diagnostic) {
  Diagnostic unplaced = diagnostic;
  unplaced.file.clear();
  unplaced.severity = Severity::error;
  constexpr std::string_view opening = "propgram: error: ";
  std::string text(trim(render_diagnostic(unplaced, {}).substr(opening.size())));
  if (diagnostic.file.empty()) {
    return text;
  }
  return printable(place_name(diagnostic.file, diagnostic.position)) + ": " + text;
}

}  // namespace

py::str to_str(std::string_view text) {
  return owned_str(
      PyUnicode_DecodeUTF8(text.data(), py::ssize_t_cast(text.size()), "surrogateescape"));
}

py::str to_file_name(std::string_view name) {
  return owned_str(PyUnicode_DecodeFSDefaultAndSize(name.data(), py::ssize_t_cast(name.size())));
}

py::tuple to_tuple(const Diagnostic& diagnostic) {
  return py::make_tuple(diagnostic.severity == Severity::error, diagnostic.code,
                        to_file_name(diagnostic.file), diagnostic.position.line,
                        diagnostic.position.column, to_str(diagnostic.message),
                        to_str(diagnostic.help), to_str(exception_text(diagnostic)));
}

py::list to_list(const std::vector<Diagnostic>& diagnostics) {
  py::list list;
  for (const Diagnostic& diagnostic : diagnostics) {
    list.append(to_tuple(diagnostic));
  }
  return list;
}

std::size_t checked_count(std::string_view keyword, std::int64_t value, std::size_t most) {
  if (value < 1 || std::cmp_greater(value, most)) {
    throw py::value_error(
        fmt::format("{} must be from 1 to {}, and is {}", keyword, with_commas(most), value));
  }
  return static_cast<std::size_t>(value);
}

void translate_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const Error& error) {
    const py::object raised =
        py::module_::import("propgram._errors").attr("error_of")(to_list(error.diagnostics()));
    PyErr_SetObject(py::type::handle_of(raised).ptr(), raised.ptr());
  }
}

}  // namespace pg::python
