#include "output/found_nodes.hpp"

#include <algorithm>
#include <array>

#include "model/node_names.hpp"
#include "output/text_table.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

constexpr std::array<std::string_view, 7> found_node_fields{"file", "id",  "line", "column",
                                                            "node", "cat", "words"};

}  // namespace

std::string FoundNodePrinter::header(OutputFormat format) {
  return header_row(format, found_node_fields);
}

FoundNodePrinter::FoundNodePrinter(const Sentence& sentence, OutputFormat format,
                                   const Style& style)
    : sentence_(sentence), format_(format), style_(style) {
  if (format == OutputFormat::text) {
    words_ = sentence.tree.leaves(0);
    ranks_.resize(sentence.tree.size());
    for (std::uint32_t rank = 0; rank < words_.size(); ++rank) {
      ranks_[words_[rank]] = rank;
    }
  }
}

void FoundNodePrinter::append(std::string& out, const FoundNode& node) const {
  const Tree& tree = sentence_.tree;
  const Position position = sentence_.source.position(tree.offset(node.source));
  if (format_ == OutputFormat::text) {
    out += style_.paint(Ink::bold, printable(place_name(sentence_.file.name, position)) + ':');
    out += ' ' + style_.paint(Ink::cyan, printable(node.category.empty() ? "_" : node.category));
    out += "  " + printable(in_context(node.source)) + '\n';
    return;
  }
  std::vector<std::string_view> words;
  for (const NodeId leaf : tree.leaves(node.source)) {
    words.push_back(tree.word(leaf));
  }
  Row row(out, format_, found_node_fields);
  row.text(sentence_.file.name).text(sentence_.id()).count(position.line).count(position.column);
  row.numbers(node.address).text(node.category).text(join(words, " "));
}

/// A discontinuous phrase has a span for each of its pieces.
std::string FoundNodePrinter::in_context(NodeId node) const {
  std::vector<WordSpan> spans;
  for (const NodeId leaf : sentence_.tree.leaves(node)) {
    if (spans.empty() || spans.back().last + 1 != ranks_[leaf]) {
      spans.push_back({ranks_[leaf]});
    }
    spans.back().last = ranks_[leaf];
  }
  return spans_in_context(sentence_.tree, words_, spans);
}

std::string render_match_count(std::uint64_t count, OutputFormat format) {
  if (format == OutputFormat::text) {
    return std::to_string(count) + '\n';
  }
  constexpr std::array<std::string_view, 1> fields{"count"};
  std::string out = header_row(format, fields);
  Row(out, format, fields).count(count);
  return out;
}

std::string render_value_counts(const std::string& feature, const ValueCounts& counts,
                                OutputFormat format, const Style& style) {
  std::vector<std::pair<std::string, std::uint64_t>> ranked(counts.begin(), counts.end());
  std::ranges::stable_sort(ranked, std::greater<>(),
                           [](const auto& entry) { return entry.second; });
  if (format == OutputFormat::text) {
    TextTable table({{"count"}, {feature, TextTable::Align::left}});
    for (const auto& [value, count] : ranked) {
      table.add({with_commas(count), value.empty() ? "(none)" : value},
                value.empty() ? Ink::faint : Ink::plain);
    }
    return table.render(style);
  }
  constexpr std::array<std::string_view, 2> fields{"value", "count"};
  std::string out = header_row(format, fields);
  for (const auto& [value, count] : ranked) {
    Row row(out, format, fields);
    (value.empty() ? row.unknown() : row.text(value)).count(count);
  }
  return out;
}

}  // namespace pg
