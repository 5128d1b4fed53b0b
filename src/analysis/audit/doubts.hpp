#pragma once

#include <vector>

#include "likelihood/layer.hpp"

namespace pg {

/// What the model of one layer makes of a node. Of its features, the least likely stands for all.
struct Doubt {
  float surprisal = 0;  ///< of the annotated value, in bits, and less for a rare one
  AnnotatedCorpus::Atom feature = 0;
  std::uint32_t suggested = 0;  ///< the likeliest other value, as `annotated_value` gives them
  float confidence = 0;         ///< its probability
  bool is_likelier = false;     ///< than the annotated value
};

/// Learns one layer, and gives a doubt for each node of the corpus. No tree is judged by a model
/// that has seen it, or a copy of it.
std::vector<Doubt> doubt_layer(const AnnotatedCorpus& corpus, Layer layer);

}  // namespace pg
