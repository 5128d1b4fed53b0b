#include "output/rule_parses.hpp"

#include <array>
#include <unordered_map>

#include <fmt/core.h>

#include "model/write_description.hpp"
#include "output/json.hpp"
#include "output/parse_fields.hpp"
#include "output/phrase_lister.hpp"
#include "output/tree_drawing.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

using unification::ChartPhrase;
using unification::Label;
using unification::ParseTree;

constexpr std::array<std::string_view, 6> rule_parse_fields{"sentence", "status",  "trees",
                                                            "phrases",  "failure", "count"};
constexpr std::array<std::string_view, 2> rule_tree_fields{"description", "descriptions"};
constexpr std::array<std::string_view, 5> rule_phrase_fields{"cat", "first", "last", "sentence",
                                                             "description"};
constexpr std::array<std::string_view, 4> largest_phrase_fields{"cat", "first", "last",
                                                                "description"};
constexpr std::array<std::string_view, 9> near_miss_fields{
    "rule", "file", "line", "first", "last", "equation", "path", "left", "right"};

std::vector<std::string_view> rule_parse_fields_of(const ParseView& view) {
  if (view.product == ParseView::Product::chart) {
    return sentence_fields(rule_phrase_fields, view);
  }
  return sentence_fields(Fields(rule_parse_fields).first(view.settings.counts_ties ? 6 : 5), view);
}

std::string_view matrix_of(const Label* label) {
  return label != nullptr ? std::string_view(label->matrix()) : "[]";
}

TreeFigures figures_of_rule_tree(const ParseTree& tree) {
  return {tree.brackets(), {.pertinent = tree.count_local_trees()}};
}

void add_count_of_rule_trees(Row& row, const unification::RuleParse& result) {
  if (result.is_infinite) {
    row.text("infinite");
  } else if (result.count.empty()) {
    row.unknown();
  } else {
    row.json(result.count);
  }
}

std::string rule_trees_as_json(const std::vector<ParseTree>& trees) {
  // The trees of a sentence have few labels between them, so each is escaped once.
  std::unordered_map<const Label*, std::string> quoted;
  std::string descriptions;
  return json_objects(trees, tree_fields_and(rule_tree_fields),
                      [&](Row& row, const ParseTree& tree) {
                        descriptions.clear();
                        for (const ParseTree::Node& node : tree.nodes) {
                          std::string& matrix = quoted[node.label];
                          if (matrix.empty()) {
                            append_json_string(matrix, matrix_of(node.label));
                          }
                          descriptions.append(1, descriptions.empty() ? '[' : ',').append(matrix);
                        }
                        descriptions += ']';
                        add_tree_cells(row, figures_of_rule_tree(tree));
                        row.json(quoted[tree.nodes.front().label]).json(descriptions);
                      });
}

std::string near_miss_as_json(const rules::RuleGrammar& grammar,
                              const unification::NearMiss& miss) {
  const rules::Failure& failure = miss.failure;
  return json_object(near_miss_fields, [&](Row& row) {
    if (miss.rule != nullptr) {
      row.text(miss.rule->text).text(grammar.sources[failure.place.source].name);
      row.count(failure.place.line);
    } else {
      row.unknown().unknown().unknown();
    }
    row.count(miss.begin + 1).count(miss.end).text(failure.equation).text(miss.path());
    row.text(matrix_text(failure.left)).text(matrix_text(failure.right));
  });
}

std::string rule_parse_as_rows(const RuleParsedSentence& parsed, const ParseView& view) {
  const unification::RuleParse& result = parsed.result;
  const std::string sentence = to_nfc(trim(parsed.line.text));
  const auto place = [](Row& row, const ChartPhrase& phrase) -> Row& {
    return row.text(category_name(phrase.label)).count(phrase.begin + 1).count(phrase.end);
  };
  std::string out;
  if (view.product == ParseView::Product::chart) {
    for (const ChartPhrase& phrase : result.phrases) {
      Row row(out, view.format, rule_phrase_fields);
      place(row, phrase).text(sentence).text(matrix_of(phrase.label));
    }
    return out;
  }
  const std::vector<std::string_view> fields = rule_parse_fields_of(view);
  Row row(out, view.format, fields);
  row.text(sentence).text(name_of(result.status)).json(rule_trees_as_json(result.trees));
  row.json(
      json_objects(result.phrases, largest_phrase_fields, [&](Row& one, const ChartPhrase& phrase) {
        place(one, phrase).text(matrix_of(phrase.label));
      }));
  if (result.miss) {
    row.json(near_miss_as_json(parsed.grammar, *result.miss));
  } else {
    row.unknown();
  }
  if (view.settings.counts_ties) {
    add_count_of_rule_trees(row, result);
  }
  if (has_best_tree_columns(view)) {
    result.trees.empty() ? add_empty_tree_cells(row)
                         : add_tree_cells(row, figures_of_rule_tree(result.trees.front()));
  }
  return out;
}

