#include "frontends/python/core/conversions.hpp"
#include "frontends/python/core/held_grammar.hpp"
#include "frontends/python/core/held_tree.hpp"
#include "frontends/python/core/without_gil.hpp"
#include "grammar/penalty.hpp"
#include "output/explanation.hpp"
#include "output/messages.hpp"

namespace pg::python {
namespace {

struct Judgement {
  Verdict verdict;
  std::vector<WordedFinding> findings = {};
};

Judgement judgement_of(const HeldGrammar& grammar, const HeldTree& held) {
  const WithoutGil released;
  return grammar.with_judge([&](Judge& judge) {
    KeptTreeReader reader(judge.grammar().annotations());
    Judgement judgement{judge.score(reader.read_unless_served(held, held.tree))};
    if (!judgement.verdict.is_strong_model()) {
      judgement.findings = describe(judge.grammar(), judge.findings());
    }
    return judgement;
  });
}

/// The values of a `score` row, and of each `check` row.
py::tuple judge_tree(const HeldGrammar& grammar, const HeldTree& held) {
  const auto [verdict, findings] = judgement_of(grammar, held);
  const py::str file = to_file_name(held.file);
  const py::str id = to_str(held.id);
  py::list violations;
  Locator locator(held.entry, held.start);
  for (const WordedFinding& finding : findings) {
    const Position position = locator.at(finding.offset);
    violations.append(py::make_tuple(file, id, position.line, position.column, finding.id(),
                                     finding.kind(), finding.address, finding.daughters.as_list(),
                                     to_str(finding.message), name_of(finding.constraint->severity),
                                     finding.word_ids));
  }
  const Counts& counts = verdict.counts;
  const py::tuple scores =
      py::make_tuple(file, id, held.start.line, verdict.words, verdict.instances, counts.pertinent,
                     counts.satisfied(), counts.violated, counts.fitness(),
                     verdict.weights.fitness(), verdict.admissible, penalty_of(verdict));
  return py::make_tuple(scores, violations);
}

py::str explain_tree(const HeldGrammar& grammar, const HeldTree& held) {
  Locator locator(held.entry, held.start);
  const EntryText source(held.entry, locator, {0, held.entry.size()});
  const TreebankFile file{.name = held.file, .format = held.format};
  KeptTreeReader reader(grammar.grammar->annotations());
  const Sentence sentence{reader.read_unless_served(held, held.tree), file, source, 1, held.id};
  return to_str(grammar.with_judge([&](Judge& judge) {
    std::string text;
    judge.score(sentence.tree);
    explain(sentence, Assessment(judge), Selection::violated, {},
            [&](std::string_view part) { text += part; });
    return text;
  }));
}

}  // namespace

void bind_judging(py::module_& module) {
  module.def("judge", judge_tree);
  module.def("explain", explain_tree);
}

}  // namespace pg::python
