#include "output/parses.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "grammar/penalty.hpp"
#include "model/node_names.hpp"
#include "output/explanation.hpp"
#include "output/parse_fields.hpp"
#include "output/text_table.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg {
namespace {

constexpr std::array<std::string_view, 4> parse_fields{"sentence", "status", "trees", "count"};
constexpr std::array<std::string_view, 4> phrasal_edge_fields{"cat", "first", "last", "sentence"};

std::vector<std::string_view> parse_fields_of(const ParseView& view) {
  if (view.product == ParseView::Product::chart) {
    return sentence_fields(phrasal_edge_fields, view);
  }
  return sentence_fields(Fields(parse_fields).first(view.settings.counts_ties ? 4 : 3), view);
}

std::vector<TreeFigures> figures_of_trees(const ParsedSentence& parsed) {
  std::vector<TreeFigures> trees;
  trees.reserve(parsed.result.trees.size());
  for (const auto& [tree, verdict] : parsed.result.trees) {
    trees.push_back({to_brackets(tree), verdict.counts, penalty_of(verdict),
                     parsed.violated_ids.at(trees.size())});
  }
  return trees;
}

void add_count_of_ties(Row& row, const ParseResult& result) {
  if (!result.ties.empty()) {
    row.json(result.ties);
  } else if (result.status == SearchStatus::none) {
    row.count(0);
  } else {
    row.unknown();
  }
}

std::string parse_as_rows(const ParsedSentence& parsed, const ParseView& view) {
  const ParseResult& result = parsed.result;
  const std::string sentence = to_nfc(trim(parsed.line.text));
  std::string out;
  if (view.product == ParseView::Product::chart) {
    for (const PhrasalEdge& edge : result.edges) {
      Row row(out, view.format, phrasal_edge_fields);
      row.text(edge.category).count(edge.first).count(edge.last).text(sentence);
    }
    return out;
  }
  const std::vector<std::string_view> fields = parse_fields_of(view);
  const std::vector<TreeFigures> trees = figures_of_trees(parsed);
  Row row(out, view.format, fields);
  row.text(sentence).text(name_of(result.status));
  row.json(json_objects(trees, tree_fields_and({}), add_tree_cells));
  if (view.settings.counts_ties) {
    add_count_of_ties(row, result);
  }
  if (has_best_tree_columns(view)) {
    trees.empty() ? add_empty_tree_cells(row) : add_tree_cells(row, trees.front());
  }
  return out;
}

/// The properties that hold at each phrase. Constituency holds of nearly every daughter, so a
/// property is named once.
std::string satisfied_properties(const Assessment& assessment, const Style& style) {
  const Tree& judged = assessment.judged().tree;
  std::map<NodeId, std::vector<std::string>> by_node;
  assessment.for_each_instance(Selection::pertinent, Reasons::not_wanted,
                               [&](const Instance& instance) {
                                 if (instance.status == Status::satisfied) {
                                   std::vector<std::string>& ids = by_node[instance.node];
                                   if (std::ranges::count(ids, instance.constraint->id) == 0) {
                                     ids.push_back(instance.constraint->id);
                                   }
                                 }
                               });
  std::string text = by_node.empty() ? "" : '\n' + style.paint(Ink::bold, "satisfied") + '\n';
  for (const auto& [node, ids] : by_node) {
    text += "  " + style.wrap(name_node(judged, node), 2);
    text += "    " + style.wrap(join(ids, "; "), 4, Ink::green);
  }
  return text;
}

std::string edges_as_table(const ParsedSentence& parsed, const Style& style) {
  TextTable table(
      {{"cat", TextTable::Align::left}, {"first"}, {"last"}, {"words", TextTable::Align::left}});
  for (const PhrasalEdge& edge : parsed.result.edges) {
    std::vector<std::string> forms;
    for (std::size_t word = edge.first; word <= edge.last; ++word) {
      forms.push_back(parsed.words.lattice->words()[word - 1].form);
    }
    table.add(
        {edge.category, std::to_string(edge.first), std::to_string(edge.last), join(forms, " ")});
  }
  return parsed.result.edges.empty() ? "" : table.render(style);
}

std::string what_is_proved(const ParseResult& result, const ParseView& view) {
  if (view.product == ParseView::Product::chart) {
    return counted(result.edges.size(), "edge");
  }
  if (view.product == ParseView::Product::chunks) {
    return counted(result.trees.size(), "chunk");
  }
  std::string text = view.settings.goal == ParseSettings::Goal::fitness
                         ? "no tree is fitter"
                         : "no tree has a lower weight of violations";
  if (view.settings.depth > 0) {
    text += fmt::format(" within depth {}", view.settings.depth);
  }
  return text;
}

std::string what_the_search_gave(const ParsedSentence& parsed, const ParseView& view) {
  const ParseResult& result = parsed.result;
  const bool is_bounded = view.settings.depth > 0 || !view.settings.hard.empty();
  std::string text;
  if (result.status == SearchStatus::optimal) {
    text = what_is_proved(result, view);
  } else if (result.status != SearchStatus::none || parsed.words.lattice->parsed().empty() ||
             (view.product == ParseView::Product::trees && !is_bounded)) {
    text = why_no_best_tree(result, *parsed.words.lattice);
  } else {
    text = view.product == ParseView::Product::chart ? "no phrase has so few violations"
                                                     : "no tree keeps to --depth and --hard";
  }
  if (!result.ties.empty()) {
    text += result.ties == "1" ? "; 1 tree is best"
                               : fmt::format("; {} trees tie for best", result.ties);
  }
  return text;
}

}  // namespace

std::string sentence_heading(const SourceLine& line, const Style& style) {
  return style.wrap(place_name(line.file, {line.number, 0}), 0, Ink::bold) +
         style.wrap(to_nfc(trim(line.text)), 0);
}

std::string sentence_closing(SearchStatus status, std::string_view remark, const Style& style) {
  const Ink ink = status == SearchStatus::optimal ? Ink::faint : Ink::yellow;
  return style.wrap(fmt::format("{}: {}", name_of(status), remark), 0, ink) + '\n';
}

std::string why_no_best_tree(const ParseResult& result, const Lattice& lattice) {
  if (!result.obstacle.empty()) {
    return result.obstacle;
  }
  return lattice.parsed().empty() ? "the grammar ignores all its words"
                                  : "no tree over its words has a root that `start` allows";
}

std::string parse_header(const ParseView& view) {
  return header_row(view.format, parse_fields_of(view));
}

std::string explain_parsed(const Sentence& sentence, const Assessment& assessment,
                           const Style& style) {
  std::string text;
  explain(sentence, assessment, Selection::violated, style,
          [&](std::string_view part) { text += part; });
  return text + satisfied_properties(assessment, style) + '\n';
}

std::string render_parse(const ParsedSentence& parsed, const ParseView& view) {
  if (view.format != OutputFormat::text) {
    return parse_as_rows(parsed, view);
  }
  std::string text = parsed.explanations;
  if (text.empty()) {
    text = sentence_heading(parsed.line, view.style) + edges_as_table(parsed, view.style);
    for (const ParsedTree& chunk : parsed.result.trees) {
      const std::string words = words_of(chunk.tree, 0, SIZE_MAX);
      text += "  " +
              view.style.wrap(chunk.tree.is_leaf(0)
                                  ? words
                                  : fmt::format("[{} {}]", chunk.tree.label(0).category(), words),
                              2);
    }
  }
  return text +
         sentence_closing(parsed.result.status, what_the_search_gave(parsed, view), view.style);
}

}  // namespace pg
