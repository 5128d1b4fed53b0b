#pragma once

#include <cstdint>

#include "likelihood/annotated_corpus.hpp"

namespace pg {

/// The parts of a node's annotation. In a dependency tree the first three are its UPOS, its
/// relation and its head.
enum class Layer : std::uint8_t { category, function, attachment, feature };

/// One value of a node, which might be another.
struct AnnotationSlot {
  AnnotatedCorpus::Index node = AnnotatedCorpus::none;
  Layer layer = Layer::category;
  AnnotatedCorpus::Atom feature = 0;
};

/// An atom, or for an attachment the index of the mother.
inline std::uint32_t annotated_value(const AnnotatedCorpus& corpus, const AnnotationSlot& slot) {
  const AnnotatedCorpus::Node& node = corpus.node(slot.node);
  switch (slot.layer) {
    case Layer::category:
      return node.category;
    case Layer::function:
      return node.function;
    case Layer::attachment:
      return node.mother;
    default:
      return corpus.value_of(slot.node, slot.feature);
  }
}

}  // namespace pg
