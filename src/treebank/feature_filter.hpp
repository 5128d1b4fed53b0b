#pragma once

#include <algorithm>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "model/avm.hpp"
#include "model/tree.hpp"

namespace pg {

/// The features that a reader must keep. Leaving out those that nobody will look at makes labels
/// repeat, which is what makes reading and scoring fast. `word` stands for the leaves' words.
class FeatureFilter {
 public:
  static FeatureFilter everything(Annotations annotations = {}) {
    FeatureFilter filter = everything_but({});
    filter.keep(annotations);
    return filter;
  }

  /// A name that ends in a dot stands for all the features that start with it.
  static FeatureFilter everything_but(std::vector<std::string> features) {
    FeatureFilter filter;
    filter.everything_ = true;
    filter.excepted_ = std::move(features);
    return filter;
  }

  void keep(std::string_view feature) { features_.emplace(feature); }

  void keep(const FeatureFilter& other) {
    everything_ = everything_ || other.everything_;
    wants_lemmas_apart_ = wants_lemmas_apart_ && other.wants_lemmas_apart_;
    if (other.everything_) {
      excepted_.clear();
    }
    features_.insert(other.features_.begin(), other.features_.end());
    keep(other.annotations_);
  }

  void keep(const Annotations& annotations) {
    annotations_.empty_elements |= annotations.empty_elements;
    annotations_.secondary_edges |= annotations.secondary_edges;
    annotations_.metadata |= annotations.metadata;
    if (annotations.empty_elements) {
      for (const std::string_view feature : builtin::of_empty_elements) {
        keep(feature);
      }
    }
  }

  /// Lets a reader give the lemmas through Tree::lemma. Labels repeat far more without them.
  void ask_for_lemmas_apart() { wants_lemmas_apart_ = true; }
  bool wants_lemmas_apart() const { return wants_lemmas_apart_ && keeps(builtin::lemma); }

  const Annotations& annotations() const { return annotations_; }

  bool keeps(std::string_view feature) const {
    return (everything_ && !is_excepted(feature)) || feature == builtin::cat ||
           features_.contains(feature);
  }

  bool keeps_any_starting_with(std::string_view prefix) const {
    const auto next = features_.lower_bound(prefix);
    return (everything_ && !is_excepted(prefix)) ||
           (next != features_.end() && next->starts_with(prefix));
  }

 private:
  bool is_excepted(std::string_view feature) const {
    return std::ranges::any_of(excepted_, [&](const std::string& name) {
      return name.ends_with('.') ? feature.starts_with(name) : feature == name;
    });
  }

  Annotations annotations_;
  bool everything_ = false;
  bool wants_lemmas_apart_ = false;
  std::vector<std::string> excepted_;
  std::set<std::string, std::less<>> features_;
};

}  // namespace pg
