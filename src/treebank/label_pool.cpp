#include "treebank/label_pool.hpp"

#include <utility>

#include "support/strings.hpp"

namespace pg {
namespace {

// UTF-8 never holds this byte.
constexpr char part_separator = '\xFF';

}  // namespace

LabelPool::LabelPool(FeatureFilter filter)
    : filter_(std::move(filter)), keeps_words_(filter_.keeps(builtin::word)) {}

const std::shared_ptr<LabelTable>& LabelPool::table_for_next_tree() {
  constexpr std::size_t budget = std::size_t{8} << 20U;
  if (table_->bytes() + spellings_.bytes() > budget) {
    table_ = std::make_shared<LabelTable>();
    spellings_.clear();
  }
  return table_;
}

LabelId LabelPool::intern(Avm label) {
  label.erase_if([this](const Avm::Entry& entry) { return !filter_.keeps(entry.feature); });
  return table_->intern(std::move(label));
}

void LabelParts::add(std::string_view feature, std::string_view value) {
  const bool is_list = is_tiger_ && feature == builtin::morph;
  while (!value.empty()) {
    const std::string_view atom = is_list ? take_until(value, '.') : std::exchange(value, {});
    if (!atom.empty() && !(is_tiger_ && atom == "--") && pool_.filter().keeps(feature)) {
      spelling_ += feature;
      spelling_ += part_separator;
      spelling_ += atom;
      spelling_ += part_separator;
    }
  }
}

LabelId LabelParts::take() {
  std::optional<LabelId> known = pool_.find(spelling_);
  if (!known) {
    Avm label;
    for (std::string_view rest = spelling_; !rest.empty();) {
      const std::string feature = to_nfc(take_until(rest, part_separator));
      label.add(feature, to_nfc(take_until(rest, part_separator)));
    }
    known = pool_.intern(std::move(label));
    pool_.remember(spelling_, *known);
  }
  spelling_.clear();
  return *known;
}

}  // namespace pg
