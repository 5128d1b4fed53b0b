#include "output/dependency_messages.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/node_names.hpp"
#include "model/word_features.hpp"
#include "output/clash_messages.hpp"
#include "output/condition_messages.hpp"
#include "output/dependency_patterns.hpp"
#include "properties/grammar/kind.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

namespace terms = dependency_terms;

bool has_own_message(const Finding& finding) {
  return !finding.constraint->message.empty();
}

/// The word's name and its attachment show these.
bool is_shown_anyway(const Condition& condition) {
  return !condition.compares_features() &&
         (condition.feature == builtin::cat || condition.feature == builtin::func ||
          condition.feature == builtin::word || condition.feature == builtin::lower ||
          condition.feature == builtin::leaf);
}

void add_distinct(std::vector<std::string>& texts, std::string text) {
  if (!text.empty() && std::ranges::count(texts, text) == 0) {
    texts.push_back(std::move(text));
  }
}

/// ", and has A and B" for "has A" and "has B".
std::string further_facts(std::vector<std::string> facts) {
  constexpr std::string_view verb = "has ";
  for (std::size_t index = facts.size(); index-- > 1;) {
    if (facts[index].starts_with(verb) && facts[index - 1].starts_with(verb)) {
      facts[index].erase(0, verb.size());
    }
  }
  return (facts.empty() ? "" : ", and ") + join(facts, " and ");
}

}  // namespace

std::vector<std::uint32_t> DependencyMessages::ids(const Instance& instance) const {
  std::vector<NodeId> nodes = instance.nodes();
  if (nodes.size() > 1) {
    nodes.erase(nodes.begin());
  } else if (id(instance.node) == 0) {
    nodes = judged_.tree.daughters(instance.node);
  }
  std::vector<std::uint32_t> found(nodes.size());
  std::ranges::transform(nodes, found.begin(), [this](NodeId node) { return id(node); });
  return found;
}

std::string DependencyMessages::named_source(NodeId source) const {
  return words_.id(source) == 0
             ? "the sentence"
             : fmt::format("{} ({})", quoted_words(words_.tree(), words_.leaf(source)),
                           words_.id(source));
}

std::string DependencyMessages::tagged_source(NodeId source) const {
  const std::string tag = words_.id(source) == 0 ? "_" : shorten(words_.tag(source), 40);
  return (tag == "_" ? "" : tag + ' ') + named_source(source);
}

std::string DependencyMessages::relation(NodeId node) const {
  const std::string name = shorten(words_.relation(source_of(node)), 40);
  return name == "_" ? "dependent" : name;
}

/// Of a daughter: `det "le" (1)`, or `NOUN "chat" (2)` for the head itself.
std::string DependencyMessages::as_member(NodeId node) const {
  return is_leaf(node) || id(node) == 0 ? tagged(node) : relation(node) + ' ' + named(node);
}

/// `DET "le" (1) is det of NOUN "chat" (2)`.
std::string DependencyMessages::attachment(NodeId node) const {
  if (id(node) == 0) {
    return "the sentence has several roots";
  }
  const NodeId head = words_.head(source_of(node));
  if (words_.id(head) != 0) {
    return fmt::format("{} is {} of {}", tagged(node), relation(node), tagged_source(head));
  }
  const std::string name = words_.relation(source_of(node));
  return name == "root" || name == "_"
             ? fmt::format("{} is {} root", tagged(node), head == no_node ? "the" : "a")
             : fmt::format("{} has HEAD 0 and is {}", tagged(node), relation(node));
}

/// "has Tense=Past", for the first few features that made the word match.
std::vector<std::string> DependencyMessages::values_read(const Pattern& pattern,
                                                         NodeId node) const {
  constexpr std::size_t most_values = 2;
  std::vector<std::string> values;
  const Avm in_file = label_with_word(words_.tree(), source_of(node));
  const AvmExpression* match = pattern.first_match(judged_.tree.label(node));
  for (std::size_t index = 0; match != nullptr && index < match->conditions.size(); ++index) {
    const Condition& condition = match->conditions[index];
    const Value* value = in_file.find(condition.feature);
    if (value != nullptr && !is_shown_anyway(condition) && values.size() < most_values) {
      add_distinct(values, fmt::format("has {}={}", condition.feature, shorten(value->text(), 60)));
    }
  }
  return values;
}

/// Empty where the word's name and its attachment say it all.
std::string DependencyMessages::fact(NodeId node, const FailedCondition& failed) const {
  if (failed.condition->context) {
    return related_fact(node, failed);
  }
  return is_shown_anyway(*failed.condition) ? "" : values_in_words(failed);
}

