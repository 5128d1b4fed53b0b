#include "commands/empty_search.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "treebank/brackets/label.hpp"

namespace pg {

void EmptySearch::observe(const Tree& tree) {
  (tree.from_dependencies() ? observed_.has_dependency_trees : observed_.has_phrase_trees) = true;
  if (tree.labels() != labels_) {
    labels_ = tree.labels();
    labels_seen_ = 0;
  }
  for (; labels_ && labels_seen_ < labels_->size(); ++labels_seen_) {
    (*labels_)[LabelId{labels_seen_}].for_each_feature(
        [this](const std::string& name, const Value&) { features_.insert(name); });
  }
}

void EmptySearch::take_from(const EmptySearch& other) {
  observed_.has_dependency_trees |= other.observed_.has_dependency_trees;
  observed_.has_phrase_trees |= other.observed_.has_phrase_trees;
  features_.insert(other.features_.begin(), other.features_.end());
}

std::optional<Diagnostic> EmptySearch::warning_for(const Condition& condition) const {
  const PropertyGrammar& grammar = query_.grammar();
  const auto warning = [](std::string message, std::string help) {
    return Diagnostic{
        .severity = Severity::warning, .message = std::move(message), .help = std::move(help)};
  };
  if (condition.is_negated() || condition.context || !grammar.maps.empty() || grammar.lexicon) {
    return std::nullopt;
  }
  const std::string& name = condition.feature;
  if (name == builtin::cat && condition.value.contains(empty_element_label) &&
      !grammar.keeps_empty) {
    return warning("empty elements are not read", "give --keep-empty");
  }
  if (name == builtin::cat && condition.value.atoms().size() == 1) {
    std::string_view tags = condition.value.atoms().front();
    const std::string_view category = take_until(tags, '-');
    if (!category.empty() && !tags.empty()) {
      return warning("function tags are no part of a category",
                     fmt::format("write {}[func={}]", category, take_until(tags, '-')));
    }
  }
  const bool comes_from_tree = PropertyGrammar().features.contains(name) ||
                               grammar.meta_features.contains(name) || grammar.has_projections() ||
                               std::ranges::count(builtin::of_empty_elements, name) > 0;
  if (comes_from_tree || features_.contains(name)) {
    return std::nullopt;
  }
  return warning(fmt::format("no node of the treebank has a feature {}", quote(name)),
                 std::ranges::count(relation_names, name) > 0
                     ? fmt::format("a relation is written as in {}(NP)", name)
                     : "`propgram convert` shows the features that the trees have");
}

std::vector<Diagnostic> EmptySearch::warnings() const {
  std::vector<Diagnostic> found = query_.dead_rules(observed_);
  std::vector<const Pattern*> patterns{&query_.grammar().constructions.back().pattern};
  for (const ContextTest* test : context_tests_in(patterns)) {
    patterns.push_back(&test->target);
  }
  for (const Pattern* pattern : patterns) {
    for (const AvmExpression& alternative : pattern->alternatives) {
      for (const Condition& condition : alternative.conditions) {
        if (auto warning = warning_for(condition); warning && found.empty()) {
          found.push_back(std::move(*warning));
        }
      }
    }
  }
  return found;
}

}  // namespace pg
