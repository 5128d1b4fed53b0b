#include "properties/judge/labels.hpp"

#include <algorithm>
#include <numeric>

namespace pg {
namespace {

std::uint64_t bit_of(PatternId pattern) {
  return std::uint64_t{1} << pattern % 64;
}

}  // namespace

Labels::Labels(const CompiledGrammar& compiled) : compiled_(&compiled) {
  for (FeatureId feature = 0; feature < compiled.patterns().features(); ++feature) {
    values_.push_back({{}, compiled.patterns().failed_by(feature, {}), feature});
  }
}

ValueId Labels::value_id(FeatureId feature, const Value& value) {
  if (compiled_->patterns().keeps_every_atom(feature)) {
    return add_value(feature, value);
  }
  return add_value(feature,
                   compiled_->patterns().reduce(feature, value, Stage::source, representatives_));
}

ValueId Labels::add_value(FeatureId feature, const Value& value) {
  if (value.empty()) {
    return feature;
  }
  key_ = bytes_of(std::span(&feature, 1));
  for (const std::string& atom : value.atoms()) {
    key_.append(atom).push_back('\xFE');
  }
  if (const ValueId known = value_ids_.find(key_); known != StringIndex::absent) {
    return known;
  }
  const std::string key = key_;
  const PatternTable& patterns = compiled_->patterns();
  KnownValue added{value, patterns.failed_by(feature, value)};
  if (const Value judged = patterns.reduce(feature, value, Stage::judged, representatives_);
      judged != value) {
    added.judged = add_value(feature, judged);
  } else {
    added.judged = static_cast<ValueId>(values_.size());
    for (const std::string& atom : value.atoms()) {
      added.atoms.add(atom_ids_.number(atom));
    }
  }
  bytes_ += sizeof added + key.size() + added.failed.bytes() + added.atoms.bytes();
  value_ids_.insert(key, static_cast<ValueId>(values_.size()));
  values_.push_back(std::move(added));
  return static_cast<ValueId>(values_.size() - 1);
}

ValueRow Labels::row_of(const Avm& label) {
  ValueRow row(compiled_->patterns().features());
  std::iota(row.begin(), row.end(), 0);
  set_values(row, label);
  return row;
}

void Labels::set_values(ValueRow& row, const Avm& label) {
  label.for_each_feature([&](const std::string& name, const Value& value) {
    if (const std::optional<FeatureId> feature = compiled_->patterns().find(name, Stage::source)) {
      row[*feature] = value_id(*feature, value);
    }
  });
}

Avm Labels::avm_of(const ValueRow& row) const {
  Avm label;
  for (FeatureId feature = 0; feature < row.size(); ++feature) {
    if (row[feature] != feature) {
      label.set(compiled_->patterns().name(feature), value(row[feature]));
    }
  }
  return label;
}

BitSet Labels::alternatives_matching(const ValueRow& row, const BitSet& open) const {
  BitSet alternatives = compiled_->patterns().alternatives();
  for (const FeatureId feature : compiled_->patterns().tested_features()) {
    if (!open.has(feature)) {
      alternatives -= values_[row[feature]].failed;
    }
  }
  BitSet failed;
  for (const auto& [left, right, wants_same, alternative] : compiled_->patterns().comparisons()) {
    const bool is_same = row[left] != left && value(row[left]) == value(row[right]);
    if (is_same != wants_same && !open.has(left) && !open.has(right)) {
      failed.add(alternative);
    }
  }
  return alternatives -= failed;
}

BitSet Labels::patterns_with(const BitSet& alternatives) const {
  BitSet patterns;
  alternatives.for_each(
      [&](std::uint32_t number) { patterns.add(compiled_->patterns().pattern_of(number)); });
  return patterns;
}

BitSet Labels::patterns_matching(const ValueRow& row) const {
  return patterns_with(alternatives_matching(row));
}

LabelId Labels::intern(ValueRow row) {
  for (ValueId& id : row) {
    id = values_[id].judged;
  }
  const std::uint32_t number = label_ids_.number(bytes_of(std::span(row)));
  if (number == labels_.size()) {
    add_label(std::move(row));
  }
  return LabelId{number};
}

const std::shared_ptr<LabelTable>& Labels::table() const {
  while (table_->size() < labels_.size()) {
    table_->add(avm_of(labels_[table_->size()].row));
  }
  return table_;
}

LabelId Labels::with_context(LabelId label, std::span<const FeatureId> features) {
  ValueRow row = at(label).row;
  for (const FeatureId feature : features) {
    row[feature] = value_id(feature, {"+"});
  }
  return intern(std::move(row));
}

void Labels::add_label(ValueRow row) {
  Label& label = labels_.emplace_back(Label{std::move(row)});
  label.alternatives = alternatives_matching(label.row);
  label.patterns = patterns_with(label.alternatives);
  label.patterns.for_each([&](PatternId pattern) { label.pattern_bits |= bit_of(pattern); });
  for (const std::uint32_t index : compiled_->constructions_with(label.patterns)) {
    const CompiledConstruction& construction = compiled_->construction(index);
    std::ranges::copy(construction.properties, std::back_inserter(label.properties));
    for (const CompiledProjection& projection : construction.projections) {
      if (label.row[projection.feature] == projection.feature) {
        label.projections.push_back(&projection);
        label.source_bits |= bit_of(projection.from);
      }
    }
    const Pattern& pattern = compiled_->grammar().constructions[index].pattern;
    const std::size_t match =
        compiled_->patterns().first_match(construction.pattern, label.alternatives);
    label.matches_category |=
        std::ranges::any_of(pattern.alternatives[match].conditions, [](const Condition& one) {
          return one.feature == builtin::cat &&
                 (one.test == Condition::Test::within || one.test == Condition::Test::regex);
        });
  }
  bytes_ += sizeof label + label.alternatives.bytes() + label.patterns.bytes() +
            (label.row.size() + label.properties.size()) * sizeof(std::uint32_t);
}

std::optional<ValueId> Labels::projected_value(const CompiledProjection& projection,
                                               std::span<const LabelId> daughters) {
  const FeatureId feature = projection.feature;
  const auto is_source = [&](LabelId daughter) {
    return matches(daughter, projection.from);
  };
  const auto first = std::ranges::find_if(daughters, is_source);
  if (first == daughters.end()) {
    return std::nullopt;
  }
  if (projection.constant != nullptr) {
    constants_.resize(std::max<std::size_t>(constants_.size(), projection.number + 1));
    ValueId& constant = constants_[projection.number];
    return constant != 0 ? constant
                         : constant = values_[value_id(feature, *projection.constant)].judged;
  }
  if (std::none_of(first + 1, daughters.end(), is_source)) {
    return value_of(*first, feature);
  }
  std::vector<ValueId> found;
  for (const LabelId daughter : daughters) {
    if (is_source(daughter)) {
      found.push_back(value_of(daughter, feature));
    }
  }
  if (projection.is_shared) {
    std::erase(found, feature);
    Value shared = found.empty() ? Value() : value(found.front());
    for (const ValueId id : found) {
      shared = meet(shared, value(id));
    }
    return add_value(feature, shared);
  }
  // A missing value is the top, and has the least number.
  const auto [least, greatest] = std::ranges::minmax(found);
  if (least == greatest || least == feature) {
    return least;
  }
  std::vector<const Value*> values(found.size());
  std::ranges::transform(found, values.begin(), [this](ValueId id) { return &value(id); });
  return add_value(feature, union_of(values));
}

LabelId Labels::project(LabelId mother, std::span<const LabelId> daughters) {
  std::uint64_t offered = 0;
  for (const LabelId daughter : daughters) {
    offered |= at(daughter).pattern_bits;
  }
  if ((at(mother).source_bits & offered) == 0) {
    return mother;
  }
  gains_.clear();
  gains_.push_back(index_of(mother));
  const auto is_decided = [this](FeatureId feature) {
    bool is_found = false;
    for (std::size_t at = 1; at < gains_.size(); at += 2) {
      is_found |= gains_[at] == feature;
    }
    return is_found;
  };
  for (const CompiledProjection* projection : projections(mother)) {
    if (const std::optional<ValueId> found =
            (offered & bit_of(projection->from)) == 0 || is_decided(projection->feature)
                ? std::nullopt
                : projected_value(*projection, daughters)) {
      gains_.push_back(projection->feature);
      gains_.push_back(*found);
    }
  }
  if (gains_.size() == 1) {
    return mother;
  }
  const std::string_view key = bytes_of(std::span(gains_));
  if (const std::uint32_t known = projected_.find(key); known != StringIndex::absent) {
    return LabelId{known};
  }
  ValueRow row = at(mother).row;
  for (std::size_t at = 1; at < gains_.size(); at += 2) {
    row[gains_[at]] = gains_[at + 1];
  }
  const LabelId result = intern(std::move(row));
  projected_.insert(key, index_of(result));
  return result;
}

BitSet Labels::projected_features(LabelId label) const {
  BitSet features;
  for (const CompiledProjection* projection : projections(label)) {
    features.add(projection->feature);
  }
  return features;
}

std::vector<std::uint32_t> Labels::possible_constructions(LabelId label) const {
  return compiled_->constructions_with(
      patterns_with(alternatives_matching(at(label).row, projected_features(label))));
}

BitSet Labels::possible_alternatives(LabelId label) const {
  BitSet open = projected_features(label);
  for (const CompiledContext& context : compiled_->contexts()) {
    open.add(context.feature);
  }
  return alternatives_matching(at(label).row, open);
}

}  // namespace pg
