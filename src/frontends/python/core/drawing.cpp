#include <fmt/core.h>

#include "commands/illustrator.hpp"
#include "frontends/python/core/bindings.hpp"
#include "frontends/python/core/held_grammar.hpp"
#include "frontends/python/core/held_tree.hpp"
#include "frontends/python/core/without_gil.hpp"
#include "output/style.hpp"

namespace pg::python {
namespace {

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
  const auto no_grammar = CompiledGrammar::owning({});
  const figures::Settings settings{.features = telling_features(held.tree)};
  return figures::Illustrator(*no_grammar, settings).draw({held.file, held.id}, held.tree).text;
}

std::string draw_verdict(const HeldGrammar& grammar, const HeldTree& held) {
  const std::unique_ptr<Judge> judge = grammar.grammar->make_judge();
  const Verdict& verdict = judge->score(held.tree);
  figures::Panel panel = figures::PanelMaker(*grammar.grammar, {}).panel_of(Assessment(*judge));
  panel.heading = fmt::format("Fitness {}: {} of {} satisfied{}",
                              fitness_text(verdict.counts.fitness()), verdict.counts.satisfied(),
                              verdict.counts.pertinent, verdict.admissible ? "" : ", inadmissible");
  return figures::drawing_of({held.file, held.id}, {std::move(panel)}, {}).text;
}

}  // namespace

void bind_drawing(py::module_& module) {
  module.def("fitness_text", fitness_text);
  module.def("draw_tree", draw_tree, py::call_guard<WithoutGil>());
  module.def("draw_verdict", draw_verdict, py::call_guard<WithoutGil>());
}

}  // namespace pg::python