std::string phrase_list(const RuleParsedSentence& parsed, const std::vector<ChartPhrase>& phrases,
                        const Style& style) {
  std::string text;
  PhraseLister(parsed.sentence, style).list(phrases, text);
  return text;
}

void append_drawn_trees(const RuleParsedSentence& parsed, const Style& style, std::string& text) {
  const std::vector<ParseTree>& trees = parsed.result.trees;
  PhraseLister lister(parsed.sentence, style);
  std::vector<ChartPhrase> described;
  for (std::size_t at = 0; at < trees.size(); ++at) {
    if (trees.size() > 1) {
      const std::string name = fmt::format("tree {}.{}", parsed.line.number, at + 1);
      text += (at == 0 ? "\n" : "") + style.paint(Ink::bold, name) + '\n';
    }
    text.append("\n").append(draw_tree(trees[at].outline(), {}, style)).append("\n");
    described.clear();
    for (const ParseTree::Node& node : trees[at].nodes) {
      if (has_features(node.label)) {
        described.push_back({node.label, node.begin, node.end});
      }
    }
    lister.list(described, text);
    text += described.empty() ? "" : "\n";
  }
}

std::string why_no_rule_tree(const RuleParsedSentence& parsed, const Style& style) {
  std::string text = '\n' + style.paint(Ink::bold, "largest phrases") + '\n' +
                     phrase_list(parsed, parsed.result.phrases, style) + '\n';
  if (const std::optional<unification::NearMiss>& miss = parsed.result.miss) {
    text += style.paint(Ink::red, violation_mark) + ' ';
    text += style.wrap(quote(words_between(parsed.sentence, miss->begin, miss->end)) + ": " +
                           miss->where(parsed.grammar),
                       2);
    text += "  " + style.wrap(miss->why(), 2) + '\n';
  }
  return text;
}

std::string what_rules_gave(const RuleParsedSentence& parsed, const ParseView& view) {
  const unification::RuleParse& result = parsed.result;
  if (!result.obstacle.empty()) {
    return result.obstacle;
  }
  if (view.product != ParseView::Product::trees) {
    return view.product == ParseView::Product::chart ? counted(result.phrases.size(), "edge")
                                                     : counted(result.trees.size(), "chunk");
  }
  if (result.status == SearchStatus::none) {
    const Symbol start = rules::category_in(parsed.grammar.start);
    return fmt::format("the rules make no {} of these words", start ? start.name() : "tree");
  }
  if (result.count == std::to_string(result.trees.size())) {
    return number_of_trees(result);
  }
  return fmt::format("{}, of which {} shown", number_of_trees(result),
                     counted(result.trees.size(), "is", "are"));
}

}  // namespace

std::string number_of_trees(const unification::RuleParse& result) {
  if (result.is_infinite) {
    return "infinitely many trees";
  }
  std::string digits = result.count;
  for (std::size_t at = digits.size(); at > 3; at -= 3) {
    digits.insert(at - 3, ",");
  }
  return digits + (digits == "1" ? " tree" : " trees");
}

std::string rule_parse_header(const ParseView& view) {
  return header_row(view.format, rule_parse_fields_of(view));
}

std::string render_rule_parse(const RuleParsedSentence& parsed, const ParseView& view) {
  if (view.format != OutputFormat::text) {
    return rule_parse_as_rows(parsed, view);
  }
  const unification::RuleParse& result = parsed.result;
  const Style& style = view.style;
  std::string text = sentence_heading(parsed.line, style);
  if (view.product == ParseView::Product::chart) {
    text += phrase_list(parsed, result.phrases, style);
  } else if (view.product == ParseView::Product::chunks) {
    std::vector<ChartPhrase> chunks;
    for (const ParseTree& tree : result.trees) {
      chunks.push_back(
          {tree.nodes.front().label, tree.nodes.front().begin, tree.nodes.front().end});
    }
    text += phrase_list(parsed, chunks, style);
  } else if (result.status == SearchStatus::none) {
    text += why_no_rule_tree(parsed, style);
  } else {
    append_drawn_trees(parsed, style, text);
  }
  text += sentence_closing(result.status, what_rules_gave(parsed, view), style);
  return text;
}

}  // namespace pg
