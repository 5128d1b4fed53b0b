#include "properties/induce/write_grammar.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/core.h>

#include "properties/induce/conventions.hpp"
#include "properties/induce/write_constructions.hpp"
#include "properties/lint/checks.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "properties/syntax/written_names.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::induce {
namespace {

using FeatureNames = std::set<std::string, std::less<>>;

std::string heading(const LearntGrammar& learnt, std::vector<std::string> sources) {
  constexpr std::size_t most_named = 3;
  if (sources.size() > most_named) {
    const std::size_t others = sources.size() - most_named;
    sources.resize(most_named);
    sources.push_back(counted(others, "other"));
  }
  return fmt::format(
      "# Induced from {} of {}\n"
      "#\n"
      "# A property was tested at least {}, and failed in at most {:g}% of them. Its comment\n"
      "# counts the phrases that test it, or for an agreement the pairs of sisters. Its weight is\n"
      "# about 2 if it fails once in 100 times, and 3 if once in 1,000.\n",
      counted(learnt.census.trees, "tree"), printable(list_in_words(sources, "and")),
      counted(learnt.standards.min_support, "time"), 100 * std::abs(learnt.standards.tolerance));
}

std::string paragraph(const std::string& lines, std::string_view comment = {}) {
  if (lines.empty()) {
    return {};
  }
  return comment.empty() ? '\n' + lines : fmt::format("\n# {}\n{}", comment, lines);
}

std::string feature_declarations(const Census& census, const FeatureNames& features) {
  std::string text;
  for (const std::string& feature : features) {
    const std::vector<std::string>& values = census.features.at(feature).atoms();
    text += "feature " + written_name(feature);
    text += values.size() > 1 ? " = " + written_alternatives(values) + '\n' : "\n";
  }
  return text;
}

std::string morph_maps(const Census& census, const FeatureNames& features) {
  std::string text;
  for (const auto& [tag, feature] : morph_tags) {
    if (features.contains(feature) && census.features.find(feature)->second.contains(tag)) {
      text += fmt::format("map _[morph={0}] -> _[{1}={0}]\n", tag, feature);
    }
  }
  return text;
}

std::string class_declarations(const LearntGrammar& learnt, const std::set<ClassId>& used) {
  std::string text;
  for (const ClassId id : used) {
    std::vector<std::string> names;
    for (const CategoryId member : learnt.classes.all[id].members) {
      names.push_back(learnt.census.categories[member].name());
    }
    text += fmt::format("value cat {} = {}\n", written_name(learnt.classes.all[id].name),
                        written_alternatives(names));
  }
  return text;
}

std::string start_and_ignore(const Census& census) {
  std::vector<std::string> roots;
  for (const Category& category : census.categories) {
    if (category.is_atom() && category.roots * 100 >= census.trees) {
      roots.push_back(category.name());
    }
  }
  std::string text = roots.empty() ? "" : "start " + written_alternatives(roots) + '\n';
  const std::vector<std::string> ignored(census.punctuation.begin(), census.punctuation.end());
  return ignored.empty() ? text : text + "ignore " + written_alternatives(ignored) + '\n';
}

std::string signs_of_coordination(const Census& census) {
  std::vector<std::string> signs;
  for (const Category& category : census.categories) {
    if (category.is_atom() && is_conjunction_category(category.name())) {
      signs.push_back(written_name(category.name()));
    }
  }
  for (const std::string& tag : census.tags) {
    if (is_conjunct_tag(tag)) {
      signs.push_back(fmt::format("_[func={}]", tag));
    }
  }
  return join(signs, " | ");
}

std::string projections(const Census& census, const WrittenConstructions& constructions) {
  std::string text;
  for (const std::string& feature : constructions.features) {
    if (census.projected.contains(feature)) {
      text += fmt::format("  project {0} from _[leaf=+, {0}]\n", written_name(feature));
    }
  }
  if (!constructions.coordination_feature.empty()) {
    text += fmt::format("  project {}=+ from {}\n", constructions.coordination_feature,
                        signs_of_coordination(census));
  }
  return text.empty() ? text : "_ {\n" + text + "}\n";
}

/// A tag set may have names so close that `lint` would take one for a slip of the fingers.
std::string spelling_note(const std::string& grammar_text) {
  const PropertyGrammar grammar = parse_grammar(grammar_text);
  std::vector<lint::Finding> findings;
  lint::check_spelling(lint::Subject(grammar, nullptr), findings);
  return findings.empty() ? ""
                          : "# The categories are spelled as the treebank has them.\n"
                            "# lint-ignore: likely-typo\n";
}

std::string text_of(const Reading& reading, const Census& census, FeatureNames& features) {
  std::vector<std::string> values;
  if (!reading.lemma.empty()) {
    values.push_back("lemma=" + written_value(reading.lemma));
  }
  for (const auto& [feature, value] : census.bundles[reading.features].entries()) {
    features.insert(feature);
    values.push_back(written_name(feature) + '=' + written_value(value));
  }
  const Category& category = census.categories[reading.category];
  std::string text = category.value.empty() ? "_" : written_value(category.value);
  text = category.value.atoms().size() > 1 ? '(' + text + ')' : text;
  return with_conditions(text, values);
}

/// Words in byte order, each with its commonest reading first.
std::string lexicon(const Census& census, FeatureNames& features) {
  std::map<std::string_view, std::map<std::string, std::uint64_t>> entries;
  for (const Reading& reading : census.readings) {
    entries[reading.word][text_of(reading, census, features)] += reading.count;
  }
  std::string text = "lexicon open {\n";
  for (const auto& [word, counts] : entries) {
    std::vector<std::pair<std::string_view, std::uint64_t>> readings(counts.begin(), counts.end());
    std::ranges::stable_sort(readings, std::greater(), [](const auto& one) { return one.second; });
    text += fmt::format("  {}:", written_name(word));
    for (const auto& reading : readings) {
      text.append(&reading == readings.data() ? " " : " | ").append(reading.first);
    }
    text += '\n';
  }
  return text + "}\n";
}

}  // namespace

std::string write_grammar(const LearntGrammar& learnt, const std::vector<std::string>& sources,
                          bool with_lexicon) {
  const Census& census = learnt.census;
  const WrittenConstructions constructions = write_constructions(learnt);
  FeatureNames features = constructions.features;
  const std::string words = with_lexicon ? lexicon(census, features) : "";
  std::string declarations = feature_declarations(census, features);
  if (!constructions.coordination_feature.empty()) {
    declarations += "feature " + constructions.coordination_feature + '\n';
  }
  const std::string properties =
      paragraph(declarations) + paragraph(morph_maps(census, features)) +
      paragraph(class_declarations(learnt, constructions.classes),
                "Categories that have much the same mothers and neighbours.") +
      paragraph(start_and_ignore(census)) +
      paragraph(projections(census, constructions),
                "What the agreements need to know of a phrase's own daughters.") +
      constructions.text;
  return heading(learnt, sources) + paragraph(spelling_note(properties)) + properties +
         paragraph(words, "Without `open`, a word that is not listed would be an error.");
}

}  // namespace pg::induce
