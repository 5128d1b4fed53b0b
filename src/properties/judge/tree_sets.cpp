#include "properties/judge/tree_sets.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "properties/judge/set_counter.hpp"
#include "support/small_set.hpp"

namespace pg {

/// Each is made for the first tree that needs it.
struct TreeSets::Counters {
  using Short = SmallSet<1>;
  using Long = SmallSet<2>;
  using Longest = SmallSet<8>;

  explicit Counters(const LabelledNodes& labelled) : walk(labelled) {}

  RelationWalk walk;
  std::optional<SetCounter<Short>> of_short_trees;
  std::optional<SetCounter<Long>> of_long_trees;
  std::optional<SetCounter<Longest>> of_longest_trees;
  std::optional<SetCounter<BitSet>> of_any_trees;
  std::vector<NodeCounts> by_property;
};

template <class Work>
decltype(auto) TreeSets::with_counter(Work work) {
  const auto with = [&](auto& counter) -> decltype(auto) {
    return work(counter ? *counter : counter.emplace(labelled_, counters_->walk));
  };
  if (nodes().size() <= Counters::Short::capacity) {
    return with(counters_->of_short_trees);
  }
  if (nodes().size() <= Counters::Long::capacity) {
    return with(counters_->of_long_trees);
  }
  return nodes().size() <= Counters::Longest::capacity ? with(counters_->of_longest_trees)
                                                       : with(counters_->of_any_trees);
}

TreeSets::TreeSets(const CompiledGrammar& compiled)
    : program_(compiled.set_program()), counters_(std::make_unique<Counters>(labelled_)) {}

TreeSets::~TreeSets() = default;

void TreeSets::take(const Tree& source, const KeptNodes::NoteFaults& note) {
  labelled_.take(source, note);
  counters_->walk.start_tree();
  with_counter([](auto& counter) { counter.matcher().start_tree(); });
  all_counts_.starts.clear();
  violations_.starts.clear();
}

bool TreeSets::holds(std::size_t test, NodeId node) {
  return with_counter([&](auto& counter) {
    return counter.matcher().holding(static_cast<std::uint32_t>(test)).has(node);
  });
}

std::span<const NodeId> TreeSets::nodes_matching(std::size_t construction) {
  found_.clear();
  with_counter([&](auto& counter) {
    counter.matcher()
        .matching(program_.constructions()[construction].pattern, counter.matcher().all())
        .for_each([this](NodeId node) { found_.push_back(node); });
  });
  return found_;
}

Verdict TreeSets::judge(std::span<ConstraintUse> uses) {
  const NodeId size = nodes().size();
  arities_.assign(size, 0);
  std::uint64_t pairs = 0;
  for (NodeId node = 1; node < size; ++node) {
    pairs += 2 * std::uint64_t{arities_[nodes()[node].mother]++};
  }
  Verdict verdict;
  verdict.words = nodes().words();
  verdict.instances = program_.compiled().count_instances(size, std::max(size, 1U) - 1, pairs);
  with_counter([&](auto& counter) { counter.add_up(verdict, uses); });
  has_violations_ = verdict.counts.violated > 0;
  return verdict;
}

bool TreeSets::matches_category() {
  return with_counter([](auto& counter) { return counter.matches_category(); });
}

std::span<const ConstraintCounts> TreeSets::listed(CountsByNode& lists, NodeId node) {
  if (lists.starts.empty()) {
    list(lists);
  }
  return std::span(lists.counts)
      .subspan(lists.starts[node], lists.starts[node + 1] - lists.starts[node]);
}

/// A counting sort, which keeps each node's properties in their order.
void TreeSets::list(CountsByNode& lists) {
  std::vector<NodeCounts>& found = counters_->by_property;
  found.clear();
  const bool wants_all = &lists == &all_counts_;
  if (wants_all || has_violations_) {
    with_counter([&](auto& counter) { counter.list_counts(wants_all, found); });
  }
  std::erase_if(
      found, [&](const NodeCounts& one) { return !wants_all && one.counts.counts.violated == 0; });
  lists.starts.assign(nodes().size() + 1, 0);
  for (const NodeCounts& one : found) {
    ++lists.starts[one.node];
  }
  std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
  lists.counts.resize(found.size());
  for (std::size_t index = found.size(); index-- > 0;) {
    lists.counts[--lists.starts[found[index].node]] = found[index].counts;
  }
}

const Matches& TreeSets::matches_at(NodeId node, std::uint32_t property) {
  return with_counter([&](auto& counter) -> const Matches& {
    return counter.matches_at(node, program_.property(property));
  });
}

Tree TreeSets::judged_tree(std::span<const NodeId> sources, bool has_labels) {
  const Tree& source = nodes().source();
  if (!has_labels) {
    builder_.start(labelled_.labels().table(), source.from_dependencies());
    builder_.copy_in_order(source, sources,
                           [&](NodeId node) { return labelled_.label(nodes().number_of(node)); });
    return builder_.tree();
  }
  const PropertyGrammar& grammar = program_.compiled().grammar();
  std::vector<const Pattern*> patterns;
  BitSet violated;
  for (NodeId node = 0; node < nodes().size(); ++node) {
    for (const ConstraintCounts& one : violations_at(node)) {
      violated.add(one.constraint);
    }
  }
  violated.for_each([&](std::uint32_t index) {
    std::ranges::copy(grammar.patterns_in(grammar.properties[index]), std::back_inserter(patterns));
  });
  std::vector<std::pair<std::uint32_t, const ContextTest*>> tests;
  for (const ContextTest* test : context_tests_in(std::move(patterns))) {
    tests.emplace_back(program_.index_of(*test), test);
  }
  const auto table = std::make_shared<LabelTable>();
  builder_.start(table, source.from_dependencies());
  builder_.copy_in_order(source, sources, [&](NodeId original) {
    const NodeId node = nodes().number_of(original);
    Avm label = labelled_.whole_label(node);
    for (const auto& [index, test] : tests) {
      if (holds(index, node)) {
        label.set_implied(test->key, {"+"});
      }
    }
    return table->add(std::move(label));
  });
  return builder_.tree();
}

}  // namespace pg
