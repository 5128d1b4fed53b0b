#include "properties/induce/selection.hpp"

#include <algorithm>

#include "properties/prove/bounds.hpp"

namespace pg::induce {
namespace {

/// As far as `lint` looks for a phrase that shows a property to be needed.
constexpr std::size_t widest_witness = ProofBounds().max_daughters;

}  // namespace

Selection::Selection(const Evidence& evidence, Structure& structure)
    : evidence_(evidence), structure_(structure), terms_(only(structure.table.terms.size()) - 1) {
  for (const Phrase& phrase : evidence.faulty) {
    uncaught_.push_back(&phrase);
  }
}

void Selection::keep_to_allowed_terms() {
  TermSet allowed = 0;
  for (const Phrase& phrase : evidence_.sound) {
    for (const Daughter& daughter : phrase.daughters) {
      allowed |= (~daughter.terms & ~simple_terms) == 0 ? daughter.terms : 0;
    }
  }
  terms_ &= allowed;
}

void Selection::start_tallies() {
  for (const Phrase& phrase : evidence_.sound) {
    sound_.add(phrase);
  }
  for (const Phrase* phrase : uncaught_) {
    faulty_.add(*phrase);
  }
  is_tallying_ = true;
}

bool Selection::adopt(const Rule& rule) {
  const Counts support = support_of(rule, evidence_.sound, evidence_.training.stats);
  if (!evidence_.training.thresholds.admits(support)) {
    return false;
  }
  structure_.rules.push_back({rule, support});
  if (!has_model_of_each_construction()) {
    structure_.rules.pop_back();
    return false;
  }
  std::erase_if(uncaught_, [&](const Phrase* phrase) {
    const bool is_caught = fails(rule, *phrase);
    if (is_caught && is_tallying_) {
      faulty_.add(*phrase, -1);
    }
    return is_caught;
  });
  return true;
}

void Selection::offer(const Rule& rule, std::uint64_t novelty) {
  std::vector<SupportedRule>& rules = structure_.rules;
  if (closes_cycle(rule) || !adopt(rule)) {
    return;
  }
  rules.back().is_optional = true;
  rules.back().novelty = novelty;
  if (!std::ranges::all_of(rules, [&](const SupportedRule& one) { return has_witness(one); })) {
    rules.pop_back();
  }
}

bool Selection::closes_cycle(const Rule& rule) const {
  TermSet later = table().overlapping(rule.second);
  for (TermSet known = 0; known != later;) {
    known = later;
    for (const SupportedRule& other : structure_.rules) {
      if (other.rule.kind == Kind::linearity && (other.rule.first & later) != 0) {
        later |= table().overlapping(other.rule.second);
      }
    }
  }
  return rule.kind == Kind::linearity && (later & rule.first) != 0;
}

bool Selection::has_witness(const SupportedRule& one) const {
  return std::ranges::any_of(evidence_.faulty, [&](const Phrase& phrase) {
    const auto catches = [&](const SupportedRule& other) {
      return fails(other.rule, phrase);
    };
    return phrase.daughters.size() <= widest_witness && catches(one) &&
           std::ranges::count_if(structure_.rules, catches) == 1;
  });
}

void Selection::drop_what_has_no_witness() {
  std::vector<SupportedRule>& rules = structure_.rules;
  for (std::size_t at = rules.size(); at-- > 0;) {
    if (!has_witness(rules[at])) {
      rules.erase(rules.begin() + static_cast<std::ptrdiff_t>(at));
    }
  }
}

bool Selection::is_model(const Phrase& phrase) const {
  return std::ranges::none_of(structure_.rules,
                              [&](const SupportedRule& one) { return fails(one.rule, phrase); });
}

bool Selection::has_model_of_each_construction() const {
  std::set<std::optional<TagId>> narrowings;
  for (const SupportedRule& one : structure_.rules) {
    narrowings.insert(one.rule.mother_tag);
  }
  return std::ranges::all_of(narrowings, [&](const std::optional<TagId>& tag) {
    return std::ranges::any_of(evidence_.sound, [&](const Phrase& phrase) {
      return (!tag || evidence_.training.stats.tag_sets[phrase.tags].has(*tag)) && is_model(phrase);
    });
  });
}

void Selection::list_models() {
  for (const Phrase& phrase : evidence_.sound) {
    if (phrase.daughters.size() <= widest_witness && is_model(phrase)) {
      structure_.models.insert(phrase.terms);
    }
  }
}

}  // namespace pg::induce
