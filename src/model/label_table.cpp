#include "model/label_table.hpp"

namespace pg {

LabelId LabelTable::intern(Avm label) {
  const std::string key = label.key();
  std::uint32_t index = index_.find(key);
  if (index == StringIndex::absent) {
    index = static_cast<std::uint32_t>(labels_.size());
    index_.insert(key, index);
    constexpr std::size_t bytes_per_feature = sizeof(Avm::Entry) + 2 * sizeof(std::string);
    label_bytes_ += sizeof(Avm) + key.size() + label.entries().size() * bytes_per_feature;
    labels_.push_back(std::move(label));
  }
  return LabelId{index};
}

}  // namespace pg
