// unused, for `map` rules: those that cannot fire, change nothing that matters, or never fire.

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "properties/lint/checks.hpp"
#include "properties/lint/usage.hpp"

namespace pg::lint {
namespace {

enum class Effect { none, may_match, cannot_match };

/// What a change does to a label's chance of being of the sort.
Effect effect_on(const Sort& sort, const Change& change) {
  Effect effect = Effect::none;
  const Value* category = change.replaced.find(builtin::cat);
  if (category != nullptr && !sort.any_category) {
    if (!category->contains(sort.category)) {
      return Effect::cannot_match;
    }
    effect = Effect::may_match;
  }
  for (const Condition& condition : sort.conditions) {
    const bool is_changed = change.replaced.find(condition.feature) != nullptr ||
                            std::ranges::count(change.removed, condition.feature) > 0;
    if (is_changed && !condition.compares_features() && !condition.holds_of(change.replaced)) {
      return Effect::cannot_match;
    }
    if (is_changed || condition.compares_features() ||
        (condition.feature == builtin::lower && change.replaced.find(builtin::word) != nullptr)) {
      effect = Effect::may_match;
    }
  }
  return effect;
}

bool changes_nothing(const Meaning& from, const Change& change) {
  return change.removed.empty() && std::ranges::all_of(from.sorts, [&](const Sort& sort) {
           return std::ranges::all_of(change.replaced.entries(), [&](const Avm::Entry& entry) {
             if (entry.feature == builtin::cat) {
               return !sort.any_category && entry.value == Value{sort.category};
             }
             return !holds_tags(entry.feature) && entry.feature != builtin::word &&
                    entry.value.atoms().size() == 1 &&
                    includes(
                        {.conditions = {{entry.feature, Condition::Test::within, entry.value}}},
                        sort);
           });
         });
}

class MapChecker {
 public:
  explicit MapChecker(Linter& linter) : linter_(linter), rules_(linter.grammar.maps) {
    for (const MapRule& rule : rules_) {
      const auto index = static_cast<std::uint32_t>(from_.size());
      if (const Value* target = rule.to.replaced.find(builtin::cat)) {
        for (const std::string& category : target->atoms()) {
          naming_[category].push_back(index);
        }
      } else {
        keeping_category_.push_back(index);
      }
      for (const Sort& sort : from_.emplace_back(rule.from).sorts) {
        (sort.any_category ? from_any_category_ : naming_[sort.category]).push_back(index);
      }
    }
    count_tests();
  }

  void check(std::size_t index) const {
    const MapRule& rule = rules_[index];
    const auto unused = [&](std::string message, std::string help) {
      linter_.warn(Code::unused, rule.place, std::move(message), std::move(help));
    };
    // A pattern that matches nothing has a code of its own.
    if (!is_in_own_file(rule.place) || from_[index].sorts.empty()) {
      return;
    }
    if (const MapRule* earlier = shadowing(index)) {
      unused(fmt::format("this map rule cannot fire: the one at {} has already changed what "
                         "it would match",
                         linter_.where(earlier->place, rule.place)),
             "rules apply in order: move it above that one, or match that one's result");
    } else if (changes_nothing(from_[index], rule.to)) {
      unused("this map rule changes nothing", "remove it");
    } else if (renames_in_vain(index)) {
      unused(fmt::format("this map rule makes no difference: nothing else tests {} or {}",
                         rule.from.text(), rule.to.replaced.category()),
             "map to a category that the grammar is about, or remove the rule");
    } else if (linter_.usage != nullptr && !linter_.usage->fired[index]) {
      unused("this map rule never fires in the treebanks",
             "compare its pattern with the labels that `propgram convert` shows");
    }
  }

 private:
  void count_tests() {
    const auto& named_values = linter_.grammar.features.find(builtin::cat)->second.named_values;
    for (const Mention& mention : linter_.mentions) {
      if (mention.feature != builtin::cat ||
          (!mention.is_test() && mention.part != Part::lexicon)) {
        continue;
      }
      compares_categories_ = compares_categories_ || mention.values.empty();
      for (const Mention::Name& name : mention.values) {
        const auto named = named_values.find(name.text);
        Value atoms = named != named_values.end() ? named->second.value : Value();
        atoms.add(name.text);
        for (const std::string& atom : atoms.atoms()) {
          // A named pattern may be used any number of times.
          times_tested_[atom] += mention.part == Part::named_pattern ? 2 : 1;
        }
      }
    }
  }

  /// In order, the rules that can take a label out of the sort or bring one into it.
  std::vector<std::uint32_t> rules_bearing_on(const Sort& sort) const {
    std::vector<std::uint32_t> found = from_any_category_;
    if (sort.any_category) {
      found.resize(rules_.size());
      std::iota(found.begin(), found.end(), 0);
    }
    const auto merge = [&](const std::vector<std::uint32_t>& more) {
      const auto middle = found.insert(found.end(), more.begin(), more.end());
      std::inplace_merge(found.begin(), middle, found.end());
    };
    if (const auto naming = naming_.find(sort.category); naming != naming_.end()) {
      merge(naming->second);
    }
    if (!sort.conditions.empty()) {
      merge(keeping_category_);
    }
    return found;
  }

  /// An earlier rule that leaves no label of the sort, if no rule since can have made one.
  const MapRule* shadowing(std::size_t later, const Sort& sort) const {
    const std::vector<std::uint32_t> bearing = rules_bearing_on(sort);
    for (auto next = std::ranges::lower_bound(bearing, later); next != bearing.begin();) {
      const std::uint32_t index = *--next;
      const Effect effect = effect_on(sort, rules_[index].to);
      if (effect == Effect::may_match) {
        return nullptr;
      }
      if (effect == Effect::cannot_match && from_[index].includes(sort)) {
        return &rules_[index];
      }
    }
    return nullptr;
  }

  const MapRule* shadowing(std::size_t index) const {
    const MapRule* earlier = nullptr;
    for (const Sort& sort : from_[index].sorts) {
      earlier = shadowing(index, sort);
      if (earlier == nullptr) {
        break;
      }
    }
    return earlier;
  }

  /// Whether it only turns categories that nothing else tests into another such.
  bool renames_in_vain(std::size_t index) const {
    const Change& change = rules_[index].to;
    const Value* target = change.replaced.find(builtin::cat);
    if (compares_categories_ || target == nullptr || change.replaced.entries().size() > 1 ||
        !change.removed.empty()) {
      return false;
    }
    return std::ranges::none_of(
               target->atoms(),
               [&](const std::string& atom) { return times_tested_.contains(atom); }) &&
           std::ranges::all_of(from_[index].sorts, [&](const Sort& sort) {
             return !sort.any_category && times_tested_.at(sort.category) == 1;
           });
  }

  Linter& linter_;
  const std::vector<MapRule>& rules_;
  std::vector<Meaning> from_;
  std::map<std::string, std::vector<std::uint32_t>> naming_;  ///< by a category on either side
  std::vector<std::uint32_t> from_any_category_;
  std::vector<std::uint32_t> keeping_category_;
  std::map<std::string, std::size_t> times_tested_;  ///< by category
  bool compares_categories_ = false;
};

}  // namespace

void check_maps(Linter& linter) {
  const MapChecker checker(linter);
  for (std::size_t index = 0; index < linter.grammar.maps.size(); ++index) {
    checker.check(index);
  }
}

}  // namespace pg::lint
