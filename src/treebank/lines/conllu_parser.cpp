// Every word heads a phrase, whose daughters are the word and the phrases of its dependents:
//
//   la pomme  ->  (NOUNP[func=root] (DETP[func=det] (DET[func=head] la)) (NOUN[func=head] pomme))

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "text/strings.hpp"
#include "treebank/graph.hpp"
#include "treebank/lines/conllu.hpp"

namespace pg {
namespace {

enum Column : std::size_t { id, form, lemma, upos, xpos, feats, head, deprel, deps, misc };

constexpr std::size_t column_count = 10;
constexpr std::string_view misc_prefix = "misc.";

using Columns = std::array<std::string_view, column_count>;

/// Returns how many tab-separated columns the line has, not counting empty ones after the tenth.
std::size_t split_at_tabs(std::string_view line, Columns& columns) {
  std::array<std::size_t, column_count + 1> ends{};
  std::size_t tabs = 0;
  // Writing at every byte and moving on only at a tab leaves the processor no branch to guess.
  for (std::size_t at = 0; at < line.size() && tabs < column_count; ++at) {
    ends[tabs] = at;
    tabs += static_cast<std::size_t>(line[at] == '\t');
  }
  ends[tabs] = line.size();
  std::size_t begin = 0;
  for (std::size_t column = 0; column < std::min(tabs + 1, column_count); ++column) {
    columns[column] = {line.data() + begin, ends[column] - begin};
    begin = ends[column] + 1;
  }
  if (tabs < column_count) {
    return tabs + 1;
  }
  return column_count + split_fields(line.substr(begin), "\t").size();
}

bool has_value(std::string_view column) {
  return !column.empty() && column != "_";
}

/// `Acc,Nom` is a set.
void add_atoms(Avm& label, std::string_view feature, std::string_view atoms) {
  const std::vector<std::string_view> parts = split(atoms, ',');
  const std::string name = to_nfc(feature);
  if (std::ranges::any_of(parts, &std::string_view::empty)) {
    label.add(name, to_nfc(atoms));
    return;
  }
  for (const std::string_view atom : parts) {
    label.add(name, to_nfc(atom));
  }
}

class ConlluParser : public Parser {
 public:
  explicit ConlluParser(const FeatureFilter& filter)
      : pool_(filter),
        keeps_lemma_(filter.keeps(builtin::lemma)),
        keeps_xpos_(filter.keeps(builtin::xpos)),
        keeps_misc_(filter.keeps_any_starting_with(misc_prefix)) {}

  bool parse(const EntryText& entry, Parsed& parsed) override {
    text_ = entry.text();
    parsed_ = &parsed;
    parsed.builder.start(pool_.table_for_next_tree(), true);
    graph_.clear();
    heads_.clear();
    for (std::string_view rest = text_; !rest.empty();) {
      read_line(take_until(rest, '\n'));
    }
    if (heads_.empty()) {
      throw Damage(0, 1, "this sentence has no words", "add its word lines, or remove the entry");
    }
    attach_to_heads();
    graph_.build({.common_root = "ROOT", .dependencies = true}, pool_, parsed.builder);
    return true;
  }

 private:
  Damage damage(std::string_view part, std::string message, std::string help) const {
    return {offset_in(text_, part), part.size(), std::move(message), std::move(help)};
  }

  void read_line(std::string_view line) {
    const std::string_view content = trim(line);
    if (content.empty()) {
      return;
    }
    if (content.front() == '#') {
      if (const auto given = sentence_id_in(content)) {
        parsed_->id = to_nfc(*given);
      }
      return;
    }
    const Columns columns = columns_of(line);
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
    add_word(columns, offset_in(text_, content));
  }

