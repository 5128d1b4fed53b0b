#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "properties/induce/learnt_grammar.hpp"
#include "properties/syntax/printer.hpp"
#include "support/strings.hpp"

namespace pg::induce {
namespace {

WrittenStatement statement_of(Kind kind, std::string text, const Counts& support) {
  return {info(kind).name, std::move(text),
          fmt::format("@weight {:.1f}  # holds in {} of {}", weight_for(support),
                      with_commas(support.satisfied()), with_commas(support.pertinent))};
}

class ConstructionWriter {
 public:
  explicit ConstructionWriter(const Training& training)
      : training_(training), stats_(training.stats) {}

  WrittenConstructions write(const LearntConstructions& learnt) {
    for (const LearntConstruction& construction : learnt) {
      write_category(construction);
    }
    return std::move(written_);
  }

 private:
  /// The statements of a category, by the condition that narrows their construction, if any.
  using Blocks = std::map<std::string, std::vector<WrittenStatement>>;

  void write_category(const LearntConstruction& construction) {
    Blocks blocks{{"", {}}};
    for (const SupportedRule& one : construction.structure.rules) {
      const Rule& rule = one.rule;
      blocks[rule.mother_tag ? "func=" + tag_name(*rule.mother_tag) : ""].push_back(
          statement_of(rule.kind, text_of(rule, construction.structure), one.support));
    }
    for (const Agreement& agreement : construction.agreements) {
      blocks[join(conditions_of(agreement, Proviso::Node::mother), ", ")].push_back(
          statement_of(Kind::agreement,
                       side_of(agreement, Proviso::Node::first) + " ~ " +
                           side_of(agreement, Proviso::Node::second),
                       agreement.support));
    }
    const Category& category = stats_.categories[construction.category];
    const bool is_rare = category.phrases < training_.thresholds.min_support;
    written_.text += fmt::format("\n# {}{}\n", counted(category.phrases, "phrase"),
                                 is_rare ? ", too few to learn from" : "");
    for (const auto& [condition, statements] : blocks) {
      std::vector<std::string> conditions;
      if (category.has_leaves) {
        conditions.emplace_back("leaf=-");
      }
      if (!condition.empty()) {
        conditions.push_back(condition);
      }
      const std::string pattern = with_conditions(written_name(category.name()), conditions);
      written_.text +=
          statements.empty() ? pattern + " {}\n" : written_construction(pattern, statements);
    }
  }

  std::string text_of(const Rule& rule, const Structure& structure) {
    if (rule.kind == Kind::constituency) {
      return join(rule.first == allowed_category
                      ? category_patterns(structure.constituency.categories, {})
                      : function_patterns(structure.constituency),
                  " | ");
    }
    const std::string first = alternatives_of(rule.first, structure.table);
    return rule.second == 0 ? first
                            : fmt::format("{} {} {}", first, info(rule.kind).symbol,
                                          alternatives_of(rule.second, structure.table));
  }

  std::string alternatives_of(TermSet terms, const TermTable& table) {
    std::vector<std::string> alternatives;
    std::vector<TagId> tags;
    for_each_term(terms, [&](std::size_t at) {
      if (table.terms[at].is_tag) {
        tags.push_back(table.terms[at].id);
      } else {
        alternatives.push_back(class_name(table.terms[at].id));
      }
    });
    for (const std::string& condition : tag_conditions(tags)) {
      alternatives.push_back(with_conditions("_", {condition}));
    }
    return join(alternatives, " | ");
  }

  /// Functions that allow the same categories share a pattern.
  std::vector<std::string> function_patterns(const Constituency& constituency) {
    std::vector<std::pair<Constituency::Categories, std::vector<TagId>>> groups;
    for (const auto& [tag, categories] : constituency.functions.value()) {
      auto group = std::ranges::find(groups, categories, [](const auto& one) { return one.first; });
      if (group == groups.end()) {
        group = groups.insert(group, {categories, {}});
      }
      group->second.push_back(tag);
    }
    std::vector<std::string> patterns;
    for (const auto& [categories, tags] : groups) {
      for (const std::string& condition : tag_conditions(tags)) {
        std::ranges::move(category_patterns(categories, {condition}), std::back_inserter(patterns));
      }
    }
    return patterns;
  }

