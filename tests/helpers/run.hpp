#pragma once

#include <map>
#include <string>
#include <vector>

#include "helpers/files.hpp"

namespace pg::test {

struct Outcome {
  int exit = 0;  ///< 128 and the signal's number, for a process that was killed
  std::string out;
  std::string err;
};

/// Runs a bash script in `folder`. In it, `propgram` is the binary under test.
Outcome run_script(const TemporaryFolder& folder, const std::string& script);

/// Runs the binary in `folder`, so that messages name its files without a path.
Outcome run(const TemporaryFolder& folder, const std::vector<std::string>& arguments,
            const std::string& input = {});
Outcome run(const std::vector<std::string>& arguments, const std::string& input = {});

using TableRow = std::map<std::string, std::string>;

/// The rows of a TSV text, by the names in its header.
std::vector<TableRow> rows_of(const std::string& tsv);

}  // namespace pg::test
