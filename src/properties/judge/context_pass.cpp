#include "properties/judge/context_pass.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace pg {

ContextPass::ContextPass(const KeptNodes& nodes, Labels& labels) : nodes_(nodes), labels_(labels) {
  constexpr std::size_t most_in_group = std::numeric_limits<TestBits>::digits;
  for (std::span<const CompiledContext> rest = labels.compiled().contexts(); !rest.empty();) {
    TestGroup group;
    std::size_t size = 0;
    for (; size < std::min(rest.size(), most_in_group) &&
           rest[size].test->depth == rest.front().test->depth;
         ++size) {
      group.by_relation.at(static_cast<std::size_t>(rest[size].test->relation)) |= TestBits{1}
                                                                                   << size;
    }
    group.contexts = rest.first(size);
    rounds_.push_back({group});
    rest = rest.subspan(size);
  }
}

void ContextPass::run() {
  bare_.resize(nodes_.size());
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    bare_[node] = nodes_[node].common;
  }
  if (labels_.compiled().has_projections()) {
    project();
  }
  seen_ = bare_;
  targets_.resize(nodes_.size());
  walk_.start_tree();
  for (Round& round : rounds_) {
    run(round);
  }
}

void ContextPass::project() {
  for (NodeId node = nodes_.size(); node-- > 0;) {
    if (nodes_.is_leaf(node) || labels_.projections(bare_[node]).empty()) {
      continue;
    }
    daughters_.clear();
    for (NodeId daughter = node + 1; daughter < nodes_[node].end; daughter = nodes_[daughter].end) {
      daughters_.push_back(bare_[daughter]);
    }
    bare_[node] = labels_.project(bare_[node], daughters_);
  }
}

inline ContextPass::LabelBits& ContextPass::bits_of(Round& round, LabelId label) {
  if (index_of(label) >= round.by_label.size() || !round.by_label[index_of(label)].is_known)
      [[unlikely]] {
    learn_bits(round, label);
  }
  return round.by_label[index_of(label)];
}

inline LabelId ContextPass::with_outcome(Round& round, LabelId label, TestBits holding) {
  LabelBits& bits = bits_of(round, label);
  if (const TestBits outcome = holding & bits.relevant; outcome != bits.last_outcome) {
    bits.last_result = outcome == 0 ? label : find_result(round, label, outcome);
    bits.last_outcome = outcome;
  }
  return bits.last_result;
}

void ContextPass::run(Round& round) {
  TestBits met = 0;
  TestBits relevant = 0;
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    const LabelBits& bits = bits_of(round, seen_[node]);
    targets_[node] = bits.target;
    met |= bits.target;
    relevant |= bits.relevant;
  }
  // With projections or readings, a node's judged label may differ from the one seen here.
  const bool sees_judged_labels =
      !labels_.compiled().has_projections() && !labels_.compiled().grammar().lexicon;
  const TestBits wanted = sees_judged_labels ? met & relevant : met;
  round.holding.assign(nodes_.size(), 0);
  if (wanted != 0) {
    walk_.follow(round.group, wanted, targets_, seen_, round.holding);
    for (NodeId node = 0; node < nodes_.size(); ++node) {
      seen_[node] = with_outcome(round, seen_[node], round.holding[node]);
    }
  }
}

LabelId ContextPass::add_context(NodeId node, LabelId label) {
  for (Round& round : rounds_) {
    label = with_outcome(round, label, round.holding[node]);
  }
  return label;
}

void ContextPass::learn_bits(Round& round, LabelId label) {
  round.by_label.resize(labels_.table()->size());
  LabelBits& bits = round.by_label[index_of(label)] = {.last_result = label, .is_known = true};
  const BitSet possible = labels_.possible_alternatives(label);
  TestBits bit = 1;
  for (const CompiledContext& context : round.group.contexts) {
    bits.target |= labels_.matches(label, context.target) ? bit : 0;
    bits.relevant |=
        labels_.compiled().patterns().is_tested_by(context.feature, possible) ? bit : 0;
    bit <<= 1U;
  }
}

LabelId ContextPass::find_result(Round& round, LabelId label, TestBits outcome) {
  const std::array<TestBits, 2> key{index_of(label), outcome};
  if (const std::uint32_t known = round.results.find(bytes_of(std::span(key)));
      known != StringIndex::absent) {
    return LabelId{known};
  }
  std::vector<FeatureId> features;
  for (std::size_t bit = 0; bit < round.group.contexts.size(); ++bit) {
    if ((outcome >> bit & 1U) != 0) {
      features.push_back(round.group.contexts[bit].feature);
    }
  }
  const LabelId result = labels_.with_context(label, features);
  round.results.insert(bytes_of(std::span(key)), index_of(result));
  return result;
}

bool ContextPass::holds(std::size_t test, NodeId node) const {
  auto round = rounds_.begin();
  for (; test >= round->group.contexts.size(); ++round) {
    test -= round->group.contexts.size();
  }
  return (round->holding[node] >> test & 1U) != 0;
}

std::size_t ContextPass::bytes() const {
  std::size_t sum = 0;
  for (const Round& round : rounds_) {
    sum += round.by_label.size() * sizeof(LabelBits) + round.results.bytes();
  }
  return sum;
}

void ContextPass::forget() {
  for (Round& round : rounds_) {
    round.by_label.clear();
    round.results.clear();
  }
}

}  // namespace pg
