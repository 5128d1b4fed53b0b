#include "properties/judge/agreement.hpp"

#include <algorithm>
#include <set>

namespace pg {
namespace {

bool values_agree(const BitSet* left, const BitSet* right) {
  if (left == nullptr || right == nullptr) {
    const BitSet* given = left != nullptr ? left : right;
    return given == nullptr || !given->empty();
  }
  return left->intersects(*right);
}

bool bindings_agree(const std::vector<const BitSet*>& left,
                    const std::vector<const BitSet*>& right) {
  return std::ranges::equal(left, right, values_agree);
}

template <class Item>
std::vector<const Item*> pointers_to(const std::vector<Item>& items) {
  std::vector<const Item*> pointers;
  pointers.reserve(items.size());
  for (const Item& item : items) {
    pointers.push_back(&item);
  }
  return pointers;
}

}  // namespace

bool Agreement::ByValue::operator()(const BitSet* left, const BitSet* right) const {
  return right != nullptr && (left == nullptr || *left < *right);
}

bool Agreement::ByValue::operator()(const Binding& left, const Binding& right) const {
  return std::ranges::lexicographical_compare(left, right, *this);
}

Agreement::Agreement(const Matches& matches) : matches_(matches) {
  const CompiledProperty& property = *matches.property;
  const Binding free(property.variables);
  const Binding of_mother = bind(property.mother, matches.mother, free);
  for (const std::uint32_t i : matches.first) {
    first_.push_back(bind(property.first, matches.daughters[i - 1], of_mother));
  }
  for (const std::uint32_t j : matches.second) {
    second_.push_back(bind(property.second, matches.daughters[j - 1], free));
  }
}

Agreement::Binding Agreement::bind(const Operand& operand, LabelId label, Binding binding) {
  matches_.labels->for_each_binding(label, operand, [&](std::uint32_t variable, ValueId value) {
    const BitSet& atoms = matches_.labels->atoms(value);
    const BitSet*& bound = binding[variable];
    bound = bound == nullptr ? &atoms : &(narrowed_.emplace_back(atoms) &= *bound);
  });
  return binding;
}

std::uint64_t Agreement::count_agreeing() const {
  std::uint64_t count = count_join(pointers_to(first_), pointers_to(second_), 0);
  // The join has also paired each daughter that is both B and C with herself.
  const std::span<const std::uint32_t> last = matches_.second;
  for (std::size_t b = 0; b < first_.size(); ++b) {
    const auto twin = std::ranges::lower_bound(last, matches_.first[b]);
    if (twin != last.end() && *twin == matches_.first[b]) {
      const auto c = static_cast<std::size_t>(twin - last.begin());
      count -= bindings_agree(first_[b], second_[c]) ? 1 : 0;
    }
  }
  return count;
}

// The recursion is on the variables of one property, not on the input.
std::uint64_t Agreement::count_join(const Side& left, const Side& right,
                                    std::size_t variable) const {
  if (variable == matches_.property->variables) {
    return left.size() * right.size();
  }
  std::uint64_t count = 0;
  constexpr std::size_t few_pairs = 16;
  if (left.size() * right.size() <= few_pairs) {
    for (const Binding* one : left) {
      count += static_cast<std::uint64_t>(std::ranges::count_if(
          right, [&](const Binding* other) { return bindings_agree(*one, *other); }));
    }
    return count;
  }

  std::map<const BitSet*, Side, ByValue> left_parts;
  std::map<const BitSet*, Side, ByValue> right_parts;
  for (const Binding* binding : left) {
    left_parts[(*binding)[variable]].push_back(binding);
  }
  for (const Binding* binding : right) {
    right_parts[(*binding)[variable]].push_back(binding);
  }
  Side left_bound;
  Side right_possible;
  std::multimap<std::uint32_t, const Side*> right_by_atom;
  for (const auto& [value, part] : right_parts) {
    if (values_agree(value, nullptr)) {
      right_possible.insert(right_possible.end(), part.begin(), part.end());
    }
    if (const Side* side = &part; value != nullptr) {
      value->for_each([&](std::uint32_t atom) { right_by_atom.emplace(atom, side); });
    }
  }
  for (const auto& [value, part] : left_parts) {
    if (value == nullptr) {
      count += count_join(part, right_possible, variable + 1);
      continue;
    }
    std::set<const Side*> partners;
    value->for_each([&](std::uint32_t atom) {
      const auto [begin, end] = right_by_atom.equal_range(atom);
      std::for_each(begin, end, [&](const auto& entry) { partners.insert(entry.second); });
    });
    for (const Side* partner : partners) {
      count += count_join(part, *partner, variable + 1);
    }
    if (!value->empty()) {
      left_bound.insert(left_bound.end(), part.begin(), part.end());
    }
  }
  return count + count_join(left_bound, right_parts[nullptr], variable + 1);
}

const std::vector<std::uint32_t>& Agreement::clashing_with(std::uint32_t i) {
  const auto b = std::ranges::lower_bound(matches_.first, i) - matches_.first.begin();
  const Binding& binding = first_[static_cast<std::size_t>(b)];
  const auto [entry, is_new] = clashes_.try_emplace(binding);
  for (std::size_t c = 0; is_new && c < second_.size(); ++c) {
    if (!bindings_agree(binding, second_[c])) {
      entry->second.push_back(matches_.second[c]);
    }
  }
  return entry->second;
}

std::uint64_t count_tested(const Matches& matches) {
  // For each variable, how many values a side gives it. Few daughters differ in that.
  using Values = std::string;
  const CompiledProperty& property = *matches.property;
  const auto values_of = [&](const Operand& operand, LabelId label, Values values) {
    matches.labels->for_each_binding(label, operand, [&](std::uint32_t variable, ValueId) {
      values[variable] = values[variable] == 0 ? 1 : 2;
    });
    return values;
  };
  const auto are_compared = [](const Values& left, const Values& right) {
    return !std::ranges::equal(left, right, [](int one, int other) { return one + other < 2; });
  };
  const Values none(property.variables, 0);
  const Values of_mother = values_of(property.mother, matches.mother, none);
  std::map<Values, std::uint64_t> seconds;
  for (const std::uint32_t j : matches.second) {
    ++seconds[values_of(property.second, matches.daughters[j - 1], none)];
  }
  std::uint64_t count = 0;
  for (const std::uint32_t i : matches.first) {
    const LabelId label = matches.daughters[i - 1];
    const Values first = values_of(property.first, label, of_mother);
    for (const auto& [second, daughters] : seconds) {
      count += are_compared(first, second) ? daughters : 0;
    }
    if (std::ranges::binary_search(matches.second, i)) {
      count -= are_compared(first, values_of(property.second, label, none)) ? 1 : 0;
    }
  }
  return count;
}

}  // namespace pg
