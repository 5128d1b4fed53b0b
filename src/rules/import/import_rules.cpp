// The rules become local trees of sorts (backbone.hpp), and their paths flat features (values.hpp).
// A property binds every phrase of its category, so each part of the translation states only what
// all of that category's local trees meet, and records which equations it had to drop.

#include "rules/import/import_rules.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "model/write_description.hpp"
#include "properties/lint/checks.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "rules/import/draft.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::importing {
namespace {

std::string reading_of(Draft& draft, const Instance* instance) {
  if (instance == nullptr || !draft.backbone.sorts[instance->mother].is_category()) {
    return "_";
  }
  std::vector<std::string> values;
  for (const auto& [name, constant] : draft.values.constants_of(*instance)) {
    values.push_back(draft.test({instance->mother, name}) + '=' + written_value(constant.atoms));
  }
  return with_conditions(draft.pattern_of(instance->mother), values);
}

/// Words in the order of the file.
std::string write_lexicon(Draft& draft, Imported& imported) {
  std::vector<std::string_view> words;
  std::map<std::string_view, std::vector<std::string>> readings;
  for (const Entry& entry : draft.backbone.entries) {
    std::vector<std::string>& known = readings[entry.word];
    if (known.empty()) {
      words.emplace_back(entry.word);
    }
    std::string reading = reading_of(draft, entry.instance);
    if (std::ranges::count(known, reading) == 0) {
      known.push_back(std::move(reading));
    }
  }
  imported.words = words.size();
  std::string text;
  for (const std::string_view word : words) {
    text += written_entry(word, readings[word]);
  }
  return words.empty() ? text : "lexicon {\n" + text + "}\n";
}

std::string write_features(const Draft& draft) {
  std::string text;
  for (const auto& [name, path] : draft.features_read) {
    if (name == builtin::lemma || name == builtin::xpos) {
      continue;
    }
    const std::vector<std::string>& atoms = draft.values.domain_of(path).atoms();
    text += written_feature(
        name, atoms.size() <= most_listed_values ? atoms : std::vector<std::string>());
  }
  return text;
}

std::string write_start(const Description& start, Imported& imported) {
  std::string text;
  for (const std::string& equation : equations_of(without_empty_paths(start))) {
    if (!equation.starts_with("<cat> ")) {
      text += fmt::format("# Dropped from the start, {}: only its category is kept\n",
                          printable(equation));
      ++imported.dropped_equations;
    }
  }
  const Symbol category = rules::category_in(start);
  return category ? text + "start " + written_name(category.name()) + '\n' : text;
}

/// What `lint` would take for a fault, though it is what the rules say.
std::string lint_notes(const Draft& draft, const PropertyGrammar& grammar) {
  std::string notes;
  if (lint::has_warning(grammar, lint::check_spelling)) {
    notes +=
        written_lint_ignore("The categories are spelled as the rules have them.", "likely-typo");
  }
  if (lint::has_warning(grammar, lint::check_order)) {
    notes += written_lint_ignore(
        "Some daughters are ordered in a circle, and no rule has them all.", "order-cycle");
  }
  if (std::ranges::any_of(draft.constructions, [](const DraftConstruction& construction) {
        return construction.structure.needs_long_phrases;
      })) {
    notes += written_lint_ignore(
        "Some properties matter only in phrases that are longer than those that lint tries.",
        "redundant, unsatisfiable");
  }
  return notes;
}

void translate(Draft& draft) {
  add_projections(draft);
  for (SortId sort = 0; sort < draft.constructions.size(); ++sort) {
    DraftConstruction& construction = draft.constructions[sort];
    construction.structure = structure_of(draft.backbone.sorts[sort]);
    construction.exactness = exactness_of(construction.structure);
    add_agreements(draft, sort);
    add_constants(draft, sort);
  }
}

}  // namespace

std::string Draft::pattern_of(const Structure& structure, const TermSet& terms) const {
  std::vector<std::string_view> patterns;
  for (const Term term : members_of(terms)) {
    patterns.emplace_back(pattern_of(structure.sorts[term]));
  }
  return join(patterns, " | ");
}

std::string Draft::test(const Site& site) {
  features_read.try_emplace(site.feature, feature_at(site).path);
  return written_name(site.feature);
}

std::string Imported::summary() const {
  return fmt::format("{} and {}; exact for {} of {}; {} dropped",
                     counted(properties, "property", "properties"), counted(words, "word"),
                     with_commas(exact_categories),
                     counted(phrase_categories, "category of phrase", "categories of phrase"),
                     counted(dropped_equations, "equation"));
}

Imported import_rules(const rules::RuleGrammar& grammar) {
  Imported imported;
  Draft draft(grammar);
  translate(draft);
  const std::string lexicon = write_lexicon(draft, imported);
  drop_unread_projections(draft);
  note_unstated(draft);

  std::string text =
      paragraph(write_features(draft)) + paragraph(write_start(grammar.start, imported));
  std::string word_categories;
  for (SortId id = 0; id < draft.constructions.size(); ++id) {
    const Sort& sort = draft.backbone.sorts[id];
    if (!sort.rules.empty()) {
      text += paragraph(write_construction(draft, id));
    } else if (sort.is_category()) {
      word_categories += sort.pattern + " { constituency none }\n";
    }
    imported.phrase_categories += sort.is_phrase() ? 1 : 0;
    imported.exact_categories += draft.constructions[id].exactness.is_exact == Answer::yes ? 1 : 0;
  }
  text += paragraph(word_categories);

  std::vector<const rules::Rule*> lexical;
  for (const rules::Rule& rule : grammar.rules) {
    imported.dropped_equations += draft.dropped.dropped_from(rule).size();
    if (rule.is_lexical()) {
      lexical.push_back(&rule);
    }
  }
  text += paragraph(write_dropped(draft, lexical) + lexicon);

  const PropertyGrammar properties = parse_grammar(text, "<imported>.pg");
  imported.properties = properties.properties.size();
  const std::string name = std::filesystem::path(grammar.sources.front().name).filename().string();
  imported.text =
      fmt::format(
          "# Imported from {}. Every tree of its rules is a strong model of this grammar.\n",
          printable(name)) +
      paragraph(lint_notes(draft, properties)) + text;
  return imported;
}

}  // namespace pg::importing
