#include "output/condition_messages.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "model/node_names.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// Each text that has {} takes a pattern or a node there.
struct RelationWords {
  std::string_view demand;  ///< after "must" or "must not"
  std::string_view fact;
  std::string_view no_match;  ///< where it leads to nodes, and none comes close
  std::string_view no_node;
  std::string_view demand_of_no_node;
};

// In the order of Relation.
// clang-format off
constexpr auto relation_words = std::to_array<RelationWords>({
  {"be a daughter of {}", "is a daughter of {}", "", "is the root", "be the root"},
  {"be inside {}", "is inside {}", "is not inside {}", "is the root", "be the root"},
  {"have the daughter {}", "has the daughter {}", "has no daughter {}", "is a word", "be a word"},
  {"contain {}", "contains {}", "does not contain {}", "is a word", "be a word"},
  {"have the sister {}", "has the sister {}", "has no sister {}",
   "has no sister", "have no sister"},
  {"come right after {}", "comes right after {}", "",
   "is the first daughter", "be the first daughter"},
  {"come right before {}", "comes right before {}", "",
   "is the last daughter", "be the last daughter"},
  {"be preceded by {}", "is preceded by {}", "", "starts the sentence", "start the sentence"},
  {"be followed by {}", "is followed by {}", "", "ends the sentence", "end the sentence"},
  {"share its index with {}", "shares its index with {}", "does not share its index with {}",
   "is coindexed with no node", "be coindexed with no node"},
  {"be linked by gapping to {}", "is linked by gapping to {}", "is not linked by gapping to {}",
   "is not linked by gapping", "not be linked by gapping"},
  {"cross the arc of {}", "crosses the arc of {}", "does not cross the arc of {}",
   "crosses no arc", "cross no arc"},
  {"have a secondary edge from {}", "has a secondary edge from {}", "has no secondary edge from {}",
   "has no such secondary edge", "have no secondary edge from another node"},
  {"have a secondary edge to {}", "has a secondary edge to {}", "has no secondary edge to {}",
   "has no such secondary edge", "have no secondary edge to another node"},
  {"be discontinuous", "is discontinuous", "", "is continuous", "be continuous"},
  {"have its arc in DEPS", "has its arc in DEPS", "",
   "does not have its arc in DEPS", "not have its arc in DEPS"},
});
// clang-format on
static_assert(relation_words.size() == relation_names.size());

const RelationWords& words_for(Relation relation) {
  return relation_words.at(static_cast<std::size_t>(relation));
}

bool is_about_words(Relation relation) {
  return relation == Relation::word_before || relation == Relation::word_after;
}

bool is_about_spelling(const Condition& condition) {
  return condition.feature == builtin::word || condition.feature == builtin::lower;
}

std::string regex_in_words(const Condition& condition) {
  return '/' + condition.regex.value().expression() + '/';
}

std::string target_in_words(const ContextTest& test) {
  const Pattern& target = test.target;
  if (target.matches_anything()) {
    const bool is_sister = test.relation == Relation::previous || test.relation == Relation::next;
    const std::string_view other = is_sister ? "a sister" : "another node";
    return std::string(is_about_words(test.relation) ? "a word" : other);
  }
  const std::vector<Condition>& conditions = target.alternatives.front().conditions;
  if (target.alternatives.size() == 1 && conditions.size() == 1 && conditions.front().regex &&
      is_about_spelling(conditions.front()) &&
      (is_about_words(test.relation) || !conditions.front().is_negated())) {
    return fmt::format("a word that {} {}",
                       conditions.front().is_negated() ? "does not match" : "matches",
                       regex_in_words(conditions.front()));
  }
  return in_words(target);
}

/// For `empty=+`, `empty!=-` and their opposites, whether the node must be empty.
std::optional<bool> wants_empty(const Condition& condition) {
  const bool is_plus = condition.value == Value{"+"};
  return condition.feature == builtin::empty && (is_plus || condition.value == Value{"-"})
             ? std::optional(is_plus != condition.is_negated())
             : std::nullopt;
}

std::string value_of(std::string_view feature, const Value& value) {
  return value.empty() ? fmt::format("no {}", feature)
                       : fmt::format("{}={}", feature, shorten(value.text(), 60));
}

/// Where the node's own name shows why it fails.
bool goes_without_saying(const FailedCondition& failed) {
  const Condition& condition = *failed.condition;
  return (is_about_spelling(condition) && !condition.compares_features() && !failed.value.empty());
}

std::string related_fact(const Tree& tree, const FailedCondition& failed) {
  const ContextTest& test = *failed.condition->context;
  const RelationWords& words = words_for(test.relation);
  if (!failed.related) {
    const std::string_view without_node = failed.has_related ? words.no_match : words.no_node;
    return fmt::format(fmt::runtime(failed.condition->is_negated() ? words.fact : without_node),
                       target_in_words(test));
  }
  const Mismatch& other = *failed.related;
  const bool needs_category =
      !is_about_words(test.relation) ||
      std::ranges::any_of(test.target.alternatives, [](const AvmExpression& one) {
        return std::ranges::count(one.conditions, builtin::cat, &Condition::feature) > 0;
      });
  std::string text =
      fmt::format(fmt::runtime(words.fact),
                  needs_category ? name_node(tree, other.node) : quoted_words(tree, other.node));
  if (!other.failed.empty() && !goes_without_saying(other.failed.front())) {
    text += ", which " + fact_in_words(tree, other.failed.front());
  }
  return text;
}

