#include <algorithm>
#include <utility>

#include "analysis/regress/edits.hpp"
#include "commands/characterize.hpp"
#include "commands/diff/diff.hpp"
#include "output/comparison.hpp"

namespace pg {

namespace {

/// What the workers share.
struct Diffing {
  Survey before;
  Survey after;
  OutputFormat format;
  Comparison comparison;
  Pairing pairing{signatures_of(before.grammar()), signatures_of(after.grammar())};
};

class DiffWorker : public TextWorker {
 public:
  DiffWorker(Diffing& diffing, WriteText write)
      : TextWorker(std::move(write)),
        before_(diffing.before),
        after_(diffing.after),
        diffing_(diffing) {}

  void take(const Sentence& sentence) override {
    const Counts before = before_.score(sentence).counts;
    const Counts after = after_.score(sentence).counts;
    // Few trees change, and only those pay for messages.
    std::optional<ChangedTree> changed = compare_versions(characterize)
                                             ? compare_versions(characterize_with_messages)
                                             : std::nullopt;
    if (!changed) {
      unchanged_.add(before, after);
      return;
    }
    changed->name = TreeName::of(sentence);
    if (diffing_.format != OutputFormat::text) {
      append_changed_tree(out(), *changed, diffing_.format);
      // Rows need no examples, which --all would keep without bound.
      changed->gained.clear();
      changed->lost.clear();
    }
    changed_.push_back(std::move(*changed));
  }

  void commit() override {
    TextWorker::commit();
    before_.commit();
    after_.commit();
    diffing_.comparison.add_unchanged(std::exchange(unchanged_, {}));
    for (const ChangedTree& tree : std::exchange(changed_, {})) {
      diffing_.comparison.add(tree);
    }
  }

 private:
  std::optional<ChangedTree> compare_versions(Characterization (*of)(Judge&)) {
    return compare(diffing_.pairing, of(before_.judge()), of(after_.judge()));
  }

  CorpusJudge before_;
  CorpusJudge after_;
  Diffing& diffing_;
  Comparison::Tally unchanged_;
  std::vector<ChangedTree> changed_;
};

}  // namespace

ExitCode diff_on_treebanks(const GrammarVersions& versions, OutputFormat format, bool shows_all,
                           Job& job) {
  const Grammar& before = *versions.before;
  const Grammar& after = *versions.after;
  Diffing diffing{Survey(before), Survey(after), format,
                  Comparison(shows_all ? Comparison::every_example : Comparison::few_examples)};
  FeatureFilter filter = before.features_read();
  filter.keep(after.features_read());
  filter.keep(builtin::word);

  Results& results = job.results();
  results.write_header(changed_tree_header(format));
  job.run(filter, [&] { return std::make_unique<DiffWorker>(diffing, results.writer()); });
  if (format == OutputFormat::text && !job.failed()) {
    results.write(render_comparison(edits_between(diffing.pairing, before, after),
                                    diffing.comparison, results.style()));
  }
  warn_of_misfits(diffing.before, diffing.after, job);
  job.finish();
  return findings_if(diffing.comparison.changed().trees > 0);
}

void warn_of_misfits(const Survey& before, const Survey& after, Job& job) {
  const std::vector<Diagnostic> of_new = after.warnings(job.corpus());
  std::vector<Diagnostic> warnings = before.warnings(job.corpus());
  std::erase_if(warnings, [&](const Diagnostic& warning) {
    return std::ranges::count(of_new, warning.message, &Diagnostic::message) > 0;
  });
  job.console().report_all(warnings);
  job.console().report_all(of_new);
}

}  // namespace pg
