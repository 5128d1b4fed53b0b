#include <algorithm>
#include <vector>

#include "rules/syntax/patr_expansion.hpp"

namespace pg::rules::reader {
namespace {

/// NP for NP_1.
Symbol without_subscript(Symbol name) {
  const std::string_view text = name.name();
  const std::size_t last = text.find_last_not_of("0123456789");
  const bool has_one =
      last != std::string_view::npos && last > 0 && last + 1 < text.size() && text[last] == '_';
  return has_one ? Symbol::of(text.substr(0, last)) : name;
}

/// NP for NP1 and NP-1.
Symbol stem_of(Symbol name) {
  const std::string_view text = name.name();
  const std::size_t last = text.find_last_not_of("0123456789");
  if (last == std::string_view::npos || last + 1 == text.size()) {
    return name;
  }
  return Symbol::of(text.substr(0, last > 0 && text[last] == '-' ? last : last + 1));
}

bool may_be_open(Symbol stem) {
  return stem.name() == "X" || stem.name() == "Y" || stem.name() == "Z";
}

/// Whether one of the rule's equations is about the constituent's category, or all of it.
bool constrains_category(const PatrRule& rule, const PatrItem& item) {
  const auto is_about = [&](const WrittenPath& written) {
    const Path& path = written.path;
    return !path.empty() &&
           (path.front() == item.name || path.front() == index_feature(item.number)) &&
           (path.size() == 1 || path[1] == category_feature());
  };
  bool found = false;
  for_each_leaf(rule.conditions, [&](const Condition& condition) {
    found = found || is_about(condition.left) || std::ranges::any_of(condition.others, is_about);
  });
  return found;
}

}  // namespace

PatrNames::PatrNames(const PatrFile& file) {
  for (const PatrTemplate& definition : file.templates) {
    templates_.insert(definition.name);
  }
  for (const PatrTemplate& definition : file.templates) {
    note_values(definition.conditions);
  }
  std::vector<const PatrRule*> phrase_rules;
  for (const PatrRule& rule : file.rules) {
    note_values(rule.conditions);
    if (!rule.is_word()) {
      phrase_rules.push_back(&rule);
      note_mother(rule);
    }
  }
  for (const PatrRule* rule : phrase_rules) {
    note_lone_names(*rule);
  }
  for (const PatrRule* rule : phrase_rules) {
    categories_.insert(category_of(rule->mother, *rule));
    for_each_leaf(rule->daughters,
                  [&](const PatrItem& item) { categories_.insert(category_of(item, *rule)); });
  }
}

void PatrNames::note_values(const Conditions& conditions) {
  for_each_leaf(conditions, [&](const Condition& condition) {
    const Path& path = condition.left.path;
    const bool is_category = condition.kind == Condition::Kind::atom && !path.empty() &&
                             path.back() == category_feature();
    // A word may give its category as if it were a template.
    const bool may_be_category =
        condition.kind == Condition::Kind::category ||
        (condition.kind == Condition::Kind::use && !templates_.contains(condition.name));
    if ((is_category || may_be_category) && made_.insert(condition.name).second) {
      const Symbol stem = stem_of(condition.name);
      stems_.insert(stem);
      if (stem != condition.name) {
        numbered_.insert(stem);
      }
    }
  });
}

void PatrNames::note_mother(const PatrRule& rule) {
  const Symbol name = without_subscript(rule.mother.name);
  if (!may_be_open(stem_of(name)) || !constrains_category(rule, rule.mother)) {
    made_.insert(name);
    stems_.insert(stem_of(name));
  }
}

/// A number that tells a name from no other in its rule is no index.
void PatrNames::note_lone_names(const PatrRule& rule) {
  std::map<Symbol, std::set<Symbol>> names_by_stem;
  const auto note = [&](const PatrItem& item) {
    if (item.name) {
      const Symbol name = without_subscript(item.name);
      names_by_stem[stem_of(name)].insert(name);
    }
  };
  note(rule.mother);
  for_each_leaf(rule.daughters, note);
  for (const auto& [stem, names] : names_by_stem) {
    if (names.size() == 1 && *names.begin() != stem && made_.contains(*names.begin())) {
      numbered_.insert(stem);
    }
  }
}

Symbol PatrNames::category_of(const PatrItem& item, const PatrRule& rule) const {
  if (!item.name) {
    return {};
  }
  const Symbol name = without_subscript(item.name);
  const Symbol stem = stem_of(name);
  if (!stems_.contains(stem)) {
    const bool is_open =
        stem.name() == "X" || (may_be_open(stem) && constrains_category(rule, item));
    return is_open ? Symbol() : name;
  }
  const bool is_own = numbered_.contains(stem) && (made_.contains(name) || !made_.contains(stem));
  return is_own || name != item.name ? name : stem;
}

}  // namespace pg::rules::reader
