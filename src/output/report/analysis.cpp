#include "output/report/analysis.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/copies.hpp"
#include "output/json.hpp"
#include "output/local_trees.hpp"
#include "properties/judge/listing.hpp"
#include "properties/judge/matches.hpp"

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

}  // namespace

Analysis Analyser::analyse(const Tree& source) {
  Analysis analysis;
  analysis.order = order_of(source);
  analysis.verdict = scorer_.score(source);
  const Findings findings = scorer_.findings(default_instance_limit);
  const std::vector<Finding> described = describe(grammar_, findings);
  analysis.characterization =
      characterize(grammar_, scorer_, source, findings.judged.tree, described);

  // This has the nodes of the scorer's tree, but with their full labels, and with their numbers in
  // the source as their offsets.
  const Tree numbered = with_offsets(source, [](NodeId node) { return node; });
  const Tree judged = prepare(grammar_, numbered, scorer_.readings()).tree;
  describe_nodes(source, judged, findings.judged.tree, analysis);
  LocalTrees locals(judged);
  for (std::size_t index = 0; index < described.size(); ++index) {
    const Finding& finding = described[index];
    const std::size_t property = analysis.characterization.violations[index].property;
    analysis.faults.push_back(
        {overview_.row_of(property), locals.offsets_of(finding), finding.offset});
  }
  return analysis;
}

void Analyser::describe_nodes(const Tree& source, const Tree& judged, const Tree& reduced,
                              Analysis& analysis) {
  NodeId next = 0;
  for (NodeId node = 0; node < source.size(); ++node) {
    const bool is_leaf = source.is_leaf(node);
    const bool is_judged = next < judged.size() && judged.offset(next) == node;
    std::string second = is_leaf ? json_string(source.word(node))
                                 : fmt::format("[{},{}]", source.daughters(node).size(),
                                               is_judged ? instances_at(reduced, next) : "[],[]");
    analysis.nodes.push_back(
        {label_json(is_leaf, source.label(node), is_judged ? &judged.label(next) : nullptr),
         std::move(second), is_leaf});
    next += is_judged ? 1 : 0;
  }
}

const std::string& Analyser::instances_at(const Tree& reduced, NodeId node) {
  constexpr std::size_t most_known = 100'000;
  if (grammar_.rules) {
    // Whether a rule applies depends on more than the labels, so there is nothing to keep.
    const auto& [property, counts] = scorer_.rule_counts()[node];
    const bool is_licensed = counts.satisfied() > 0;
    instances_.assign(
        1, is_licensed ? fmt::format("[[{},1]],[]", overview_.row_of(property)) : "[],[]");
    return instances_.front();
  }
  if (reduced.labels() != reduced_labels_ || instances_.size() > most_known) {
    reduced_labels_ = reduced.labels();
    index_.clear();
    instances_.clear();
  }
  const LocalTree local(reduced, node);
  std::string key;
  for (std::uint32_t i = 0; i <= local.arity(); ++i) {
    const LabelId label = reduced.label_id(local.at(i));
    key.append(reinterpret_cast<const char*>(&label), sizeof label);
  }
  if (const std::uint32_t known = index_.find(key); known != StringIndex::absent) {
    return instances_[known];
  }
  index_.insert(key, static_cast<std::uint32_t>(instances_.size()));
  return instances_.emplace_back(list_instances_at(local));
}

/// The last two parts of a LocalTree of page/types.js.
std::string Analyser::list_instances_at(const LocalTree& local) const {
  struct Satisfied {
    std::uint64_t count = 0;
    std::set<std::uint32_t> daughters;
  };
  std::map<std::size_t, Satisfied> by_row;
  std::vector<std::string> edges;
  const std::vector<const Avm*> daughters = daughter_labels(local);
  for (std::size_t index = 0; index < grammar_.properties.size(); ++index) {
    const Property& property = grammar_.properties[index];
    if (!grammar_.mother_of(property).matches(local.label(0))) {
      continue;
    }
    const Matches matches = find_matches(grammar_, property, local.label(0), daughters);
    const std::uint64_t count = count_matches(matches).satisfied();
    if (count == 0) {
      continue;
    }
    const std::size_t row = overview_.row_of(index);
    Satisfied& satisfied = by_row[row];
    satisfied.count += count;
    satisfied.daughters.insert(matches.first.begin(), matches.first.end());
    satisfied.daughters.insert(matches.second.begin(), matches.second.end());
    if (property.kind == Kind::dependency) {
      list_matches(matches, Wanted::pertinent, [&](Daughters pair, Status) {
        edges.push_back(fmt::format("[{},{},{}]", row, pair.i, pair.j));
        return edges.size() < default_instance_limit;
      });
    }
  }
  std::vector<std::string> entries;
  entries.reserve(by_row.size());
  for (const auto& [row, satisfied] : by_row) {
    entries.push_back(
        fmt::format("[{},{},{}]", row, satisfied.count, fmt::join(satisfied.daughters, ",")));
  }
  return json_list(entries) + ',' + json_list(edges);
}

}  // namespace pg::report