  Columns columns_of(std::string_view line) const {
    Columns columns;
    const std::size_t count = split_at_tabs(line, columns);
    if (count == column_count) {
      std::ranges::transform(columns, columns.begin(), trim_unless_blank);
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
                 count > column_count
                     ? "remove the surplus tab, or keep the first ten columns with `cut -f1-10`"
                     : "separate the columns by tabs, write _ in an empty one, and start a "
                       "comment with #");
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
    spell_shared_features(columns);
    const LabelId leaf = label_of(columns, true);
    spelling_ += '\n';
    spelling_ += columns[deprel];
    const LabelId phrase = label_of(columns, false);
    const std::uint32_t mother =
        graph_.add({.label = phrase, .offset = offset, .name = columns[id]});
    graph_.add({.label = leaf,
                .offset = offset,
                .mother = mother,
                .position = mother,
                .word = columns[form]});
    heads_.push_back(columns[head]);
  }

  /// All that decides the features which the leaf and its phrase share.
  void spell_shared_features(const Columns& columns) {
    spelling_.assign(columns[upos]).append(1, '\t').append(columns[feats]);
    if (keeps_lemma_) {
      spelling_.append(1, '\t').append(columns[lemma]);
    }
    if (keeps_xpos_) {
      spelling_.append(1, '\t').append(columns[xpos]);
    }
    for (std::string_view rest = keeps_misc_ ? columns[misc] : ""; !rest.empty();) {
      const std::string_view item = take_until(rest, '|');
      misc_feature_.assign(misc_prefix).append(item.substr(0, item.find('=')));
      if (pool_.filter().keeps(misc_feature_)) {
        spelling_.append(1, '\t').append(item);
      }
    }
  }

  LabelId label_of(const Columns& columns, bool is_leaf) {
    if (const auto known = pool_.find(spelling_)) {
      return *known;
    }
    Avm label;
    const bool sound = add_feats(label, columns[feats], is_leaf);
    add_misc(label, columns[misc]);
    for (const auto& [feature, column] :
         {std::pair{builtin::lemma, lemma}, {builtin::xpos, xpos}}) {
      if (has_value(columns[column])) {
        label.set(feature, {to_nfc(columns[column])});
      }
    }
    const std::string category = columns[upos].empty() ? "_" : to_nfc(columns[upos]);
    label.set(builtin::cat, {is_leaf ? category : category + 'P'});
    if (is_leaf) {
      label.set(builtin::func, {"head"});
    } else if (has_value(columns[deprel])) {
      const std::string relation = to_nfc(columns[deprel]);
      label.set(builtin::func, {relation, relation.substr(0, relation.find(':', 1))});
    }
    const LabelId interned = pool_.intern(label);
    if (sound) {
      pool_.remember(spelling_, interned);
    }
    return interned;
  }

  bool add_feats(Avm& label, std::string_view column, bool warn) {
    bool sound = true;
    for (const std::string_view item : split_fields(has_value(column) ? column : "", "|")) {
      std::string_view atoms = item;
      const std::string_view feature = take_until(atoms, '=');
      if (!feature.empty() && !atoms.empty()) {
        add_atoms(label, feature, atoms);
        continue;
      }
      sound = false;
      if (warn) {
        parsed_->warn("feature-without-value", offset_in(text_, item), item.size(),
                      quote(item) + " in FEATS is not Feature=Value, and is left out",
                      "give it a value, as in Foreign=Yes");
      }
    }
    return sound;
  }

  /// MISC is free text, so an item with no value is legal; it gets `+`.
  static void add_misc(Avm& label, std::string_view column) {
    for (std::string_view item : split_fields(has_value(column) ? column : "", "|")) {
      const std::string feature = std::string(misc_prefix).append(take_until(item, '='));
      add_atoms(label, feature, item.empty() ? "+" : item);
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
                      "give only one word the HEAD 0");
      }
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
                  fmt::format("give a number from 1 to {}, or 0 for the root", heads_.size()));
  }

  LabelPool pool_;
  bool keeps_lemma_;
  bool keeps_xpos_;
  bool keeps_misc_;
  Graph graph_;
  std::vector<std::string_view> heads_;
  std::string spelling_;
  std::string misc_feature_;
  std::string_view text_;
  Parsed* parsed_ = nullptr;
};

}  // namespace

std::unique_ptr<Parser> make_conllu_parser(const FeatureFilter& filter) {
  return std::make_unique<ConlluParser>(filter);
}

}  // namespace pg
