#pragma once

#include <functional>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "treebank/inputs.hpp"

namespace pg {

struct SuiteSettings {
  /// Takes warnings, notes, and each error once.
  DiagnosticSink report;
  std::vector<std::string> only = {};
  std::vector<std::string> skip = {};
  unsigned threads = 1;
  bool update = false;       ///< record snapshots, in place of checking them
  bool all_changes = false;  ///< keep every tree that differs from a snapshot, and not just a few
  Corpus reading = {};       ///< how the treebanks of snapshots are read; it has none of its own

  /// In place of reading the file, for trying suites on a grammar that has been changed in memory.
  std::function<std::unique_ptr<Grammar>(const std::string& path, const FileOpener& open)> read =
      {};
};

}  // namespace pg
