#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "analysis/pair_verdict.hpp"
#include "output/rows.hpp"
#include "output/style.hpp"
#include "treebank/sentences/pair_reader.hpp"

namespace pg {

std::string pair_header(OutputFormat format);

/// A row; or as text, a pair that is missed with its reasons, and nothing for the others.
std::string render_pair(const MinimalPair& pair, const PairVerdict& verdict, OutputFormat format,
                        const Style& style);

/// The outcomes of each set, in the order of their first pairs.
class PairAccuracy {
 public:
  void add(const std::string& set, PairOutcome outcome);
  std::string render(const Style& style) const;

 private:
  using Outcomes = std::array<std::uint64_t, 4>;

  std::vector<std::string> sets_;
  std::map<std::string, Outcomes> by_set_;
  Outcomes all_{};
};

}  // namespace pg
