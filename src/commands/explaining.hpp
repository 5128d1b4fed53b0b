#pragma once

// The work of `explain`.

#include <functional>
#include <memory>

#include "commands/figure_files.hpp"
#include "commands/text_worker.hpp"
#include "commands/wanted_ids.hpp"
#include "grammar/survey.hpp"
#include "output/explanation.hpp"
#include "output/rows.hpp"
#include "treebank/kept_corpus.hpp"

namespace pg {

struct ExplanationSettings {
  Selection selection = Selection::violated;
  std::uint64_t limit = default_instance_limit;
  Style style = {};
};

class Explaining {
 public:
  Explaining(const Grammar& grammar, const WantedIds& ids, bool only_violating)
      : survey_(grammar), asked_(ids), ids_(ids), only_violating_(only_violating) {}

  /// For text, or for a row for each instance. The trees must be read with every feature.
  std::unique_ptr<TreeWorker> make_worker(OutputFormat format, const ExplanationSettings& settings,
                                          WriteText write);

  /// For figures. Returns the number of sound trees.
  std::uint64_t draw(KeptCorpus& corpus, const figures::Settings& settings, FigureFiles& files,
                     const DiagnosticSink& report,
                     const std::function<void(std::uint64_t trees)>& progress);

  const Survey& survey() const { return survey_; }
  const WantedIds& ids() const { return ids_; }

  /// The instances past the limit of a listing.
  std::uint64_t left_out() const { return left_out_; }

 private:
  class Worker;

  bool wants(const Sentence& sentence, WantedIds& ids, CorpusJudge& judge) const;

  Survey survey_;
  const WantedIds asked_;  ///< for a new worker to copy, while another commits to `ids_`
  WantedIds ids_;
  bool only_violating_;
  std::uint64_t left_out_ = 0;
};

}  // namespace pg
