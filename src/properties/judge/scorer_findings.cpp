// What a scorer can tell of the tree last scored, once it is asked: the instances themselves.

#include <algorithm>

#include "properties/judge/instances.hpp"
#include "properties/judge/reasons.hpp"
#include "properties/judge/scorer.hpp"

namespace pg {
namespace {

/// Hands on the instances of one property at one node after another, up to a limit for each.
class Listing {
 public:
  using ReasonOf = std::function<Reason(const Property&, const LocalTree&, Daughters, Status)>;

  Listing(const CompiledGrammar& compiled, const Tree& judged, std::uint64_t limit,
          ReasonOf reason_of, const Judge::VisitInstance& visit)
      : compiled_(compiled),
        judged_(judged),
        limit_(limit),
        reason_of_(std::move(reason_of)),
        visit_(visit) {}

  /// Returns whether any of the property's `total` instances at the node are to be listed.
  bool start(NodeId node, std::uint32_t property, std::uint64_t total) {
    if (total > 0 && (!local_ || local_->node() != node)) {
      local_.emplace(judged_, node);
    }
    property_ = property;
    unlisted_ = std::min(limit_, total);
    left_out_ += total - unlisted_;
    return unlisted_ > 0;
  }

  /// Returns whether there is room for more.
  bool add(Daughters pair, Status status) {
    visit_({&compiled_.constraint(property_), local_->node(), pair, local_->at(pair.i),
            local_->at(pair.j), status,
            reason_of_(compiled_.grammar().properties[property_], *local_, pair, status)});
    return --unlisted_ > 0;
  }

  /// Also those that are not pertinent.
  void add_all_at(NodeId node) {
    const PropertyGrammar& grammar = compiled_.grammar();
    const std::size_t arity = judged_.daughters(node).size();
    for (std::uint32_t index = 0; index < grammar.properties.size(); ++index) {
      const Property& property = grammar.properties[index];
      if (start(node, index, count_instances(info(property.kind).scope, arity))) {
        for_each_instance(property, *local_, [&](Daughters pair) {
          return add(pair, status_of(grammar, property, *local_, pair));
        });
      }
    }
  }

  std::uint64_t left_out() const { return left_out_; }

