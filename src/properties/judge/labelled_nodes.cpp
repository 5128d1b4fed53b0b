#include "properties/judge/labelled_nodes.hpp"

#include "support/unicode.hpp"

namespace pg {
namespace {

// Places in `lexical_features`.
constexpr std::size_t word_place = 0;
constexpr std::size_t lower_place = 1;
constexpr std::size_t lemma_place = 2;

}  // namespace

LabelledNodes::LabelledNodes(const SetProgram& program)
    : program_(program),
      tests_words_(!program.lexical_literals(word_place).empty() ||
                   !program.lexical_literals(lower_place).empty()),
      tests_lemmas_(!program.lexical_literals(lemma_place).empty()) {}

void LabelledNodes::take(const Tree& source, const KeptNodes::NoteFaults& note) {
  keep_memory_bounded();
  preparer_.start_tree(source);
  nodes_.take(source, preparer_, note);
  judged_.resize(nodes_.size());
  of_nodes_.resize(nodes_.size());
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    judged_[node] = nodes_[node].common;
  }
  if (program_.preparation().has_projections()) {
    project();
  }
  if ((tests_words_ || tests_lemmas_) && !source.empty()) {
    learn_source_labels(source);
  }
}

void LabelledNodes::keep_memory_bounded() {
  const std::size_t lists = of_labels_.size() + of_values_.size() + of_source_labels_.size() +
                            words_.lists.size() + lemmas_.lists.size();
  if (labels_.bytes() + literals_.size() * sizeof(Literal) + lists * sizeof(List) +
          words_.index.bytes() + lemmas_.index.bytes() >
      2 * most_label_bytes) {
    labels_ = Labels(program_.preparation());
    preparer_.forget();
    literals_.clear();
    of_labels_.clear();
    of_values_.clear();
    words_ = lemmas_ = {};
    source_labels_ = nullptr;
  }
}

void LabelledNodes::project() {
  for (NodeId node = nodes_.size(); node-- > 0;) {
    if (nodes_.is_leaf(node) || labels_.projections(judged_[node]).empty()) {
      continue;
    }
    daughters_.clear();
    for (NodeId daughter = node + 1; daughter < nodes_[node].end; daughter = nodes_[daughter].end) {
      daughters_.push_back(judged_[daughter]);
    }
    judged_[node] = labels_.project(judged_[node], daughters_);
  }
}

LabelledNodes::List LabelledNodes::learn(LabelId label) {
  const ValueRow& row = labels_.row(label);
  for (FeatureId feature = 0; feature < row.size(); ++feature) {
    const ValueId value = row[feature];
    of_values_.resize(std::max<std::size_t>(of_values_.size(), value + 1));
    if (value != feature && !of_values_[value].is_known()) {
      const std::size_t begin = literals_.size();
      program_.literals_of(feature).append_literals(labels_.value(value), literals_);
      of_values_[value] = list_from(begin);
    }
  }
  const std::size_t begin = literals_.size();
  for (const ValueId value : row) {
    for (std::uint32_t at = of_values_[value].begin; at < of_values_[value].end; ++at) {
      literals_.push_back(literals_[at]);
    }
  }
  of_labels_.resize(labels_.size());
  return of_labels_[index_of(label)] = list_from(begin);
}

LabelledNodes::List LabelledNodes::learn(std::string_view text, Texts& texts) {
  const std::size_t begin = literals_.size();
  if (&texts == &lemmas_) {
    program_.lexical_literals(lemma_place).append_literals(text, literals_, scratch_);
  } else {
    program_.lexical_literals(word_place).append_literals(text, literals_, scratch_);
    program_.lexical_literals(lower_place).append_literals(to_lower(text), literals_, scratch_);
  }
  texts.index.insert(text, static_cast<std::uint32_t>(texts.lists.size()));
  return texts.lists.emplace_back(list_from(begin));
}

void LabelledNodes::learn_source_labels(const Tree& source) {
  if (source.labels() != source_labels_) {
    source_labels_ = source.labels();
    of_source_labels_.clear();
    has_lexical_labels_ = false;
  }
  while (of_source_labels_.size() < 2 * source_labels_->size()) {
    const Avm& label =
        (*source_labels_)[LabelId{static_cast<std::uint32_t>(of_source_labels_.size() / 2)}];
    // A leaf has its word from the tree, whatever its label says.
    const bool is_leaf = of_source_labels_.size() % 2 == 1;
    const std::size_t begin = literals_.size();
    for (std::size_t place = is_leaf ? lemma_place : 0; place < lexical_features.size(); ++place) {
      if (const Value* value = label.find(lexical_features.at(place))) {
        program_.lexical_literals(place).append_literals(*value, literals_);
      }
    }
    of_source_labels_.push_back(list_from(begin));
    has_lexical_labels_ |= literals_.size() > begin;
  }
}

Value LabelledNodes::value(NodeId node, std::string_view feature) const {
  if (!program_.is_left_out_of_labels(feature)) {
    const FeatureId id = program_.preparation().patterns().find(feature, Stage::judged).value();
    return labels_.value(labels_.value_of(judged_[node], id));
  }
  const Tree& tree = nodes_.source();
  const NodeId source = nodes_[node].source;
  if (feature == builtin::lemma && !tree.lemma(source).empty()) {
    return {tree.lemma(source)};
  }
  if (feature != builtin::lemma && tree.is_leaf(source)) {
    return feature == builtin::word ? Value{tree.word(source)} : Value{to_lower(tree.word(source))};
  }
  const Value* given = tree.label(source).find(feature);
  return given != nullptr ? *given : Value();
}

Avm LabelledNodes::whole_label(NodeId node) const {
  Avm label = labels_.avm_of(labels_.row(judged_[node]));
  for (const std::string_view feature : lexical_features) {
    if (Value given = program_.is_left_out_of_labels(feature) ? value(node, feature) : Value();
        !given.empty()) {
      label.set(feature, std::move(given));
    }
  }
  return label;
}

}  // namespace pg
