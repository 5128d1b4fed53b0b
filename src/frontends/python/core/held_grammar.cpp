#include "frontends/python/core/held_grammar.hpp"

#include "commands/kept_sources.hpp"
#include "commands/load_grammar.hpp"
#include "frontends/python/core/conversions.hpp"
#include "frontends/python/core/without_gil.hpp"
#include "grammar/selection.hpp"

namespace pg::python {
namespace {

using Selectors = std::vector<std::string>;
using NamedTexts = std::vector<std::pair<py::bytes, std::string>>;

/// With its warnings. `text`, where it is given, stands for the file at `path`.
py::tuple read_held_grammar(const std::string& path, const std::optional<std::string>& text,
                            const Selectors& only, const Selectors& skip) {
  std::vector<Diagnostic> warnings;
  std::unique_ptr<HeldGrammar> held;
  {
    const WithoutGil released;
    const auto report = [&](const Diagnostic& warning) {
      warnings.push_back(warning);
    };
    const auto open = [&](const std::string& file) {
      return text && file == path ? open_memory(*text) : open_file(file);
    };
    held = std::make_unique<HeldGrammar>(selected(load_grammar(path, report, open), only, skip));
  }
  return py::make_tuple(std::move(held), to_list(warnings));
}

std::unique_ptr<HeldGrammar> restore_grammar(const std::string& language, const NamedTexts& files,
                                             const Selectors& only, const Selectors& skip) {
  std::vector<SourceText> sources;
  for (const auto& [name, text] : files) {
    sources.push_back({name, text});
  }
  const WithoutGil released;
  return std::make_unique<HeldGrammar>(selected(read_kept_sources(language, sources), only, skip));
}

NamedTexts named_texts(const HeldGrammar& held) {
  NamedTexts files;
  for (const SourceText& source : held.grammar->files().sources) {
    files.emplace_back(py::bytes(source.name), source.text);
  }
  return files;
}

}  // namespace

void bind_grammars(py::module_& module) {
  py::class_<HeldGrammar>(module, "Grammar")
      .def("name", [](const HeldGrammar& held) { return to_file_name(held.grammar->name()); })
      .def("language", [](const HeldGrammar& held) { return held.grammar->formalism().notation; })
      .def("sources", named_texts);
  module.def("load_grammar", read_held_grammar);
  module.def("restore_grammar", restore_grammar);
}

}  // namespace pg::python
