#include "commands/repair/tree_repair.hpp"

#include "commands/load_grammar.hpp"
#include "sat/available.hpp"
#include "support/stop_flag.hpp"
#include "support/strings.hpp"
#include "treebank/rewrite.hpp"

namespace pg {

EditLayers layers_of(const Grammar& grammar, std::string_view list) {
  const auto names = keys_of(require_properties(grammar, "repair").grammar().features);
  return EditLayers::parse(list, {names.begin(), names.end()});
}

RepairWorker::RepairWorker(const RepairContext& context)
    : context_(context),
      reader_(context.compiled.annotations()),
      repairer_(context.compiled, context.candidates, context.likelihood, context.settings),
      reporter_(context.compiled, context.candidates) {
  if (context.figures) {
    illustrator_.emplace(context.compiled, *context.figures);
  }
}

std::optional<RepairOutcome> RepairWorker::work_on(const KeptTree& kept) {
  if (is_set(context_.settings.stop)) {
    return std::nullopt;
  }
  const SourceTree source{reader_.read(kept), kept.entry, *kept.format};
  RepairOutcome outcome = context_.is_grounding ? specify(kept, source) : repair(kept, source);
  const TreeReport& report = outcome.report;
  const bool is_proved =
      report.status == SearchStatus::optimal || report.status == SearchStatus::none;
  if (is_set(context_.settings.stop) && !is_proved) {
    return std::nullopt;
  }
  outcome.is_strong = !report.repairs.empty() && report.repairs.front().counts.violated == 0 &&
                      (report.before.admissible || !context_.is_grounding);
  return outcome;
}

RepairOutcome RepairWorker::repair(const KeptTree& kept, const SourceTree& source) {
  const Repairs repairs = repairer_.repair(source.tree);
  RepairOutcome outcome{reporter_.report(source, repairs)};
  if (context_.rewrites && !repairs.best_first.empty()) {
    const Repair& best = repairs.best_first.front();
    outcome.is_doubtful = best.confidence < context_.settings.min_confidence;
    outcome.edits_to_write = outcome.is_doubtful ? best.fixes : best.edits.size();
  }
  if (outcome.edits_to_write > 0) {
    EditableTree edited(source.tree, *repairs.labels);
    for (std::size_t index = 0; index < outcome.edits_to_write; ++index) {
      edited.apply(repairs.best_first.front().edits[index]);
    }
    outcome.rewritten = rewrite_entry(source.entry, source.format, edited);
  }
  if (illustrator_) {
    const std::size_t rank = context_.settings.request.top > 1 ? 1 : 0;
    outcome.drawings = illustrator_->draw({kept.file, kept.id, rank}, source.tree, repairs);
  }
  return outcome;
}

RepairOutcome RepairWorker::specify(const KeptTree& kept, const SourceTree& source) {
  const Deadline deadline(context_.settings.timeout, context_.settings.stop);
  const Grounding grounding = ground(context_.compiled.grammar(), source.tree, deadline);
  RepairOutcome outcome{reporter_.report(source, grounding)};
  if (illustrator_) {
    outcome.drawings = {illustrator_->draw({kept.file, kept.id}, source.tree, grounding)};
  }
  return outcome;
}

TreeReport repair_tree(const Grammar& grammar, const KeptTree& kept, const RepairSettings& settings,
                       const Likelihood* like) {
  require_z3("repair");
  const CompiledGrammar& compiled = require_properties(grammar, "repair");
  KeptTreeReader reader(grammar.annotations());
  const Tree& tree = reader.read(kept);
  Scorer scorer(compiled);
  if (const Verdict& verdict = scorer.score(tree); verdict.is_strong_model()) {
    return {SearchStatus::optimal, verdict, {}, {}, tree.from_dependencies()};
  }
  const Likelihood no_treebank;
  const Candidates candidates(compiled.grammar());
  Repairer repairer(compiled, candidates, like != nullptr ? *like : no_treebank, settings);
  return RepairReporter(compiled, candidates)
      .report({tree, kept.entry, *kept.format}, repairer.repair(tree));
}

TreeReport repair_tree_or_sentence(const Grammar& grammar, const KeptTree& kept,
                                   RepairSettings& settings, const Likelihood* like) {
  TreeReport report = repair_tree(grammar, kept, settings, like);
  // No edit changes the sentence of a dependency tree.
  if (!report.repairs.empty() || report.before.is_strong_model() || report.from_dependencies) {
    return report;
  }
  settings.request.kinds = EditKinds::parse("tree,reorder,inflect");
  return repair_tree(grammar, kept, settings, like);
}

}  // namespace pg