/// After "but", where the demand has just been stated. Empty if it would only deny that.
std::string fact_after_demand(const Tree& tree, const FailedCondition& failed) {
  const Condition& condition = *failed.condition;
  const ContextTest* test = condition.context.get();
  if (goes_without_saying(failed) || wants_empty(condition) ||
      (test != nullptr && is_written_as_feature(test->relation))) {
    return {};
  }
  if (test == nullptr || failed.related || !failed.has_related || condition.is_negated()) {
    return fact_in_words(tree, failed);
  }
  const std::string_view fact = words_for(test->relation).no_match;
  return fact.starts_with("has") ? "has none"
                                 : std::string(fact.substr(0, fact.find(' '))) + " not";
}

void add_once(std::vector<std::string>& texts, std::string text) {
  if (!text.empty() && std::ranges::count(texts, text) == 0) {
    texts.push_back(std::move(text));
  }
}

}  // namespace

std::string in_words(const Pattern& pattern) {
  std::vector<std::string> alternatives;
  alternatives.reserve(pattern.alternatives.size());
  for (const auto& [conditions, variables, text, repeats_text] : pattern.alternatives) {
    if (conditions.size() == 1 && conditions.front().asks_for_function() &&
        text.starts_with("_[")) {
      std::ranges::copy(conditions.front().value.atoms(), std::back_inserter(alternatives));
    } else if (!repeats_text) {
      alternatives.push_back(text);
    }
  }
  return list_in_words(alternatives, "or");
}

std::string condition_in_words(const Condition& condition) {
  const std::string negation = condition.is_negated() ? "not " : "";
  if (const ContextTest* test = condition.context.get()) {
    const std::string labels =
        test->edge_labels.empty() ? "" : " as " + list_in_words(test->edge_labels.atoms(), "or");
    if (condition.is_negated() && test->target.matches_anything()) {
      return std::string(words_for(test->relation).demand_of_no_node) + labels;
    }
    return negation +
           fmt::format(fmt::runtime(words_for(test->relation).demand), target_in_words(*test)) +
           labels;
  }
  if (const std::optional<bool> is_wanted = wants_empty(condition)) {
    return *is_wanted ? "be empty" : "not be empty";
  }
  if (condition.compares_features()) {
    return fmt::format("{}have the same {} and {}", negation, condition.feature,
                       condition.other_feature);
  }
  if (condition.regex) {
    return negation + (is_about_spelling(condition) ? "match " + regex_in_words(condition)
                                                    : fmt::format("have {}={}", condition.feature,
                                                                  regex_in_words(condition)));
  }
  return negation + "have " +
         (condition.value.empty() ? "a value for " + condition.feature
                                  : value_of(condition.feature, condition.value));
}

std::string_view demand_of(Relation relation) {
  return words_for(relation).demand;
}

std::string_view demand_of_no_node(Relation relation) {
  return words_for(relation).demand_of_no_node;
}

std::string demand_in_words(const Tree& tree, const Mismatch& mismatch, std::string subject) {
  if (mismatch.failed.empty()) {
    return fmt::format("{} must be {}", name_node(tree, mismatch.node),
                       in_words(*mismatch.pattern));
  }
  std::vector<std::string> demands;
  std::vector<std::string> facts;
  for (const FailedCondition& failed : mismatch.failed) {
    add_once(demands, condition_in_words(*failed.condition));
    add_once(facts, fact_after_demand(tree, failed));
  }
  const ContextTest* test = mismatch.failed.front().condition->context.get();
  const bool is_word_by_word =
      test != nullptr && is_about_words(test->relation) && tree.is_leaf(mismatch.node);
  if (subject.empty()) {
    subject = is_word_by_word ? quoted_words(tree, mismatch.node) : name_node(tree, mismatch.node);
  }
  return fmt::format("{} must {}{}{}", subject, join(demands, " or "),
                     facts.empty() ? "" : ", but ", join(facts, " and "));
}

std::string fact_in_words(const Tree& tree, const FailedCondition& failed) {
  return failed.condition->context ? related_fact(tree, failed) : values_in_words(failed);
}

std::string values_in_words(const FailedCondition& failed) {
  const Condition& condition = *failed.condition;
  if (condition.compares_features() && !failed.value.empty() &&
      failed.value == failed.other_value) {
    return fmt::format("has {} as both {} and {}", quote(failed.value.text()), condition.feature,
                       condition.other_feature);
  }
  return "has " + value_of(condition.feature, failed.value) +
         (condition.compares_features()
              ? " and " + value_of(condition.other_feature, failed.other_value)
              : "");
}

}  // namespace pg