std::string DependencyMessages::related_fact(NodeId node, const FailedCondition& failed) const {
  const Condition& condition = *failed.condition;
  const Relation how = condition.context->relation;
  if (!failed.related || is_written_as_feature(how) || id(failed.related->node) == 0) {
    // The opposite of what is asked for.
    Condition opposite = condition;
    opposite.test = condition.is_negated() ? Condition::Test::present : Condition::Test::absent;
    if (!failed.has_related && is_functional(how)) {
      opposite.context = std::make_shared<ContextTest>(how, Pattern{{AvmExpression()}});
    }
    return terms::as_statement(terms::demand(opposite, is_leaf(node)));
  }
  const NodeId other = failed.related->node;
  const std::vector<std::string> deeper = facts(*failed.related);
  if (id(other) == id(node)) {
    return deeper.empty() ? "" : deeper.front();
  }
  const auto governs = [&](NodeId one, NodeId dependent) {
    return id(dependent) != 0 && words_.id(words_.head(source_of(dependent))) == id(one);
  };
  const bool is_by_arc = how == Relation::mother || how == Relation::daughter ||
                         how == Relation::sister || how == Relation::ancestor ||
                         how == Relation::descendant;
  if (is_by_arc && governs(other, node)) {
    // Its attachment names the head, but not the head's own relation.
    if (!deeper.empty()) {
      return "has a head that " + deeper.front();
    }
    return condition.context->target.asks_for_function() ? "has a head that is " + relation(other)
                                                         : "";
  }
  std::string text;
  const std::string name = fmt::format("the {} {}", relation(other), tagged(other));
  if (is_by_arc) {
    text = (governs(node, other) ? "governs " : "occurs with ") + name;
  } else {
    text = terms::as_statement(fmt::format(fmt::runtime(demand_of(how)), name));
  }
  return deeper.empty() ? text : fmt::format("{}, which {}", text, deeper.front());
}

std::vector<std::string> DependencyMessages::facts(const Mismatch& mismatch) const {
  std::vector<std::string> found;
  for (const FailedCondition& failed : mismatch.failed) {
    // A later alternative is mostly an exception, and that it does not apply is no news.
    if (&failed == &mismatch.failed.front() || !failed.value.empty() || failed.related) {
      add_distinct(found, fact(mismatch.node, failed));
    }
  }
  return found;
}

/// `must have Tense=Past, but has no Tense`.
std::string DependencyMessages::demand_and_facts(const Mismatch& mismatch) const {
  std::vector<std::string> demands;
  for (const FailedCondition& failed : mismatch.failed) {
    add_distinct(demands, terms::demand(*failed.condition, is_leaf(mismatch.node)));
  }
  if (demands.empty()) {
    return "must be " + terms::words_matching(*mismatch.pattern);
  }
  const Condition& first = *mismatch.failed.front().condition;
  const bool only_denies =
      demands.size() == 1 && first.test == Condition::Test::present && !first.context;
  const std::vector<std::string> found = only_denies ? std::vector<std::string>() : facts(mismatch);
  return fmt::format("must {}{}{}", join(demands, " or "), found.empty() ? "" : ", but ",
                     join(found, " and "));
}

/// Of an obligation, a head or a requirement.
std::string DependencyMessages::missing(const Finding& finding, const Unsatisfied& why) const {
  const Pattern& wanted = *why.second;
  const bool is_of_dependent = finding.daughters.i != 0 && !is_leaf(finding.node_i);
  const std::string text = attachment(is_of_dependent ? finding.node_i : finding.node);
  const std::string words = terms::words_matching(wanted);
  const bool may_be_itself = std::ranges::any_of(
      wanted.alternatives, [](const AvmExpression& one) { return terms::asks_for_leaf(one); });
  constexpr std::size_t longest_aside = 40;
  if (has_own_message(finding) && (may_be_itself || words.size() > longest_aside)) {
    return is_of_dependent ? text
                           : text + further_facts(values_read(*why.construction, finding.node));
  }
  std::string_view lack = "has no";
  if (may_be_itself) {
    lack = terms::asks_for_leaf(wanted) ? "must be" : "must be or govern";
  }
  return fmt::format("{}, {} {} {}", text, is_of_dependent ? "which" : "and", lack, words);
}

std::string DependencyMessages::not_allowed(const Finding& finding, const Unsatisfied& why) const {
  std::string text = attachment(finding.node_i);
  if (is_leaf(finding.node_i) || id(finding.node) == 0) {
    return has_own_message(finding) ? text : text + ", which is not allowed";
  }
  std::vector<std::string> clauses;
  if (why.construction->asks_for_function()) {
    clauses.push_back("is " + relation(finding.node));
  }
  if (!has_own_message(finding)) {
    clauses.emplace_back("does not allow it");
  }
  return text + (clauses.empty() ? "" : ", which ") + join(clauses, " and ");
}

