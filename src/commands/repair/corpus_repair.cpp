// One thread reads and scores, which takes microseconds a tree, and hands the trees that need
// repair to a pool. The same thread then delivers the outcomes, so only the pool needs a lock.

#include "commands/repair/corpus_repair.hpp"

#include <fmt/core.h>

#include "commands/like.hpp"
#include "properties/repair/left_out_properties.hpp"
#include "support/file_identity.hpp"
#include "support/ordered_pool.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

using RepairPool = OrderedPool<KeptTree, std::optional<RepairOutcome>>;

std::string identity_of(const Diagnostic& diagnostic) {
  return place_name(file_identity(diagnostic.file).string(), diagnostic.position) +
         diagnostic.message;
}

Corpus unsharded(Corpus corpus) {
  corpus.shard = {};
  return corpus;
}

/// About what a kept tree and one of its repairs hold.
std::size_t bytes_to_repair(const Sentence& sentence) {
  constexpr std::size_t for_each_node = 512;
  constexpr std::size_t for_the_rest = 4096;
  return 4 * sentence.source.text().size() + for_each_node * sentence.tree.size() + for_the_rest;
}

RepairPool::Work repair_work(const RepairContext& context) {
  const auto worker = std::make_shared<RepairWorker>(context);
  return [worker](const KeptTree& tree) {
    return worker->work_on(tree);
  };
}

}  // namespace

std::string RepairTotals::summary(bool is_grounding, bool was_stopped) const {
  std::vector<std::string> statuses;
  for (const auto& [status, count] : by_status) {
    statuses.push_back(fmt::format("{} {}", with_commas(count), name_of(status)));
  }
  const std::string trees = counted(strong_before + finished, "tree");
  if (finished == 0) {
    return trees + (was_stopped ? ", and none finished" : ", and none to repair");
  }
  if (is_grounding) {
    return fmt::format("{}: {}; fully specified, {}", trees, join(statuses, ", "),
                       counted(strong_after, "is a strong model", "are strong models"));
  }
  return fmt::format("{}: {} strong, {}; once repaired, {} of the others {}", trees,
                     with_commas(strong_before), join(statuses, ", "), with_commas(strong_after),
                     strong_after == 1 ? "is strong" : "are strong");
}

CorpusRepair::CorpusRepair(const CompiledGrammar& compiled, KeptCorpus& corpus,
                           const RepairOptions& options, Job& job)
    : corpus_(corpus),
      options_(options),
      job_(job),
      console_(job.console()),
      stop_(console_.catch_interruption()),
      compiled_(compiled),
      survey_(compiled),
      candidates_(compiled.grammar()) {}

bool CorpusRepair::learn() {
  if (const std::vector<std::string>& paths = job_.settings().like; !paths.empty()) {
    return learn_from(with_files(job_.corpus(), paths));
  }
  // All of it, so that no repair depends on the shard. The second pass reports what is wrong.
  const DiagnosticSink ignore = [](const Diagnostic&) {
  };
  if (corpus_.corpus().shard.is_whole()) {
    learn_trees_of(corpus_, ignore);
  } else {
    KeptCorpus whole(unsharded(corpus_.corpus()));
    learn_trees_of(whole, ignore);
  }
  return true;
}

bool CorpusRepair::learn_from(const Corpus& like) {
  // Every part reads all of it. The first says what is wrong, and the others only why they fail.
  const bool is_first = corpus_.corpus().shard.is_first();
  std::optional<Diagnostic> first_error;
  KeptCorpus whole(unsharded(like));
  const std::uint64_t learnt = learn_trees_of(whole, [&](const Diagnostic& diagnostic) {
    if (diagnostic.severity == Severity::error && !first_error) {
      first_error = diagnostic;
    }
    if (reported_.insert(identity_of(diagnostic)).second && is_first) {
      console_.report(diagnostic);
    }
  });
  if (learnt > 0 || !first_error) {
    return true;
  }
  if (!is_first) {
    console_.report(*first_error);
  }
  return false;
}

RepairTotals CorpusRepair::repair(WantedIds& ids, const Deliver& deliver) {
  RepairContext context{compiled_,
                        candidates_,
                        likelihood_,
                        options_.view.settings,
                        options_.view.is_grounding,
                        job_.settings().figures,
                        options_.copy.has_value()};
  context.settings.stop = &stop_;
  RepairTotals totals;
  const auto count_and_deliver = [&](const KeptTree& tree, std::optional<RepairOutcome>& outcome) {
    if (outcome) {
      ++totals.finished;
      ++totals.by_status[outcome->report.status];
      totals.strong_after += outcome->is_strong ? 1 : 0;
      deliver(tree, *outcome);
      console_.show_progress(tree.place, "tree");
    }
  };
  RepairPool pool(
      job_.settings().threads, [&] { return repair_work(context); }, count_and_deliver);
  CorpusJudge judge(survey_);
  const auto left_out = context.is_grounding ? nullptr : LeftOutProperties::of(compiled_.grammar());
  const auto take = [&](const Sentence& sentence) {
    if (judge.score(sentence).is_strong_model() && !context.is_grounding) {
      ++totals.strong_before;
      return;
    }
    if (left_out) {
      // Here a refusal concerns this tree alone. In the pool it would end the run.
      left_out->require_verdict(sentence.tree);
    }
    KeptTree tree(sentence);
    tree.place = totals.read;
    pool.submit(std::move(tree), bytes_to_repair(sentence) * context.settings.request.top);
  };
  const auto visit = [&](const Sentence& sentence) {
    ++totals.read;
    if (ids.wants(sentence)) {
      take(sentence);
    }
    pool.poll();
    if (pool.is_idle()) {
      console_.show_progress(totals.read, "tree");
    }
    return !stop_;
  };
  try {
    corpus_.read(
        FeatureFilter::everything(compiled_.annotations()),
        [this](const Diagnostic& one) { report_unless_known(one); }, visit);
    pool.drain();
  } catch (...) {
    stop_ = true;
    throw;
  }
  judge.commit();
  console_.clear_progress();
  return totals;
}

std::uint64_t CorpusRepair::learn_trees_of(KeptCorpus& corpus, const DiagnosticSink& report) {
  std::uint64_t learnt = 0;
  corpus.read(FeatureFilter::everything(compiled_.annotations()), report,
              [&](const Sentence& sentence) {
                likelihood_.add(sentence.tree);
                console_.show_progress(++learnt, "tree");
                return !stop_;
              });
  likelihood_.model.train(job_.settings().threads);
  return learnt;
}

void CorpusRepair::report_unless_known(const Diagnostic& diagnostic) const {
  if (reported_.empty() || !reported_.contains(identity_of(diagnostic))) {
    console_.report(diagnostic);
  }
}

}  // namespace pg
