#include "properties/judge/local_tree_cache.hpp"

#include <array>

namespace pg {

LocalTreeCache::Index LocalTreeCache::judge_anew(std::span<const LabelId> local_tree) {
  const std::span<const LabelId> daughters = local_tree.subspan(1);
  Judgement judgement;
  judgement.label = labels_.project(local_tree.front(), daughters);
  judgement.matches_category = labels_.matches_category(judgement.label);
  judgement.instances = compiled_.count_instances(1, daughters.size(),
                                                  count_instances(Scope::pair, daughters.size()));
  judgement.details_begin = static_cast<std::uint32_t>(details_.size());
  for (const std::uint32_t property : labels_.properties(judgement.label)) {
    if (const auto found = judge_matches(property, matches(property, judgement.label, daughters))) {
      judgement.counts += found->counts;
      judgement.weights += Weights(found->counts, compiled_.grammar().properties[property].weight);
      details_.push_back(*found);
      note_use(*found, uses_[property]);
    }
  }
  judgement.details_end = static_cast<std::uint32_t>(details_.size());
  judgements_.push_back(judgement);
  return index_.number(bytes_of(local_tree));
}

LocalTreeCache::Index LocalTreeCache::judge_new_leaf(LabelId label) {
  of_leaves_.resize(labels_.size(), StringIndex::absent);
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
  const CompiledProperty& compiled = compiled_.property(property);
  matches_.start(compiled, static_cast<std::uint32_t>(daughters.size()));
  if (compiled.kind->test == Test::itself) {
    matches_.mother_is_b = labels_.matches(mother, compiled.first.pattern);
    return matches_;
  }
  for (std::uint32_t i = 1; i <= daughters.size(); ++i) {
    if (labels_.matches(daughters[i - 1], compiled.first.pattern)) {
      matches_.first.push_back(i);
    }
    if (labels_.matches(daughters[i - 1], compiled.second.pattern)) {
      matches_.second.push_back(i);
    }
  }
  if (compiled.kind->has_variables()) {
    add_bindings(mother, compiled.mother);
    for (const std::uint32_t i : matches_.first) {
      add_bindings(daughters[i - 1], compiled.first);
    }
    for (const std::uint32_t j : matches_.second) {
      add_bindings(daughters[j - 1], compiled.second);
    }
  }
  return matches_;
}

void LocalTreeCache::add_bindings(LabelId label, const Operand& operand) {
  // A parser asks about a mother that may come to match only by her daughters.
  if (labels_.matches(label, operand.pattern)) {
    labels_.for_each_binding(label, operand, [&](std::uint32_t variable, ValueId value) {
      matches_.bindings.push_back({variable, value, &labels_.atoms(value)});
    });
  }
  matches_.end_bindings_of_node();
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
