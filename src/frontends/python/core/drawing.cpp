#include <fmt/core.h>

#include "frontends/python/core/bindings.hpp"
#include "frontends/python/core/held_grammar.hpp"
#include "frontends/python/core/held_tree.hpp"
#include "frontends/python/core/without_gil.hpp"
#include "output/figures/illustrator.hpp"
#include "output/style.hpp"

namespace pg::python {
namespace {

std::string svg_of(const HeldTree& held, figures::Panel panel) {
  return figures::drawing_of({held.file, held.id}, {std::move(panel)}, {}).text;
}

/// With no grammar to say which matter: all but those that would crowd every word of a treebank.
figures::FeatureChoice telling_features(const Tree& tree) {
  figures::FeatureChoice choice{figures::FeatureChoice::Kind::listed};
  for (NodeId node = 0; node < tree.size(); ++node) {
    for (const auto& [feature, value] : tree.label(node).entries()) {
      if (!feature.starts_with("misc.")) {
        choice.listed.insert(feature);
      }
    }
  }
  for (const std::string_view feature : {builtin::cat, builtin::word, builtin::lower, builtin::leaf,
                                         builtin::lemma, builtin::xpos}) {
    choice.listed.erase(std::string(feature));
  }
  return choice;
}

std::string draw_tree(const HeldTree& held) {
  const Grammar no_grammar;
  const CompiledGrammar compiled(no_grammar);
  figures::PanelMaker panels(compiled, telling_features(held.tree));
  return svg_of(held, panels.panel_of(held.tree));
}

std::string draw_verdict(const HeldGrammar& grammar, const HeldTree& held) {
  figures::PanelMaker panels(grammar.compiled, {});
  figures::Panel panel = panels.panel_of(held.tree);
  const Verdict& verdict = panels.verdict();
  panel.heading = fmt::format("Fitness {}: {} of {} satisfied{}",
                              fitness_text(verdict.counts.fitness()), verdict.counts.satisfied(),
                              verdict.counts.pertinent, verdict.admissible ? "" : ", inadmissible");
  return svg_of(held, std::move(panel));
}

}  // namespace

void bind_drawing(py::module_& module) {
  module.def("fitness_text", fitness_text);
  module.def("draw_tree", draw_tree, py::call_guard<WithoutGil>());
  module.def("draw_verdict", draw_verdict, py::call_guard<WithoutGil>());
}

}  // namespace pg::python
