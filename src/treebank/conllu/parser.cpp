// Every word heads a phrase, whose daughters are the word and the phrases of its dependents:
//
//   la pomme  ->  (NOUNP[func=root] (DETP[func=det] (DET[func=head] la)) (NOUN[func=head] pomme))

#include <algorithm>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "treebank/conllu/conllu.hpp"
#include "treebank/conllu/labels.hpp"
#include "treebank/graph.hpp"
#include "treebank/marks.hpp"

namespace pg::conllu {
namespace {

class SentenceParser : public Parser {
 public:
  SentenceParser(const FeatureFilter& filter, std::optional<ColumnLayout> layout)
      : pool_(filter), labels_(pool_), layout_(std::move(layout)) {}

  bool parse(const EntryText& entry, Parsed& parsed) override {
    text_ = entry.text();
    pool_.start_text(text_);
    parsed_ = &parsed;
    parsed.builder.start(pool_.table_for_next_tree(), true);
    graph_.clear();
    heads_.clear();
    with_deps_.clear();
    lemmas_.clear();
    if (layout_) {
      read_named_columns(*layout_);
    } else {
      read_lines();
    }
    if (heads_.empty()) {
      throw Damage(0, 1, "this sentence has no words", "add its word lines, or remove the entry");
    }
    attach_to_heads();
    for (const WordWithDeps& word : with_deps_) {
      read_deps(word);
    }
    graph_.build({.common_root = "ROOT", .dependencies = true}, pool_, parsed.builder);
    for (std::uint32_t word = 0; word < lemmas_.size(); ++word) {
      if (has_value(lemmas_[word])) {
        parsed.builder.set_lemma(graph_.in_tree(2 * word), graph_.in_tree(2 * word + 1),
                                 pool_.composed(lemmas_[word]));
      }
    }
    return true;
  }

 private:
  struct WordWithDeps {
    std::uint32_t phrase = 0;  ///< in the graph
    std::string_view head;
    std::string_view deprel;
    std::string_view deps;
  };

  Damage damage(std::string_view part, std::string message, std::string help) const {
    return {offset_in(text_, part), part.size(), std::move(message), std::move(help)};
  }

  void read_lines() {
    unread_ = with_vectors([this]<class Block>() {
      return marks_.find<Block>(
          text_, [](const Block& block) { return block.between('\t', '\n') | block.equal(' '); });
    });
    Columns columns;
    for (std::size_t begin = 0; begin < text_.size();) {
      if (take_ordinary_line(begin, columns)) {
        read_word(columns, static_cast<std::uint32_t>(begin));
        begin = offset_in(text_, columns.back()) + columns.back().size() + 1;
        continue;
      }
      const std::string_view line = line_at(text_, begin);
      read_line(line);
      begin += line.size() + 1;
      while (!unread_.empty() && unread_.front() < begin) {
        unread_ = unread_.subspan(1);
      }
    }
  }

  void read_named_columns(const ColumnLayout& layout) {
    bool is_word = false;
    for (std::string_view rest = text_; !rest.empty();) {
      const std::string_view line = take_until(rest, '\n');
      const std::string_view content = trim(line);
      is_word =
          !content.empty() && (content.front() != '#' || !layout.is_comment(content, is_word));
      if (!is_word) {
        read_line(line);
        continue;
      }
      if (!layout.split_line(line, fields_)) {
        throw damage(line,
                     fmt::format("this line has {}, and {} are named: {}",
                                 counted(fields_.size(), "column"), layout.size(), layout.names()),
                     "separate the columns by tabs, and write _ in an empty one");
      }
      Columns columns;
      for (std::size_t index = 0; index < column_count; ++index) {
        const auto column = static_cast<Column>(index);
        columns[column] = layout.has(column) ? fields_[layout.place(column)] : "_";
      }
      others_.clear();
      for (const ColumnLayout::Feature& feature : layout.features()) {
        if (pool_.filter().keeps(feature.name)) {
          others_.emplace_back(feature.name, fields_[feature.place]);
        }
      }
      if (layout.has(id)) {
        read_word(columns, offset_in(text_, content));
      } else {
        columns[id] = fields_[layout.has(form) ? layout.place(form) : 0];
        add_word(columns, offset_in(text_, content));
      }
    }
  }

