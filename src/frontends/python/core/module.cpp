#include "frontends/python/core/bindings.hpp"
#include "frontends/python/core/conversions.hpp"
#include "propgram/propgram.hpp"

// NOLINTNEXTLINE: the macro's own code
PYBIND11_MODULE(_core, module) {
  using namespace pg::python;
  module.attr("version") = propgram::version();
  py::register_local_exception_translator(translate_error);
  bind_trees(module);
  bind_reading(module);
  bind_grammars(module);
  bind_judging(module);
  bind_scoring(module);
  bind_drawing(module);
  bind_repair(module);
  bind_parsing(module);
}
