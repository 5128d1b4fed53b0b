#include "grammar/grammar.hpp"

namespace pg {

Grammar::Grammar(std::vector<Constraint> constraints, std::vector<Constraint> left_out,
                 LexiconUse lexicon_use, FeatureFilter features_read)
    : constraints_(std::move(constraints)),
      left_out_(std::move(left_out)),
      lexicon_use_(lexicon_use),
      features_read_(std::move(features_read)) {
  std::map<std::string_view, std::uint32_t> group_of_id;
  std::uint32_t index = 0;
  for (Constraint& constraint : constraints_) {
    constraint.index = index++;
    constraint.group = group_of_id.emplace(constraint.id, group_of_id.size()).first->second;
    groups_.resize(group_of_id.size());
    groups_[constraint.group].constraints.push_back(constraint.index);
  }
  constraints_.push_back({.id = std::string(lexicon_id),
                          .kind = lexicon_id,
                          .is_named = true,
                          .index = index,
                          .group = static_cast<std::uint32_t>(groups_.size())});
}

}  // namespace pg
