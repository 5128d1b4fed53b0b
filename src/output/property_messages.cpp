// What each kind of property says when it is violated.

#include <algorithm>

#include <fmt/core.h>

#include "model/node_names.hpp"
#include "output/condition_messages.hpp"
#include "output/messages.hpp"
#include "properties/grammar/kind.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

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

/// A dependent goes by its relation where that is what the pattern asks for: `nsubj "chat"`.
std::string name_match(const Tree& tree, const Unsatisfied::Daughter& match) {
  return fmt::format("{} {}",
                     match.function.empty() ? category_of(tree, match.node) : match.function,
                     quoted_head_or_words(tree, match.node));
}

std::string describe_clash(const Tree& tree, const Finding& finding,
                           std::vector<Occurrence> occurrences) {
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
    const std::string bearer = daughter == 0 ? "the " + category_of(tree, finding.node)
                                             : quoted_head_or_words(tree, finding.at(daughter));
    parts.push_back(fmt::format("{} {} {}", bearer, verb, value_in_words(*value)));
  }
  return fmt::format("{}: {}", join(features, " and "), join(parts, ", "));
}

/// "none", or `2: D "a" and D "my"`.
std::string matches_in_words(const Tree& tree, const Unsatisfied& why) {
  std::vector<std::string> names;
  for (const Unsatisfied::Daughter& match : why.matches) {
    names.push_back(name_match(tree, match));
  }
  if (why.match_count > names.size()) {
    names.push_back(with_commas(why.match_count - names.size()) + " more");
  }
  return names.empty()
             ? "none"
             : fmt::format("{}: {}", with_commas(why.match_count), list_in_words(names, "and"));
}

std::string violation_in_words(const Tree& tree, const Finding& finding, const Unsatisfied& why) {
  const auto i = [&] {
    return name_match(tree, why.i);
  };
  const auto j = [&] {
    return name_match(tree, why.j);
  };
  const auto phrase = [&] {
    return name_match(tree, {finding.node});
  };
  const bool by_head = tree.from_dependencies();
  const std::string mother = by_head ? phrase() : category_of(tree, finding.node);
  switch (kind_named(finding.constraint->kind).value()) {
    case Kind::obligation:
      return fmt::format("{} has no {}", phrase(), in_words(*why.first));
    case Kind::head:
      return fmt::format("{} needs exactly one {} as its head, and has {}", phrase(),
                         in_words(*why.first), matches_in_words(tree, why));
    case Kind::constituency:
      if (why.first->alternatives.empty()) {
        return fmt::format("{} takes no daughters, but has {}", mother, i());
      }
      if (const Value* tags = tree.label(why.i.node).find(builtin::func);
          tags != nullptr && why.first->asks_for_function()) {
        return fmt::format("{} as {} is not allowed in {}", i(),
                           by_head ? tags->atoms().back() : join(tags->atoms(), "-"), mother);
      }
      return fmt::format("{} is not allowed in {}", i(), mother);
    case Kind::requirement:
      return fmt::format("{} requires {}, and {}{} has none", i(), in_words(*why.second),
                         by_head ? "" : "this ", mother);
    case Kind::uniqueness:
      return fmt::format("{} allows one {}, but has {} {} {}", mother, in_words(*why.first), i(),
                         finding.daughters.i < finding.daughters.j ? "before" : "after", j());
    case Kind::linearity:
      return fmt::format("{} must come before {} in {}", i(), j(), mother);
    case Kind::exclusion:
      return fmt::format("{} and {} cannot both be in {}", i(), j(), mother);
    case Kind::agreement: {
      std::vector<std::string> clashes;
      for (const std::vector<Occurrence>& occurrences : why.clashes) {
        clashes.push_back(describe_clash(tree, finding, occurrences));
      }
      return join(clashes, "; ");
    }
    case Kind::restriction:
      if (why.first->alternatives.empty()) {
        return why.construction->text() == category_of(tree, finding.node)
                   ? phrase() + " is not allowed"
                   : fmt::format("{} matches {}, which is not allowed", phrase(),
                                 why.construction->text());
      }
      return demand_in_words(tree, why.missed.value());
    case Kind::dependency:
      break;
  }
  return {};
}

}  // namespace

std::string reason_in_words(const Tree& tree, const Finding& finding, const Unsatisfied& why) {
  std::string text = violation_in_words(tree, finding, why);
  if (why.missed && why.missed->node != finding.node) {
    const bool is_named = kind_named(finding.constraint->kind) == Kind::constituency;
    text += ": " + demand_in_words(tree, *why.missed, is_named ? "it" : "");
  }
  return text;
}

std::string reason_in_words(const Tree& tree, const NotPertinent& why) {
  std::vector<std::string> parts;
  for (const auto& [node, pattern, failed, function] : why.mismatches) {
    std::string& part =
        parts.emplace_back(fmt::format("{} is not {}", name_node(tree, node), in_words(*pattern)));
    if (failed.empty()) {
      continue;
    }
    const FailedCondition& first = failed.front();
    const Condition& condition = *first.condition;
    part += !first.value.empty() && !condition.compares_features()
                ? fmt::format(", since its {} is {}", condition.feature,
                              shorten(first.value.text(), 60))
                : ", since it " + fact_in_words(tree, first);
  }
  return join(parts, "; ");
}

std::string reason_in_words(const Tree& tree, NodeId leaf, const NotInLexicon& why) {
  const std::string word = quoted_words(tree, leaf);
  if (why.readings == nullptr) {
    return fmt::format("the word {} is not in the lexicon", word);
  }
  std::vector<std::string> known(why.readings->size());
  std::ranges::transform(*why.readings, known.begin(), &Avm::text);
  return fmt::format("the word {} is {} here, but the lexicon has it as {}", word, why.given.text(),
                     list_in_words(known, "or"));
}

}  // namespace pg
