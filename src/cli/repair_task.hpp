#pragma once

#include <optional>
#include <string>

#include "figures/illustrator.hpp"
#include "render/repairs.hpp"
#include "treebank/tree_reader.hpp"

namespace pg::cli {

/// A tree to repair, which shares nothing with the reader that has since moved on.
struct RepairTask {
  RepairTask(const Sentence& sentence, std::uint64_t trees_read);

  /// About what it and its outcome hold.
  std::size_t bytes() const;

  Tree tree;
  std::string entry;
  const TreebankFormat* format;
  ReportedPlace place;
  std::uint64_t ordinal;  ///< among all the trees of the run
};

struct RepairOutcome {
  std::optional<SearchStatus> status;  ///< none where Ctrl-C came first
  bool has_repair = false;
  bool is_strong = false;  ///< after the best repair
  std::string text;
  std::vector<figures::Drawing> drawings;  ///< in place of the text

  /// The entry with the best repair, where that is wanted and its format can hold it.
  std::optional<std::string> rewritten;
};

/// What the threads of a run share.
struct RepairContext {
  const CompiledGrammar& compiled;
  const Candidates& candidates;
  const Likelihood& likelihood;
  const RepairView& view;
  const std::optional<figures::Settings>& figure_settings;
  bool rewrites = false;
};

/// One thread's way from tasks to outcomes.
class RepairWorker {
 public:
  explicit RepairWorker(const RepairContext& context);

  RepairOutcome work_on(const RepairTask& task);

 private:
  TreeReport repair(const RepairTask& task, RepairOutcome& outcome);
  TreeReport specify(const RepairTask& task, RepairOutcome& outcome);

  RepairContext context_;
  Repairer repairer_;
  RepairReporter reporter_;
  std::optional<figures::Illustrator> illustrator_;
};

}  // namespace pg::cli
