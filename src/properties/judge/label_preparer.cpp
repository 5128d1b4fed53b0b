#include "properties/judge/label_preparer.hpp"

#include <algorithm>
#include <array>

#include "properties/judge/preparation.hpp"
#include "support/unicode.hpp"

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

/// Of a completed source label.
PreparedLabel prepare_row(Labels& labels, ValueRow row, bool is_leaf) {
  const CompiledGrammar& compiled = labels.compiled();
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
      is_leaf &&
      !(compiled.grammar().keeps_empty &&
        labels.value(row[compiled.patterns().find(builtin::empty, Stage::source).value()])
            .contains("+"));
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

}  // namespace

PreparedLabel prepare_label(Labels& labels, Avm source) {
  const bool is_leaf = source.find(builtin::leaf)->contains("+");
  complete_label(labels.compiled().grammar(), source);
  return prepare_row(labels, labels.row_of(source), is_leaf);
}

LabelPreparer::LabelPreparer(Labels& labels)
    : labels_(labels),
      reads_words_(needs(builtin::word) || needs(builtin::lower)),
      has_metadata_(!labels.compiled().grammar().meta_features.empty()) {}

void LabelPreparer::start_tree(const Tree& tree) {
  constexpr std::size_t most_bytes = std::size_t{7} << 20U;
  if (tree.labels() != source_labels_ ||
      word_classes_.bytes() + class_ids_.bytes() + by_key_.size() * 2 * sizeof(PreparedLabel) >
          most_bytes) {
    forget();
    source_labels_ = tree.labels();
  }
  const std::size_t size = source_labels_ ? source_labels_->size() : 0;
  for (auto label = static_cast<std::uint32_t>(by_label_.size() / 2);
       compiled().grammar().keeps_empty && label < size; ++label) {
    is_empty_element_.push_back(is_marked_empty((*source_labels_)[LabelId{label}]));
    has_seen_empty_element_ |= is_empty_element_.back();
  }
  by_label_.resize(2 * size);
  has_phrase_keys_ = has_metadata_ || (has_seen_empty_element_ && find_empty_nodes(tree));
  if (has_metadata_) {
    const ValueRow row = labels_.row_of(tree.metadata());
    sentence_class_ = class_ids_.number(bytes_of(std::span(row)));
    if (compiled().grammar().keeps_empty) {
      find_empty_nodes(tree);
    }
  }
}

bool LabelPreparer::find_empty_nodes(const Tree& tree) {
  is_empty_node_.resize(tree.size());
  bool has_any = false;
  NodeId next_word = tree.size();
  for (NodeId node = tree.size(); node-- > 0;) {
    if (tree.is_leaf(node) && !is_empty_element_[index_of(tree.label_id(node))]) {
      next_word = node;
    }
    is_empty_node_[node] = next_word >= tree.end(node);
    has_any |= is_empty_node_[node];
  }
  return has_any;
}

void LabelPreparer::forget() {
  word_classes_.clear();
  class_ids_.clear();
  by_label_.clear();
  by_key_.clear();
  keys_.clear();
  is_empty_element_.clear();
  has_seen_empty_element_ = false;
}

std::uint32_t LabelPreparer::class_of_new_word(std::string_view word) {
  const PatternTable& patterns = compiled().patterns();
  std::array<ValueId, 2> values{};
  if (const std::optional<FeatureId> feature = patterns.find(builtin::word, Stage::source)) {
    values[0] = labels_.value_id(*feature, {word});
  }
  if (const std::optional<FeatureId> feature = patterns.find(builtin::lower, Stage::source)) {
    values[1] = labels_.value_id(*feature, {to_lower(word)});
  }
  const std::uint32_t word_class = class_ids_.number(bytes_of(std::span(values)));
  word_classes_.insert(word, word_class);
  return word_class;
}

PreparedLabel& LabelPreparer::by_key(const Tree& tree, NodeId node) {
  // A phrase has one of two numbers that no class of words has.
  std::uint32_t kind_of_node = 0;
  if (!tree.is_leaf(node)) {
    kind_of_node = UINT32_MAX - (compiled().grammar().keeps_empty && is_empty_node_[node] ? 1 : 0);
  } else if (reads_words_) {
    kind_of_node = word_classes_.find(tree.word(node));
    if (kind_of_node == StringIndex::absent) {
      kind_of_node = class_of_new_word(tree.word(node));
    }
  }
  const std::array key{index_of(tree.label_id(node)), kind_of_node, sentence_class_};
  // Without the sentence's class, the key is short enough to be compared as one number.
  const std::uint32_t index = has_metadata_ ? keys_.number(bytes_of(std::span(key)))
                                            : keys_.number(bytes_of(std::span(key).first<2>()));
  return index < by_key_.size() ? by_key_[index] : by_key_.emplace_back();
}

/// As from a completed `source_label`, but without a copy of the label.
void LabelPreparer::prepare(const Tree& tree, NodeId node, PreparedLabel& prepared) {
  const bool is_leaf = tree.is_leaf(node);
  ValueRow row = labels_.row_of(tree.label(node));
  const auto set = [&](std::string_view name, std::string_view atom) {
    if (const std::optional<FeatureId> feature = compiled().patterns().find(name, Stage::source)) {
      row[*feature] = labels_.value_id(*feature, {atom});
    }
  };
  set(builtin::leaf, is_leaf ? "+" : "-");
  if (is_leaf && reads_words_) {
    set(builtin::word, tree.word(node));
    set(builtin::lower, to_lower(tree.word(node)));
  }
  if (has_metadata_) {
    Avm metadata;
    add_metadata(compiled().grammar(), tree.metadata(), metadata);
    labels_.set_values(row, metadata);
  }
  if (compiled().grammar().keeps_empty &&
      (!is_leaf || tree.label(node).find(builtin::empty) == nullptr)) {
    set(builtin::empty, !is_leaf && is_empty_node(tree, node) ? "+" : "-");
  }
  prepared = prepare_row(labels_, std::move(row), is_leaf);
}

}  // namespace pg
