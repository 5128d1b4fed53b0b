#include "properties/judge/reasons.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

bool asks_for_function(const Condition& condition) {
  return condition.feature == builtin::func && condition.test == Condition::Test::within;
}

/// "N or Pro", and "nsubj" for `_[func=nsubj]`.
std::string in_words(const Pattern& pattern) {
  std::vector<std::string> alternatives;
  alternatives.reserve(pattern.alternatives.size());
  for (const auto& [conditions, variables, text] : pattern.alternatives) {
    if (conditions.size() == 1 && asks_for_function(conditions.front())) {
      std::ranges::copy(conditions.front().value.atoms(), std::back_inserter(alternatives));
    } else {
      alternatives.push_back(text);
    }
  }
  return list_in_words(alternatives, "or");
}

std::string value_in_words(const Value& value) {
  constexpr std::size_t most = 8;
  std::vector<std::string> atoms;
  for (std::size_t index = 0; index < std::min(most, value.atoms().size()); ++index) {
    atoms.push_back(shorten(value.atoms()[index], 40));
  }
  if (value.atoms().size() > most) {
    atoms.emplace_back("others");
  }
  return list_in_words(atoms, "or");
}

/// In a dependency tree a phrase stands for the word that heads it, whose features it has.
std::string quoted_head_or_words(const Tree& tree, NodeId node) {
  if (tree.from_dependencies()) {
    for (const NodeId below : tree.daughters(node)) {
      if (tree.is_leaf(below)) {
        return quoted_words(tree, below);
      }
    }
  }
  return quoted_words(tree, node);
}

/// A dependent goes by its relation where that is what the pattern asks for: `nsubj "chat"`.
std::string name_match(const Pattern& pattern, const Tree& tree, NodeId node) {
  std::string role = category_of(tree, node);
  const bool is_dependent = tree.from_dependencies() && !tree.is_leaf(node);
  const AvmExpression* match = is_dependent ? pattern.first_match(tree.label(node)) : nullptr;
  const Value* tags = tree.label(node).find(builtin::func);
  if (match != nullptr && tags != nullptr) {
    const auto asked = std::ranges::find_if(match->conditions, asks_for_function);
    if (asked != match->conditions.end()) {
      role = meet(*tags, asked->value).atoms().back();
    }
  }
  return role + ' ' + quoted_head_or_words(tree, node);
}

std::string name_bearer(const LocalTree& local, std::uint32_t daughter) {
  const NodeId node = local.at(daughter);
  return daughter == 0 ? "the " + category_of(local.tree(), node)
                       : quoted_head_or_words(local.tree(), node);
}

std::string describe_clash(const LocalTree& local, std::vector<Occurrence> occurrences) {
  std::erase_if(occurrences, [](const Occurrence& one) { return one.value == nullptr; });
  std::ranges::stable_sort(occurrences, {}, &Occurrence::daughter);
  std::vector<std::string_view> features;
  for (const Occurrence& occurrence : occurrences) {
    if (std::ranges::count(features, occurrence.feature) == 0) {
      features.push_back(occurrence.feature);
    }
  }
  std::vector<std::string> parts;
  for (const auto& [daughter, feature, value] : occurrences) {
    const std::string verb = features.size() == 1 ? "is" : fmt::format("has {}", feature);
    parts.push_back(
        fmt::format("{} {} {}", name_bearer(local, daughter), verb, value_in_words(*value)));
  }
  return fmt::format("{}: {}", join(features, " and "), join(parts, ", "));
}

std::string why_not_agreeing(const PropertyGrammar& grammar, const Instance& instance) {
  std::vector<std::string> clashes;
  for (const std::vector<Occurrence>& occurrences :
       coreferences(grammar, instance.property, instance.local, instance.daughters)) {
    if (!equations_hold(occurrences)) {
      clashes.push_back(describe_clash(instance.local, occurrences));
    }
  }
  return join(clashes, "; ");
}

std::string why_no_single_head(const Property& property, const LocalTree& local) {
  constexpr std::size_t most_named = 3;
  std::size_t heads = 0;
  std::vector<std::string> names;
  for (std::uint32_t i = 1; i <= local.arity(); ++i) {
    if (property.first.matches(local.label(i)) && ++heads <= most_named) {
      names.push_back(name_match(property.first, local.tree(), local.at(i)));
    }
  }
  if (heads > most_named) {
    names.push_back(with_commas(heads - most_named) + " more");
  }
  const std::string found =
      heads == 0 ? "none" : fmt::format("{}: {}", with_commas(heads), list_in_words(names, "and"));
  return fmt::format("{} needs exactly one {} as its head, and has {}",
                     name_match({}, local.tree(), local.node()), in_words(property.first), found);
}

