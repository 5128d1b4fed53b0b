// The rules become local trees of sorts (backbone.hpp), and their paths flat features (values.hpp).
// A property binds every phrase of its category, so each part of the translation states only what
// all of that category's local trees meet, and tells the ledger which equations it had to drop.

#include "rules/import/import_rules.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "model/write_description.hpp"
#include "properties/lint/checks.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "properties/syntax/written_names.hpp"
#include "rules/import/write_construction.hpp"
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
    text += fmt::format("  {}: {}\n", written_name(word), join(readings[word], " | "));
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
    const bool is_closed = atoms.size() > 1 && atoms.size() <= most_listed_values;
    text += "feature " + written_name(name) +
            (is_closed ? " = " + written_alternatives(atoms) : "") + '\n';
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
  const lint::Subject subject(grammar, nullptr);
  const auto finds = [&](auto check) {
    std::vector<lint::Finding> findings;
    check(subject, findings);
    return !findings.empty();
  };
  std::string notes;
  if (finds(lint::check_spelling)) {
    notes += "# The categories are spelled as the rules have them.\n# lint-ignore: likely-typo\n";
  }
  if (finds(lint::check_order)) {
    notes +=
        "# Some daughters are ordered in a circle, and no rule has them all.\n"
        "# lint-ignore: order-cycle\n";
  }
  if (std::ranges::any_of(draft.constructions, [](const DraftConstruction& construction) {
        return construction.structure.needs_long_phrases;
      })) {
    notes +=
        "# Some properties matter only in phrases that are longer than those that lint tries.\n"
        "# lint-ignore: redundant, unsatisfiable\n";
  }
  return notes;
}

std::string as_paragraph(const std::string& lines) {
  return lines.empty() ? lines : '\n' + lines;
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
      as_paragraph(write_features(draft)) + as_paragraph(write_start(grammar.start, imported));
  std::string word_categories;
  for (SortId id = 0; id < draft.constructions.size(); ++id) {
    const Sort& sort = draft.backbone.sorts[id];
    if (!sort.rules.empty()) {
      text += as_paragraph(write_construction(draft, id));
    } else if (sort.is_category()) {
      word_categories += sort.pattern + " { constituency none }\n";
    }
    imported.phrase_categories += sort.is_phrase() ? 1 : 0;
    imported.exact_categories += draft.constructions[id].exactness.is_exact == Answer::yes ? 1 : 0;
  }
  text += as_paragraph(word_categories);

  std::vector<const rules::Rule*> lexical;
  for (const rules::Rule& rule : grammar.rules) {
    imported.dropped_equations += draft.ledger.dropped_from(rule).size();
    if (rule.is_lexical()) {
      lexical.push_back(&rule);
    }
  }
  text += as_paragraph(write_dropped(draft, lexical) + lexicon);

  const PropertyGrammar properties = parse_grammar(text, "<imported>.pg");
  imported.properties = properties.properties.size();
  const std::string name = std::filesystem::path(grammar.sources.front().name).filename().string();
  imported.text =
      fmt::format(
          "# Imported from {}. Every tree of its rules is a strong model of this grammar.\n",
          printable(name)) +
      as_paragraph(lint_notes(draft, properties)) + text;
  return imported;
}

}  // namespace pg::importing
