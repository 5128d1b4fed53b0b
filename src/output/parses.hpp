#pragma once

#include <set>
#include <string>
#include <vector>

#include "analysis/assessment.hpp"
#include "output/rows.hpp"
#include "output/style.hpp"
#include "properties/parse/sentence_parser.hpp"
#include "properties/parse/word_reader.hpp"
#include "treebank/sentences/line_reader.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

/// What is asked of each sentence, and how it is shown.
struct ParseView {
  enum class Product { trees, chart, chunks };

  Product product = Product::trees;
  ParseSettings settings = {};
  std::int64_t most_violations = 0;  ///< in an edge of the chart
  OutputFormat format = OutputFormat::text;
  Style style = {};
};

struct ParsedSentence {
  const SourceLine& line;
  const ReadWords& words;
  const ParseResult& result;
  std::string explanations = {};                         ///< of its trees, for the text format
  std::vector<std::set<std::string>> violated_ids = {};  ///< of each tree, for the other formats
};

/// Its place, and its text.
std::string sentence_heading(const SourceLine& line, const Style& style);

/// Its status with a remark, and the blank line before the next.
std::string sentence_closing(SearchStatus status, std::string_view remark, const Style& style);

std::string parse_header(const ParseView& view);

std::string explain_parsed(const Sentence& sentence, const Assessment& assessment,
                           const Style& style);
std::string render_parse(const ParsedSentence& parsed, const ParseView& view);

/// For a result that is not optimal: "time ran out".
std::string why_no_best_tree(const ParseResult& result, const Lattice& lattice);

}  // namespace pg
