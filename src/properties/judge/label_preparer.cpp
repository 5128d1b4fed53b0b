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
  complete_label(compiled.grammar(), source);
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
  prepared.is_head = compiled.order() && matched.has(*compiled.order());
  prepared.is_word =
      is_leaf && !(compiled.grammar().keeps_empty && is_marked_empty(labels.avm_of(row)));
  std::vector<Avm> fitting;
  std::vector<LabelId>& readings = prepared.readings;
  if (compiled.grammar().lexicon && is_leaf) {
    fitting = fitting_readings(compiled.grammar(), labels.avm_of(row));
    for (const Avm& reading : fitting) {
      readings.push_back(labels.intern(reading));
    }
    prepared.is_admissible = !readings.empty();
  }
  prepared.label = readings.empty() ? labels.intern(std::move(row)) : readings.front();
  prepared.common = fitting.size() > 1 ? labels.intern(generalize(fitting)) : prepared.label;
  if (std::ranges::count(readings, prepared.label) == std::ssize(readings)) {
    readings = {};
  }
  prepared.is_plain = prepared.is_admissible && readings.empty() && prepared.strays.empty();
  return prepared;
}

LabelPreparer::LabelPreparer(Labels& labels)
    : labels_(labels),
      reads_words_(labels.compiled().features_read().keeps(builtin::word)),
      has_leaf_keys_(reads_words_ || !labels.compiled().grammar().meta_features.empty()),
      has_phrase_keys_(labels.compiled().grammar().keeps_empty ||
                       !labels.compiled().grammar().meta_features.empty()) {}

void LabelPreparer::start_tree(const Tree& tree) {
  constexpr std::size_t most_bytes = std::size_t{7} << 20U;
  if (tree.labels() != source_labels_ ||
      word_classes_.bytes() + class_ids_.bytes() + by_key_.size() * 2 * sizeof(PreparedLabel) >
          most_bytes) {
    forget();
    source_labels_ = tree.labels();
  }
  by_label_.resize(source_labels_ ? 2 * source_labels_->size() : 0);
  if (!labels_.compiled().grammar().meta_features.empty()) {
    const ValueRow row = labels_.row_of(tree.metadata());
    sentence_class_ = class_ids_.number(bytes_of(std::span(row)));
  }
}

void LabelPreparer::forget() {
  word_classes_.clear();
  class_ids_.clear();
  by_label_.clear();
  by_key_.clear();
  keys_.clear();
}

std::uint32_t LabelPreparer::class_of_word(std::string_view word) {
  std::uint32_t word_class = word_classes_.find(word);
  if (word_class == StringIndex::absent) {
    Avm label;
    label.add(builtin::word, word);
    derive_lower(label);
    const ValueRow row = labels_.row_of(label);
    word_class = class_ids_.number(bytes_of(std::span(row)));
    word_classes_.insert(word, word_class);
  }
  return word_class;
}

PreparedLabel& LabelPreparer::by_key(const Tree& tree, NodeId node) {
  // A phrase has one of two numbers that no class of words has.
  std::uint32_t kind_of_node = 0;
  if (!tree.is_leaf(node)) {
    kind_of_node = UINT32_MAX -
                   (labels_.compiled().grammar().keeps_empty && is_empty_node(tree, node) ? 1 : 0);
  } else if (reads_words_) {
    kind_of_node = class_of_word(tree.word(node));
  }
  const std::array key{index_of(tree.label_id(node)), kind_of_node, sentence_class_};
  const std::uint32_t index = keys_.number(bytes_of(std::span(key)));
  return index < by_key_.size() ? by_key_[index] : by_key_.emplace_back();
}

void LabelPreparer::prepare(const Tree& tree, NodeId node, PreparedLabel& prepared) {
  prepared = prepare_label(labels_, source_label(labels_.compiled().grammar(), tree, node));
}

}  // namespace pg
