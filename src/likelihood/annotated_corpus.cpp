#include "likelihood/annotated_corpus.hpp"

#include <algorithm>

#include "model/dependency_words.hpp"
#include "support/hashing.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

std::string_view last_characters(std::string_view text, std::size_t count) {
  std::size_t begin = text.size();
  while (begin > 0 && count > 0) {
    count -= is_continuation_byte(text[--begin]) ? 0 : 1;
  }
  return text.substr(begin);
}

std::string_view shape_of_word(std::string_view form, std::string_view lower) {
  if (std::ranges::any_of(form, is_digit)) {
    return std::ranges::all_of(form, is_digit) ? "0" : "0a";
  }
  if (std::ranges::none_of(code_points_of(form), is_alphanumeric)) {
    return ".";
  }
  if (form == lower) {
    return "a";
  }
  return form == capitalize(lower) ? "Aa" : "AA";
}

std::string text_of_feature(const Avm& label, std::string_view feature,
                            std::string_view separator) {
  const Value* value = label.find(feature);
  return value != nullptr ? join(value->atoms(), separator) : "";
}

/// The others are layers of their own, or are in MISC, which holds no analysis.
bool is_annotated_feature(std::string_view name) {
  return name == builtin::morph ||
         (std::ranges::count(builtin::all, name) == 0 && !name.starts_with("misc."));
}

}  // namespace

AnnotatedCorpus::AnnotatedCorpus(const AnnotatedCorpus* base) : base_(base), bundles_(1) {
  atom_of("");
  shape_of_sign_ = atom_of(".");
  bundle_numbers_.number("");
}

AnnotatedCorpus::Atom AnnotatedCorpus::atom_of(std::string_view text) {
  if (base_ != nullptr) {
    // A number for a new text would make a tree's likelihood depend on those judged before it.
    constexpr Atom past_all_numbers = 1U << 31U;
    const Atom known = base_->atoms_.find(text);
    return known != StringIndex::absent
               ? known
               : past_all_numbers | static_cast<Atom>(std::hash<std::string_view>()(text) >> 34U);
  }
  const Atom atom = atoms_.number(text);
  if (atom == texts_.size()) {
    texts_.emplace_back(text);
  }
  return atom;
}

std::vector<AnnotatedCorpus::Index> AnnotatedCorpus::add(const Sentence& sentence,
                                                         bool is_audited) {
  const Atom file = atom_of(sentence.file.name);
  std::vector<Index> indices = add(sentence.tree);
  AnnotatedTree& tree = trees_.back();
  tree.file = file;
  tree.id = sentence.id();
  tree.line = sentence.line();
  tree.is_audited = is_audited;
  std::vector<std::uint32_t> offsets(tree.end_of_nodes - tree.first_node);
  for (NodeId source = 0; source < indices.size(); ++source) {
    if (indices[source] != none) {
      offsets[indices[source] - tree.first_node] = sentence.tree.offset(source);
    }
  }
  for (Index index = tree.first_node; index < tree.end_of_nodes; ++index) {
    const Position position = sentence.source.position(offsets[index - tree.first_node]);
    nodes_[index].line = static_cast<std::uint32_t>(position.line - tree.line);
    nodes_[index].column = static_cast<std::uint32_t>(position.column);
  }
  return indices;
}

std::vector<AnnotatedCorpus::Index> AnnotatedCorpus::add(const Tree& tree) {
  std::vector<Index> indices(tree.size(), none);
  trees_.push_back({.first_node = static_cast<Index>(nodes_.size()),
                    .first_word = static_cast<Index>(words_.size()),
                    .has_dependencies = tree.from_dependencies()});
  if (tree.from_dependencies()) {
    add_dependencies(tree, indices);
  } else {
    add_phrases(tree, indices);
  }
  trees_.back().end_of_nodes = static_cast<Index>(nodes_.size());
  trees_.back().end_of_words = static_cast<Index>(words_.size());
  return indices;
}

void AnnotatedCorpus::remove_trees() {
  trees_.clear();
  nodes_.clear();
  words_.clear();
}

