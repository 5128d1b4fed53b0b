#include "commands/checking.hpp"

#include <utility>

#include "commands/text_worker.hpp"
#include "output/messages.hpp"

namespace pg {
namespace {

class CheckWorker : public TreeWorker {
 public:
  explicit CheckWorker(Checking& checking) : checking_(checking), judge_(checking.survey) {
    if (checking.review != nullptr && checking.review->arrangement().ranked) {
      tally_.emplace(checking.survey.grammar());
    }
  }

  void take(const Sentence& sentence) override {
    const bool is_strong_model = judge_.score(sentence).is_strong_model();
    if (is_strong_model && !tally_) {
      return;
    }
    const Findings findings = judge_->findings(checking_.limit);
    if (tally_) {
      tally_->add(*judge_, findings.judged);
    }
    if (is_strong_model) {
      return;
    }
    const std::vector<WordedFinding> described = describe(judge_->grammar(), findings);
    ++own_.trees;
    own_.listed += described.size();
    own_.left_out += findings.left_out;
    if (checking_.review != nullptr || checking_.filter_known) {
      hold(sentence, findings, described);
    } else {
      print(sentence, described);
    }
  }

  void commit() override {
    checking_.printer.write(out_);
    out_.clear();
    held_ = 0;
    for (ReportedTree& tree : std::exchange(trees_, {})) {
      hand_on(std::move(tree));
    }
    judge_.commit();
    if (tally_) {
      checking_.review->tally().take_from(*tally_);
    }
    checking_.totals.listed += std::exchange(own_.listed, 0);
    checking_.totals.left_out += std::exchange(own_.left_out, 0);
    checking_.totals.trees += std::exchange(own_.trees, 0);
  }

 private:
  void print(const Sentence& sentence, const std::vector<WordedFinding>& findings) {
    for (const WordedFinding& finding : findings) {
      checking_.printer.append(out_, sentence, finding);
      if (out_.size() > most_text_held) {
        commit_early();
      }
    }
  }

  /// Keeps each finding's report apart, to be filtered or sorted.
  void hold(const Sentence& sentence, const Findings& findings,
            const std::vector<WordedFinding>& worded) {
    ReportedTree& tree = trees_.emplace_back();
    if (checking_.filter_known) {
      tree.record = {Fingerprint::of(sentence.tree, sentence.given_id),
                     characterize(*judge_, findings, worded)};
    }
    if (checking_.review != nullptr) {
      tree.reports = checking_.review->records_of(sentence, findings, worded);
    } else {
      for (const WordedFinding& finding : worded) {
        checking_.printer.append(tree.reports.emplace_back(), sentence, finding);
      }
    }
    for (const std::string& report : tree.reports) {
      held_ += report.size();
    }
    if (held_ > most_text_held) {
      commit_early();
    }
  }

  void hand_on(ReportedTree tree) {
    if (checking_.filter_known) {
      checking_.filter_known(std::move(tree));
      return;
    }
    for (const std::string& report : tree.reports) {
      checking_.deliver(report);
    }
  }

  Checking& checking_;
  CorpusJudge judge_;
  std::optional<ReliabilityTally> tally_;
  std::string out_;
  std::vector<ReportedTree> trees_;
  std::size_t held_ = 0;
  CheckTotals own_;
};

}  // namespace

void Checking::deliver(std::string_view report) const {
  if (review != nullptr) {
    review->add(report);
  } else {
    printer.write(report);
  }
}

FeatureFilter Checking::features_read() const {
  if (filter_known) {
    return FeatureFilter::everything();  // a tree is recorded by its fingerprint
  }
  FeatureFilter filter = survey.grammar().features_read();
  filter.keep(builtin::word);  // messages quote the words
  if (review != nullptr) {
    filter.keep(Review::features_read());
  }
  return filter;
}

std::unique_ptr<TreeWorker> Checking::make_worker() {
  return std::make_unique<CheckWorker>(*this);
}

}  // namespace pg
