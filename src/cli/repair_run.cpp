// One thread reads and scores, which takes microseconds a tree, and hands the trees that need
// repair to a pool. The same thread then prints and writes, so only the pool needs a lock.

#include "cli/repair_run.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>
#include <unistd.h>

#include "cli/figure_output.hpp"
#include "cli/interruption.hpp"
#include "cli/job.hpp"
#include "cli/repair_task.hpp"
#include "cli/repair_write.hpp"
#include "cli/wanted_ids.hpp"
#include "judge/kept_corpus.hpp"
#include "judge/ordered_pool.hpp"
#include "rules/any_grammar.hpp"
#include "text/file_identity.hpp"
#include "text/strings.hpp"

namespace pg::cli {
namespace {

/// The treebanks of --like, and then those to repair.
Corpus all_read_by(const Arguments& arguments) {
  std::vector<std::string> paths = arguments.values("like");
  paths.insert(paths.end(), arguments.operands().begin(), arguments.operands().end());
  return corpus_of(arguments, paths);
}

FeatureFilter features_learnt(const CompiledGrammar& compiled) {
  FeatureFilter filter = compiled.features_read();
  filter.keep(builtin::word);
  filter.keep(builtin::func);
  return filter;
}

std::string free_output_path(const Arguments& arguments, const Corpus& all_read,
                             const Grammar& grammar) {
  std::string path = text_output_path(arguments);
  refuse_to_overwrite(path, all_read, files_of(grammar));
  return path;
}

class RepairRun {
 public:
  RepairRun(const Arguments& arguments, Console& console, const Grammar& grammar,
            const RepairView& view, const std::optional<figures::Settings>& figure_settings)
      : arguments_(arguments),
        console_(console),
        view_(view),
        figure_settings_(figure_settings),
        ids_(arguments.values("id")),
        corpus_(corpus_of(arguments, arguments.operands())),
        all_read_(all_read_by(arguments)),
        output_(free_output_path(arguments, all_read_, grammar)),
        judging_(grammar),
        candidates_(grammar),
        likelihood_(judging_.compiled.features_read()),
        pool_(
            threads_of(arguments), [this] { return make_work(); },
            [this](const RepairTask& task, RepairOutcome& outcome) { deliver(task, outcome); }) {
    view_.style = style_for(output_.is_terminal(), STDOUT_FILENO);
    if (figure_settings) {
      figure_output_.emplace(arguments, console, *figure_settings, all_read_, grammar);
    }
  }

  RepairRun(const RepairRun&) = delete;
  RepairRun& operator=(const RepairRun&) = delete;

  /// After a failure, the pool must not wait for its searches to end.
  ~RepairRun() {
    if (interruption_ && !pool_.is_idle()) {
      interruption_->stop_work();
    }
  }

  ExitCode run() {
    if (arguments_.has("write")) {
      copy_.emplace(arguments_, console_, corpus_, all_read_, files_of(judging_.grammar));
    }
    // Only now: Ctrl-C also cuts a pipe short, and what --write copies must be whole.
    view_.settings.stop = interruption_.emplace().flag();
    if (!view_.is_grounding && !learn()) {
      return ExitCode::could_not_run;
    }
    print(repair_header(view_.format));
    repair_all();
    const bool was_interrupted = interruption_->has_come();
    if (trees_read_ == 0 && console_.has_errors()) {
      return ExitCode::could_not_run;
    }
    if (!was_interrupted) {
      std::ranges::for_each(judging_.survey.warnings(judging_.grammar, corpus_.corpus()),
                            console_.sink());
      ids_.require_all();
    }
    console_.tell_person(summary());
    if (copy_) {
      copy_->finish();
    }
    if (figure_output_) {
      figure_output_->finish();
    }
    output_.finish();
    if (was_interrupted) {
      console_.note(fmt::format("interrupted: the results hold the {} finished{}",
                                counted(finished_, "tree that was", "trees that were"),
                                copy_ ? ", and --write has copied the others as they were" : ""));
    }
    return was_interrupted ? ExitCode::interrupted : ExitCode::nothing_found;
  }

 private:
  using Pool = OrderedPool<RepairTask, RepairOutcome>;

  static std::string key_of(const Diagnostic& diagnostic) {
    return place_name(file_identity(diagnostic.file).string(), diagnostic.position) +
           diagnostic.message;
  }