void AnnotatedCorpus::add_dependencies(const Tree& tree, std::vector<Index>& indices) {
  const DependencyWords words(tree);
  for (const NodeId leaf : words.leaves()) {
    const Index index = add_node(tree, leaf, words.relation(leaf));
    add_word(tree, leaf, index);
    indices[leaf] = indices[words.phrase(leaf)] = index;
  }
  for (const NodeId leaf : words.leaves()) {
    if (words.id(words.head(leaf)) != 0) {
      attach(indices[leaf], indices[words.head(leaf)]);
    }
  }
}

void AnnotatedCorpus::add_phrases(const Tree& tree, std::vector<Index>& indices) {
  for (NodeId source = 0; source < tree.size(); ++source) {
    indices[source] =
        add_node(tree, source, text_of_feature(tree.label(source), builtin::func, "-"));
  }
  for (const NodeId leaf : tree.leaves(0)) {
    add_word(tree, leaf, indices[leaf]);
  }
  for (NodeId source = tree.size(); source-- > 0;) {
    Node& mother = nodes_[indices[source]];
    for (NodeId below = source + 1; below < tree.end(source); below = tree.end(below)) {
      attach(indices[below], indices[source]);
      mother.first_word = std::min(mother.first_word, nodes_[indices[below]].first_word);
      mother.last_word = std::max(mother.last_word, nodes_[indices[below]].last_word);
    }
  }
}

AnnotatedCorpus::Index AnnotatedCorpus::add_node(const Tree& tree, NodeId source,
                                                 std::string_view function) {
  const Avm& label = tree.label(source);
  std::vector<Feature> features;
  std::uint64_t hash = 0;
  for (const auto& [name, value] : label.entries()) {
    if (is_annotated_feature(name)) {
      features.push_back({atom_of(name), atom_of(join(value.atoms(), ","))});
      hash = mixed_hash(hash, features.back().name, features.back().value);
    }
  }
  const std::uint32_t number = bundle_numbers_.number(bytes_of(std::span(features)));
  if (number == bundles_.size()) {
    bundles_.push_back(std::move(features));
  }
  nodes_.push_back({.category = atom_of(label.category()),
                    .function = atom_of(function),
                    .xpos = atom_of(text_of_feature(label, builtin::xpos, "|")),
                    .external_tag = atom_of(text_of_feature(label, "ExtPos", ",")),
                    .bundle = static_cast<std::uint32_t>(hash >> 32U),
                    .features = number,
                    .tree = static_cast<Index>(trees_.size() - 1)});
  return static_cast<Index>(nodes_.size() - 1);
}

void AnnotatedCorpus::add_word(const Tree& tree, NodeId leaf, Index node) {
  const std::string_view form = tree.word(leaf);
  const std::string lower = to_lower(form);
  const std::string lemma = text_of_feature(tree.label(leaf), builtin::lemma, "|");
  nodes_[node].first_word = nodes_[node].last_word = static_cast<Index>(words_.size());
  words_.push_back({atom_of(form), atom_of(lower), atom_of(lemma.empty() ? lower : lemma),
                    atom_of(last_characters(lower, 3)), atom_of(last_characters(lower, 2)),
                    atom_of(shape_of_word(form, lower)), node});
}

void AnnotatedCorpus::attach(Index daughter, Index mother) {
  Node& above = nodes_[mother];
  nodes_[daughter].mother = mother;
  nodes_[daughter].previous = above.last_daughter;
  (above.last_daughter == none ? above.first_daughter : nodes_[above.last_daughter].next) =
      daughter;
  above.last_daughter = daughter;
}

AnnotatedCorpus::Index AnnotatedCorpus::word_beside(Index index, int distance) const {
  if (index == none) {
    return none;
  }
  const AnnotatedTree& tree = tree_of(index);
  const std::int64_t place =
      std::int64_t{distance < 0 ? nodes_[index].first_word : nodes_[index].last_word} + distance;
  return place >= tree.first_word && place < tree.end_of_words ? static_cast<Index>(place) : none;
}

AnnotatedCorpus::Atom AnnotatedCorpus::value_of(Index index, Atom feature) const {
  const std::span<const Feature> all = features(index);
  const auto found = std::ranges::find(all, feature, &Feature::name);
  return found != all.end() ? found->value : 0;
}

TreeLocation AnnotatedCorpus::location_of(Index index) const {
  const AnnotatedTree& tree = tree_of(index);
  return {text(tree.file), tree.id, {tree.line + nodes_[index].line, nodes_[index].column}};
}

}  // namespace pg
