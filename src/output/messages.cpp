#include "output/messages.hpp"

#include <fmt/core.h>

namespace pg {

std::vector<WordedFinding> describe(const Grammar& grammar, const Findings& findings) {
  const Addresses addresses(findings.judged.tree);
  std::vector<WordedFinding> described;
  described.reserve(findings.listed.size());
  for (const Finding& finding : findings.listed) {
    const std::string& own = finding.constraint->message;
    std::string reason = reason_in_words(grammar, findings.judged.tree, finding);
    described.push_back({finding.constraint, addresses.of(finding.node), finding.daughters,
                         findings.offset_of(finding),
                         own.empty() ? std::move(reason) : fmt::format("{} ({})", own, reason)});
  }
  return described;
}

std::string reason_in_words(const Grammar& grammar, const Tree& judged, const Instance& instance) {
  if (const auto* why = std::get_if<Unsatisfied>(&instance.reason)) {
    return reason_in_words(judged, instance, *why);
  }
  if (const auto* why = std::get_if<NotPertinent>(&instance.reason)) {
    return reason_in_words(judged, *why);
  }
  if (const auto* why = std::get_if<NotInLexicon>(&instance.reason)) {
    return reason_in_words(judged, instance.node, *why);
  }
  if (const auto* why = std::get_if<Licensed>(&instance.reason)) {
    return reason_in_words(grammar.files(), *why);
  }
  if (const auto* why = std::get_if<Unlicensed>(&instance.reason)) {
    return reason_in_words(grammar.files(), judged, instance.node, *why);
  }
  return {};
}

}  // namespace pg
