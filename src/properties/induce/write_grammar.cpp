
#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/core.h>

#include "properties/induce/conventions.hpp"
#include "properties/induce/learnt_grammar.hpp"
#include "properties/lint/checks.hpp"
#include "properties/syntax/printer.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::induce {
namespace {

using FeatureNames = std::set<std::string, std::less<>>;

std::string heading(const Training& training, std::vector<std::string> sources) {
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
      counted(training.stats.trees, "tree"), printable(list_in_words(sources, "and")),
      counted(training.thresholds.min_support, "time"),
      100 * std::abs(training.thresholds.tolerance));
}

std::string morph_maps(const Statistics& stats, const FeatureNames& features) {
  std::string text;
  for (const auto& [tag, feature] : morph_tags) {
    if (features.contains(feature) && stats.features.find(feature)->second.contains(tag)) {
      text += fmt::format("map _[morph={0}] -> _[{1}={0}]\n", tag, feature);
    }
  }
  return text;
}

std::string class_declarations(const Training& training, const std::set<ClassId>& used) {
  std::string text;
  for (const ClassId id : used) {
    std::vector<std::string> names;
    for (const CategoryId member : training.classes.all[id].members) {
      names.push_back(training.stats.categories[member].name());
    }
    text += fmt::format("value cat {} = {}\n", written_name(training.classes.all[id].name),
                        written_alternatives(names));
  }
  return text;
}

std::string start_and_ignore(const Statistics& stats) {
  std::vector<std::string> roots;
  for (const Category& category : stats.categories) {
    if (category.is_atom() && category.roots * 100 >= stats.trees) {
      roots.push_back(category.name());
    }
  }
  std::string text = roots.empty() ? "" : "start " + written_alternatives(roots) + '\n';
  const std::vector<std::string> ignored(stats.punctuation.begin(), stats.punctuation.end());
  return ignored.empty() ? text : text + "ignore " + written_alternatives(ignored) + '\n';
}

std::string signs_of_coordination(const Statistics& stats) {
  std::vector<std::string> signs;
  for (const Category& category : stats.categories) {
    if (category.is_atom() && is_conjunction_category(category.name())) {
      signs.push_back(written_name(category.name()));
    }
  }
  for (const std::string& tag : stats.tags) {
    if (is_conjunct_tag(tag)) {
      signs.push_back(fmt::format("_[func={}]", tag));
    }
  }
  return join(signs, " | ");
}

std::string projections(const Statistics& stats, const WrittenConstructions& constructions) {
  std::string text;
  for (const std::string& feature : constructions.features) {
    if (stats.projected.contains(feature)) {
      text += fmt::format("  project {0} from _[leaf=+, {0}]\n", written_name(feature));
    }
  }
  if (!constructions.coordination_feature.empty()) {
    text += fmt::format("  project {}=+ from {}\n", constructions.coordination_feature,
                        signs_of_coordination(stats));
  }
  return text.empty() ? text : "_ {\n" + text + "}\n";
}

std::string text_of(const Reading& reading, const Statistics& stats, FeatureNames& features) {
  std::vector<std::string> values;
  if (!reading.lemma.empty()) {
    values.push_back("lemma=" + written_value(reading.lemma));
  }
  for (const auto& [feature, value] : stats.bundles[reading.features].entries()) {
    features.insert(feature);
    values.push_back(written_name(feature) + '=' + written_value(value));
  }
  return with_conditions(written_categories(stats.categories[reading.category].value), values);
}

/// Words in byte order, each with its commonest reading first.
std::string lexicon(const Statistics& stats, FeatureNames& features) {
  std::map<std::string_view, std::map<std::string, std::uint64_t>> entries;
  for (const Reading& reading : stats.readings) {
    entries[reading.word][text_of(reading, stats, features)] += reading.count;
  }
  std::string text = "lexicon open {\n";
  for (const auto& entry : entries) {
    std::vector<std::string> readings = keys_of(entry.second);
    std::ranges::stable_sort(readings, std::greater(),
                             [&](const std::string& one) { return entry.second.at(one); });
    text += written_entry(entry.first, readings);
  }
  return text + "}\n";
}

}  // namespace

std::string write_grammar(const Training& training, const LearntConstructions& learnt,
                          const std::vector<std::string>& sources, bool with_lexicon) {
  const Statistics& stats = training.stats;
  const WrittenConstructions constructions = write_constructions(training, learnt);
  FeatureNames features = constructions.features;
  const std::string words = with_lexicon ? lexicon(stats, features) : "";
  std::string declarations;
  for (const std::string& feature : features) {
    declarations += written_feature(feature, stats.features.at(feature).atoms());
  }
  if (!constructions.coordination_feature.empty()) {
    declarations += written_feature(constructions.coordination_feature, {});
  }
  const std::string properties =
      paragraph(declarations) + paragraph(morph_maps(stats, features)) +
      paragraph(class_declarations(training, constructions.classes),
                "Categories that have much the same mothers and neighbours.") +
      paragraph(start_and_ignore(stats)) +
      paragraph(projections(stats, constructions),
                "What the agreements need to know of a phrase's own daughters.") +
      constructions.text;
  // A tag set may have names so close that `lint` would take one for a typo.
  const std::string spelling_note =
      lint::has_warning(parse_grammar(properties), lint::check_spelling)
          ? written_lint_ignore("The categories are spelled as the treebank has them.",
                                "likely-typo")
          : "";
  return heading(training, sources) + paragraph(spelling_note) + properties +
         paragraph(words, "Without `open`, a word that is not listed would be an error.");
}

}  // namespace pg::induce
