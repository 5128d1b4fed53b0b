#include "properties/judge/local_tree_cache.hpp"

#include <algorithm>
#include <array>

#include "properties/judge/agreement.hpp"

namespace pg {

LocalTreeCache::Index LocalTreeCache::judge_anew(std::span<const LabelId> local_tree) {
  const std::span<const LabelId> daughters = local_tree.subspan(1);
  Judgement judgement;
  judgement.label = labels_.project(local_tree.front(), daughters);
  judgement.matches_category = labels_.matches_category(judgement.label);
  judgement.instances = compiled_.count_instances(daughters.size());
  judgement.details_begin = static_cast<std::uint32_t>(details_.size());
  for (const std::uint32_t property : labels_.properties(judgement.label)) {
    const Matches& found = matches(property, judgement.label, daughters);
    const Counts counts = count_matches(found);
    if (const bool is_evidence = could_fail(found, counts); is_evidence || counts.pertinent > 0) {
      judgement.counts += counts;
      judgement.weights += Weights(counts, compiled_.grammar().properties[property].weight);
      const bool compares = found.property->kind->has_variables() && counts.pertinent > 0;
      const std::uint64_t untested = compares ? counts.pertinent - count_tested(found) : 0;
      details_.push_back({property, is_evidence, counts, untested});
      if (counts.pertinent > 0) {
        uses_[property] =
            std::max(uses_[property], untested < counts.pertinent ? ConstraintUse::tested
                                                                  : ConstraintUse::never_tested);
      }
    }
  }
  judgement.details_end = static_cast<std::uint32_t>(details_.size());
  judgements_.push_back(judgement);
  return index_.number(bytes_of(local_tree));
}

LocalTreeCache::Index LocalTreeCache::judge_new_leaf(LabelId label) {
  of_leaves_.resize(labels_.table()->size(), StringIndex::absent);
  return of_leaves_[index_of(label)] = judge({&label, 1});
}

Merit LocalTreeCache::merit_of(Index index) const {
  Merit merit;
  for (const auto& [property, could_fail, counts, untested] : details(index)) {
    merit += Merit(counts, compiled_.grammar().properties[property].weight, units_in_one_);
  }
  return merit;
}

std::uint32_t LocalTreeCache::view_of(LabelId mother, LabelId daughter) {
  const std::array pair{mother, daughter};
  const std::string_view both = bytes_of(std::span(pair));
  if (views_.find(both) == StringIndex::absent) {
    const std::vector<std::uint32_t> view = view_key(mother, daughter);
    views_.insert(both, view_ids_.number(bytes_of(std::span(view))));
  }
  return views_.find(both);
}

/// All that the projections and the properties of the mother can find out about a daughter.
std::vector<std::uint32_t> LocalTreeCache::view_key(LabelId mother, LabelId daughter) {
  constexpr std::uint32_t no_match = UINT32_MAX;
  constexpr std::uint32_t end_of_match = UINT32_MAX - 1;
  std::vector<std::uint32_t> key;
  for (const CompiledProjection* projection : labels_.projections(mother)) {
    key.push_back(labels_.projected_value(*projection, {&daughter, 1}).value_or(no_match));
  }
  for (const std::uint32_t construction : labels_.possible_constructions(mother)) {
    for (const std::uint32_t index : compiled_.construction(construction).properties) {
      const CompiledProperty& property = compiled_.property(index);
      if (property.kind->test == Test::itself) {
        continue;
      }
      for (const Operand* operand : {&property.first, &property.second}) {
        const bool is_match = labels_.matches(daughter, operand->pattern);
        if (is_match) {
          labels_.for_each_binding(daughter, *operand, [&](std::uint32_t variable, ValueId value) {
            key.insert(key.end(), {variable, value});
          });
        }
        key.push_back(is_match ? end_of_match : no_match);
      }
    }
  }
  return key;
}

const Matches& LocalTreeCache::matches(std::uint32_t property, LabelId mother,
                                       std::span<const LabelId> daughters) {
  matches_.property = &compiled_.property(property);
  matches_.mother = mother;
  matches_.daughters = daughters;
  matches_.first.clear();
  matches_.second.clear();
  const bool is_about_daughters = matches_.property->kind->test != Test::itself;
  for (std::uint32_t i = 1; is_about_daughters && i <= daughters.size(); ++i) {
    if (labels_.matches(daughters[i - 1], matches_.property->first.pattern)) {
      matches_.first.push_back(i);
    }
    if (labels_.matches(daughters[i - 1], matches_.property->second.pattern)) {
      matches_.second.push_back(i);
    }
  }
  return matches_;
}

std::size_t LocalTreeCache::judgement_bytes() const {
  return index_.bytes() + judgements_.size() * sizeof(Judgement) +
         details_.size() * sizeof(ConstraintCounts);
}

void LocalTreeCache::forget_judgements() {
  index_.clear();
  of_leaves_.clear();
  judgements_.clear();
  details_.clear();
}

void LocalTreeCache::forget_labels() {
  forget_judgements();
  labels_ = Labels(compiled_);
  views_.clear();
  view_ids_.clear();
}

}  // namespace pg