  /// Returns false if --like has given no tree, and has said why.
  bool learn() {
    std::uint64_t learnt = 0;
    const auto visit = [&](const Sentence& sentence) {
      likelihood_.learn(sentence.tree);
      console_.show_progress(++learnt);
      return !interruption_->has_come();
    };
    const FeatureFilter filter = features_learnt(judging_.compiled);
    if (!arguments_.has("like")) {
      // The second pass reports what is wrong.
      corpus_.read(
          filter, [](const Diagnostic&) {}, visit);
      return true;
    }
    Corpus like = all_read_;
    like.treebanks.resize(arguments_.values("like").size());
    const auto report = [this](const Diagnostic& diagnostic) {
      if (reported_.insert(key_of(diagnostic)).second) {
        console_.report(diagnostic);
      }
    };
    KeptCorpus(like).read(filter, report, visit);
    return learnt > 0 || !console_.has_errors();
  }

  void repair_all() {
    Judge judge(judging_);
    const auto report = [this](const Diagnostic& diagnostic) {
      if (reported_.empty() || !reported_.contains(key_of(diagnostic))) {
        console_.report(diagnostic);
      }
    };
    corpus_.read(FeatureFilter::everything(), report, [&](const Sentence& sentence) {
      ++trees_read_;
      if (ids_.wants(sentence)) {
        take(sentence, judge.score(sentence).is_strong_model());
      }
      pool_.poll();
      if (pool_.is_idle()) {
        console_.show_progress(trees_read_);
      }
      return !interruption_->has_come();
    });
    pool_.drain();
    judge.commit();
    console_.clear_progress();
  }

  void take(const Sentence& sentence, bool is_strong) {
    if (is_strong && !view_.is_grounding) {
      ++strong_before_;
      return;
    }
    RepairTask task(sentence, trees_read_);
    const std::size_t bytes = task.bytes() * view_.settings.request.top;
    pool_.submit(std::move(task), bytes);
  }

  Pool::Work make_work() const {
    const auto worker = std::make_shared<RepairWorker>(RepairContext{
        judging_.compiled, candidates_, likelihood_, view_, figure_settings_, copy_.has_value()});
    return [worker](const RepairTask& task) {
      return worker->work_on(task);
    };
  }

  void deliver(const RepairTask& task, RepairOutcome& outcome) {
    if (!outcome.status) {
      return;
    }
    ++finished_;
    ++by_status_[*outcome.status];
    strong_after_ += outcome.is_strong ? 1 : 0;
    print(outcome.text);
    for (figures::Drawing& drawing : outcome.drawings) {
      figure_output_->add(std::move(drawing));
    }
    if (copy_ && outcome.has_repair) {
      copy_->apply(task, outcome);
    }
    console_.show_progress(task.ordinal);
  }

  void print(std::string_view text) {
    if (output_.is_terminal()) {
      console_.clear_progress();
    }
    try {
      output_.write(text);
    } catch (const ClosedPipe&) {
      // Whoever reads only the first results still wants the repaired treebank.
      if (!copy_) {
        throw;
      }
    }
  }

  std::string summary() const {
    std::vector<std::string> statuses;
    for (const auto& [status, count] : by_status_) {
      statuses.push_back(fmt::format("{} {}", with_commas(count), name_of(status)));
    }
    const std::string trees = counted(strong_before_ + finished_, "tree");
    if (finished_ == 0) {
      return trees + (interruption_->has_come() ? ", and none finished" : ", and none to repair");
    }
    const std::string strong = counted(strong_after_, "is a strong model", "are strong models");
    if (view_.is_grounding) {
      return fmt::format("{}: {}; fully specified, {}", trees, join(statuses, ", "), strong);
    }
    return fmt::format("{}: {} strong, {}; once repaired, {} of the others {}", trees,
                       with_commas(strong_before_), join(statuses, ", "),
                       with_commas(strong_after_), strong_after_ == 1 ? "is strong" : "are strong");
  }

  const Arguments& arguments_;
  Console& console_;
  RepairView view_;
  std::optional<figures::Settings> figure_settings_;
  WantedIds ids_;
  KeptCorpus corpus_;
  Corpus all_read_;
  Output output_;
  std::optional<FigureOutput> figure_output_;
  std::optional<RepairedCopy> copy_;
  std::optional<Interruption> interruption_;
  Judging judging_;
  Candidates candidates_;
  Likelihood likelihood_;
  std::set<std::string> reported_;  ///< of --like, which may name a treebank that is repaired too

  std::uint64_t trees_read_ = 0;
  std::uint64_t strong_before_ = 0;
  std::uint64_t strong_after_ = 0;
  std::uint64_t finished_ = 0;
  std::map<SearchStatus, std::uint64_t> by_status_;

  Pool pool_;  ///< last, since its threads use the rest
};

}  // namespace

ExitCode repair_treebanks(const Arguments& arguments, Console& console, const RepairView& view,
                          const std::optional<figures::Settings>& figure_settings) {
  const Grammar grammar = load_grammar(arguments, console);
  require_properties(grammar, "repair");
  return RepairRun(arguments, console, grammar, view, figure_settings).run();
}

}  // namespace pg::cli