 private:
  const CompiledGrammar& compiled_;
  const Tree& judged_;
  std::uint64_t limit_;
  ReasonOf reason_of_;
  const Judge::VisitInstance& visit_;
  std::optional<LocalTree> local_;
  std::uint32_t property_ = 0;
  std::uint64_t unlisted_ = 0;
  std::uint64_t left_out_ = 0;
};

}  // namespace

bool Scorer::is_kept(NodeId node) const {
  return method_ == Method::sets ? sets_->nodes().number_of(node) != no_node
                                 : judgement_of_[node] != removed;
}

std::span<const ConstraintCounts> Scorer::counts_at(NodeId node) const {
  if (method_ == Method::simplified) {
    return simple_->counts_at(node);
  }
  if (!is_kept(node)) {
    return {};
  }
  return method_ == Method::sets ? sets_->counts_at(sets_->nodes().number_of(node))
                                 : cache_.details(judgement_of_[node]);
}

std::span<const ConstraintCounts> Scorer::violations_at(NodeId node) const {
  if (method_ == Method::simplified) {
    return simple_->violations_at(node);
  }
  if (!is_kept(node) ||
      (method_ != Method::sets && cache_[judgement_of_[node]].counts.violated == 0)) {
    return {};
  }
  return method_ == Method::sets ? sets_->violations_at(sets_->nodes().number_of(node))
                                 : cache_.details(judgement_of_[node]);
}

std::vector<std::uint32_t> Scorer::matching_daughters(NodeId node, const Constraint& constraint) {
  prepare_for_findings();
  const Matches& matches = matches_at(node, constraint.index);
  std::vector<std::uint32_t> ranks = matches.first;
  ranks.insert(ranks.end(), matches.second.begin(), matches.second.end());
  return ranks;
}

JudgedTree Scorer::judged_in_full() {
  prepare_for_findings();
  return prepare(compiled_.grammar(), *tree_, readings(),
                 [this](std::size_t test, NodeId node) { return sets_->holds(test, node); });
}

/// In the preorder of the judged tree.
std::vector<NodeId> Scorer::kept_sources() const {
  const bool is_listed = method_ == Method::sets || !compiled_.is_local();
  std::vector<NodeId> sources(is_listed ? sets_->nodes().size() : tree_->size());
  NodeId kept = 0;
  for (NodeId node = 0; node < sources.size(); ++node) {
    sources[kept] = is_listed ? sets_->nodes()[node].source : node;
    kept += is_listed || judgement_of_[node] != removed ? 1 : 0;
  }
  sources.resize(kept);
  return sources;
}

JudgedTree Scorer::judged_tree(Reasons reasons) {
  if (method_ == Method::simplified && verdict_.is_strong_model()) {
    return simple_->judged_tree(reasons);
  }
  prepare_for_findings();
  JudgedTree judged{{}, kept_sources()};
  if (method_ == Method::sets) {
    judged.tree = sets_->judged_tree(judged.source_nodes,
                                     reasons == Reasons::wanted && !verdict_.is_strong_model());
    return judged;
  }
  for (NodeId node = 0; !inadmissible_.empty() && node < judged.source_nodes.size(); ++node) {
    if (const NodeId source = judged.source_nodes[node];
        std::ranges::binary_search(inadmissible_, source)) {
      judged.inadmissible.push_back({node, mapped_label(compiled_.grammar(), *tree_, source)});
    }
  }
  const auto label_of = [this](NodeId node) {
    return cache_[judgement_of_[node]].label;
  };
  if (judged.source_nodes.size() == tree_->size() && !compiled_.order()) {
    judged.tree = tree_->relabelled(cache_.labels().table(), label_of);
    return judged;
  }
  builder_.start(cache_.labels().table(), tree_->from_dependencies());
  builder_.copy_in_order(*tree_, judged.source_nodes, label_of);
  judged.tree = builder_.tree();
  return judged;
}

std::uint64_t Scorer::list_instances(const JudgedTree& judged, Selection selection,
                                     std::uint64_t limit, Reasons reasons,
                                     const VisitInstance& visit) {
  prepare_for_findings();
  // The labels of the cache have only the atoms that the grammar names.
  MismatchFinder mismatches([&] {
    return selection == Selection::all || method_ == Method::sets ? judged.tree
                                                                  : judged_in_full().tree;
  });
  const auto reason_of = [&](const Property& property, const LocalTree& local, Daughters pair,
                             Status status) {
    return reasons == Reasons::wanted
               ? reason_for(compiled_.grammar(), property, local, pair, status, mismatches)
               : Reason();
  };
  Listing listing(compiled_, judged.tree, limit, std::cref(reason_of), visit);
  const std::function<bool(Daughters, Status)> add = [&](Daughters pair, Status status) {
    return listing.add(pair, status);
  };
  const bool only_violated = selection == Selection::violated;
  const Wanted wanted = only_violated ? Wanted::violated : Wanted::pertinent;
  // The generator would have to visit every pair of a wide phrase to find the few wanted.
  const auto list_wanted = [&](NodeId node, NodeId source) {
    for (const auto& [property, could_fail, counts, untested] :
         only_violated ? violations_at(source) : counts_at(source)) {
      const bool is_selected =
          selection != Selection::dependencies || compiled_.constraint(property).is_dependency;
      if (is_selected &&
          listing.start(node, property, only_violated ? counts.violated : counts.pertinent)) {
        list_matches(matches_at(source, property), wanted, add);
      }
    }
  };
  for (NodeId node = 0; node < judged.tree.size(); ++node) {
    const NodeId source = judged.source_nodes[node];
    if (selection == Selection::all) {
      listing.add_all_at(node);
    } else if (!only_violated || method_ == Method::sets ||
               cache_[judgement_of_[source]].counts.violated > 0) {
      list_wanted(node, source);
    }
  }
  return listing.left_out();
}

Reason Scorer::why_inadmissible(const InadmissibleLeaf& leaf) const {
  return reason_for(compiled_.grammar(), leaf);
}

const Matches& Scorer::matches_at(NodeId node, std::uint32_t property) {
  if (method_ == Method::sets) {
    return sets_->matches_at(sets_->nodes().number_of(node), property);
  }
  const auto local_tree = local_tree_at(node, cache_[judgement_of_[node]].label);
  return cache_.matches(property, local_tree.front(), local_tree.subspan(1));
}

}  // namespace pg
