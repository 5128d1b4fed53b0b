#include "properties/judge/finder.hpp"

#include <algorithm>

namespace pg {
namespace {

/// The category, where the query counts no feature.
std::string_view counted_feature_of(const PropertyGrammar& query) {
  const auto& variables = query.constructions.back().pattern.alternatives.front().coreferences;
  return variables.empty() ? builtin::cat : std::string_view(variables.front().feature);
}

FeatureId feature_in(const CompiledGrammar& query, std::string_view name) {
  return query.set_program().preparation().patterns().find(name, Stage::judged).value();
}

}  // namespace

Finder::Finder(const CompiledGrammar& query)
    : sets_(query),
      construction_(query.grammar().constructions.size() - 1),
      category_(feature_in(query, builtin::cat)),
      counted_(feature_in(query, counted_feature_of(query.grammar()))) {}

std::span<const NodeId> Finder::find(const Tree& tree) {
  sets_.take(tree, [](NodeId, const PreparedLabel&) {});
  ranks_.clear();
  return sets_.nodes_matching(construction_);
}

std::vector<std::uint32_t> Finder::address_of(NodeId node) {
  const KeptNodes& kept = sets_.nodes();
  if (ranks_.empty()) {
    ranks_.assign(kept.size(), 1);
    for (NodeId left = 1; left < kept.size(); ++left) {
      if (kept[left].end < kept[kept[left].mother].end) {
        ranks_[kept[left].end] = ranks_[left] + 1;
      }
    }
  }
  std::vector<std::uint32_t> address;
  for (; node != 0; node = kept[node].mother) {
    address.push_back(ranks_[node]);
  }
  std::ranges::reverse(address);
  return address;
}

}  // namespace pg
