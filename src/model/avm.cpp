#include "model/avm.hpp"

#include <algorithm>

#include "support/strings.hpp"

namespace pg {
namespace {

void append_with_size(std::string& key, std::string_view text) {
  key += std::to_string(text.size());
  key += ':';
  key += text;
}

}  // namespace

const Value* Avm::find(std::string_view feature) const {
  for (const Entry& entry : entries_) {
    if (entry.feature == feature) {
      return &entry.value;
    }
  }
  return nullptr;
}

void Avm::set(std::string_view feature, Value value) {
  slot(feature) = std::move(value);
}

void Avm::add(std::string_view feature, std::string_view atom) {
  slot(feature).add(atom);
}

void Avm::erase(std::string_view feature) {
  std::erase_if(entries_, [&](const Entry& entry) { return entry.feature == feature; });
}

Value& Avm::slot(std::string_view feature) {
  auto place = std::ranges::lower_bound(entries_, feature, std::less<>(), &Entry::feature);
  if (place == entries_.end() || place->feature != feature) {
    place = entries_.insert(place, Entry{std::string(feature), {}});
  }
  return place->value;
}

std::string Avm::category() const {
  const Value* category = find(builtin::cat);
  return category != nullptr ? category->text() : std::string();
}

std::string Avm::text() const {
  std::vector<std::string> features;
  for (const auto& [feature, value] : entries_) {
    if (feature != builtin::cat && feature != builtin::word && feature != builtin::lower &&
        feature != builtin::leaf) {
      features.push_back(feature + '=' + value.text());
    }
  }
  std::string text = find(builtin::cat) != nullptr ? category() : "_";
  if (!features.empty()) {
    text.append("[").append(join(features, ",")).append("]");
  }
  return text;
}

std::string Avm::key() const {
  std::string key;
  for (const auto& [feature, value] : entries_) {
    append_with_size(key, feature);
    for (const std::string& atom : value.atoms()) {
      append_with_size(key, atom);
    }
    key += ';';
  }
  return key;
}

std::optional<Avm> unify(const Avm& left, const Avm& right) {
  Avm unified = left;
  for (const auto& [feature, value] : right.entries()) {
    const Value* own = left.find(feature);
    if (own == nullptr) {
      unified.set(feature, value);
    } else if (!own->shares_atom_with(value)) {
      return std::nullopt;
    } else if (!holds_tags(feature)) {
      unified.set(feature, meet(*own, value));
    }
  }
  return unified;
}

}  // namespace pg
