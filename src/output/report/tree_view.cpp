#include "output/report/tree_view.hpp"

#include <algorithm>
#include <numeric>

#include "model/node_names.hpp"

namespace pg::report {
namespace {

Json features_json(const Avm& label) {
  Json features = Json::object();
  for (const auto& [feature, value] : label.entries()) {
    if (feature != builtin::word && feature != builtin::lower && feature != builtin::leaf) {
      features.add(feature, value.atoms());
    }
  }
  return features;
}

Json label_json(bool is_leaf, const Avm& in_file, const Avm* judged) {
  const Json file_json = features_json(in_file);
  const Json judged_json = judged != nullptr ? features_json(*judged) : Json::raw("null");
  Json label = Json::object({{"leaf", is_leaf}, {"file", file_json}});
  if (judged_json.text() != file_json.text()) {
    label.add("judged", judged_json);
  }
  return label;
}

std::vector<std::uint32_t> order_of(const Tree& tree) {
  const std::vector<NodeId> in_sentence = tree.empty() ? std::vector<NodeId>() : tree.leaves(0);
  if (std::ranges::is_sorted(in_sentence)) {
    return {};
  }
  std::vector<std::uint32_t> places(in_sentence.size());
  std::iota(places.begin(), places.end(), 0);
  std::ranges::sort(places, {}, [&](std::uint32_t place) { return in_sentence[place]; });
  return places;
}

/// The page counts daughters in the order of the file, which `order by` may have changed.
class FileRanks {
 public:
  explicit FileRanks(const JudgedTree& judged) : ranks_(judged.tree.size()) {
    for (NodeId node = 0; node < judged.tree.size(); ++node) {
      std::vector<NodeId> daughters = judged.tree.daughters(node);
      std::ranges::sort(daughters, {}, [&](NodeId one) { return judged.source_nodes[one]; });
      for (std::uint32_t rank = 0; rank < daughters.size(); ++rank) {
        ranks_[daughters[rank]] = rank + 1;
      }
    }
  }

  std::uint32_t of(NodeId node) const { return ranks_[node]; }

 private:
  std::vector<std::uint32_t> ranks_;
};

/// The instances that a node satisfies, as a LocalTree of page/types.js has them.
Json satisfied_json(const Assessment& assessment, NodeId node, const FileRanks& ranks) {
  const std::vector<NodeId> daughters = assessment.judged().tree.daughters(node);
  return Json::array(assessment.satisfied_at(node), [&](const auto& of_group) {
    Json entry = Json::array({of_group.first, of_group.second.count});
    for (const std::uint32_t rank : of_group.second.daughters) {
      entry.add(ranks.of(daughters[rank - 1]));
    }
    return entry;
  });
}

std::vector<JudgedView::Node> nodes_of(const Assessment& assessment) {
  const Tree& source = assessment.source();
  const JudgedTree& judged = assessment.judged();
  const FileRanks ranks(judged);
  const Json none = Json::array();
  std::vector<Json> edges(judged.tree.size(), none);
  assessment.for_each_instance(
      Selection::dependencies, Reasons::not_wanted, [&](const Instance& edge) {
        edges[edge.node].add(
            Json::array({edge.constraint->group, ranks.of(edge.node_i), ranks.of(edge.node_j)}));
      });

  std::vector<NodeId> judged_of(source.size(), no_node);
  for (NodeId node = 0; node < judged.tree.size(); ++node) {
    judged_of[judged.source_nodes[node]] = node;
  }
  std::vector<JudgedView::Node> nodes;
  for (NodeId node = 0; node < source.size(); ++node) {
    const bool is_leaf = source.is_leaf(node);
    const NodeId next = judged_of[node];
    const bool is_judged = next != no_node;
    const Json satisfied = is_judged ? satisfied_json(assessment, next, ranks) : none;
    Json label =
        label_json(is_leaf, source.label(node), is_judged ? &judged.tree.label(next) : nullptr);
    if (const std::string indices = indices_after_label(source, node); !indices.empty()) {
      label.add("indices", indices);
    }
    if (is_leaf && satisfied.text() != none.text()) {
      label.add("satisfied", satisfied);
    }
    nodes.push_back({std::move(label),
                     is_leaf ? Json(word_with_indices(source, node))
                             : Json::array({source.daughters(node).size(), satisfied,
                                            is_judged ? edges[next] : none}),
                     is_leaf});
  }
  return nodes;
}

}  // namespace

JudgedView view_of(const Assessment& assessment) {
  JudgedView view{
      nodes_of(assessment), order_of(assessment.source()), assessment.verdict(), {}, {}};
  const Findings& findings = assessment.findings();
  for (const Finding& finding : findings.listed) {
    std::vector<NodeId> nodes = finding.nodes();
    for (NodeId& node : nodes) {
      node = findings.judged.source_nodes[node];
    }
    view.violations.push_back(
        {finding.constraint->group, std::move(nodes), findings.offset_of(finding)});
  }
  return view;
}

JudgedView unjudged_view(const Tree& tree) {
  JudgedView view{{}, order_of(tree), {}, {}, {}};
  const Json none = Json::array();
  for (NodeId node = 0; node < tree.size(); ++node) {
    const bool is_leaf = tree.is_leaf(node);
    view.nodes.push_back(
        {label_json(is_leaf, tree.label(node), &tree.label(node)),
         is_leaf ? Json(tree.word(node)) : Json::array({tree.daughters(node).size(), none, none}),
         is_leaf});
  }
  return view;
}

}  // namespace pg::report
