#pragma once

#include <string>
#include <vector>

namespace pg::test {

/// One small sentence, "le thé", in a treebank format, for the tests that hold of every format.
struct FormatSample {
  std::string format;
  std::string opening;   ///< what precedes the sentences of a file
  std::string sentence;  ///< whole lines
  std::string closing;

  /// A sound file with that many sentences.
  std::string file(std::size_t sentences) const;
};

const std::vector<FormatSample>& format_samples();

/// A file whose one tree has that many levels, the leaf included.
std::string deep_file(const std::string& format, std::size_t levels);

/// A file whose one phrase has that many daughters.
std::string wide_file(const std::string& format, std::size_t daughters);

}  // namespace pg::test
