#include "treebank/sniff.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "treebank/brackets/brackets.hpp"
#include "treebank/brackets/comments.hpp"
#include "treebank/conllu/conllu.hpp"
#include "treebank/negra/negra.hpp"
#include "treebank/xml/xml.hpp"

namespace pg {
namespace {

Content treebank_in(std::string_view format) {
  return {Content::Kind::treebank, &treebank_format(format)};
}

Content sniff_markup(std::string_view head) {
  Content content{Content::Kind::other_xml};
  std::string_view previous;
  for (std::size_t at = head.find('<'); at != npos; at = head.find('<', at + 1)) {
    if (head.substr(at).starts_with("<!--")) {
      at = std::min(head.find("-->", at), head.size());
      continue;
    }
    const std::string_view name = xml::tag_name(head.substr(at + 1));
    if (name == "alpino_ds") {
      return treebank_in("alpino");
    }
    if (name == "terminals" || name == "nonterminals" || name == "subcorpus" ||
        (name == "graph" && previous == "s")) {
      return treebank_in("tiger");
    }
    // All of its sentences may be in entities.
    if (name == "body" && content.root == "corpus" && contains(head.substr(0, at), "<!ENTITY")) {
      return treebank_in("tiger");
    }
    if (name == "wg" || (name == "w" && previous == "sentence")) {
      return treebank_in("lowfat");
    }
    if (content.root.empty() && !name.starts_with('?') && !name.starts_with('!')) {
      content.root = name;
    }
    previous = name;
  }
  return content;
}

bool is_grammar_line(std::string_view line) {
  const std::size_t brace = line.find('{');
  if (brace != npos && brace > 0) {
    // Only a set of categories, as in (N|Pro) {, puts a "(" before a construction's brace.
    const std::string_view pattern = trim(line.substr(0, brace));
    const std::string_view set = pattern.substr(0, pattern.find(')'));
    const bool is_set = set.rfind('(') == 0 && set.size() < pattern.size() && contains(set, "|") &&
                        set.find_first_of("[\\") == npos;
    const std::string_view body = trim(line.substr(brace + 1));
    const bool opens_body = body.empty() || body.front() == '#' || contains(body, " ");
    return (is_set || !contains(pattern.substr(0, pattern.find('"')), "(")) && opens_body;
  }
  const bool declares = line.starts_with("feature ") || line.starts_with("value ");
  return (declares && contains(line, "=")) || line.starts_with("include \"") ||
         (line.starts_with("map ") && (contains(line, "->") || contains(line, "→")));
}

bool is_bracket_line(std::string_view line) {
  const bool is_one_leaf = line.starts_with('(') && line.ends_with(')');
  const bool has_more_than_a_label = line.starts_with('(') || contains(line, ")");
  return is_one_leaf || (has_more_than_a_label && line_holds_a_tree(line));
}

/// `onward` is the text from the line on.
std::optional<Content> sniff_line(std::string_view line, std::string_view onward) {
  if (is_negra_directive(line, "#BOS") || is_negra_directive(line, "#FORMAT") ||
      is_negra_directive(line, "#BOT")) {
    return treebank_in("export");
  }
  if (const auto names = global_columns_in(line)) {
    return Content{Content::Kind::treebank, &treebank_format("conllu"), {}, std::string(*names)};
  }
  if (line.starts_with('#') || line.starts_with('%')) {
    return std::nullopt;
  }
  if (is_conllu_word_line(line) &&
      (std::ranges::count(line, '\t') >= 7 || !is_bracket_line(line))) {
    return treebank_in("conllu");
  }
  if (line.starts_with("grammar \"")) {
    return Content{Content::Kind::suite};
  }
  if (is_grammar_line(line)) {
    return Content{Content::Kind::grammar};
  }
  if (line.starts_with(';') || line.starts_with("//")) {
    return std::nullopt;
  }
  if (const std::string_view notation = other_bracket_notation(onward); !notation.empty()) {
    return Content{Content::Kind::other_brackets, nullptr, std::string(notation)};
  }
  if (is_bracket_line(line)) {
    return treebank_in("brackets");
  }
  return std::nullopt;
}

Content sniff_lines(std::string_view head) {
  Content content;
  while (!head.empty()) {
    if (const std::size_t comment = block_comment_size(head); comment != npos) {
      head.remove_prefix(comment);
    } else {
      content.kind = content.format != nullptr ? content.kind : Content::Kind::plain_text;
      return content;
    }
    const std::string_view rest = head;
    const std::string_view line = trim(take_until(head, '\n'));
    if (line.empty()) {
      continue;
    }
    if (const std::optional<Content> shown = sniff_line(line, rest.substr(offset_in(rest, line)))) {
      return *shown;
    }
    if (content.kind == Content::Kind::nothing && !line.starts_with('#') &&
        !line.starts_with('%')) {
      // A first tree too damaged to look like one is still better reported as a tree.
      const bool bracket = line.starts_with('(') || line.starts_with(')');
      content = bracket ? treebank_in("brackets") : Content{Content::Kind::plain_text};
    }
  }
  return content;
}

/// Such a file may start with any word, "(" and "<" among them.
bool starts_with_word_line(std::string_view head, const ColumnLayout& columns) {
  while (!head.empty()) {
    const std::string_view line = take_until(head, '\n');
    if (!trim(line).empty() && (!line.starts_with('#') ||
                                (columns.is_word_line(line) && !columns.is_comment(line, false)))) {
      return columns.is_word_line(line);
    }
  }
  return false;
}

Content sniff_any(std::string_view head) {
  const std::string_view start = trim(head);
  if (!start.starts_with('<')) {
    Content content = sniff_lines(head);
    // A title may precede XML too.
    if (content.is_tentative() && contains(head, "\n<") && !sniff_markup(head).is_tentative()) {
      return sniff_markup(head);
    }
    return content;
  }
  Content content = sniff_markup(start);
  // The Chinese and Arabic treebanks put SGML tags between their bracketed trees.
  if (content.is_tentative() && (contains(start, "\n(") || contains(start, "> (")) &&
      !start.starts_with("<?xml") && sniff_lines(start).format == &treebank_format("brackets")) {
    return treebank_in("brackets");
  }
  return content;
}

}  // namespace

Content sniff(std::string_view head, const std::optional<ColumnLayout>& columns) {
  Content content = sniff_any(head);
  const bool is_settled = content.columns || content.format == &treebank_format("export");
  if (columns && !is_settled &&
      (content.kind == Content::Kind::plain_text || starts_with_word_line(head, *columns))) {
    return treebank_in("conllu");
  }
  return content;
}

Error not_a_treebank(const std::string& file, const Content& content) {
  switch (content.kind) {
    case Content::Kind::grammar:
      return Error::in_file(file, "this is a grammar, where a treebank was expected",
                            "the grammar goes after -g; in diff and lint, grammars come first");
    case Content::Kind::suite:
      return Error::in_file(file, "this is a test suite, where a treebank was expected",
                            "run it with `propgram test`");
    case Content::Kind::other_brackets:
      return Error::in_file(
          file, fmt::format("this looks like {}, where a treebank was expected", content.root),
          "convert it to brackets such as (NP (D la) (N pomme)); if it is in those, give --from "
          "brackets");
    case Content::Kind::other_xml:
      return Error::in_file(
          file, fmt::format("this is XML of an unknown kind, with the root <{}>", content.root),
          "the XML formats are TIGER-XML, Alpino and MACULA lowfat; --from names one of them");
    case Content::Kind::plain_text:
      return Error::in_file(file, "this looks like plain text, and holds no tree",
                            "give trees, as in (NP (D la) (N pomme)), or CoNLL-U, TIGER-XML, "
                            "NeGra export, Alpino or lowfat; --from names the format, and "
                            "--columns the columns of a file with a word on each line");
    case Content::Kind::treebank:
    case Content::Kind::nothing:
      break;
  }
  return Error::in_file(file, "the file is empty: it holds no tree");
}

}  // namespace pg
