#include "cli/repair_task.hpp"

#include "repair/rewrite/rewrite.hpp"
#include "tree/copies.hpp"

namespace pg::cli {

RepairTask::RepairTask(const Sentence& sentence, std::uint64_t trees_read)
    : tree(with_own_labels(sentence.tree)),
      entry(sentence.source.text()),
      format(sentence.file.format),
      place{sentence.file.name, sentence.id(), sentence.source.position(0)},
      ordinal(trees_read) {}

std::size_t RepairTask::bytes() const {
  constexpr std::size_t for_each_node = 512;
  constexpr std::size_t for_the_rest = 4096;
  return 4 * entry.size() + for_each_node * tree.size() + for_the_rest;
}

RepairWorker::RepairWorker(const RepairContext& context)
    : context_(context),
      repairer_(context.compiled, context.candidates, context.likelihood, context.view.settings),
      reporter_(context.compiled, context.candidates) {
  if (context.figure_settings) {
    illustrator_.emplace(context.compiled, *context.figure_settings);
  }
}

RepairOutcome RepairWorker::work_on(const RepairTask& task) {
  const RepairSettings& settings = context_.view.settings;
  if (*settings.stop) {
    return {};
  }
  RepairOutcome outcome;
  const TreeReport report =
      context_.view.is_grounding ? specify(task, outcome) : repair(task, outcome);
  const bool is_proved =
      report.status == SearchStatus::optimal || report.status == SearchStatus::none;
  if (*settings.stop && !is_proved) {
    return {};
  }
  outcome.status = report.status;
  outcome.has_repair = !report.repairs.empty();
  outcome.is_strong = outcome.has_repair && report.repairs.front().counts.violated == 0 &&
                      (report.before.admissible || !context_.view.is_grounding);
  outcome.text = illustrator_ ? "" : render_repairs(task.place, report, context_.view);
  return outcome;
}

TreeReport RepairWorker::repair(const RepairTask& task, RepairOutcome& outcome) {
  const SourceTree source{task.tree, task.entry, *task.format};
  const Repairs repairs = repairer_.repair(source.tree);
  if (context_.rewrites && !repairs.best_first.empty()) {
    EditableTree edited(source.tree, *repairs.labels);
    for (const Edit& edit : repairs.best_first.front().edits) {
      edited.apply(edit);
    }
    outcome.rewritten = rewrite_entry(source.entry, source.format, edited);
  }
  if (illustrator_) {
    const std::size_t rank = context_.view.settings.request.top > 1 ? 1 : 0;
    outcome.drawings =
        illustrator_->draw({task.place.file, task.place.id, rank}, task.tree, repairs);
  }
  return reporter_.report(source, repairs);
}

TreeReport RepairWorker::specify(const RepairTask& task, RepairOutcome& outcome) {
  const RepairSettings& settings = context_.view.settings;
  const Grounding grounding =
      ground(context_.compiled.grammar(), task.tree, Deadline(settings.timeout, settings.stop));
  if (illustrator_) {
    outcome.drawings = {illustrator_->draw({task.place.file, task.place.id}, task.tree, grounding)};
  }
  return reporter_.report({task.tree, task.entry, *task.format}, grounding);
}

}  // namespace pg::cli
