#include "properties/judge/label_preparer.hpp"

#include <algorithm>
#include <array>

#include "properties/judge/preparation.hpp"

namespace pg {
namespace {

std::vector<StrayAtom> strays_in(const Labels& labels, const ValueRow& row) {
  std::vector<StrayAtom> strays;
  for (const auto& [id, feature] : labels.compiled().closed_features()) {
    for (const std::string& atom : labels.value(row[id]).atoms()) {
      if (feature->domain && !feature->domain->contains(atom)) {
        strays.push_back(
            {labels.compiled().patterns().name(id), atom, feature->place.value_or(Place())});
      }
    }
  }
  return strays;
}

}  // namespace

PreparedLabel prepare_label(Labels& labels, Avm source) {
  const CompiledGrammar& compiled = labels.compiled();
  const bool is_leaf = source.find(builtin::leaf)->contains("+");
  if (is_leaf) {
    derive_lower(source);
  }
  ValueRow row = labels.row_of(source);
  BitSet matched = labels.patterns_matching(row);
  for (const CompiledMap& map : compiled.maps()) {
    if (matched.has(map.from)) {
      for (const auto& [feature, value] : map.values) {
        row[feature] = labels.value_id(feature, value);
      }
      matched = labels.patterns_matching(row);
    }
  }
  PreparedLabel prepared{.is_known = true, .is_ignored = matched.intersects(compiled.ignored())};
  if (prepared.is_ignored) {
    return prepared;
  }

  prepared.strays = strays_in(labels, row);
  std::vector<LabelId>& readings = prepared.readings;
  if (compiled.grammar().lexicon && is_leaf) {
    for (const Avm& reading : fitting_readings(compiled.grammar(), labels.avm_of(row))) {
      readings.push_back(labels.intern(reading));
    }
    prepared.is_admissible = !readings.empty();
  }
  prepared.label = readings.empty() ? labels.intern(std::move(row)) : readings.front();
  if (std::ranges::count(readings, prepared.label) == std::ssize(readings)) {
    readings = {};
  }
  prepared.is_plain = prepared.is_admissible && readings.empty() && prepared.strays.empty();
  return prepared;
}

LabelPreparer::LabelPreparer(Labels& labels)
    : labels_(labels), reads_words_(labels.compiled().features_read().keeps(builtin::word)) {}

void LabelPreparer::start_tree(const Tree& tree) {
  constexpr std::size_t most_bytes = std::size_t{7} << 20U;
  if (tree.labels() != source_labels_ ||
      word_classes_.bytes() + by_word_.size() * 2 * sizeof(PreparedLabel) > most_bytes) {
    forget();
    source_labels_ = tree.labels();
  }
  by_label_.resize(source_labels_ ? 2 * source_labels_->size() : 0);
}

void LabelPreparer::forget() {
  word_classes_.clear();
  class_ids_.clear();
  by_label_.clear();
  by_word_.clear();
  leaf_ids_.clear();
}

PreparedLabel& LabelPreparer::for_word(const Tree& tree, NodeId leaf) {
  std::uint32_t word_class = word_classes_.find(tree.word(leaf));
  if (word_class == StringIndex::absent) {
    Avm word;
    word.add(builtin::word, tree.word(leaf));
    derive_lower(word);
    const ValueRow row = labels_.row_of(word);
    word_class = class_ids_.number(bytes_of(std::span(row)));
    word_classes_.insert(tree.word(leaf), word_class);
  }
  const std::array key{index_of(tree.label_id(leaf)), word_class};
  const std::uint32_t index = leaf_ids_.number(bytes_of(std::span(key)));
  return index < by_word_.size() ? by_word_[index] : by_word_.emplace_back();
}

void LabelPreparer::prepare(const Tree& tree, NodeId node, PreparedLabel& prepared) {
  prepared = prepare_label(labels_, label_with_word(tree, node));
}

}  // namespace pg
