#include "model/pattern_index.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

namespace pg {

void PatternIndex::add(const Pattern& pattern) {
  const auto add_to = [this](std::vector<std::uint32_t>& numbers) {
    if (numbers.empty() || numbers.back() != size_) {
      numbers.push_back(size_);
    }
  };
  for (const AvmExpression& alternative : pattern.alternatives) {
    if (const Value* categories = alternative.categories()) {
      for (const std::string& category : categories->atoms()) {
        add_to(by_category_[category]);
      }
    } else {
      add_to(for_any_category_);
    }
  }
  ++size_;
}

std::vector<std::uint32_t> PatternIndex::candidates_for(const Avm& label) const {
  std::vector<std::uint32_t> numbers;
  const Value* category = label.find(builtin::cat);
  if (category == nullptr || category->empty()) {
    numbers.resize(size_);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
  }
  // A pattern that matches a set of categories names each of them.
  const auto named = by_category_.find(category->atoms().front());
  if (named == by_category_.end()) {
    return for_any_category_;
  }
  std::ranges::set_union(named->second, for_any_category_, std::back_inserter(numbers));
  return numbers;
}

}  // namespace pg
