// A line has a word or `#500`, a lemma (in version 4 alone), a tag, morphology, an edge label and
// the number of its mother, then a label and a number for each secondary edge. So version 3 has an
// odd number of columns and version 4 an even one, which is surer than a #FORMAT line.

#include <unordered_map>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "treebank/graph.hpp"
#include "treebank/negra/negra.hpp"

namespace pg {
namespace {

constexpr std::size_t columns_in_version_3 = 5;
constexpr std::uint32_t first_phrase_number = 500;
constexpr std::uint32_t last_phrase_number = 999;

class NegraParser : public Parser {
 public:
  explicit NegraParser(const FeatureFilter& filter)
      : pool_(filter), parts_(pool_, LabelParts::Notation::tiger) {}

  bool parse(const EntryText& entry, Parsed& parsed) override {
    text_ = entry.text();
    parsed.builder.start(pool_.table_for_next_tree());
    graph_.clear();
    mothers_.clear();
    phrases_.clear();
    secondary_edges_.clear();

    std::string_view rest = text_;
    const std::string_view first = trim(take_until(rest, '\n'));
    if (!is_negra_directive(first, "#BOS")) {
      throw damage(first, "this line is in no sentence", "add the #BOS line before it");
    }
    split_columns(first, true);
    parsed.id = columns_.size() > 1 ? to_nfc(columns_[1]) : "";
    const std::string_view last = trim(text_.substr(text_.rfind('\n') + 1));
    if (!is_negra_directive(last, "#EOS")) {
      throw damage(first, "this sentence has no #EOS, so it may be cut short",
                   "end it with an #EOS line");
    }
    while (contains(rest, "\n")) {
      read_line(trim(take_until(rest, '\n')));
    }
    attach_to_mothers();
    add_secondary_edges(parsed);
    graph_.build({.common_root = "VROOT"}, pool_, parsed.builder);
    return true;
  }

 private:
  Damage damage(std::string_view part, std::string message, std::string help) const {
    return {offset_in(text_, part), part.size(), std::move(message), std::move(help)};
  }

  /// Runs of tabs separate columns, and so do spaces if `at_spaces`. `%%` starts a comment.
  void split_columns(std::string_view line, bool at_spaces) {
    columns_.clear();
    std::size_t begin = 0;
    for (std::size_t at = 0; at <= line.size(); ++at) {
      if (at < line.size() && line[at] != '\t' && (line[at] != ' ' || !at_spaces)) {
        continue;
      }
      const std::string_view column = trim(line.substr(begin, at - begin));
      if (column.starts_with("%%")) {
        return;
      }
      if (!column.empty()) {
        columns_.push_back(column);
      }
      begin = at + 1;
    }
  }

  /// The index of the tag, or 0 where the columns make no sense.
  std::size_t tag_column() const {
    if (columns_.size() < columns_in_version_3) {
      return 0;
    }
    const std::size_t tag = columns_.size() % 2 == 0 ? 2 : 1;
    return parse_index(columns_[tag + 3]) ? tag : 0;
  }

  void read_line(std::string_view line) {
    if (line.empty() || line.starts_with("%%")) {
      return;
    }
    // Tabs alone are tried first, since they let a word hold a space.
    split_columns(line, false);
    if (tag_column() == 0) {
      split_columns(line, true);
    }
    const std::size_t tag = tag_column();
    if (tag == 0) {
      throw damage(line, "expected a word, a tag, morphology, an edge label and a mother's number",
                   "write -- in an empty column, and 0 where there is no mother");
    }
    parts_.add(builtin::lemma, tag == 2 ? columns_[1] : "");
    parts_.add(builtin::cat, columns_[tag]);
    parts_.add(builtin::morph, columns_[tag + 1]);
    parts_.add(builtin::func, columns_[tag + 2]);
    add_node(columns_.front(), parts_.take());
    mothers_.push_back(columns_[tag + 3]);
    for (std::size_t at = tag + 4; pool_.annotations().secondary_edges && at + 1 < columns_.size();
         at += 2) {
      secondary_edges_.push_back({graph_.size() - 1, columns_[at], columns_[at + 1]});
    }
  }

  void add_node(std::string_view name, LabelId label) {
    Graph::Node node{.label = label, .offset = offset_in(text_, name), .name = name};
    const std::uint32_t number = name.front() == '#' ? parse_index(name.substr(1)).value_or(0) : 0;
    if (number < first_phrase_number || number > last_phrase_number) {
      node.position = graph_.size();
      node.word = name;
    }
    // #2020 is a word, unless a very long sentence has a daughter for it.
    if (number >= first_phrase_number && !phrases_.insert_or_assign(number, graph_.size()).second &&
        number <= last_phrase_number) {
      throw damage(name, fmt::format("the phrase {} is defined twice", name),
                   "give each phrase of a sentence its own number");
    }
    graph_.add(node);
  }

  void attach_to_mothers() {
    for (std::uint32_t node = 0; node < graph_.size(); ++node) {
      const std::uint32_t number = parse_index(mothers_[node]).value_or(0);
      if (number == 0) {
        continue;
      }
      const auto mother = phrases_.find(number);
      if (mother == phrases_.end()) {
        throw damage(mothers_[node], fmt::format("this sentence has no phrase #{}", number),
                     "add the phrase's line, or correct the number");
      }
      graph_[node].mother = mother->second;
      graph_[mother->second].position = Graph::none;
    }
  }

  void add_secondary_edges(Parsed& parsed) {
    for (const auto& [daughter, label, mother] : secondary_edges_) {
      if (const auto phrase = phrases_.find(parse_index(mother).value_or(0));
          phrase != phrases_.end()) {
        graph_.add_secondary_edge({phrase->second, daughter, to_nfc(label)});
      } else {
        parsed.warn(
            "secondary-edge", offset_in(text_, mother), mother.size(),
            fmt::format("this sentence has no phrase #{}, so the secondary edge is left out",
                        mother),
            "correct the number, or remove the edge");
      }
    }
  }

  struct WrittenEdge {
    std::uint32_t daughter;
    std::string_view label;
    std::string_view mother;
  };

  std::vector<WrittenEdge> secondary_edges_;
  LabelPool pool_;
  LabelParts parts_;
  Graph graph_;
  std::string_view text_;
  std::vector<std::string_view> columns_;
  std::vector<std::string_view> mothers_;
  std::unordered_map<std::uint32_t, std::uint32_t> phrases_;
};

}  // namespace

std::unique_ptr<Parser> make_negra_parser(const FeatureFilter& filter, const Dialect& /*dialect*/) {
  return std::make_unique<NegraParser>(filter);
}

}  // namespace pg
