#include "model/avm.hpp"

#include <algorithm>

#include "support/strings.hpp"

namespace pg {
namespace {

void append_with_size(std::string& key, std::string_view text) {
  if (text.size() < 10) {
    key += static_cast<char>('0' + text.size());
  } else {
    key += std::to_string(text.size());
  }
  key += ':';
  key += text;
}

const Value* value_in(const std::vector<Avm::Entry>& entries, std::string_view feature) {
  for (const Avm::Entry& entry : entries) {
    if (entry.feature == feature) {
      return &entry.value;
    }
  }
  return nullptr;
}

Value& slot_in(std::vector<Avm::Entry>& entries, std::string_view feature) {
  auto place = std::ranges::lower_bound(entries, feature, std::less<>(), &Avm::Entry::feature);
  if (place == entries.end() || place->feature != feature) {
    place = entries.insert(place, Avm::Entry{std::string(feature), {}});
  }
  return place->value;
}

}  // namespace

const Value* Avm::find(std::string_view feature) const {
  const Value* value = value_in(entries_, feature);
  return value != nullptr ? value : value_in(implied_, feature);
}

void Avm::set(std::string_view feature, Value value) {
  slot(feature) = std::move(value);
}

void Avm::add(std::string_view feature, std::string_view atom) {
  slot(feature).add(atom);
}

void Avm::erase(std::string_view feature) {
  for (std::vector<Entry>* list : {&entries_, &implied_}) {
    std::erase_if(*list, [&](const Entry& entry) { return entry.feature == feature; });
  }
}

void Avm::set_implied(std::string_view feature, Value value) {
  erase(feature);
  slot_in(implied_, feature) = std::move(value);
}

Value& Avm::slot(std::string_view feature) {
  return slot_in(value_in(implied_, feature) != nullptr ? implied_ : entries_, feature);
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
  for (const std::vector<Entry>* list : {&entries_, &implied_}) {
    for (const auto& [feature, value] : *list) {
      append_with_size(key, feature);
      for (const std::string& atom : value.atoms()) {
        append_with_size(key, atom);
      }
      key += list == &entries_ ? ';' : '.';
    }
  }
  return key;
}

Avm generalize(std::span<const Avm> labels) {
  Avm common = labels.front();
  for (const Avm& label : labels.subspan(1)) {
    for (const auto& [feature, own] : labels.front().entries()) {
      const Value* so_far = common.find(feature);
      const Value* value = label.find(feature);
      Value both;
      if (so_far != nullptr && value != nullptr) {
        both = holds_tags(feature) ? meet(*so_far, *value) : union_of({so_far, value});
      }
      if (both.empty()) {
        common.erase(feature);
      } else {
        common.set(feature, std::move(both));
      }
    }
  }
  return common;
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
