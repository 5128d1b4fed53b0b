#include "rules/syntax/nltk_survey.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/strings.hpp"

namespace pg::rules::reader {

NltkSurvey::NltkSurvey(const NltkFile& file, const RuleDraft& draft) {
  if (file.start) {
    visit(*file.start, {});
  }
  for (const NltkProduction& production : file.productions) {
    feature_of_variable_.clear();
    visit(production.mother, {});
    for (const std::vector<NltkValue>& daughters : production.alternatives) {
      for (const NltkValue& daughter : daughters) {
        visit(daughter, {});
      }
    }
  }
  std::set<Symbol> classes;
  for (const Symbol feature : with_slash_) {
    classes.insert(classes_.of(feature));
  }
  with_slash_ = std::move(classes);
  claim(nltk_type(), category_feature());
  claim(nltk_slash(), Symbol::of("slash"));
  if (first_term_) {
    std::vector<std::string> names;
    std::ranges::transform(left_out_, std::back_inserter(names), &Symbol::name);
    std::ranges::sort(names);
    draft.warn("lambda-terms", *first_term_,
               fmt::format("lambda terms and computed values are not supported: the grammar is "
                           "read without {}",
                           list_in_words(names, "and")),
               "a sentence that only such a value rules out is accepted");
  }
}

/// `named_feature` is the nearest one around the value that is not a position in a list.
void NltkSurvey::visit(const NltkValue& value, Symbol named_feature) {
  using Kind = NltkValue::Kind;
  if (value.kind == Kind::term) {
    left_out_.insert(named_feature);
    first_term_ = first_term_.value_or(value.place);
  } else if (value.kind == Kind::constant) {
    constants_.insert(value.name);
  } else if (value.kind != Kind::string && value.name) {
    const auto first_use = feature_of_variable_.try_emplace(value.name, value.feature).first;
    classes_.join(first_use->second, value.feature);
  }
  for (const NltkValue& part : value.parts) {
    features_.insert(part.feature);
    if (part.feature == nltk_slash()) {
      with_slash_.insert(value.feature);
    }
    visit(part, value.kind == Kind::list ? named_feature : part.feature);
  }
}

void NltkSurvey::claim(Symbol special, Symbol name) {
  if (!features_.contains(special)) {
    return;
  }
  names_[special] = name;
  Symbol other = name;
  while (features_.contains(other)) {
    other = Symbol::of(other.name() + '_');
  }
  names_[name] = other;
}

Symbol NltkSurvey::name_of(Symbol feature) const {
  const auto found = names_.find(feature);
  return found == names_.end() ? feature : found->second;
}

Symbol NltkSurvey::atom_of(const NltkValue& value) const {
  const bool is_taken = value.kind == NltkValue::Kind::string && value.feature != nltk_type() &&
                        constants_.contains(value.name);
  return is_taken ? Symbol::of('\'' + value.name.name() + '\'') : value.name;
}

}  // namespace pg::rules::reader
