#include "commands/diffing.hpp"

#include <algorithm>
#include <utility>

#include "analysis/regress/edits.hpp"
#include "commands/characterize.hpp"

namespace pg {

class Diffing::Worker : public TextWorker {
 public:
  explicit Worker(Diffing& diffing)
      : TextWorker(diffing.write_),
        before_(diffing.before_),
        after_(diffing.after_),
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
    if (diffing_.format_ != OutputFormat::text) {
      append_changed_tree(out(), *changed, diffing_.format_);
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
    diffing_.comparison_.add_unchanged(std::exchange(unchanged_, {}));
    for (const ChangedTree& tree : std::exchange(changed_, {})) {
      diffing_.comparison_.add(tree);
    }
  }

 private:
  std::optional<ChangedTree> compare_versions(Characterization (*of)(Judge&)) {
    return compare(diffing_.pairing_, of(*before_), of(*after_));
  }

  CorpusJudge before_;
  CorpusJudge after_;
  Diffing& diffing_;
  Comparison::Tally unchanged_;
  std::vector<ChangedTree> changed_;
};

Diffing::Diffing(const Grammar& before, const Grammar& after, OutputFormat format, bool shows_all,
                 WriteText write)
    : before_(before),
      after_(after),
      pairing_(signatures_of(before), signatures_of(after)),
      format_(format),
      write_(std::move(write)),
      comparison_(shows_all ? Comparison::every_example : Comparison::few_examples) {}

FeatureFilter Diffing::features_read() const {
  FeatureFilter filter = before_.grammar().features_read();
  filter.keep(after_.grammar().features_read());
  filter.keep(builtin::word);
  return filter;
}

std::unique_ptr<TreeWorker> Diffing::make_worker() {
  return std::make_unique<Worker>(*this);
}

std::string Diffing::render(const Style& style) const {
  return render_comparison(edits_between(pairing_, before_.grammar(), after_.grammar()),
                           comparison_, style);
}

std::vector<Diagnostic> Diffing::misfits(const Corpus& corpus) const {
  return misfits_of(before_, after_, corpus);
}

std::vector<Diagnostic> misfits_of(const Survey& before, const Survey& after,
                                   const Corpus& corpus) {
  const std::vector<Diagnostic> of_new = after.warnings(corpus);
  std::vector<Diagnostic> warnings = before.warnings(corpus);
  std::erase_if(warnings, [&](const Diagnostic& warning) {
    return std::ranges::count(of_new, warning.message, &Diagnostic::message) > 0;
  });
  warnings.insert(warnings.end(), of_new.begin(), of_new.end());
  return warnings;
}

}  // namespace pg
