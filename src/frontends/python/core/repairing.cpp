#include "commands/repair/tree_repair.hpp"
#include "frontends/python/core/conversions.hpp"
#include "frontends/python/core/held_grammar.hpp"
#include "frontends/python/core/held_tree.hpp"
#include "frontends/python/core/interruptible.hpp"
#include "output/repairs.hpp"
#include "treebank/kept_corpus.hpp"

namespace pg::python {
namespace {

/// What is usual in a corpus, and what is wrong with it.
py::tuple learn_likelihood(const HeldGrammar& held, const Corpus& corpus) {
  Likelihood likelihood;
  std::vector<Diagnostic> diagnostics;
  const auto report = [&](const Diagnostic& diagnostic) {
    diagnostics.push_back(diagnostic);
  };
  run_interruptibly([&](const std::atomic<bool>& stop) {
    KeptCorpus(corpus).read(FeatureFilter::everything(held.grammar->annotations()), report,
                            [&](const Sentence& sentence) {
                              likelihood.add(sentence.tree);
                              return !stop;
                            });
    likelihood.model.train(1);
  });
  return py::make_tuple(std::move(likelihood), to_list(diagnostics));
}

/// The tree's line of JSON, and its paragraph for people.
py::tuple repair_one(const HeldGrammar& grammar, const HeldTree& held,
                     const std::optional<std::string>& edits, std::int64_t max_edits,
                     std::int64_t top, double timeout, const Likelihood* like,
                     const std::optional<std::string>& layers) {
  RepairView view;
  view.settings.request = {.kinds = EditKinds::parse(edits.value_or("tree")),
                           .max_edits = checked_count("max_edits", max_edits, most_repair_edits),
                           .top = checked_count("top", top, most_repairs_given)};
  if (layers) {
    view.settings.request.layers = layers_of(*grammar.grammar, *layers);
  }
  view.settings.timeout = timeout;
  std::string text;
  std::string json;
  run_interruptibly([&](const std::atomic<bool>& stop) {
    view.settings.stop = &stop;
    const TreeReport report =
        edits ? repair_tree(*grammar.grammar, held, view.settings, like)
              : repair_tree_or_sentence(*grammar.grammar, held, view.settings, like);
    const TreeLocation place{held.file, held.id, held.start};
    text = render_repairs(place, report, view);
    view.format = OutputFormat::jsonl;
    json = render_repairs(place, report, view);
  });
  return py::make_tuple(json, to_str(text));
}

}  // namespace

void bind_repair(py::module_& module) {
  const py::class_<Likelihood> likelihood(module, "Likelihood");
  module.def("learn", learn_likelihood);
  module.def("repair", repair_one);
}

}  // namespace pg::python
