#include <algorithm>
#include <array>
#include <map>

#include "model/edited_tree.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "treebank/conllu/conllu.hpp"
#include "treebank/rewrite.hpp"

namespace pg {
namespace {

/// One word's line, whose columns can be replaced without touching what separates them.
class WordLine {
 public:
  using enum conllu::Column;

  WordLine(std::string_view line, const ColumnLayout& layout) : line_(line), layout_(layout) {
    if (!layout.split_line(line, columns_)) {
      columns_ = split_fields(line, " \t");
    }
    values_.assign(columns_.begin(), columns_.end());
  }

  /// What is put in a column that the file lacks is lost, which reading the entry back will show.
  std::string& operator[](conllu::Column column) {
    return layout_.has(column) ? values_.at(layout_.place(column)) : absent_.at(column);
  }

  /// The column of a feature that has its own, or null.
  std::string* column_of(const std::string& feature) {
    const auto found = std::ranges::find(layout_.features(), feature, &ColumnLayout::Feature::name);
    return found == layout_.features().end() ? nullptr : &values_.at(found->place);
  }

  std::string text() const {
    std::string out;
    std::size_t copied = 0;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const std::size_t begin = offset_in(line_, columns_[column]);
      out.append(line_.substr(copied, begin - copied)).append(values_[column]);
      copied = begin + columns_[column].size();
    }
    return out.append(line_.substr(copied));
  }

