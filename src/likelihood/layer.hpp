#pragma once

#include <array>
#include <cstdint>

#include "likelihood/annotated_corpus.hpp"

namespace pg {

/// The parts of a node's annotation. In a dependency tree the first three are its UPOS, its
/// relation and its head.
enum class Layer : std::uint8_t { category, function, attachment, feature };

inline constexpr std::array all_layers{Layer::category, Layer::function, Layer::attachment,
                                       Layer::feature};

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

/// Visits the slots that some nodes have in one layer.
void for_each_slot(const AnnotatedCorpus& corpus, AnnotatedCorpus::Index first,
                   AnnotatedCorpus::Index end, Layer layer, auto visit) {
  for (AnnotatedCorpus::Index node = first; node < end; ++node) {
    if (layer != Layer::feature) {
      visit(AnnotationSlot{node, layer});
      continue;
    }
    for (const AnnotatedCorpus::Feature& feature : corpus.features(node)) {
      visit(AnnotationSlot{node, layer, feature.name});
    }
  }
}

}  // namespace pg
