#include "rules/import/backbone.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "rules/import/dropped_equations.hpp"
#include "support/strings.hpp"

namespace pg::importing {
namespace {

using rules::category_at;
using rules::Rule;

/// Of one rule. Each nullable daughter doubles them.
constexpr std::size_t most_expansions = 20'000;

Path category_path(std::size_t index) {
  return {rules::index_feature(index), rules::category_feature()};
}

Description part_of(const Description& description, std::size_t index) {
  return description.value_at({rules::index_feature(index)});
}

bool fits_any(const Description& rule, std::size_t index, const std::vector<Description>& mothers) {
  if (mothers.empty()) {
    return false;
  }
  const Description daughter = part_of(rule, index);
  return std::ranges::any_of(mothers, [&](const Description& mother) {
    return std::holds_alternative<Description>(unify(daughter, mother));
  });
}

/// Whether neither the rule nor a daughter's category gives the mother one.
bool has_free_mother(const Rule& rule) {
  const Description& description = rule.description;
  const auto node = description.follow(Description::root, category_path(0));
  for (std::size_t index = 1; node && index <= rule.daughters.size(); ++index) {
    if (description.follow(Description::root, category_path(index)) == node) {
      return false;
    }
  }
  return !category_at(description, 0);
}

bool renames_a_category(const Rule& rule) {
  const auto is_category = [](const rules::IndexedPath& side) {
    return !side.path.empty() && side.path.back() == rules::category_feature();
  };
  return std::ranges::any_of(sides_of(rule), [&](const std::vector<rules::IndexedPath>& sides) {
    return std::ranges::any_of(sides, is_category) && !std::ranges::all_of(sides, is_category);
  });
}

class BackboneMaker {
 public:
  explicit BackboneMaker(const rules::RuleGrammar& grammar) : rules_(grammar.rules) {
    find_unlabelled();
    find_categories();
    find_empty_phrases();
    for (const Rule& rule : rules_) {
      add(rule);
    }
    for (Sort& sort : backbone_.sorts) {
      // A category with no rule at all waits for its words.
      sort.is_word = sort.is_word || sort.rules.empty() || !unlabelled_.empty();
    }
    give_patterns(backbone_);
  }

  Backbone take() { return std::move(backbone_); }

 private:
  /// What may stand for a daughter. Nothing, if it is an empty phrase.
  using Choices = std::vector<std::optional<SortId>>;

  SortId sort_for(Sort::Type type, const std::string& name) {
    const auto [entry, is_new] = ids_.try_emplace({type, name}, backbone_.sorts.size());
    if (is_new) {
      backbone_.sorts.push_back({.type = type, .name = name});
    }
    return entry->second;
  }

  SortId sort_for(Symbol category) {
    return category ? sort_for(Sort::Type::category, category.name())
                    : sort_for(Sort::Type::unlabelled, "");
  }

  void find_unlabelled() {
    if (std::ranges::none_of(rules_, has_free_mother)) {
      return;
    }
    for (const Rule& rule : rules_) {
      if (!rule.mother.category) {
        unlabelled_.push_back(part_of(rule.description, 0));
      }
    }
  }

  void find_categories() {
    std::set<Symbol> known;
    const auto note = [&](Symbol category) {
      if (category && known.insert(category).second) {
        categories_.push_back(category);
        sort_for(category);
      }
    };
    for (const Rule& rule : rules_) {
      note(rule.mother.category);
    }
    for (const Rule& rule : rules_) {
      for (const rules::Constituent& daughter : rule.daughters) {
        note(daughter.category);
      }
    }
    if (unlabelled_.empty()) {
      return;
    }
    // A phrase without a category may be given one from above, through any shared value.
    const bool may_be_any = std::ranges::any_of(rules_, renames_a_category);
    for (const Rule& rule : rules_) {
      for (Description::Node node = 0; node < rule.description.size(); ++node) {
        for (const auto& [feature, value] : rule.description.arcs(node)) {
          if (may_be_any || feature == rules::category_feature()) {
            note(rule.description.atom(value));
          }
        }
      }
    }
  }

  void find_empty_phrases() {
    std::set<const Rule*> nullable;
    for (std::size_t known = SIZE_MAX; known != nullable.size();) {
      known = nullable.size();
      for (const Rule& rule : rules_) {
        if (!nullable.contains(&rule) && may_be_empty(rule)) {
          nullable.insert(&rule);
          empty_.push_back(part_of(rule.description, 0));
        }
      }
    }
    for (const Rule& rule : rules_) {
      (rule.daughters.empty() ? with_empty_rule_ : with_other_rule_).insert(rule.mother.category);
    }
  }

  bool is_always_empty(Symbol category) const {
    return category && with_empty_rule_.contains(category) &&
           !with_other_rule_.contains(category) && !with_other_rule_.contains(Symbol());
  }

  bool may_be_empty(const Rule& rule) const {
    for (std::size_t index = 1; index <= rule.daughters.size(); ++index) {
      if (rule.daughters[index - 1].word || !fits_any(rule.description, index, empty_)) {
        return false;
      }
    }
    return true;
  }