  /// Nearly every line starts with a digit, and has nine tabs and no space. Its marks then give
  /// the columns that `columns_of` would.
  bool take_ordinary_line(std::size_t begin, Columns& columns) {
    constexpr std::size_t tabs = column_count - 1;
    if (unread_.size() < tabs || !is_digit(text_[begin])) {
      return false;
    }
    for (std::size_t column = 0; column < tabs; ++column) {
      const std::size_t end = unread_[column];
      if (text_[end] != '\t') {
        return false;
      }
      columns[column] = {text_.data() + begin, end - begin};
      begin = end + 1;
    }
    const bool is_last = unread_.size() == tabs;
    const std::size_t end = is_last ? text_.size() : unread_[tabs];
    if (!is_last && text_[end] != '\n') {
      return false;
    }
    columns.back() = {text_.data() + begin, end - begin};
    unread_ = unread_.subspan(is_last ? tabs : column_count);
    return true;
  }

  void read_line(std::string_view line) {
    const std::string_view content = trim(line);
    if (content.empty()) {
      return;
    }
    if (content.front() != '#') {
      read_word(columns_of(line), offset_in(text_, content));
    } else {
      read_comment(content);
    }
  }

  /// splitter.cpp knows the comments that end a sentence.
  void read_comment(std::string_view comment) {
    if (const auto given = sentence_id_in(comment)) {
      parsed_->id = to_nfc(*given);
    }
    if (pool_.annotations().metadata) {
      std::string_view value = comment.substr(1);
      const std::string_view name = take_until(value, '=');
      parsed_->builder.set_metadata(trim(name), trim(value));
    }
  }

  void read_word(const Columns& columns, std::uint32_t offset) {
    const auto number = parse_index(columns[id]);
    if (!number && is_range_or_empty_node(columns[id])) {
      return;
    }
    if (number != heads_.size() + 1) {
      throw damage(columns[id],
                   fmt::format("expected word {} in the ID column, found {}", heads_.size() + 1,
                               quote(columns[id])),
                   "number the words of a sentence from 1, and leave a blank line after it");
    }
    add_word(columns, offset);
  }

  Columns columns_of(std::string_view line) const {
    Columns columns;
    std::vector<std::string_view> at_tabs = split(line, '\t');
    // Empty columns after the tenth do not count.
    const auto surplus =
        at_tabs.begin() + std::min<std::ptrdiff_t>(std::ssize(at_tabs), column_count);
    at_tabs.erase(std::remove(surplus, at_tabs.end(), ""), at_tabs.end());
    const std::size_t count = at_tabs.size();
    if (count == column_count) {
      std::ranges::transform(at_tabs, columns.begin(), trim_unless_blank);
      return columns;
    }
    // An editor may have turned tabs into spaces.
    const std::vector<std::string_view> fields = split_fields(line, " \t");
    const bool has_spaces = contains(trim(line), " ");
    if (fields.size() == column_count && (count == 1 || !has_spaces || is_head(fields[head]))) {
      std::ranges::copy(fields, columns.begin());
      return columns;
    }
    throw damage(line,
                 fmt::format("this line has {}, and CoNLL-U has 10",
                             counted(count == 1 ? fields.size() : count, "column")),
                 "separate ten columns by tabs, with _ in an empty one; if the file has others, "
                 "name them, as in --columns \"ID FORM LEMMA UPOS _ HEAD DEPREL\"");
  }

  static std::string_view trim_unless_blank(std::string_view column) {
    if (column.empty() || (column.front() != ' ' && column.back() != ' ')) {
      return column;
    }
    return trim(column).empty() ? column : trim(column);
  }

  static bool is_head(std::string_view column) { return column == "_" || parse_index(column); }

  static bool is_range_or_empty_node(std::string_view column) {
    const std::size_t mark = column.find_first_of("-.");
    return mark != std::string_view::npos && parse_index(column.substr(0, mark)) &&
           parse_index(column.substr(mark + 1));
  }

