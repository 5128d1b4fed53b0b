#pragma once

#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/repair_task.hpp"
#include "judge/kept_corpus.hpp"
#include "repair/rewrite/file_rewriter.hpp"

namespace pg::cli {

/// The file of --write.
class RepairedCopy {
 public:
  /// Throws Error unless the corpus is one file that can be written again, to a path that is free.
  RepairedCopy(const Arguments& arguments, Console& console, KeptCorpus& corpus,
               const Corpus& all_read, const std::vector<std::string>& other_inputs);

  /// For each tree that has a repair, in order.
  void apply(const RepairTask& task, const RepairOutcome& outcome);

  void finish();

 private:
  Console& console_;
  std::string path_;
  FileRewriter rewriter_;
  std::uint64_t repaired_ = 0;
};

}  // namespace pg::cli