 private:
  std::string_view line_;
  const ColumnLayout& layout_;
  std::array<std::string, conllu::column_count> absent_;
  std::vector<std::string_view> columns_;
  std::vector<std::string> values_;
};

std::vector<std::string> items_of(std::string_view column) {
  const std::vector<std::string_view> items = split_fields(column == "_" ? "" : column, "|");
  return {items.begin(), items.end()};
}

std::string name_of_item(std::string_view item) {
  return to_nfc(item.substr(0, item.find('=')));
}

/// FEATS is sorted without regard to case; MISC has no order, so a new item goes last.
void set_item(std::string& column, const std::string& name, const Value* value, bool is_sorted) {
  std::vector<std::string> items = items_of(column);
  auto place = std::ranges::find(items, name, name_of_item);
  if (place == items.end() && is_sorted) {
    place = std::ranges::find_if(items, [&](const std::string& item) {
      return to_lower(name_of_item(item)) > to_lower(name);
    });
  }
  const auto index = place - items.begin();
  std::erase_if(items, [&](const std::string& item) { return name_of_item(item) == name; });
  if (value != nullptr) {
    items.insert(items.begin() + index, name + '=' + join(value->atoms(), ","));
  }
  column = items.empty() ? "_" : join(items, "|");
}

void set_feature(WordLine& line, const std::string& feature, const Value* value) {
  constexpr std::string_view in_misc = "misc.";
  const std::string text = value != nullptr ? value->text() : "_";
  if (std::string* column = line.column_of(feature)) {
    *column = text;
  } else if (feature == builtin::cat) {
    line[WordLine::upos] = text;
  } else if (feature == builtin::lemma) {
    line[WordLine::lemma] = text;
  } else if (feature == builtin::xpos) {
    line[WordLine::xpos] = text;
  } else if (feature.starts_with(in_misc)) {
    set_item(line[WordLine::misc], feature.substr(in_misc.size()), value, false);
  } else {
    set_item(line[WordLine::feats], feature, value, true);
  }
}

/// Those that DEPS writes with a case suffix, as in `obl:to`.
bool takes_case_suffix(std::string_view relation) {
  const std::string_view base = take_until(relation, ':');
  return base == "nmod" || base == "obl" || base == "acl" || base == "advcl";
}

struct BasicArc {
  std::string head;
  std::string relation;
};

/// Takes out the enhanced arcs that stand for the basic one, and returns them as they must be.
std::vector<std::string> take_changed_arcs(std::vector<std::string>& arcs, const BasicArc& old,
                                           const BasicArc& basic) {
  const std::string whole = old.head + ':' + old.relation;
  // Beside `nsubj`, `nsubj:xsubj` is another relation.
  if (!takes_case_suffix(old.relation) && std::erase(arcs, whole) > 0) {
    return {basic.head + ':' + basic.relation};
  }
  const bool keeps_suffix = takes_case_suffix(old.relation) && takes_case_suffix(basic.relation);
  std::vector<std::string> changed;
  // DEPS may leave out the subtype.
  const std::string base = old.head + ':' + old.relation.substr(0, old.relation.find(':'));
  for (const std::string& stem : {whole, base}) {
    const auto has_stem = [&](const std::string& arc) {
      return (arc + ':').starts_with(stem + ':');
    };
    for (const std::string& arc : arcs) {
      if (has_stem(arc)) {
        const std::string label =
            basic.relation == old.relation
                ? arc.substr(old.head.size() + 1)
                : basic.relation + (keeps_suffix ? arc.substr(stem.size()) : "");
        changed.push_back(basic.head + ':' + label);
      }
    }
    if (std::erase_if(arcs, has_stem) > 0) {
      break;
    }
  }
  return changed;
}

/// An enhanced arc that repeated the basic one goes on doing so. They are sorted by head.
void follow_arc(std::string& column, const BasicArc& old, const BasicArc& basic) {
  if (basic.head == old.head && basic.relation == old.relation) {
    return;
  }
  std::vector<std::string> arcs = items_of(column);
  const std::vector<std::string> changed = take_changed_arcs(arcs, old, basic);
  if (changed.empty()) {
    return;
  }
  const auto head_of = [](std::string_view one) {
    std::string_view head = take_until(one, ':');
    const auto word = parse_index(take_until(head, '.'));
    return std::tuple(word, parse_index(head), one);
  };
  for (const std::string& arc : changed) {
    if (std::ranges::count(arcs, arc) == 0) {
      arcs.insert(
          std::ranges::find_if(
              arcs, [&](const std::string& other) { return head_of(other) > head_of(arc); }),
          arc);
    }
  }
  column = join(arcs, "|");
}

std::string rewrite_word(WordLine line, const EditedTree& original, const EditedTree& edited,
                         NodeId phrase) {
  const LabelTable& labels = edited.table();
  const NodeId word = edited.head_of(phrase);
  for (const auto& [feature, value] :
       changed_features(labels[original.label(word)], labels[edited.label(word)])) {
    set_feature(line, feature, value);
  }

  const BasicArc old_arc{line[WordLine::head], line[WordLine::deprel]};
  if (edited.mother(phrase) != original.mother(phrase)) {
    line[WordLine::head] = std::to_string(word_number(edited, edited.mother(phrase)));
  }
  const std::string relation = relation_of(labels[edited.label(phrase)]);
  if (relation != relation_of(labels[original.label(phrase)])) {
    line[WordLine::deprel] = relation;
  }
  follow_arc(line[WordLine::deps], old_arc, {line[WordLine::head], line[WordLine::deprel]});
  return line.text();
}

}  // namespace

std::string rewrite_conllu(std::string_view entry, const EditedTree& edited,
                           const Dialect& dialect) {
  const ColumnLayout columns =
      dialect.columns.value_or(ColumnLayout(conllu::standard_columns, true, ""));
  const EditedTree original = edited.unedited();
  std::map<std::size_t, NodeId> by_line;
  for (const Edit& edit : edited.edits()) {
    by_line.emplace(entry.rfind('\n', edited.source().offset(edit.node)) + 1, edit.node);
  }
  std::string out;
  std::size_t copied = 0;
  for (const auto& [begin, phrase] : by_line) {
    const std::string_view line = line_at(entry, begin);
    out += entry.substr(copied, begin - copied);
    out += rewrite_word({line, columns}, original, edited, phrase);
    copied = begin + line.size();
  }
  return out.append(entry.substr(copied));
}

}  // namespace pg
