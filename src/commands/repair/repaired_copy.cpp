#include "commands/repair/repaired_copy.hpp"

#include <filesystem>

#include <fmt/core.h>

#include "treebank/rewrite.hpp"

namespace pg {
namespace {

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

RepairedCopy::RepairedCopy(KeptCorpus& corpus, const std::string& path, DiagnosticSink report)
    : report_(std::move(report)), rewriter_(only_file_of(corpus), path) {}

bool RepairedCopy::apply(const KeptTree& tree, const std::optional<std::string>& rewritten) {
  if (rewritten && rewriter_.replace(tree.start, tree.entry, *rewritten)) {
    ++repaired_;
    return true;
  }
  report_({.file = tree.file,
           .position = tree.start,
           .message = fmt::format("the file's {} cannot hold this tree's repair, so the "
                                  "tree is copied as it was",
                                  rewritten ? "encoding" : "format"),
           .help = rewritten ? "save the treebank as UTF-8" : "make the edits in an editor"});
  return false;
}

std::uint64_t RepairedCopy::finish() {
  rewriter_.finish();
  return repaired_;
}

}  // namespace pg
