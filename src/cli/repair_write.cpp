#include "cli/repair_write.hpp"

#include <filesystem>

#include <fmt/core.h>

#include "cli/job.hpp"
#include "repair/rewrite/rewrite.hpp"
#include "text/file_identity.hpp"
#include "text/strings.hpp"

namespace pg::cli {
namespace {

bool is_same_destination(const std::string& one, const std::string& other) {
  const auto resolved = [](const std::string& path) {
    return file_identity(path == "-" ? "/dev/stdout" : path);
  };
  return resolved(one) == resolved(other) && resolved(one) != "/dev/null";
}

std::string checked_copy_path(const Arguments& arguments, const Corpus& all_read,
                              const std::vector<std::string>& other_inputs) {
  std::string path = arguments.value("write").value_or("-");
  refuse_to_overwrite(path, all_read, other_inputs);
  const std::string results = arguments.value("output").value_or("-");
  if (path == results || is_same_destination(path, results)) {
    throw Error("--write and the results would go to the same place",
                "send the results to another file, with -o");
  }
  return path;
}

SavedFile only_file_of(KeptCorpus& kept) {
  const Corpus& corpus = kept.corpus();
  const Treebank& treebank = corpus.treebanks.front();
  std::error_code ignored;
  if (corpus.treebanks.size() > 1 || std::filesystem::is_directory(treebank.name(), ignored)) {
    throw Error(fmt::format("--write copies one treebank file, and is given {}",
                            corpus.treebanks.size() > 1 ? "several" : "a folder"),
                "run the command once for each file");
  }
  const TreebankFormat& format = kept.format_of(0);
  if (!can_be_rewritten(format)) {
    throw Error::in_file(
        treebank.name(),
        fmt::format("--write takes brackets, psd or CoNLL-U, and this is {}", format.name),
        "make brackets of it with `propgram convert`, and repair those");
  }
  kept.keep_whole(0);
  return {treebank.name(), [&kept] { return kept.open(0); }, treebank.text ? "" : corpus.encoding,
          format.name != "conllu"};
}

}  // namespace

RepairedCopy::RepairedCopy(const Arguments& arguments, Console& console, KeptCorpus& corpus,
                           const Corpus& all_read, const std::vector<std::string>& other_inputs)
    : console_(console),
      path_(checked_copy_path(arguments, all_read, other_inputs)),
      rewriter_(only_file_of(corpus), path_) {}

void RepairedCopy::apply(const RepairTask& task, const RepairOutcome& outcome) {
  if (outcome.rewritten && rewriter_.replace(task.place.position, task.entry, *outcome.rewritten)) {
    ++repaired_;
    return;
  }
  console_.report(
      {.file = task.place.file,
       .position = task.place.position,
       .message = fmt::format("the file's {} cannot hold this tree's repair, so the "
                              "tree is copied as it was",
                              outcome.rewritten ? "encoding" : "format"),
       .help = outcome.rewritten ? "save the treebank as UTF-8" : "make the edits in an editor"});
}

void RepairedCopy::finish() {
  rewriter_.finish();
  console_.tell_person(fmt::format("{} is written, with {} repaired",
                                   path_ == "-" ? "the treebank" : path_,
                                   counted(repaired_, "tree")));
}

}  // namespace pg::cli
