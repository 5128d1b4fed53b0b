#include "render/rule_parses.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include <fmt/core.h>

#include "features/write_description.hpp"
#include "render/tree_drawing.hpp"
#include "text/strings.hpp"
#include "text/unicode.hpp"

namespace pg {
namespace {

using unification::ChartPhrase;
using unification::Label;
using unification::ParseTree;

constexpr std::array<std::string_view, 6> rule_parse_fields{"sentence", "status",  "trees",
                                                            "phrases",  "failure", "count"};
constexpr std::array<std::string_view, 6> rule_tree_fields{
    "tree", "satisfied", "violated", "fitness", "description", "descriptions"};
constexpr std::array<std::string_view, 5> rule_phrase_fields{"cat", "first", "last", "sentence",
                                                             "description"};
constexpr std::array<std::string_view, 4> largest_phrase_fields{"cat", "first", "last",
                                                                "description"};
constexpr std::array<std::string_view, 9> near_miss_fields{
    "rule", "file", "line", "first", "last", "equation", "path", "left", "right"};

Fields rule_parse_fields_of(const ParseView& view) {
  if (view.product == ParseView::Product::chart) {
    return rule_phrase_fields;
  }
  return Fields(rule_parse_fields).first(view.settings.counts_ties ? 6 : 5);
}

std::string_view category_name(const Label* label) {
  return label != nullptr && label->category() ? std::string_view(label->category().name()) : "";
}

std::string_view matrix_of(const Label* label) {
  return label != nullptr ? std::string_view(label->matrix()) : "[]";
}

/// An array with an object for each of the things, whose values `fill(row, thing)` gives.
template <class Things, class Fill>
std::string json_objects(const Things& things, Fields fields, Fill fill) {
  std::string json = "[";
  for (const auto& thing : things) {
    Row row(json, OutputFormat::jsonl, fields);
    fill(row, thing);
    json.back() = ',';
  }
  json.resize(std::max<std::size_t>(json.size() - 1, 1));
  json += ']';
  return json;
}

std::string rule_trees_as_json(const std::vector<ParseTree>& trees) {
  // The trees of a sentence have few labels between them, so each is escaped once.
  std::unordered_map<const Label*, std::string> quoted;
  std::string descriptions;
  return json_objects(trees, rule_tree_fields, [&](Row& row, const ParseTree& tree) {
    descriptions.clear();
    for (const ParseTree::Node& node : tree.nodes) {
      std::string& matrix = quoted[node.label];
      if (matrix.empty()) {
        append_json_string(matrix, matrix_of(node.label));
      }
      descriptions.append(1, descriptions.empty() ? '[' : ',').append(matrix);
    }
    descriptions += ']';
    row.text(tree.brackets()).count(tree.count_local_trees()).count(0).ratio(1);
    row.json(quoted[tree.nodes.front().label]).json(descriptions);
  });
}

std::string near_miss_as_json(const rules::RuleGrammar& grammar,
                              const unification::NearMiss& miss) {
  const rules::Failure& failure = miss.failure;
  std::string json;
  Row row(json, OutputFormat::jsonl, near_miss_fields);
  if (miss.rule != nullptr) {
    row.text(miss.rule->text).text(grammar.sources[failure.place.source].name);
    row.count(failure.place.line);
  } else {
    row.json("null").json("null").json("null");
  }
  row.count(miss.begin + 1).count(miss.end).text(failure.equation).text(miss.path());
  row.text(matrix_text(failure.left)).text(matrix_text(failure.right));
  json.pop_back();
  return json;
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
  const std::string unknown = view.format == OutputFormat::jsonl ? "null" : "";
  Row row(out, view.format, rule_parse_fields_of(view));
  row.text(sentence).text(name_of(result.status)).json(rule_trees_as_json(result.trees));
  row.json(
      json_objects(result.phrases, largest_phrase_fields, [&](Row& one, const ChartPhrase& phrase) {
        place(one, phrase).text(matrix_of(phrase.label));
      }));
  row.json(result.miss ? near_miss_as_json(parsed.grammar, *result.miss) : unknown);
  if (view.settings.counts_ties && result.is_infinite) {
    row.text("infinite");
  } else if (view.settings.counts_ties) {
    row.json(result.count.empty() ? unknown : result.count);
  }
  return out;
}

std::string words_between(const RuleParsedSentence& parsed, std::size_t begin, std::size_t end) {
  return join(std::span(parsed.sentence.words).subspan(begin, end - begin), " ");
}

/// Lists phrases of one sentence, with a line or more for each: its category, its words and its
/// features. The trees of a sentence share most of their phrases, so words are cut only once.
class PhraseLister {
 public:
  PhraseLister(const RuleParsedSentence& parsed, const Style& style)
      : parsed_(parsed), style_(style) {}

  void list(const std::vector<ChartPhrase>& phrases, std::string& text) {
    std::size_t category_width = 0;
    std::size_t words_width = 0;
    for (const ChartPhrase& phrase : phrases) {
      category_width = std::max(category_width, category_of(phrase).width + 2);
      words_width = std::max(words_width, words_of(phrase).width + 2);
    }
    for (const ChartPhrase& phrase : phrases) {
      const Cell& category = category_of(phrase);
      const Cell& words = words_of(phrase);
      text.append("  ").append(category.text);
      text.append(category_width - category.width, ' ').append(words.text);
      if (has_features(phrase.label)) {
        text.append(words_width - words.width, ' ');
        text +=
            fold_matrix(phrase.label->features(), 2 + category_width + words_width, style_.width);
      }
      text += '\n';
    }
  }

