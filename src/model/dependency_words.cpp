#include "model/dependency_words.hpp"

#include <algorithm>
#include <array>

namespace pg {

bool is_universal_tag(std::string_view category) {
  constexpr auto tags = std::to_array<std::string_view>(
      {"ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN",
       "PUNCT", "SCONJ", "SYM", "VERB", "X"});
  return std::ranges::binary_search(tags, category);
}

std::string_view universal_tag_under(std::string_view category) {
  const std::string_view tag = category.substr(0, category.size() - 1);
  return category.ends_with('P') && is_universal_tag(tag) ? tag : std::string_view();
}

std::string relation_of(const Avm& phrase) {
  const Value* tags = phrase.find(builtin::func);
  // `nsubj:pass` sorts after its base.
  return tags != nullptr ? tags->atoms().back() : "_";
}

Value tags_of_relation(std::string_view relation) {
  return relation == "_" ? Value() : Value{relation, relation.substr(0, relation.find(':', 1))};
}

DependencyWords::DependencyWords(const Tree& tree)
    : tree_(tree),
      leaves_(tree.empty() ? std::vector<NodeId>() : tree.leaves(0)),
      mothers_(tree.size(), no_node),
      ids_(tree.size()) {
  for (NodeId node = 0; node < tree.size(); ++node) {
    for (NodeId daughter = node + 1; daughter < tree.end(node); daughter = tree.end(daughter)) {
      mothers_[daughter] = node;
    }
  }
  for (std::uint32_t rank = 0; rank < leaves_.size(); ++rank) {
    ids_[leaves_[rank]] = ids_[mothers_[leaves_[rank]]] = rank + 1;
  }
}

}  // namespace pg
