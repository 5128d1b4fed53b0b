#include "model/value.hpp"

#include <algorithm>
#include <iterator>

#include "support/strings.hpp"

namespace pg {

Value::Value(std::initializer_list<std::string_view> atoms) {
  for (const std::string_view atom : atoms) {
    add(atom);
  }
}

void Value::add(std::string_view atom) {
  const auto place = std::lower_bound(atoms_.begin(), atoms_.end(), atom);
  if (place == atoms_.end() || *place != atom) {
    atoms_.emplace(place, atom);
  }
}

void Value::add(const Value& other) {
  if (other.atoms_.size() == 1) {
    return add(other.atoms_.front());
  }
  if (!other.is_subset_of(*this)) {
    std::vector<std::string> both;
    std::ranges::set_union(atoms_, other.atoms_, std::back_inserter(both));
    atoms_ = std::move(both);
  }
}

bool Value::contains(std::string_view atom) const {
  return std::binary_search(atoms_.begin(), atoms_.end(), atom);
}

bool Value::is_subset_of(const Value& other) const {
  return std::ranges::all_of(atoms_, [&](const std::string& atom) { return other.contains(atom); });
}

bool Value::shares_atom_with(const Value& other) const {
  return std::ranges::any_of(atoms_, [&](const std::string& atom) { return other.contains(atom); });
}

std::string Value::text() const {
  return join(atoms_, "|");
}

Value union_of(const std::vector<const Value*>& values) {
  std::vector<std::string_view> atoms;
  for (const Value* value : values) {
    atoms.insert(atoms.end(), value->atoms().begin(), value->atoms().end());
  }
  // In order, each atom goes at the end, so that very many values stay cheap.
  std::ranges::sort(atoms);
  Value all;
  for (const std::string_view atom : atoms) {
    all.add(atom);
  }
  return all;
}

Value meet(const Value& left, const Value& right) {
  Value common;
  for (const std::string& atom : left.atoms()) {
    if (right.contains(atom)) {
      common.add(atom);
    }
  }
  return common;
}

}  // namespace pg