  /// With a category for each of the first `count` constituents. Nothing if there are too many.
  std::optional<std::vector<Description>> filled_in(const Rule& rule, std::size_t count) const {
    std::vector<Description> filled{rule.description};
    for (std::size_t index = 0; index < count; ++index) {
      if ((index > 0 && rule.daughters[index - 1].word) || category_at(rule.description, index)) {
        continue;
      }
      std::vector<Description> longer;
      for (const Description& description : filled) {
        const bool is_open = !category_at(description, index);
        if (!is_open || !unlabelled_.empty()) {
          longer.push_back(description);
        }
        for (std::size_t at = 0; is_open && at < categories_.size(); ++at) {
          if (auto one = Unifier().with_atom(description, category_path(index), categories_[at])) {
            longer.push_back(std::move(*one));
          }
        }
        if (index > 0 && longer.size() > most_expansions) {
          return std::nullopt;
        }
      }
      filled = std::move(longer);
    }
    return filled;
  }

  void add(const Rule& rule) {
    for (const rules::Constituent& daughter : rule.daughters) {
      if (daughter.word && !rule.is_lexical()) {
        backbone_.entries.push_back({*daughter.word, nullptr});
      }
    }
    std::optional<std::vector<Description>> filled = filled_in(rule, rule.daughters.size() + 1);
    const bool is_whole = filled.has_value();
    if (!is_whole) {
      filled = filled_in(rule, 1);
    }
    std::size_t room = is_whole ? most_expansions : 0;
    for (Description& description : filled.value_or(std::vector<Description>())) {
      const SortId mother = sort_for(category_at(description, 0));
      const Instance& instance =
          backbone_.instances.emplace_back(Instance{&rule, std::move(description), mother});
      add_as_leaf(instance);
      if (!rule.is_lexical()) {
        add_expansions(instance, room);
      }
    }
  }

  /// Brackets that hold only words are one leaf, as in `(N New York)`.
  void add_as_leaf(const Instance& instance) {
    std::vector<std::string_view> words;
    for (std::size_t index = 1; index <= instance.rule->daughters.size(); ++index) {
      if (const std::optional<std::string>& word = instance.rule->daughters[index - 1].word) {
        words.emplace_back(*word);
      } else if (!fits_any(instance.description, index, empty_)) {
        return;
      }
    }
    if (!words.empty()) {
      backbone_.entries.push_back({join(words, " "), &instance});
      backbone_.sorts[instance.mother].is_word = true;
    }
  }

  Choices choices_for(const Instance& instance, std::size_t index) {
    if (const std::optional<std::string>& word = instance.rule->daughters[index - 1].word) {
      return {unlabelled_.empty() ? sort_for(Sort::Type::bare_word, *word) : sort_for(Symbol())};
    }
    Choices choices;
    const Symbol category = category_at(instance.description, index);
    const bool is_nullable = fits_any(instance.description, index, empty_);
    if (!is_nullable || !is_always_empty(category)) {
      choices.emplace_back(sort_for(category));
    }
    if (category && fits_any(instance.description, index, unlabelled_)) {
      choices.emplace_back(sort_for(Symbol()));
    }
    if (is_nullable) {
      choices.emplace_back();
    }
    return choices;
  }

  void add_expansions(const Instance& instance, std::size_t& room) {
    std::vector<Expansion> expansions{{&instance, {}}};
    const std::size_t count = instance.rule->daughters.size();
    for (std::size_t index = 1; index <= count && expansions.size() <= room; ++index) {
      const Choices choices = choices_for(instance, index);
      std::vector<Expansion> longer;
      for (const Expansion& expansion : expansions) {
        for (const std::optional<SortId>& choice : choices) {
          longer.push_back(expansion);
          if (choice) {
            longer.back().daughters.push_back({index, *choice});
          }
        }
      }
      expansions = std::move(longer);
    }
    Sort& mother = backbone_.sorts[instance.mother];
    if (mother.rules.empty() || mother.rules.back() != instance.rule) {
      mother.rules.push_back(instance.rule);
    }
    if (expansions.size() > room) {
      mother.is_too_varied = true;
      return;
    }
    room -= expansions.size();
    std::ranges::copy_if(expansions, std::back_inserter(mother.expansions),
                         [](const Expansion& expansion) { return !expansion.daughters.empty(); });
  }

  const std::vector<Rule>& rules_;
  Backbone backbone_;
  std::map<std::pair<Sort::Type, std::string>, SortId> ids_;
  std::vector<Symbol> categories_;
  std::vector<Description> empty_;       ///< the mothers that may have no word
  std::vector<Description> unlabelled_;  ///< and those that may have no category
  std::set<Symbol> with_empty_rule_;
  std::set<Symbol> with_other_rule_;
};

}  // namespace

bool Expansion::has(SortId sort) const {
  return std::ranges::count(daughters, sort, &Daughter::sort) > 0;
}

Backbone backbone_of(const rules::RuleGrammar& grammar) {
  return BackboneMaker(grammar).take();
}

}  // namespace pg::importing
