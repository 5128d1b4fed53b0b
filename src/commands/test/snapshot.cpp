#include "commands/test/snapshot.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include <fmt/core.h>

#include "analysis/regress/recorded_trees.hpp"
#include "commands/characterize.hpp"
#include "grammar/survey.hpp"
#include "treebank/corpus_run.hpp"

namespace pg {
namespace {

struct SeenTree {
  TreeName name;
  RecordedTree record;
};

enum class Messages { wanted, not_wanted };

using TakeSeenTree = std::function<void(SeenTree)>;

class SnapshotWorker : public TreeWorker {
 public:
  SnapshotWorker(Survey& survey, Messages messages, const TakeSeenTree& take)
      : judge_(survey), messages_(messages), take_(take) {}

  void take(const Sentence& sentence) override {
    judge_.score(sentence);
    seen_.push_back({TreeName::of(sentence),
                     {Fingerprint::of(sentence.tree),
                      messages_ == Messages::wanted ? characterize_with_messages(judge_.judge())
                                                    : characterize(judge_.judge())}});
  }

  void commit() override {
    judge_.commit();
    for (SeenTree& tree : std::exchange(seen_, {})) {
      take_(std::move(tree));
    }
  }

 private:
  CorpusJudge judge_;
  Messages messages_;
  const TakeSeenTree& take_;
  std::vector<SeenTree> seen_;
};

/// Calls `take` in the order of the input, and returns the number of trees.
std::uint64_t judge_for_snapshot(const Grammar& grammar, const Corpus& corpus,
                                 const SnapshotSettings& settings, Messages messages,
                                 const TakeSeenTree& take) {
  bool is_damaged = false;
  const auto report = [&](const Diagnostic& diagnostic) {
    is_damaged = is_damaged || diagnostic.severity == Severity::error;
    settings.report(diagnostic);
  };
  Survey survey(grammar);
  const std::uint64_t trees =
      run_over_corpus(corpus, {FeatureFilter::everything(), settings.threads, report},
                      [&] { return std::make_unique<SnapshotWorker>(survey, messages, take); });
  std::ranges::for_each(survey.warnings(corpus), report);
  if (is_damaged || trees == 0) {
    throw Error::in_file(corpus.treebanks.front().name(),
                         "a snapshot needs a treebank that can be read whole, and holds a tree");
  }
  return trees;
}

}  // namespace

SnapshotCheck check_snapshot(const Grammar& grammar, const Corpus& corpus, const std::string& path,
                             const SnapshotSettings& settings) {
  RecordedTrees recorded(read_recording(path, RecordingKind::snapshot), signatures_of(grammar));
  SnapshotCheck check{edits_between(recorded.pairing()), Comparison(settings.examples_per_group)};
  const auto compare_with = [&](const Characterization* before, const SeenTree& tree) {
    const Characterization& after = tree.record.characterization;
    if (before == nullptr) {
      ++check.unrecorded;
    } else if (std::optional<ChangedTree> changed = compare(recorded.pairing(), *before, after)) {
      changed->name = tree.name;
      check.comparison.add(*changed);
    } else {
      check.comparison.add_unchanged({1, before->counts.fitness(), after.counts.fitness()});
    }
  };

  std::vector<SeenTree> perhaps_edited;
  const std::uint64_t trees =
      judge_for_snapshot(grammar, corpus, settings, Messages::wanted, [&](SeenTree tree) {
        const Characterization* before = recorded.claim(tree.record.fingerprint);
        if (before == nullptr && recorded.may_know_edited(tree.record)) {
          perhaps_edited.push_back(std::move(tree));
        } else {
          compare_with(before, tree);
        }
      });
  for (const SeenTree& tree : perhaps_edited) {
    compare_with(recorded.claim_edited(tree.record), tree);
  }
  check.gone = recorded.unclaimed().size();
  if (check.unrecorded == trees) {
    throw Error::in_file(
        path, fmt::format("the snapshot knows no tree of {}", corpus.treebanks.front().name()),
        "if it is the right treebank, `propgram test --update` records it");
  }
  return check;
}

std::uint64_t write_snapshot(const Grammar& grammar, const Corpus& corpus, const std::string& path,
                             const SnapshotSettings& settings) {
  refuse_to_replace_other_file(path, RecordingKind::snapshot);
  RecordingWriter writer(RecordingKind::snapshot, grammar.constraints());
  const std::uint64_t trees =
      judge_for_snapshot(grammar, corpus, settings, Messages::not_wanted,
                         [&](const SeenTree& tree) { writer.add(writer.line_of(tree.record)); });
  writer.write(path);
  return trees;
}

}  // namespace pg
