#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "commands/tree_repair.hpp"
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
  /// The functions are called on the caller's thread.
  struct Settings {
    RepairSettings repair;
    bool is_grounding = false;
    std::optional<figures::Settings> figures = {};
    bool rewrites = false;
    unsigned threads = 1;
    DiagnosticSink report = {};
    std::function<void(std::uint64_t trees)> progress = {};
    std::function<void()> stop_work = {};  ///< sets `repair.stop`, so that a failure need not wait
  };

  using Deliver = std::function<void(const KeptTree&, RepairOutcome&)>;

  CorpusRepair(const CompiledGrammar& compiled, KeptCorpus& corpus, Settings settings);

  /// Learns what is usual in the corpus itself: in all of it, so that no repair depends on the
  /// shard.
  void learn();

  /// Or in other treebanks. Returns false if they give no tree, and the reason has been reported.
  bool learn_from(const Corpus& like);

  RepairTotals repair(WantedIds& ids, const Deliver& deliver);

  const Survey& survey() const { return survey_; }

 private:
  std::uint64_t learn_trees_of(KeptCorpus& corpus, const DiagnosticSink& report);
  void report_unless_known(const Diagnostic& diagnostic) const;

  KeptCorpus& corpus_;
  Settings settings_;
  const CompiledGrammar& compiled_;
  Survey survey_;
  Candidates candidates_;
  Likelihood likelihood_;
  std::set<std::string> reported_;  ///< of `like`, which may name a treebank that is repaired too
};

}  // namespace pg