  static bool has_features(const Label* label) {
    return label != nullptr && label->features() != std::string_view("[]");
  }

 private:
  struct Cell {
    std::string text;
    std::size_t width = 0;
  };

  const Cell& category_of(const ChartPhrase& phrase) {
    const auto [cell, is_new] = categories_.try_emplace(phrase.label);
    if (is_new) {
      const std::string_view name = category_name(phrase.label);
      const std::string shown = name.empty() ? "_" : printable(name);
      cell->second = {style_.paint(Ink::cyan, shown), display_width(shown)};
    }
    return cell->second;
  }

  const Cell& words_of(const ChartPhrase& phrase) {
    const auto [cell, is_new] = words_.try_emplace({phrase.begin, phrase.end});
    if (is_new) {
      const std::string words = phrase.begin < phrase.end
                                    ? words_between(parsed_, phrase.begin, phrase.end)
                                    : std::string(unification::no_words);
      const std::string shown =
          shorten(printable(words), std::max<std::size_t>(style_.width / 3, 8));
      cell->second = {shown, display_width(shown)};
    }
    return cell->second;
  }

  const RuleParsedSentence& parsed_;
  const Style& style_;
  std::map<const Label*, Cell> categories_;
  std::map<std::pair<std::size_t, std::size_t>, Cell> words_;
};

std::string phrase_list(const RuleParsedSentence& parsed, const std::vector<ChartPhrase>& phrases,
                        const Style& style) {
  std::string text;
  PhraseLister(parsed, style).list(phrases, text);
  return text;
}

void append_drawn_trees(const RuleParsedSentence& parsed, const Style& style, std::string& text) {
  const std::vector<ParseTree>& trees = parsed.result.trees;
  PhraseLister lister(parsed, style);
  std::vector<ChartPhrase> described;
  for (std::size_t at = 0; at < trees.size(); ++at) {
    if (trees.size() > 1) {
      const std::string name = fmt::format("tree {}.{}", parsed.line.number, at + 1);
      text += (at == 0 ? "\n" : "") + style.paint(Ink::bold, name) + '\n';
    }
    text.append("\n").append(draw_tree(trees[at].outline(), {}, style)).append("\n");
    described.clear();
    for (const ParseTree::Node& node : trees[at].nodes) {
      if (PhraseLister::has_features(node.label)) {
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
    text += style.wrap(
        quote(words_between(parsed, miss->begin, miss->end)) + ": " + miss->where(parsed.grammar),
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
    const Symbol start = unification::category_of(parsed.grammar.start);
    return fmt::format("the rules make no {} of these words", start ? start.name() : "tree");
  }
  if (result.count == std::to_string(result.trees.size())) {
    return number_of_trees(result);
  }
  return fmt::format("{}, of which {} shown", number_of_trees(result),
                     counted(result.trees.size(), "is", "are"));
}

/// For each opening bracket of a matrix, the width of all up to its closing one. Brackets in quotes
/// have none, and `is_quoted` is set for their bytes.
std::vector<std::size_t> bracket_widths(std::string_view matrix, std::vector<bool>& is_quoted) {
  std::vector<std::size_t> widths(matrix.size());
  std::vector<std::pair<std::size_t, std::size_t>> open;  // where, and at which column
  std::size_t column = 0;
  bool in_quotes = false;
  bool is_escaped = false;
  for (std::size_t at = 0; at < matrix.size(); ++at) {
    const char byte = matrix[at];
    in_quotes = in_quotes != (byte == '"' && !is_escaped);
    is_escaped = byte == '\\' && !is_escaped;
    is_quoted[at] = in_quotes;
    column += is_continuation_byte(byte) ? 0 : 1;
    if (!in_quotes && byte == '[') {
      open.emplace_back(at, column);
    } else if (!in_quotes && byte == ']' && !open.empty()) {
      widths[open.back().first] = column - open.back().second + 1;
      open.pop_back();
    }
  }
  return widths;
}

}  // namespace

std::string fold_matrix(std::string_view matrix, std::size_t column, std::size_t width) {
  if (column + matrix.size() <= width) {
    return std::string(matrix);
  }
  std::vector<bool> is_quoted(matrix.size());
  const std::vector<std::size_t> widths = bracket_widths(matrix, is_quoted);
  std::vector<std::size_t> indents;  // of the open brackets; 0 for one that stays on its line
  std::string text;
  for (std::size_t at = 0; at < matrix.size(); ++at) {
    const char byte = is_quoted[at] ? '"' : matrix[at];
    if (byte == ' ' && !indents.empty() && indents.back() > 0) {
      column = indents.back();
      text.append("\n").append(column, ' ');
      continue;
    }
    if (byte == '[') {
      indents.push_back(column + widths[at] < width ? 0 : std::min(column + 1, width));
    } else if (byte == ']' && !indents.empty()) {
      indents.pop_back();
    }
    text += matrix[at];
    column += is_continuation_byte(matrix[at]) ? 0 : 1;
  }
  return text;
}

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
  const std::string status =
      fmt::format("{}: {}", name_of(result.status), what_rules_gave(parsed, view));
  text += style.wrap(status, 0, result.status == SearchStatus::optimal ? Ink::faint : Ink::yellow);
  text += '\n';
  return text;
}

}  // namespace pg