  std::vector<std::string> category_patterns(const Constituency::Categories& categories,
                                             std::vector<std::string> conditions) {
    if (!categories) {
      return {with_conditions("_", conditions)};
    }
    std::vector<std::string> patterns;
    std::vector<std::string> atoms;
    for (const ClassId id : *categories) {
      const Category& category = stats_.categories[training_.classes.all[id].members.front()];
      if (category.is_atom()) {
        atoms.push_back(class_name(id));
      } else if (!category.value.empty()) {
        patterns.push_back(with_conditions(written_categories(category.value), conditions));
      } else {
        conditions.emplace_back("!cat");
        patterns.push_back(with_conditions("_", conditions));
        conditions.pop_back();
      }
    }
    if (!conditions.empty() && !atoms.empty()) {
      const std::string set = atoms.size() == 1 ? atoms.front() : '(' + join(atoms, "|") + ')';
      atoms = {with_conditions(set, conditions)};
    }
    patterns.insert(patterns.begin(), atoms.begin(), atoms.end());
    return patterns;
  }

  /// As few as fit their lines.
  std::vector<std::string> tag_conditions(const std::vector<TagId>& tags) const {
    constexpr std::size_t longest = 41;
    std::vector<std::string> conditions;
    for (const TagId tag : tags) {
      if (tag == untagged) {
        continue;
      }
      if (conditions.empty() || conditions.back().size() > longest) {
        conditions.push_back("func=" + tag_name(tag));
      } else {
        conditions.back() += '|' + tag_name(tag);
      }
    }
    if (std::ranges::find(tags, untagged) != tags.end()) {
      conditions.emplace_back("!func");
    }
    return conditions;
  }

  std::string side_of(const Agreement& agreement, Proviso::Node node) {
    const Term& term = node == Proviso::Node::first ? agreement.first : agreement.second;
    std::vector<std::string> conditions = conditions_of(agreement, node);
    // In a dependency tree, `func="aux:pass"` says `func=aux` too.
    const auto is_subtype = [&](const Proviso& proviso) {
      return proviso.node == node && proviso.about == Proviso::About::tag && !proviso.is_negated &&
             proviso.value.starts_with(stats_.tags[term.id] + ':');
    };
    if (term.is_tag && std::ranges::none_of(agreement.provisos, is_subtype)) {
      conditions.insert(conditions.begin(), "func=" + tag_name(term.id));
    }
    written_.features.insert(agreement.feature);
    conditions.push_back(written_name(agreement.feature) + "=?x");
    return with_conditions(term.is_tag ? "_" : class_name(term.id), conditions);
  }

  std::vector<std::string> conditions_of(const Agreement& agreement, Proviso::Node node) {
    std::vector<std::string> conditions;
    for (const Proviso& proviso : agreement.provisos) {
      if (proviso.node != node) {
        continue;
      }
      if (proviso.about == Proviso::About::coordination) {
        conditions.push_back('!' + coordination_feature());
        continue;
      }
      if (proviso.about == Proviso::About::feature) {
        written_.features.insert(proviso.feature);
      }
      conditions.push_back(written_name(proviso.feature) + (proviso.is_negated ? "!=" : "=") +
                           written_name(proviso.value));
    }
    return conditions;
  }

  const std::string& coordination_feature() {
    std::string& name = written_.coordination_feature;
    name = "coordinated";
    while (stats_.features.contains(name)) {
      name += '_';
    }
    return name;
  }

  std::string class_name(ClassId id) {
    const Class& named = training_.classes.all[id];
    if (named.members.size() == 1) {
      return written_name(stats_.categories[named.members.front()].name());
    }
    written_.classes.insert(id);
    return written_name(named.name);
  }

  std::string tag_name(TagId tag) const { return written_name(stats_.tags[tag]); }

  const Training& training_;
  const Statistics& stats_;
  WrittenConstructions written_;
};

}  // namespace

WrittenConstructions write_constructions(const Training& training,
                                         const LearntConstructions& learnt) {
  return ConstructionWriter(training).write(learnt);
}

}  // namespace pg::induce
