#include "output/report/judged_view.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "output/json.hpp"

namespace pg::report {
namespace {

std::string features_json(const Avm& label) {
  JsonObject features;
  for (const auto& [feature, value] : label.entries()) {
    if (feature != builtin::word && feature != builtin::lower && feature != builtin::leaf) {
      features.json(feature, json_strings(value.atoms()));
    }
  }
  return features.end();
}

std::string label_json(bool is_leaf, const Avm& in_file, const Avm* judged) {
  const std::string file_json = features_json(in_file);
  const std::string judged_json = judged != nullptr ? features_json(*judged) : "null";
  JsonObject label;
  label.flag("leaf", is_leaf).json("file", file_json);
  if (judged_json != file_json) {
    label.json("judged", judged_json);
  }
  return label.end();
}

std::vector<std::uint32_t> order_of(const Tree& tree) {
  std::vector<std::uint32_t> positions;
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (tree.is_leaf(node)) {
      positions.push_back(tree.position(node));
    }
  }
  if (std::ranges::is_sorted(positions)) {
    return {};
  }
  const std::vector<NodeId> in_sentence = tree.leaves(0);
  std::map<NodeId, std::uint32_t> places;
  for (std::uint32_t place = 0; place < in_sentence.size(); ++place) {
    places[in_sentence[place]] = place;
  }
  std::ranges::transform(places, positions.begin(), [](const auto& one) { return one.second; });
  return positions;
}

/// The instances that a phrase satisfies, as a LocalTree of page/types.js has them.
std::string satisfied_json(const Assessment& assessment, NodeId node) {
  std::map<std::size_t, std::pair<std::uint64_t, std::set<std::uint32_t>>> by_row;
  for (const auto& [constraint, count, daughters] : assessment.satisfied_at(node)) {
    by_row[constraint->group].first += count;
    by_row[constraint->group].second.insert(daughters.begin(), daughters.end());
  }
  std::vector<std::string> entries;
  entries.reserve(by_row.size());
  for (const auto& [row, satisfied] : by_row) {
    const auto& [count, daughters] = satisfied;
    entries.push_back(fmt::format("[{},{}{}{}]", row, count, daughters.empty() ? "" : ",",
                                  fmt::join(daughters, ",")));
  }
  return json_list(entries);
}

std::vector<JudgedView::Node> nodes_of(const Assessment& assessment) {
  std::map<NodeId, std::vector<std::string>> edges;
  assessment.for_each_instance(
      Selection::dependencies, Reasons::not_wanted, [&](const Instance& edge) {
        edges[edge.node].push_back(
            fmt::format("[{},{},{}]", edge.constraint->group, edge.daughters.i, edge.daughters.j));
      });
  const Tree& source = assessment.source();
  const JudgedTree& judged = assessment.judged();
  std::vector<JudgedView::Node> nodes;
  for (NodeId node = 0, next = 0; node < source.size(); ++node) {
    const bool is_leaf = source.is_leaf(node);
    const bool is_judged = next < judged.tree.size() && judged.source_nodes[next] == node;
    std::string second = is_leaf ? json_string(source.word(node))
                                 : fmt::format("[{},{},{}]", source.daughters(node).size(),
                                               is_judged ? satisfied_json(assessment, next) : "[]",
                                               is_judged ? json_list(edges[next]) : "[]");
    nodes.push_back(
        {label_json(is_leaf, source.label(node), is_judged ? &judged.tree.label(next) : nullptr),
         std::move(second), is_leaf});
    next += is_judged ? 1 : 0;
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

}  // namespace pg::report