  void add_word(const Columns& columns, std::uint32_t offset) {
    const auto [leaf, phrase] = labels_.of(columns, others_, text_, *parsed_);
    const std::uint32_t mother =
        graph_.add({.label = phrase, .offset = offset, .name = columns[id]});
    graph_.add({.label = leaf,
                .offset = offset,
                .mother = mother,
                .position = mother,
                .word = columns[form]});
    heads_.push_back(columns[head]);
    if (pool_.annotations().secondary_edges && has_value(columns[deps])) {
      with_deps_.push_back({mother, columns[head], columns[deprel], columns[deps]});
    }
    if (has_lemmas_apart_) {
      lemmas_.push_back(columns[lemma]);
    }
  }

  void attach_to_heads() {
    std::size_t roots = 0;
    for (std::uint32_t word = 0; word < heads_.size(); ++word) {
      const std::string_view column = heads_[word];
      const auto number = parse_index(column);
      if (!number || *number > heads_.size()) {
        throw bad_head(column, word + 1);
      }
      if (*number > 0) {
        graph_[2 * word].mother = 2 * (*number - 1);
      } else if (++roots == 2) {
        parsed_->warn("several-roots", offset_in(text_, column), column.size(),
                      "this sentence has several roots, which are put under ROOT",
                      "give only one word the HEAD 0; a parser may have split the sentence");
      }
    }
  }

  /// An edge from 0 or from an empty node, such as 8.1, has no mother in the tree.
  void read_deps(const WordWithDeps& word) {
    // Mostly there is just the basic arc again, whose head is known.
    const std::size_t colon = word.head.size();
    if (word.deps.size() > colon && word.deps[colon] == ':' &&
        word.deps.substr(colon + 1) == word.deprel && word.deps.starts_with(word.head) &&
        !word.deprel.empty() && !contains(word.deprel, "|")) {
      graph_.add_secondary_edge({graph_[word.phrase].mother, word.phrase,
                                 std::string(pool_.composed(word.deprel)), true});
      return;
    }
    for (std::string_view rest = word.deps; !rest.empty();) {
      const std::string_view item = take_until(rest, '|');
      if (item.empty()) {
        continue;
      }
      std::string_view relation = item;
      const std::string_view governor = take_until(relation, ':');
      const auto number = parse_index(governor);
      if (relation.empty() ||
          (number ? *number > heads_.size() : !is_range_or_empty_node(governor))) {
        parsed_->warn(
            "secondary-edge", offset_in(text_, item), item.size(),
            quote(item) + " in DEPS is no word of this sentence with a relation, and is left out",
            "write it as in 2:nsubj");
        continue;
      }
      std::string_view subtype = relation;
      std::string_view basic = word.deprel;
      const bool repeats_arc =
          number == parse_index(word.head) && take_until(subtype, ':') == take_until(basic, ':');
      graph_.add_secondary_edge({number > 0 ? 2 * (*number - 1) : Graph::none, word.phrase,
                                 std::string(pool_.composed(relation)), repeats_arc});
    }
  }

  Damage bad_head(std::string_view column, std::uint32_t word) const {
    if (std::ranges::none_of(heads_, has_value)) {
      return damage(column, "no word of this sentence has a HEAD, so it is not a tree",
                    "parse or annotate the sentence first");
    }
    return damage(column,
                  fmt::format("the HEAD of word {} is {}, which is no word of this sentence", word,
                              quote(column)),
                  fmt::format("give a number from 1 to {}, or 0 for the root{}", heads_.size(),
                              parse_index(column) || !has_value(column)
                                  ? ""
                                  : "; if HEAD is another column, name them with --columns"));
  }

  LabelPool pool_;
  Labels labels_;
  std::optional<ColumnLayout> layout_;
  std::vector<std::string_view> fields_;
  OtherColumns others_;
  Marks marks_;
  Graph graph_;
  std::vector<std::string_view> heads_;
  std::vector<WordWithDeps> with_deps_;
  bool has_lemmas_apart_ = pool_.filter().wants_lemmas_apart();
  std::vector<std::string_view> lemmas_;
  std::string_view text_;
  std::span<const std::uint32_t> unread_;  ///< the marks of tabs, spaces and newlines
  Parsed* parsed_ = nullptr;
};

}  // namespace
}  // namespace pg::conllu

namespace pg {

std::unique_ptr<Parser> make_conllu_parser(const FeatureFilter& filter, const Dialect& dialect) {
  return std::make_unique<conllu::SentenceParser>(filter, dialect.columns);
}

}  // namespace pg
