#include "properties/judge/finder.hpp"

#include <algorithm>

namespace pg {
namespace {

/// The category, where the query counts no feature.
std::string_view counted_feature_of(const PropertyGrammar& query) {
  const auto& variables = query.constructions.back().pattern.alternatives.front().coreferences;
  return variables.empty() ? builtin::cat : std::string_view(variables.front().feature);
}

}  // namespace

Finder::Finder(const CompiledGrammar& query)
    : labels_(query),
      pattern_(query.construction(query.grammar().constructions.size() - 1).pattern),
      category_(query.patterns().find(builtin::cat, Stage::judged).value()),
      counted_(query.patterns().find(counted_feature_of(query.grammar()), Stage::judged).value()) {}

std::span<const NodeId> Finder::find(const Tree& tree) {
  if (labels_.bytes() + context_.bytes() > most_label_bytes) {
    labels_ = Labels(labels_.compiled());
    preparer_.forget();
    context_.forget();
  }
  preparer_.start_tree(tree);
  kept_.take(tree, preparer_, [](NodeId, const PreparedLabel&) {});
  context_.run();
  found_.clear();
  ranks_.clear();
  for (NodeId node = 0; node < kept_.size(); ++node) {
    if (labels_.matches(context_.seen(node), pattern_)) {
      found_.push_back(node);
    }
  }
  return found_;
}

std::vector<std::uint32_t> Finder::address_of(NodeId node) {
  if (ranks_.empty()) {
    ranks_.assign(kept_.size(), 1);
    for (NodeId left = 1; left < kept_.size(); ++left) {
      if (kept_[left].end < kept_[kept_[left].mother].end) {
        ranks_[kept_[left].end] = ranks_[left] + 1;
      }
    }
  }
  std::vector<std::uint32_t> address;
  for (; node != 0; node = kept_[node].mother) {
    address.push_back(ranks_[node]);
  }
  std::ranges::reverse(address);
  return address;
}

}  // namespace pg
