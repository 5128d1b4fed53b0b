#include "output/report/tree_list.hpp"

#include <algorithm>
#include <map>
#include <span>

#include <fmt/format.h>

#include "output/comparison.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::report {
namespace {

Json signatures_json(std::span<const Constraint> constraints) {
  const std::vector<Signature> signatures = signatures_of(constraints);
  const std::vector<std::vector<std::uint64_t>> keys = pairing_keys(signatures);
  Json entries = Json::array();
  for (std::size_t index = 0; index < signatures.size(); ++index) {
    const Signature& one = signatures[index];
    entries.add(Json::object({{"label", one.label},
                              {"text", one.definition()},
                              {"keys", fmt::format("{:016x}", fmt::join(keys[index], "."))}}));
  }
  return entries;
}

/// The multiword tokens of a CoNLL-U sentence, which its tree lacks: `2-3 au` gives [1,2,"au"].
std::vector<Json> multiword_tokens(std::string_view entry) {
  std::vector<Json> tokens;
  while (!entry.empty()) {
    const std::vector<std::string_view> cells = split_fields(take_until(entry, '\n'), "\t ");
    std::string_view range = cells.size() > 1 ? cells[0] : "";
    const auto first = parse_index(take_until(range, '-'));
    const auto last = parse_index(range);
    if (first && last && *first > 0 && *first < *last) {
      tokens.push_back(Json::array({*first - 1, *last - 1, to_nfc(cells[1])}));
    }
  }
  return tokens;
}

Json violation_json(const JudgedView& view, std::size_t index, bool may_be_accepted) {
  const JudgedView::Violation& violation = view.violations[index];
  const Characterization::Item& item = view.characterization.violations[index];
  Json json = Json::object({{"property", violation.row},
                            {"nodes", violation.nodes},
                            {"message", item.message},
                            {"address", item.address}});
  if (violation.position) {
    json.add("line", violation.position->line).add("column", violation.position->column);
  }
  if (may_be_accepted) {
    json.add("signature", item.property).add("site", item.site);
  }
  if (!violation.word_ids.empty()) {
    json.add("words", violation.word_ids);
  }
  if (!violation.change.empty()) {
    json.add("change", violation.change);
  }
  if (violation.is_changed) {
    json.add("changed", true);
  }
  return json;
}

/// An entry for each fault. In a diff, it is one of the instances that have changed, if any has.
Json faults_json(const JudgedView& view, bool may_be_accepted) {
  std::map<std::uint32_t, std::vector<std::size_t>> faults;
  for (std::size_t index = 0; index < view.violations.size(); ++index) {
    faults[view.violations[index].fault].push_back(index);
  }
  Json entries = Json::array();
  for (auto& [first, instances] : faults) {
    std::stable_partition(instances.begin(), instances.end(),
                          [&](std::size_t one) { return view.violations[one].is_changed; });
    const auto json_of = [&](std::size_t index) {
      return violation_json(view, index, may_be_accepted);
    };
    Json entry = json_of(instances.front());
    if (instances.size() > 1) {
      entry.add("folded", Json::array(std::span(instances).subspan(1), json_of));
    }
    entries.add(entry);
  }
  return entries;
}

Json repair_edit_json(const EditView& edit) {
  return Json::object({{"kind", name_of(edit.kind)},
                       {"description", edit.description},
                       {"from", edit.from},
                       {"to", edit.to}});
}

Json entry_json(const EntryView& entry) {
  Json json = Json::object({{"rank", entry.rank}, {"related", entry.related}});
  if (!entry.confidence) {
    return json;
  }
  const WordedSuspect& worded = entry.worded;
  Json suggestion = Json::object({{"layer", worded.layer},
                                  {"annotated", worded.annotated},
                                  {"suggested", worded.suggested},
                                  {"confidence", *entry.confidence},
                                  {"message", worded.change},
                                  {"evidence", worded.evidence},
                                  {"example", entry.example},
                                  {"isFeature", entry.is_feature}});
  if (entry.new_mother != no_node) {
    suggestion.add("mother", entry.new_mother);
  }
  return json.add("suggestion", suggestion);
}

}  // namespace

std::uint32_t TreeList::Table::number_of(const Json& value) {
  const std::uint32_t number = index.number(value.text());
  if (number == values.size()) {
    values.push_back(value);
  }
  return number;
}

TreeList::TreeList(std::span<const Constraint> constraints, std::vector<Histogram::Bar> bars)
    : bars_(std::move(bars)),
      baseline_(RecordingKind::baseline, constraints),
      signatures_(signatures_json(constraints)) {}

void TreeList::add(const KeptTree& kept, const TreeView& view) {
  Json tree = Json::object({{"file", files_.number_of(kept.file)},
                            {"id", kept.id},
                            {"line", kept.start.line},
                            {"at", kept.place}});
  if (view.from_dependencies) {
    tree.add("arcs", true);
    if (const std::vector<Json> tokens = multiword_tokens(kept.entry); !tokens.empty()) {
      tree.add("tokens", tokens);
    }
  }
  tree.add("record", baseline_.line_of({view.fingerprint, {}}));
  tree.add("now", json_of(view.now, true));
  if (view.before && view.change) {
    tree.add("before", json_of(*view.before, false)).add("change", name_of(*view.change));
  }
  if (view.repair) {
    tree.add("repair", json_of(*view.repair));
  }
  if (view.entry) {
    tree.add("entry", entry_json(*view.entry));
  }
  trees_.push_back(tree.text());
}

void TreeList::add_to(Json& data) const {
  data.add("files", files_.values)
      .add("baseline", baseline_.text())
      .add("signatures", signatures_)
      .add("words", words_.values)
      .add("labels", labels_.values)
      .add("locals", locals_.values)
      .add("trees", Json::raw('[' + join(trees_, ",\n") + ']'));
}

Json TreeList::json_of(const JudgedView& view, bool may_be_accepted) {
  Json nodes = Json::array();
  for (const JudgedView::Node& node : view.nodes) {
    nodes.add(labels_.number_of(node.label));
    nodes.add((node.is_leaf ? words_ : locals_).number_of(node.word_or_local_tree));
  }
  Json json = Json::object({{"nodes", nodes}});
  if (!view.order.empty()) {
    json.add("order", view.order);
  }
  const Verdict& verdict = view.verdict;
  json.add("bar", bars_.empty() ? 0 : Histogram::bar_of(verdict, bars_))
      .add("pertinent", verdict.counts.pertinent);
  if (!verdict.is_strong_model() || !view.violations.empty()) {
    json.add("violated", verdict.counts.violated)
        .add("violations", faults_json(view, may_be_accepted));
  }
  return json;
}

Json TreeList::json_of(const RepairedView& repair) {
  Json json = Json::object(
      {{"status", name_of(repair.status)}, {"edits", Json::array(repair.edits, repair_edit_json)}});
  if (repair.after) {
    json.add("after", json_of(*repair.after, false)).add("confidence", repair.confidence);
    json.add("change", repair.change);
  }
  return json;
}

}  // namespace pg::report
