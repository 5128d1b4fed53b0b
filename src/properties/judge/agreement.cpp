#include "properties/judge/agreement.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace pg {
namespace {

constexpr std::size_t few_pairs = 16;

/// The bindings of the mother and of two daughters.
using OfInstance = std::array<std::span<const Binding>, 3>;

/// Calls `holds` for each pertinent instance, and counts those of which it is true.
template <class Holds>
std::uint64_t count_pairs(const Matches& matches, Holds holds) {
  std::uint64_t count = 0;
  for (std::size_t b = 0; b < matches.first.size(); ++b) {
    for (std::size_t c = 0; c < matches.second.size(); ++c) {
      const OfInstance instance{matches.of_mother(), matches.of_first(b), matches.of_second(c)};
      count += matches.first[b] != matches.second[c] && holds(instance) ? 1 : 0;
    }
  }
  return count;
}

template <class Visit>
void for_each_value(const OfInstance& instance, std::uint32_t variable, Visit visit) {
  for (const std::span<const Binding> of_node : instance) {
    for (const Binding& binding : of_node) {
      if (binding.variable == variable) {
        visit(*binding.atoms);
      }
    }
  }
}

bool shares_atom(const OfInstance& instance, std::uint32_t variable) {
  const BitSet* first = nullptr;
  for_each_value(instance, variable,
                 [&](const BitSet& atoms) { first = first != nullptr ? first : &atoms; });
  if (first == nullptr) {
    return true;
  }
  bool is_shared = false;
  first->for_each([&](std::uint32_t atom) {
    bool is_in_all = true;
    for_each_value(instance, variable, [&](const BitSet& atoms) { is_in_all &= atoms.has(atom); });
    is_shared |= is_in_all;
  });
  return is_shared;
}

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

bool Agreement::ByValue::operator()(const Bound& left, const Bound& right) const {
  return std::ranges::lexicographical_compare(left, right, *this);
}

Agreement::Agreement(const Matches& matches) : matches_(matches) {
  const Bound free(matches.property->variables);
  const Bound of_mother = bind(matches.of_mother(), free);
  for (std::size_t b = 0; b < matches.first.size(); ++b) {
    first_.push_back(bind(matches.of_first(b), of_mother));
  }
  for (std::size_t c = 0; c < matches.second.size(); ++c) {
    second_.push_back(bind(matches.of_second(c), free));
  }
}

Agreement::Bound Agreement::bind(std::span<const Binding> bindings, Bound bound) {
  for (const auto& [variable, value, atoms] : bindings) {
    const BitSet*& known = bound[variable];
    known = known == nullptr ? atoms : &(narrowed_.emplace_back(*atoms) &= *known);
  }
  return bound;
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
  if (left.size() * right.size() <= few_pairs) {
    for (const Bound* one : left) {
      count += static_cast<std::uint64_t>(std::ranges::count_if(
          right, [&](const Bound* other) { return bindings_agree(*one, *other); }));
    }
    return count;
  }

  std::map<const BitSet*, Side, ByValue> left_parts;
  std::map<const BitSet*, Side, ByValue> right_parts;
  for (const Bound* binding : left) {
    left_parts[(*binding)[variable]].push_back(binding);
  }
  for (const Bound* binding : right) {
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
  const Bound& binding = first_[static_cast<std::size_t>(b)];
  const auto [entry, is_new] = clashes_.try_emplace(binding);
  for (std::size_t c = 0; is_new && c < second_.size(); ++c) {
    if (!bindings_agree(binding, second_[c])) {
      entry->second.push_back(matches_.second[c]);
    }
  }
  return entry->second;
}

std::uint64_t count_agreeing(const Matches& matches) {
  if (matches.first.size() * matches.second.size() > few_pairs) {
    return Agreement(matches).count_agreeing();
  }
  return count_pairs(matches, [&](const OfInstance& instance) {
    bool agrees = true;
    for (std::uint32_t variable = 0; variable < matches.property->variables; ++variable) {
      agrees = agrees && shares_atom(instance, variable);
    }
    return agrees;
  });
}

std::uint64_t count_tested(const Matches& matches) {
  // For each variable, how many values a side gives it. Few daughters differ in that.
  using Values = std::string;
  const auto values_of = [](std::span<const Binding> bindings, Values values) {
    for (const Binding& binding : bindings) {
      values[binding.variable] = values[binding.variable] == 0 ? 1 : 2;
    }
    return values;
  };
  const auto are_compared = [](const Values& left, const Values& right) {
    return !std::ranges::equal(left, right, [](char one, char other) { return one + other < 2; });
  };
  const Values none(matches.property->variables, 0);
  const Values of_mother = values_of(matches.of_mother(), none);
  if (matches.first.size() * matches.second.size() <= few_pairs) {
    return count_pairs(matches, [&](const OfInstance& instance) {
      return are_compared(values_of(instance[1], of_mother), values_of(instance[2], none));
    });
  }
  std::map<Values, std::uint64_t> seconds;
  for (std::size_t c = 0; c < matches.second.size(); ++c) {
    ++seconds[values_of(matches.of_second(c), none)];
  }
  std::uint64_t count = 0;
  for (std::size_t b = 0; b < matches.first.size(); ++b) {
    const Values first = values_of(matches.of_first(b), of_mother);
    for (const auto& [second, daughters] : seconds) {
      count += are_compared(first, second) ? daughters : 0;
    }
    const auto twin = std::ranges::lower_bound(matches.second, matches.first[b]);
    if (twin != matches.second.end() && *twin == matches.first[b]) {
      const auto c = static_cast<std::size_t>(twin - matches.second.begin());
      count -= are_compared(first, values_of(matches.of_second(c), none)) ? 1 : 0;
    }
  }
  return count;
}

}  // namespace pg