/// Of a uniqueness, or of a head that several daughters match.
std::string DependencyMessages::doubled(const Finding& finding, const Unsatisfied& why) const {
  std::vector<NodeId> nodes = why.matches;
  if (finding.daughters.j != 0 && (std::ranges::count(nodes, finding.node_i) == 0 ||
                                   std::ranges::count(nodes, finding.node_j) == 0)) {
    nodes = {std::min(finding.node_i, finding.node_j), std::max(finding.node_i, finding.node_j)};
  }
  const bool are_alike = std::ranges::all_of(nodes, [&](NodeId node) {
    return !is_leaf(node) && relation(node) == relation(nodes.front());
  });
  std::vector<std::string> names;
  names.reserve(nodes.size() + 1);
  for (const NodeId node : nodes) {
    names.push_back(are_alike ? named(node) : as_member(node));
  }
  if (why.match_count > names.size()) {
    names.push_back(with_commas(why.match_count - names.size()) + " more");
  }
  const std::string list = list_in_words(names, "and");
  const std::string_view all = why.match_count == 2 ? "both" : "all";
  if (id(finding.node) == 0) {
    return fmt::format("{} {} have HEAD 0", list, all);
  }
  if (are_alike) {
    return fmt::format("{} are {} {} of {}", list, all, relation(nodes.front()),
                       named(finding.node));
  }
  return fmt::format("{} allows only one of {}", tagged(finding.node), list);
}

std::string DependencyMessages::misplaced(const Finding& finding) const {
  const std::string first = as_member(finding.node_i);
  const std::string second = as_member(finding.node_j);
  if (is_leaf(finding.node_i) || is_leaf(finding.node_j)) {
    return fmt::format("{} must come before its {}{}", first,
                       is_leaf(finding.node_j) ? "head " : "", second);
  }
  return fmt::format("{} must come before {} among the dependents of {}", first, second,
                     named(finding.node));
}

std::string DependencyMessages::excluded(const Finding& finding, const Unsatisfied& why) const {
  const NodeId i = finding.node_i;
  const NodeId j = finding.node_j;
  std::string text =
      is_leaf(i) || is_leaf(j)
          ? fmt::format("{} cannot have {}", tagged(finding.node), as_member(is_leaf(i) ? j : i))
          : fmt::format("{} and {} cannot both depend on {}", as_member(i), as_member(j),
                        named(finding.node));
  // The fault may well be in one of these values, and not in the arcs.
  std::vector<std::string> causes;
  for (const auto& [pattern, node] : {std::pair(why.first, i), std::pair(why.second, j)}) {
    if (const std::vector<std::string> values = values_read(*pattern, node); !values.empty()) {
      causes.push_back(named(node) + ' ' + values.front());
    }
  }
  return causes.empty() ? text : fmt::format("{}, since {}", text, join(causes, " and "));
}

std::string DependencyMessages::restricted(const Finding& finding, const Unsatisfied& why) const {
  const std::string text = attachment(finding.node);
  std::vector<std::string> known = values_read(*why.construction, finding.node);
  if (why.first->alternatives.empty()) {
    return text + further_facts(known) + (has_own_message(finding) ? "" : ", which is not allowed");
  }
  if (!has_own_message(finding)) {
    return fmt::format("{}{}, so it {}", text, further_facts(known),
                       demand_and_facts(why.missed.value()));
  }
  for (std::string& one : facts(why.missed.value())) {
    add_distinct(known, std::move(one));
  }
  return text + further_facts(known);
}

std::string DependencyMessages::violation(const Finding& finding, const Unsatisfied& why) const {
  switch (kind_named(finding.constraint->kind).value()) {
    case Kind::obligation:
    case Kind::requirement:
      return missing(finding, why);
    case Kind::head:
      return why.match_count == 0 ? missing(finding, why) : doubled(finding, why);
    case Kind::constituency:
      return not_allowed(finding, why);
    case Kind::uniqueness:
      return doubled(finding, why);
    case Kind::linearity:
      return misplaced(finding);
    case Kind::exclusion:
      return excluded(finding, why);
    case Kind::agreement:
      return clashes_in_words(why, [&](std::uint32_t daughter) {
        return daughter == 0 ? tagged(finding.node) : as_member(finding.at(daughter));
      });
    case Kind::restriction:
      return restricted(finding, why);
    case Kind::dependency:
      break;
  }
  return {};
}

std::string DependencyMessages::reason(const Finding& finding, const Unsatisfied& why) const {
  std::string text = violation(finding, why);
  if (!why.missed || why.missed->node == finding.node) {
    return text;
  }
  if (!has_own_message(finding)) {
    return fmt::format("{}: {} {}", text, named(why.missed->node), demand_and_facts(*why.missed));
  }
  const std::vector<std::string> found = facts(*why.missed);
  return found.empty() ? text
                       : fmt::format("{}; {} {}", text, named(why.missed->node), found.front());
}

std::string DependencyMessages::reason(const NotPertinent& why) const {
  std::vector<std::string> parts;
  for (const Mismatch& mismatch : why.mismatches) {
    const std::vector<std::string> found = facts(mismatch);
    const bool is_other_node = terms::asks_for_leaf(*mismatch.pattern) && !is_leaf(mismatch.node);
    parts.push_back(fmt::format("{} is no {}{}", as_member(mismatch.node),
                                is_other_node ? "head " : "",
                                terms::words_matching(*mismatch.pattern)) +
                    (found.empty() ? "" : ", since it " + found.front()));
  }
  return join(parts, "; ");
}

}  // namespace pg
