#include "rules/rule_grammar.hpp"

#include <array>

namespace pg::rules {

Symbol category_feature() {
  static const Symbol feature = Symbol::of(builtin::cat);
  return feature;
}

Symbol index_feature(std::size_t index) {
  // To look a symbol up takes a lock.
  static const auto common = [] {
    std::array<Symbol, 64> features;
    for (std::size_t at = 0; at < features.size(); ++at) {
      features.at(at) = Symbol::of(std::to_string(at));
    }
    return features;
  }();
  return index < common.size() ? common.at(index) : Symbol::of(std::to_string(index));
}

std::string RuleGrammar::name_of(const Place& place) const {
  return place_name(sources[place.source].name, {place.line, 0});
}

}  // namespace pg::rules
