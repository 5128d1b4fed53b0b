// Why a rule licenses a local tree or none does, in the words of the sentence.

#include <fmt/core.h>

#include "model/node_names.hpp"
#include "output/messages.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

constexpr std::size_t longest_name = 40;

/// "S -> NP VP (uther.patr:12)".
std::string cite(const GrammarFiles& files, const CitedRule& rule) {
  constexpr std::size_t longest = 120;
  return fmt::format("{} ({})", shorten(rule.text, longest), files.name_of(rule.place));
}

std::string with_suggestion(const std::string& message, std::string_view typed,
                            const std::vector<std::string>& known) {
  const std::string suggestion = suggest(typed, known);
  return suggestion.empty() ? message : message + "; " + suggestion;
}

std::string local_tree_text(const Unlicensed& why) {
  std::string text = shorten(why.category, longest_name) + " ->";
  for (const auto& [node, name] : why.daughters) {
    text += ' ' + (node ? shorten(name, longest_name) : quote(name));
  }
  return why.has_more_daughters ? text + " …" : text;
}

std::string value_text(const Unlicensed::Side& side) {
  if (side.atom) {
    return shorten(*side.atom, longest_name);
  }
  return side.features.empty() ? "a structure"
                               : "a structure with " + list_in_words(side.features, "and");
}

/// `<NP agr num> is pl ("many knights")`.
std::string side_text(const Tree& tree, const Unlicensed::Side& side) {
  const std::string text = fmt::format("{} is {}", side.path, value_text(side));
  if (side.daughter) {
    return fmt::format("{} ({})", text, quoted_words(tree, *side.daughter));
  }
  return text + (side.is_of_empty_phrase ? " (an empty phrase)" : "");
}

std::string difference_text(const Tree& tree, const Unlicensed::Difference& difference) {
  using enum Unlicensed::Difference::Type;
  const auto& [type, daughter, wanted] = difference;
  const std::string name = daughter.node ? name_node(tree, *daughter.node) : quote(daughter.name);
  switch (type) {
    case missing_before:
      return fmt::format("{} is missing before {}", wanted, name);
    case missing_after:
      return fmt::format("{} is missing after {}", wanted, name);
    case surplus:
      return name + " is surplus";
    case wrong:
      return fmt::format("{} stands in place of {}", name, wanted);
    case misplaced:
      break;
  }
  return fmt::format("{} is misplaced, and belongs {}", name,
                     wanted.empty() ? "first" : "after " + wanted);
}

std::string differences_text(const Tree& tree, const Unlicensed& why) {
  std::vector<std::string> parts;
  if (!why.mother.empty()) {
    parts.push_back("the mother is " + why.mother);
  }
  for (const Unlicensed::Difference& difference : why.differences) {
    parts.push_back(difference_text(tree, difference));
  }
  if (why.more_differences > 0) {
    parts.push_back("and " + counted(why.more_differences, "more difference"));
  }
  return join(parts, "; ");
}

}  // namespace

std::string reason_in_words(const GrammarFiles& files, const Licensed& why) {
  return "by " + cite(files, why.rule);
}

std::string reason_in_words(const GrammarFiles& files, const Tree& tree, NodeId node,
                            const Unlicensed& why) {
  using enum Unlicensed::Cause;
  const std::string name = name_node(tree, node);
  const std::string category = shorten(why.category, longest_name);
  const std::string rule = why.nearest ? cite(files, *why.nearest) : "";
  switch (why.cause) {
    case inconsistent_label:
      return fmt::format("the label of {} gives one feature both an atom and features", name);
    case unknown_word:
      return with_suggestion("no rule has the word " + quote(why.name), why.name, why.known);
    case no_unifying_rule:
      return fmt::format("no rule for {} unifies with {}", local_tree_text(why), name);
    case no_rule:
      return with_suggestion(fmt::format("no rule has {}, or builds {} from any phrases",
                                         local_tree_text(why), category),
                             category, why.known);
    case other_category:
      return fmt::format("no rule has {}; the nearest, {}, makes {}, not {}", local_tree_text(why),
                         rule, why.mother, category);
    case other_label:
    case other_sentence:
      return fmt::format(
          "by {}, {} of {} is {}, but {} has {}", rule, why.name, name, value_text(why.sides[0]),
          why.cause == other_label ? "its label" : "a whole sentence", value_text(why.sides[1]));
    case failed_equation:
      return fmt::format("{} needs {}, but {}{}", rule, why.name, side_text(tree, why.sides[0]),
                         why.sides[1].path.empty() ? ", not " + value_text(why.sides[1])
                                                   : " and " + side_text(tree, why.sides[1]));
    case other_daughters:
      return fmt::format("no rule has {}; by the nearest, {}, {}", local_tree_text(why), rule,
                         differences_text(tree, why));
    case unexplained:
      break;
  }
  return fmt::format("{} does not license {}", rule, name);
}

}  // namespace pg
