#include "model/label_table.hpp"

namespace pg {

LabelId LabelTable::intern(Avm label) {
  const std::string key = label.key();
  if (const std::uint32_t known = index_.find(key); known != StringIndex::absent) {
    return LabelId{known};
  }
  index_.insert(key, static_cast<std::uint32_t>(labels_.size()));
  label_bytes_ += key.size();
  return add(std::move(label));
}

LabelId LabelTable::add(Avm label) {
  constexpr std::size_t bytes_per_feature = sizeof(Avm::Entry) + 2 * sizeof(std::string);
  label_bytes_ += sizeof(Avm) + label.entries().size() * bytes_per_feature;
  labels_.push_back(std::move(label));
  return LabelId{static_cast<std::uint32_t>(labels_.size() - 1)};
}

}  // namespace pg
