#pragma once

#include <optional>
#include <string>

#include "treebank/file_rewriter.hpp"
#include "treebank/kept_corpus.hpp"
#include "treebank/kept_tree.hpp"

namespace pg {

/// The file of `repair --write`.
class RepairedCopy {
 public:
  /// Throws Error unless the corpus is one file that can be written again.
  RepairedCopy(KeptCorpus& corpus, const std::string& path, DiagnosticSink report);

  /// For each tree whose repair is to be written, in order, with what `rewrite_entry` gave. Returns
  /// false, with an error, if the file cannot hold it.
  bool apply(const KeptTree& tree, const std::optional<std::string>& rewritten);

  /// Returns the number of trees that were replaced.
  std::uint64_t finish();

 private:
  DiagnosticSink report_;
  FileRewriter rewriter_;
  std::uint64_t repaired_ = 0;
};

}  // namespace pg
