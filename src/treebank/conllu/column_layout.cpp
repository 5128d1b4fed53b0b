#include "treebank/conllu/column_layout.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "model/avm.hpp"
#include "support/diagnostic.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {

ColumnLayout::ColumnLayout(std::string_view names, bool are_complete, const std::string& file)
    : are_complete_(are_complete) {
  const std::vector<std::string_view> given = split_fields(names, " \t\n,");
  const std::vector<std::string_view> standard = split(conllu::standard_columns, ' ');
  names_ = join(given, " ");
  size_ = given.size();
  places_.fill(absent);
  for (std::size_t place = 0; place < size_; ++place) {
    const std::string_view name = given[place];
    const auto column = static_cast<std::size_t>(
        std::ranges::find(standard, to_lower(name), to_lower) - standard.begin());
    const bool is_standard = column < conllu::column_count;
    if (is_standard ? places_[column] != absent
                    : std::ranges::count(features_, name, &Feature::name) > 0) {
      throw Error::in_file(file, fmt::format("two columns are named {}", quote(name)),
                           "write _ to skip a column");
    }
    if (name == builtin::cat || name == builtin::func || name == builtin::word ||
        name == builtin::lower || name == builtin::leaf) {
      throw Error::in_file(
          file,
          fmt::format("a column cannot be named {}, which is a built-in feature", quote(name)),
          "the word is FORM, its category UPOS and its function DEPREL");
    }
    if (is_standard) {
      places_[column] = place;
    } else if (name != "_") {
      features_.push_back({to_nfc(name), place});
    }
  }
  if (!has(conllu::head)) {
    throw Error::in_file(
        file, "no column is named HEAD, and without one the words make no tree",
        fmt::format("name the columns in their order, as in \"{}\"", conllu::standard_columns));
  }
  adopt_other_names();
}

/// The names of CoNLL-X and CoNLL-2009 stand in for those of CoNLL-U that are absent.
void ColumnLayout::adopt_other_names() {
  constexpr std::array<std::pair<std::string_view, conllu::Column>, 6> other_names{
      {{"upostag", conllu::upos},
       {"cpostag", conllu::upos},
       {"pos", conllu::upos},
       {"xpostag", conllu::xpos},
       {"postag", conllu::xpos},
       {"feat", conllu::feats}}};
  for (const auto& [name, column] : other_names) {
    const auto feature =
        std::ranges::find(features_, name, [](const Feature& one) { return to_lower(one.name); });
    if (feature != features_.end() && !has(column)) {
      places_[column] = feature->place;
      features_.erase(feature);
    }
  }
  if (!has(conllu::upos)) {
    places_[conllu::upos] = places_[conllu::xpos];
  }
}

bool ColumnLayout::split_line(std::string_view line, std::vector<std::string_view>& fields) const {
  fields.clear();
  for (std::size_t begin = 0; begin <= line.size();) {
    const std::string_view field = line.substr(begin, line.find('\t', begin) - begin);
    fields.push_back(trim(field).empty() ? field : trim(field));
    begin += field.size() + 1;
  }
  while (fields.size() > size_ && trim(fields.back()).empty()) {
    fields.pop_back();
  }
  if (fields.size() == size_ || (fields.size() > size_ && !are_complete_)) {
    return true;
  }
  if (fields.size() > 1 && contains(trim(line), " ")) {
    return false;
  }
  // A space in a word would shift the columns, so here only a final _ allows more of them.
  fields = split_fields(line, " \t");
  return fields.size() == size_ ||
         (fields.size() > size_ && !are_complete_ && names_.ends_with(" _"));
}

bool ColumnLayout::is_word_line(std::string_view line) const {
  std::vector<std::string_view> fields;
  return split_line(line, fields) &&
         (parse_index(fields[place(conllu::head)]) || fields[place(conllu::head)] == "_");
}

bool ColumnLayout::is_heading(std::string_view line) const {
  std::vector<std::string_view> fields;
  return split_line(line, fields) && to_lower(fields[place(conllu::head)]) == "head";
}

bool ColumnLayout::is_comment(std::string_view line, bool follows_word) const {
  if (place(conllu::id) == 0) {
    return true;
  }
  if (contains(line.substr(0, line.find('\t')), " = ")) {
    return !follows_word || !is_word_line(line);
  }
  if (follows_word || contains(line, "\t")) {
    return !follows_word && is_heading(trim(line.substr(1)));
  }
  const std::vector<std::string_view> fields = split_fields(line, " ");
  const bool is_hashtag_with_head =
      fields[0].find_first_not_of('#') != std::string_view::npos && fields.size() + 1 >= size_ &&
      std::ranges::any_of(fields, [](auto field) { return parse_index(field).has_value(); });
  return !is_hashtag_with_head && !is_word_line(line);
}

}  // namespace pg
