#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "commands/repair/repair.hpp"
#include "commands/repair/tree_repair.hpp"
#include "commands/wanted_ids.hpp"
#include "grammar/survey.hpp"
#include "treebank/kept_corpus.hpp"

namespace pg {

struct RepairTotals {
  std::uint64_t read = 0;
  std::uint64_t strong_before = 0;
  std::uint64_t strong_after = 0;
  std::uint64_t finished = 0;  ///< of the trees that were not strong
  std::map<SearchStatus, std::uint64_t> by_status = {};

  /// "13 trees: 5 strong, 8 optimal; once repaired, 8 of the others are strong".
  std::string summary(bool is_grounding, bool was_stopped) const;
};

/// Repairs the trees of a corpus in parallel, and delivers the outcomes in input order.
class CorpusRepair {
 public:
  using Deliver = std::function<void(const KeptTree&, RepairOutcome&)>;

  /// From here on, Ctrl-C keeps what is finished.
  CorpusRepair(const CompiledGrammar& compiled, KeptCorpus& corpus, const RepairOptions& options,
               Job& job);

  /// Learns what is usual. Returns false if --like gives no tree, and the reason has been reported.
  bool learn();

  RepairTotals repair(WantedIds& ids, const Deliver& deliver);

  const Survey& survey() const { return survey_; }
  bool was_interrupted() const { return stop_; }

 private:
  bool learn_from(const Corpus& like);
  std::uint64_t learn_trees_of(KeptCorpus& corpus, const DiagnosticSink& report);
  void report_unless_known(const Diagnostic& diagnostic) const;

  KeptCorpus& corpus_;
  const RepairOptions& options_;
  Job& job_;
  Console& console_;
  std::atomic<bool>& stop_;
  const CompiledGrammar& compiled_;
  Survey survey_;
  Candidates candidates_;
  Likelihood likelihood_;
  std::set<std::string> reported_;  ///< of `like`, which may name a treebank that is repaired too
};

}  // namespace pg
