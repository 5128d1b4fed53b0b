#pragma once

#include <string>
#include <vector>

#include "treebank/inputs.hpp"

namespace pg {

/// The treebanks of --like, which are read as those of `corpus` are.
inline Corpus with_files(Corpus corpus, const std::vector<std::string>& paths) {
  corpus.treebanks.clear();
  for (const std::string& path : paths) {
    corpus.treebanks.push_back({path});
  }
  return corpus;
}

}  // namespace pg
