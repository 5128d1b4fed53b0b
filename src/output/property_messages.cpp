// What each kind of property says when a tree of phrases violates it.

#include <algorithm>

#include <fmt/core.h>

#include "model/node_names.hpp"
#include "output/clash_messages.hpp"
#include "output/condition_messages.hpp"
#include "output/messages.hpp"
#include "properties/grammar/kind.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// "none", or `2: D "a" and D "my"`.
std::string matches_in_words(const Tree& tree, const Unsatisfied& why) {
  std::vector<std::string> names;
  for (const NodeId match : why.matches) {
    names.push_back(name_node(tree, match));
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
    return name_node(tree, finding.node_i);
  };
  const auto j = [&] {
    return name_node(tree, finding.node_j);
  };
  const auto phrase = [&] {
    return name_node(tree, finding.node);
  };
  const std::string mother = category_of(tree, finding.node);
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
      if (const Value* tags = tree.label(finding.node_i).find(builtin::func);
          tags != nullptr && why.first->asks_for_function()) {
        return fmt::format("{} as {} is not allowed in {}", i(), join(tags->atoms(), "-"), mother);
      }
      return fmt::format("{} is not allowed in {}", i(), mother);
    case Kind::requirement:
      return fmt::format("{} requires {}, and this {} has none", i(), in_words(*why.second),
                         mother);
    case Kind::uniqueness:
      return fmt::format("{} allows one {}, but has {} {} {}{}", mother, in_words(*why.first), i(),
                         finding.daughters.i < finding.daughters.j ? "before" : "after", j(),
                         why.match_count > 2
                             ? fmt::format(", and {} more", with_commas(why.match_count - 2))
                             : "");
    case Kind::linearity:
      return fmt::format("{} must come before {} in {}", i(), j(), mother);
    case Kind::exclusion:
      return fmt::format("{} and {} cannot both be in {}", i(), j(), mother);
    case Kind::agreement:
      return clashes_in_words(why, [&](std::uint32_t daughter) {
        return daughter == 0 ? "the " + mother : quoted_words(tree, finding.at(daughter));
      });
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
  for (const auto& [node, pattern, failed] : why.mismatches) {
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

std::string reason_in_words(std::string_view word, const NotInLexicon& why) {
  if (why.readings == nullptr) {
    return fmt::format("the word {} is not in the lexicon", word);
  }
  std::vector<std::string> known(why.readings->size());
  std::ranges::transform(*why.readings, known.begin(), &Avm::text);
  return fmt::format("the word {} is {} here, but the lexicon has it as {}", word, why.given.text(),
                     list_in_words(known, "or"));
}

}  // namespace pg
