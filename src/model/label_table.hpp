#pragma once

#include <cstdint>
#include <deque>

#include "model/avm.hpp"
#include "support/string_index.hpp"

namespace pg {

enum class LabelId : std::uint32_t {};

inline std::uint32_t index_of(LabelId label) {
  return static_cast<std::uint32_t>(label);
}

/// Distinct labels, numbered from 0. It only grows, so numbers and references stay valid.
class LabelTable {
 public:
  LabelId intern(Avm label);

  /// Without looking for an equal one, and `intern` will not find it either.
  LabelId add(Avm label);

  const Avm& operator[](LabelId label) const { return labels_[index_of(label)]; }
  std::size_t size() const { return labels_.size(); }

  /// An estimate of the memory in use.
  std::size_t bytes() const { return label_bytes_ + index_.bytes(); }

 private:
  std::deque<Avm> labels_;
  StringIndex index_;
  std::size_t label_bytes_ = 0;
};

}  // namespace pg
