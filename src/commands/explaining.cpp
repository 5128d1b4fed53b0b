#include "commands/explaining.hpp"

#include <utility>

#include "commands/illustrator.hpp"

namespace pg {

class Explaining::Worker : public TextWorker {
 public:
  Worker(Explaining& explaining, OutputFormat format, const ExplanationSettings& settings,
         WriteText write)
      : TextWorker(std::move(write)),
        explaining_(explaining),
        format_(format),
        settings_(settings),
        judge_(explaining.survey_),
        ids_(explaining.asked_) {}

  void take(const Sentence& sentence) override {
    if (explaining_.wants(sentence, ids_, judge_)) {
      left_out_ += format_ == OutputFormat::text ? draw(sentence) : list(sentence);
    }
  }

  void commit() override {
    TextWorker::commit();
    judge_.commit();
    explaining_.left_out_ += std::exchange(left_out_, 0);
    explaining_.ids_.take_from(ids_);
  }

 private:
  std::uint64_t draw(const Sentence& sentence) {
    const std::uint64_t left_out =
        explain(sentence, Assessment(*judge_, settings_.limit), settings_.selection,
                settings_.style, [this](std::string_view text) {
                  out() += text;
                  commit_if_full();
                });
    out() += '\n';
    return left_out;
  }

  std::uint64_t list(const Sentence& sentence) {
    const JudgedTree judged = judge_->judged_in_full();
    const Addresses addresses(judged.tree);
    return judge_->list_instances(judged, settings_.selection, settings_.limit, Reasons::not_wanted,
                                  [&](const Instance& instance) {
                                    append_instance(out(), sentence, addresses, instance, format_);
                                    commit_if_full();
                                  });
  }

  Explaining& explaining_;
  OutputFormat format_;
  ExplanationSettings settings_;
  CorpusJudge judge_;
  WantedIds ids_;
  std::uint64_t left_out_ = 0;
};

std::unique_ptr<TreeWorker> Explaining::make_worker(OutputFormat format,
                                                    const ExplanationSettings& settings,
                                                    WriteText write) {
  return std::make_unique<Worker>(*this, format, settings, std::move(write));
}

std::uint64_t Explaining::draw(KeptCorpus& corpus, const figures::Settings& settings,
                               FigureFiles& files, const DiagnosticSink& report,
                               const std::function<void(std::uint64_t trees)>& progress) {
  CorpusJudge judge(survey_);
  figures::Illustrator illustrator(survey_.grammar(), settings);
  std::uint64_t trees = 0;
  corpus.read(FeatureFilter::everything(), report, [&](const Sentence& sentence) {
    if (wants(sentence, ids_, judge)) {
      files.add(illustrator.draw({sentence.file.name, sentence.id()}, sentence.tree));
    }
    progress(++trees);
    return true;
  });
  judge.commit();
  return trees;
}

/// A tree that is wanted has just been scored by `judge`.
bool Explaining::wants(const Sentence& sentence, WantedIds& ids, CorpusJudge& judge) const {
  if (!ids.wants(sentence)) {
    return false;
  }
  const bool is_strong_model = judge.score(sentence).is_strong_model();
  return !is_strong_model || !only_violating_;
}

}  // namespace pg