/// `V "ai" is not V[mode=past-part], since its mode is ind`.
std::string why_no_match(const Pattern& pattern, const Tree& tree, NodeId node) {
  const Avm& label = tree.label(node);
  std::string mismatch = fmt::format("{} is not {}", name_node(tree, node), in_words(pattern));
  for (const AvmExpression& alternative : pattern.alternatives) {
    const auto failed = std::ranges::find_if_not(
        alternative.conditions, [&](const Condition& one) { return one.holds_of(label); });
    if (failed == alternative.conditions.end() || failed->feature == builtin::cat) {
      continue;
    }
    if (const Value* value = label.find(failed->feature)) {
      return fmt::format("{}, since its {} is {}", mismatch, failed->feature,
                         shorten(value->text(), 60));
    }
    return fmt::format("{}, since it has no {}", mismatch, failed->feature);
  }
  return mismatch;
}

}  // namespace

bool lists_functions(const Property& property) {
  return property.kind == Kind::constituency &&
         std::ranges::any_of(property.first.alternatives, [](const AvmExpression& alternative) {
           return std::ranges::any_of(alternative.conditions, asks_for_function);
         });
}

std::string why_violated(const PropertyGrammar& grammar, const Instance& instance) {
  const Property& property = instance.property;
  const LocalTree& local = instance.local;
  const Tree& tree = local.tree();
  const std::uint32_t i = instance.daughters.i;
  const std::uint32_t j = instance.daughters.j;
  const Pattern& of_j = property.kind == Kind::uniqueness ? property.first : property.second;
  const auto name = [&](std::uint32_t daughter) {
    return name_match(daughter == i ? property.first : of_j, tree, local.at(daughter));
  };
  const bool by_head = tree.from_dependencies();
  const std::string mother =
      by_head ? name_match({}, tree, local.node()) : category_of(tree, local.node());
  switch (property.kind) {
    case Kind::obligation:
      return fmt::format("{} has no {}", name_match({}, tree, local.node()),
                         in_words(property.first));
    case Kind::head:
      return why_no_single_head(property, local);
    case Kind::constituency:
      if (property.first.alternatives.empty()) {
        return fmt::format("{} takes no daughters, but has {}", mother, name(i));
      }
      if (const Value* tags = local.label(i).find(builtin::func);
          tags != nullptr && lists_functions(property)) {
        return fmt::format("{} as {} is not allowed in {}", name(i),
                           by_head ? tags->atoms().back() : join(tags->atoms(), "-"), mother);
      }
      return fmt::format("{} is not allowed in {}", name(i), mother);
    case Kind::requirement:
      return fmt::format("{} requires {}, and {}{} has none", name(i), in_words(property.second),
                         by_head ? "" : "this ", mother);
    case Kind::uniqueness:
      return fmt::format("{} allows one {}, but has {} {} {}", mother, in_words(property.first),
                         name(i), i < j ? "before" : "after", name(j));
    case Kind::linearity:
      return fmt::format("{} must come before {} in {}", name(i), name(j), mother);
    case Kind::exclusion:
      return fmt::format("{} and {} cannot both be in {}", name(i), name(j), mother);
    case Kind::agreement:
      return why_not_agreeing(grammar, instance);
    case Kind::rule:
      return std::string(instance.reason);
    case Kind::dependency:
      break;
  }
  return {};
}

std::string violation_message(const PropertyGrammar& grammar, const Instance& instance) {
  const std::string& own = instance.property.message;
  const std::string reason = why_violated(grammar, instance);
  return own.empty() ? reason : fmt::format("{} ({})", own, reason);
}

std::string why_not_pertinent(const PropertyGrammar& grammar, const Instance& instance) {
  const Property& property = instance.property;
  const LocalTree& local = instance.local;
  std::vector<std::string> reasons;
  const auto test = [&](const Pattern& pattern, std::uint32_t daughter) {
    if (!pattern.matches(local.label(daughter))) {
      reasons.push_back(why_no_match(pattern, local.tree(), local.at(daughter)));
    }
  };
  test(grammar.mother_of(property), 0);
  if (reasons.empty()) {
    test(property.first, instance.daughters.i);
    if (instance.daughters.j != 0) {
      test(property.kind == Kind::uniqueness ? property.first : property.second,
           instance.daughters.j);
    }
  }
  return join(reasons, "; ");
}

std::string why_inadmissible(const PropertyGrammar& grammar, const Tree& tree,
                             const InadmissibleLeaf& leaf) {
  const std::vector<Avm>* readings = readings_of(grammar, leaf.label);
  const std::string word = quoted_words(tree, leaf.node);
  if (readings == nullptr) {
    return fmt::format("the word {} is not in the lexicon", word);
  }
  Avm given;
  std::vector<std::string> known;
  for (const Avm& reading : *readings) {
    known.push_back(reading.text());
    for (const Avm::Entry& entry : reading.entries()) {
      if (const Value* value = leaf.label.find(entry.feature)) {
        given.set(entry.feature, *value);
      }
    }
  }
  return fmt::format("the word {} is {} here, but the lexicon has it as {}", word, given.text(),
                     list_in_words(known, "or"));
}

}  // namespace pg
