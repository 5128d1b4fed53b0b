#include "output/messages.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include <fmt/core.h>

#include "model/node_names.hpp"

namespace pg {
namespace {

/// Equal for the findings of one fault.
auto fault_key(const Finding& finding, const DependencyMessages* dependencies) {
  const auto [i, j] = finding.constraint->limits_to_one ? Daughters() : finding.daughters;
  const NodeId node = dependencies != nullptr ? dependencies->id(finding.node) : finding.node;
  return std::tuple(finding.constraint->index, node, std::min(i, j), std::max(i, j));
}

}  // namespace

std::vector<WordedFinding> describe(const Grammar& grammar, const Findings& findings) {
  // For a few findings, a table of all addresses costs more than it saves.
  constexpr std::size_t few = 16;
  const Tree& tree = findings.judged.tree;
  const auto addresses =
      findings.listed.size() > few ? std::optional(Addresses(tree)) : std::nullopt;
  const Wording wording(grammar, *findings.source, findings.judged);
  const DependencyMessages* dependencies = wording.of_dependencies();
  std::map<decltype(fault_key({}, nullptr)), std::uint32_t> faults;
  std::vector<WordedFinding> described;
  described.reserve(findings.listed.size());
  for (const Finding& finding : findings.listed) {
    const std::string& own = finding.constraint->message;
    std::string reason = wording.reason(finding);
    described.push_back(
        {finding.constraint,
         addresses ? addresses->of(finding.node) : address_of(tree, finding.node),
         finding.daughters, findings.offset_of(finding),
         own.empty() ? std::move(reason) : fmt::format("{} ({})", own, reason),
         dependencies != nullptr ? dependencies->ids(finding) : std::vector<std::uint32_t>(),
         findings.listed.size() == 1
             ? 0
             : faults.try_emplace(fault_key(finding, dependencies), described.size())
                   .first->second});
  }
  return described;
}

Wording::Wording(const Grammar& grammar, const Tree& source, const JudgedTree& judged)
    : grammar_(grammar), judged_(judged.tree) {
  if (source.from_dependencies()) {
    dependencies_.emplace(source, judged);
  }
}

std::string Wording::reason(const Instance& instance) const {
  if (const auto* why = std::get_if<Unsatisfied>(&instance.reason)) {
    return dependencies_ ? dependencies_->reason(instance, *why)
                         : reason_in_words(judged_, instance, *why);
  }
  if (const auto* why = std::get_if<NotPertinent>(&instance.reason)) {
    return dependencies_ ? dependencies_->reason(*why) : reason_in_words(judged_, *why);
  }
  if (const auto* why = std::get_if<NotInLexicon>(&instance.reason)) {
    return reason_in_words(
        dependencies_ ? dependencies_->named(instance.node) : quoted_words(judged_, instance.node),
        *why);
  }
  if (const auto* why = std::get_if<Licensed>(&instance.reason)) {
    return reason_in_words(grammar_.files(), *why);
  }
  if (const auto* why = std::get_if<Unlicensed>(&instance.reason)) {
    return reason_in_words(grammar_.files(), judged_, instance.node, *why);
  }
  return {};
}

std::string Wording::name(NodeId node) const {
  return dependencies_ ? dependencies_->tagged(node) : name_node(judged_, node);
}

}  // namespace pg
