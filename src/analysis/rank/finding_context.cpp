#include "analysis/rank/finding_context.hpp"

#include <algorithm>

#include "model/dependency_words.hpp"
#include "model/node_names.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// Adds to `seen` the label's atoms that the pattern names, and those that it compares.
void add_values_read(const Pattern& pattern, const Avm& label, Avm& seen) {
  const auto add = [&](const std::string& feature, const Value* named) {
    if (const Value* value = label.find(feature)) {
      for (const std::string& atom : value->atoms()) {
        if (named == nullptr || named->contains(atom)) {
          seen.add(feature, atom);
        }
      }
    }
  };
  for (const AvmExpression& alternative : pattern.alternatives) {
    for (const Condition& condition : alternative.conditions) {
      add(condition.feature, &condition.value);
    }
    for (const Coreference& coreference : alternative.coreferences) {
      add(coreference.feature, nullptr);
    }
  }
}

/// Leaves out `nsubj` beside `nsubj:pass`.
void add_functions(const Avm& label, Avm& seen) {
  const Value* given = label.find(builtin::func);
  if (given == nullptr) {
    return;
  }
  Value functions;
  for (const std::string& tag : given->atoms()) {
    const auto refines = [&](const std::string& other) {
      return other.starts_with(tag + ':');
    };
    if (std::ranges::none_of(given->atoms(), refines)) {
      functions.add(tag);
    }
  }
  seen.set(builtin::func, std::move(functions));
}

}  // namespace

FindingContext::FindingContext(const Tree& source, const JudgedTree& judged)
    : source_(source),
      judged_(judged.tree),
      source_of_(judged.source_nodes),
      words_(source.leaves(0)),
      spans_(source.size()) {
  for (std::size_t index = 0; index < words_.size(); ++index) {
    spans_[words_[index]] = {index, index};
  }
  for (NodeId node = source.size(); node-- > 0;) {
    const bool by_head = source.from_dependencies();
    WordSpan& span = spans_[node];
    for (NodeId daughter = node + 1; daughter < source.end(node); daughter = source.end(daughter)) {
      if (by_head && source.is_leaf(daughter)) {
        span = spans_[daughter];
        break;
      }
      span.first = std::min(span.first, spans_[daughter].first);
      span.last = std::max(span.last, spans_[daughter].last);
    }
  }
}

std::vector<WordSpan> FindingContext::spans_at_fault(const Finding& finding) const {
  const auto span_of = [&](std::uint32_t daughter) {
    return spans_[source_of_[finding.at(daughter)]];
  };
  const auto [i, j] = finding.daughters;
  std::vector<WordSpan> spans{span_of(i)};
  // A dependent is at fault in relation to its head, which may be far from it.
  if (j != 0 || (source_.from_dependencies() && span_of(0).first != spans.front().first)) {
    spans.push_back(span_of(j));
  }
  return spans;
}

std::string FindingContext::context(const Finding& finding) const {
  return spans_in_context(source_, words_, spans_at_fault(finding));
}

std::string FindingContext::dependents(NodeId node) const {
  constexpr std::size_t longest = 400;
  if (!source_.from_dependencies()) {
    return {};
  }
  std::string head =
      judged_.is_leaf(node) ? source_.label(source_of_[node]).category() : "a sentence";
  std::vector<std::string> relations;
  for (const NodeId daughter : source_.daughters(source_of_[node])) {
    if (source_.is_leaf(daughter)) {
      head = source_.label(daughter).category();
    } else {
      relations.push_back(relation_of(source_.label(daughter)));
    }
  }
  return shorten(head + (relations.empty() ? "" : " with ") + list_in_words(relations, "and"),
                 longest);
}

std::string FindingContext::local_tree(std::span<const Finding* const> findings) const {
  const NodeId node = findings.front()->node;
  if (judged_.is_leaf(node) && !std::holds_alternative<Unsatisfied>(findings.front()->reason)) {
    return name_node(judged_, node);
  }
  const LocalTree local(judged_, node);
  std::vector<Avm> seen(local.arity() + 1);
  for (const Finding* finding : findings) {
    const auto* patterns = std::get_if<Unsatisfied>(&finding->reason);
    if (patterns == nullptr) {
      continue;
    }
    const auto [i, j] = finding->daughters;
    add_values_read(*patterns->construction, local.label(0), seen[0]);
    const std::uint32_t last = i == 0 ? local.arity() : i;
    for (std::uint32_t daughter = std::max(i, 1U); daughter <= last; ++daughter) {
      add_values_read(*patterns->first, local.label(daughter), seen[daughter]);
    }
    if (j != 0) {
      add_values_read(*patterns->second, local.label(j), seen[j]);
    }
  }
  std::string text;
  for (std::uint32_t index = 0; index <= local.arity(); ++index) {
    if (const Value* category = local.label(index).find(builtin::cat)) {
      seen[index].set(builtin::cat, *category);
    }
    if (index > 0) {
      add_functions(source_.label(source_of_[local.at(index)]), seen[index]);
      text += index == 1 ? " -> " : " ";
    }
    text += seen[index].text();
  }
  return text;
}

}  // namespace pg
