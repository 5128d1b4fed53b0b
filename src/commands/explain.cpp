#include "commands/explain.hpp"

#include <utility>

#include "commands/illustrator.hpp"
#include "commands/wanted_ids.hpp"
#include "output/explanation.hpp"

namespace pg {
namespace {

/// What the workers commit to.
struct Explained {
  Survey survey;
  WantedIds ids;
  std::uint64_t left_out = 0;
};

class ExplainWorker : public TextWorker {
 public:
  ExplainWorker(const ExplainSettings& settings, Job& job, Explained& all)
      : TextWorker(job.results().writer()), settings_(settings), job_(job), all_(all) {
    if (const std::optional<figures::Settings>& figures = job.settings().figures) {
      illustrator_.emplace(all.survey.grammar(), *figures);
    }
  }

  void take(const Sentence& sentence) override {
    if (!ids_.wants(sentence) ||
        (judge_.score(sentence).is_strong_model() && settings_.only_violating)) {
      return;
    }
    if (!illustrator_) {
      left_out_ += settings_.format == OutputFormat::text ? describe(sentence) : list(sentence);
      return;
    }
    constexpr std::size_t most_figures_held = 64;
    drawings_.push_back(illustrator_->draw({sentence.file.name, sentence.id()}, sentence.tree));
    if (drawings_.size() == most_figures_held) {
      commit_early();
    }
  }

  void commit() override {
    TextWorker::commit();
    job_.add_figures(std::exchange(drawings_, {}));
    judge_.commit();
    all_.left_out += std::exchange(left_out_, 0);
    all_.ids.take_from(ids_);
  }

 private:
  std::uint64_t describe(const Sentence& sentence) {
    const std::uint64_t left_out =
        explain(sentence, Assessment(judge_.judge(), settings_.limit), settings_.selection,
                job_.results().style(), [this](std::string_view text) {
                  out() += text;
                  commit_if_full();
                });
    out() += '\n';
    return left_out;
  }

  std::uint64_t list(const Sentence& sentence) {
    const JudgedTree judged = judge_.judge().judged_in_full();
    const Addresses addresses(judged.tree);
    const auto append = [&](const Instance& instance) {
      append_instance(out(), sentence, addresses, instance, settings_.format);
      commit_if_full();
    };
    return judge_.judge().list_instances(judged, settings_.selection, settings_.limit,
                                         Reasons::not_wanted, append);
  }

  const ExplainSettings& settings_;
  Job& job_;
  Explained& all_;
  CorpusJudge judge_{all_.survey};
  WantedIds ids_{settings_.ids};
  std::optional<figures::Illustrator> illustrator_;
  std::vector<figures::Drawing> drawings_;
  std::uint64_t left_out_ = 0;
};

}  // namespace

void explain_trees(const Grammar& grammar, const ExplainSettings& settings, Job& job) {
  Explained all{Survey(grammar), WantedIds(settings.ids)};
  job.results().write_header(instance_header(settings.format));
  job.run(FeatureFilter::everything(grammar.annotations()),
          [&] { return std::make_unique<ExplainWorker>(settings, job, all); });
  job.warn_of_misfits(all.survey);
  job.note_left_out(all.left_out, settings.limit);
  if (!job.failed()) {
    all.ids.require_all();
  }
  job.finish();
}

}  // namespace pg
