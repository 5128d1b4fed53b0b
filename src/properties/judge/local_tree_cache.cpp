#include "properties/judge/local_tree_cache.hpp"

#include <algorithm>
#include <array>

#include "properties/judge/daughter_view.hpp"
#include "properties/judge/preparation.hpp"

namespace pg {

LabelId LocalTreeCache::intern(const Avm& label) {
  const LabelId id = labels_->intern(compiled_.reduce(label));
  if (index_of(id) == classes_.size()) {
    classes_.push_back(classify((*labels_)[id]));
  }
  return id;
}

LocalTreeCache::LookedUp LocalTreeCache::look_up(const Avm& mapped, bool is_leaf) {
  LookedUp found;
  std::vector<LabelId>& readings = found.readings;
  if (compiled_.grammar().lexicon && is_leaf) {
    for (const Avm& reading : fitting_readings(compiled_.grammar(), mapped)) {
      readings.push_back(intern(reading));
    }
    found.is_admissible = !readings.empty();
  }
  found.label = readings.empty() ? intern(mapped) : readings.front();
  if (std::ranges::all_of(readings, [&](LabelId one) { return one == found.label; })) {
    readings.clear();
  }
  return found;
}

LocalTreeCache::LabelClass LocalTreeCache::classify(const Avm& label) const {
  LabelClass found;
  found.matches_pattern.resize(compiled_.patterns().size());
  for (const std::uint32_t index : compiled_.pattern_index().candidates_for(label)) {
    found.matches_pattern[index] = compiled_.patterns()[index]->matches(label);
  }
  const std::vector<Construction>& constructions = compiled_.grammar().constructions;
  for (const std::uint32_t index : compiled_.construction_index().candidates_for(label)) {
    const AvmExpression* match = constructions[index].pattern.first_match(label);
    if (match == nullptr) {
      continue;
    }
    std::ranges::copy(compiled_.properties_of(index), std::back_inserter(found.properties));
    if (!constructions[index].projections.empty()) {
      found.projecting.push_back(&constructions[index]);
    }
    found.matches_category = found.matches_category || match->categories() != nullptr;
  }
  return found;
}

LocalTreeCache::Index LocalTreeCache::judge_anew(std::span<const LabelId> local_tree,
                                                 std::string_view key) {
  const std::span<const LabelId> daughters = local_tree.subspan(1);
  gather(daughters);
  Judgement judgement;
  judgement.label = project_mother(local_tree.front());
  const LabelClass& mother = classes_[index_of(judgement.label)];
  judgement.matches_category = mother.matches_category;
  judgement.instances = compiled_.count_instances(daughters.size());
  judgement.details_begin = static_cast<std::uint32_t>(details_.size());
  for (const std::uint32_t property : mother.properties) {
    const Matches& found = match(property, judgement.label, daughters);
    const Counts counts = count_matches(found);
    if (const bool was_tested = could_fail(found, counts); was_tested || counts.pertinent > 0) {
      judgement.counts += counts;
      judgement.weights += Weights(counts, compiled_.grammar().properties[property].weight);
      details_.push_back({property, was_tested, counts});
    }
  }
  judgement.details_end = static_cast<std::uint32_t>(details_.size());

  const auto index = static_cast<Index>(judgements_.size());
  judgements_.push_back(judgement);
  index_.insert(key, index);
  return index;
}

void LocalTreeCache::gather(std::span<const LabelId> daughters) {
  daughter_labels_.clear();
  for (const LabelId daughter : daughters) {
    daughter_labels_.push_back(&(*labels_)[daughter]);
  }
}

LabelId LocalTreeCache::project_mother(LabelId mother) {
  const std::vector<const Construction*>& projecting = classes_[index_of(mother)].projecting;
  if (projecting.empty()) {
    return mother;
  }
  Avm label = (*labels_)[mother];
  std::vector<std::string_view> decided;
  for (const Construction* construction : projecting) {
    project(*construction, daughter_labels_, label, decided);
  }
  return intern(label);
}

Merit LocalTreeCache::merit_of(Index index) const {
  Merit merit;
  for (const auto& [property, could_fail, counts] : details(index)) {
    merit += Merit(counts, compiled_.grammar().properties[property].weight, units_in_one_);
  }
  return merit;
}

std::uint32_t LocalTreeCache::view_of(LabelId mother, LabelId daughter) {
  const std::array pair{mother, daughter};
  const std::string_view both(reinterpret_cast<const char*>(pair.data()), sizeof pair);
  std::uint32_t view = views_.find(both);
  if (view == StringIndex::absent) {
    const std::string key = view_key(compiled_, (*labels_)[mother], (*labels_)[daughter]);
    view = view_keys_.find(key);
    if (view == StringIndex::absent) {
      view = next_view_++;
      view_keys_.insert(key, view);
    }
    views_.insert(both, view);
  }
  return view;
}

const Matches& LocalTreeCache::matches(std::uint32_t property,
                                       std::span<const LabelId> local_tree) {
  gather(local_tree.subspan(1));
  return match(property, local_tree.front(), local_tree.subspan(1));
}

const Matches& LocalTreeCache::match(std::uint32_t property, LabelId mother,
                                     std::span<const LabelId> daughters) {
  const PropertyGrammar& grammar = compiled_.grammar();
  matches_.property = &grammar.properties[property];
  matches_.construction = &grammar.mother_of(*matches_.property);
  matches_.mother = &(*labels_)[mother];
  matches_.daughters = daughter_labels_;
  matches_.first.clear();
  matches_.second.clear();
  const CompiledGrammar::Operands operands = compiled_.operands(property);
  for (std::uint32_t i = 1; i <= daughters.size(); ++i) {
    const std::vector<bool>& matches_pattern = classes_[index_of(daughters[i - 1])].matches_pattern;
    if (matches_pattern[operands.first]) {
      matches_.first.push_back(i);
    }
    if (matches_pattern[operands.second]) {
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
  judgements_.clear();
  details_.clear();
}

void LocalTreeCache::forget_labels() {
  forget_judgements();
  labels_ = std::make_shared<LabelTable>();
  classes_.clear();
  views_.clear();
  view_keys_.clear();
  next_view_ = 0;
}

}  // namespace pg
