#pragma once

#include <set>
#include <string>
#include <string_view>

#include "features/avm.hpp"

namespace pg {

/// The features that a reader must keep. Leaving out those that nobody will look at makes labels
/// repeat, which is what makes reading and scoring fast. `word` stands for the leaves' words.
class FeatureFilter {
 public:
  static FeatureFilter everything() {
    FeatureFilter filter;
    filter.everything_ = true;
    return filter;
  }

  void keep(std::string_view feature) { features_.emplace(feature); }

  void keep(const FeatureFilter& other) {
    everything_ = everything_ || other.everything_;
    features_.insert(other.features_.begin(), other.features_.end());
  }

  bool keeps(std::string_view feature) const {
    return everything_ || feature == builtin::cat || features_.contains(feature);
  }

  bool keeps_any_starting_with(std::string_view prefix) const {
    const auto next = features_.lower_bound(prefix);
    return everything_ || (next != features_.end() && next->starts_with(prefix));
  }

 private:
  bool everything_ = false;
  std::set<std::string, std::less<>> features_;
};

}  // namespace pg
