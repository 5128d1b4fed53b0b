#pragma once

// `propgram._core` is private. It passes tuples and JSON to the package in ../propgram, which
// checks arguments and holds all that users see. Paths come in as bytes.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace pg::python {

namespace py = pybind11;

void bind_trees(py::module_& module);
void bind_reading(py::module_& module);
void bind_grammars(py::module_& module);
void bind_judging(py::module_& module);
void bind_scoring(py::module_& module);
void bind_drawing(py::module_& module);
void bind_repair(py::module_& module);
void bind_parsing(py::module_& module);

}  // namespace pg::python
