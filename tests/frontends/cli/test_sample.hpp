#pragma once

#include <string>
#include <vector>

#include "frontends/cli/sample.hpp"

namespace pg::test {

/// A Sample whose suite s.pgtest names g.pg on its first line, and goes on with `tests`.
class SuiteSample : public Sample {
 public:
  explicit SuiteSample(const std::string& tests) {
    write("s.pgtest", "grammar \"g.pg\"\n" + tests + "\n");
  }

  Outcome test(const std::string& options = {}) const {
    return shell("propgram test s.pgtest " + options);
  }

  /// One field of each result, joined by spaces.
  std::string column(const std::string& field, const std::string& options = {}) const {
    std::string cells;
    for (const TableRow& row : rows_of(test("--format tsv " + options).out)) {
      cells += (cells.empty() ? "" : " ") + row.at(field);
    }
    return cells;
  }
};

}  // namespace pg::test
