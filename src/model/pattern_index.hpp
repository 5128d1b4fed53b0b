#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "model/pattern.hpp"

namespace pg {

/// Patterns by the categories that they name, so that a label need not be tried on thousands.
class PatternIndex {
 public:
  /// Patterns are numbered from 0 as they are added.
  void add(const Pattern& pattern);

  /// In order, the patterns that can match a label with this one's category, whatever its other
  /// features. All, if it has no category.
  std::vector<std::uint32_t> candidates_for(const Avm& label) const;

 private:
  std::uint32_t size_ = 0;
  std::map<std::string, std::vector<std::uint32_t>> by_category_;
  std::vector<std::uint32_t> for_any_category_;
};

}  // namespace pg
