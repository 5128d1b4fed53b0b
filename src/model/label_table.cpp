#include "model/label_table.hpp"

namespace pg {

LabelId LabelTable::intern(Avm label) {
  const std::string key = label.key();
  const std::uint32_t index = index_.number(key);
  if (index == labels_.size()) {
    constexpr std::size_t bytes_per_feature = sizeof(Avm::Entry) + 2 * sizeof(std::string);
    label_bytes_ += sizeof(Avm) + key.size() + label.entries().size() * bytes_per_feature;
    labels_.push_back(std::move(label));
  }
  return LabelId{index};
}

}  // namespace pg
