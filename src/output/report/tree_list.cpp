#include "output/report/tree_list.hpp"

#include <fmt/format.h>

#include "output/comparison.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::report {
namespace {

std::string signatures_json(const Grammar& grammar) {
  const std::vector<Signature> signatures = signatures_of(grammar);
  const std::vector<std::vector<std::uint64_t>> keys = pairing_keys(signatures);
  std::vector<std::string> entries;
  entries.reserve(signatures.size());
  for (std::size_t index = 0; index < signatures.size(); ++index) {
    const Signature& one = signatures[index];
    entries.push_back(JsonObject()
                          .text("label", one.label)
                          .text("text", one.construction + ": " + one.body)
                          .text("keys", fmt::format("{:016x}", fmt::join(keys[index], ".")))
                          .end());
  }
  return json_list(entries);
}

/// The multiword tokens of a CoNLL-U sentence, which its tree lacks: `2-3 au` gives [1,2,"au"].
std::vector<std::string> multiword_tokens(std::string_view entry) {
  std::vector<std::string> tokens;
  while (!entry.empty()) {
    const std::vector<std::string_view> cells = split_fields(take_until(entry, '\n'), "\t ");
    std::string_view range = cells.size() > 1 ? cells[0] : "";
    const auto first = parse_index(take_until(range, '-'));
    const auto last = parse_index(range);
    if (first && last && *first > 0 && *first < *last) {
      tokens.push_back(
          fmt::format("[{},{},{}]", *first - 1, *last - 1, json_string(to_nfc(cells[1]))));
    }
  }
  return tokens;
}

}  // namespace

std::uint32_t TreeList::Table::number_of(std::string_view json) {
  if (const std::uint32_t known = index_.find(json); known != StringIndex::absent) {
    return known;
  }
  index_.insert(json, size_);
  values_.append(size_ > 0 ? "," : "").append(json);
  return size_++;
}

TreeList::TreeList(const Overview& overview)
    : bars_(overview.histogram().bars(overview.histogram())),
      baseline_(RecordingKind::baseline, overview.grammar()),
      signatures_(signatures_json(overview.grammar())) {}

void TreeList::add(const KeptTree& kept, const TreeView& view) {
  JsonObject tree;
  tree.number("file", files_.number_of(json_string(kept.file)))
      .text("id", kept.id)
      .number("line", kept.start.line)
      .number("at", kept.place);
  if (view.from_dependencies) {
    tree.flag("arcs", true);
    if (const std::vector<std::string> tokens = multiword_tokens(kept.entry); !tokens.empty()) {
      tree.json("tokens", json_list(tokens));
    }
  }
  tree.text("record", baseline_.line_of({view.fingerprint, {}}));
  tree.json("now", json_of(view.now, true));
  if (view.before && view.change) {
    tree.json("before", json_of(*view.before, false));
    tree.text("change", name_of(*view.change));
  }
  if (view.repair) {
    tree.json("repair", json_of(*view.repair));
  }
  trees_.push_back(tree.end());
}

void TreeList::add_to(JsonObject& data) const {
  data.json("files", files_.json())
      .text("baseline", baseline_.text())
      .json("signatures", signatures_)
      .json("words", words_.json())
      .json("labels", labels_.json())
      .json("locals", locals_.json())
      .json("trees", '[' + join(trees_, ",\n") + ']');
}

std::string TreeList::json_of(const JudgedView& view, bool may_be_accepted) {
  std::vector<std::uint32_t> nodes;
  for (const JudgedView::Node& node : view.nodes) {
    nodes.push_back(labels_.number_of(node.label));
    nodes.push_back((node.is_leaf ? words_ : locals_).number_of(node.word_or_local_tree));
  }
  JsonObject json;
  json.json("nodes", json_numbers(nodes));
  if (!view.order.empty()) {
    json.json("order", json_numbers(view.order));
  }
  const Verdict& verdict = view.verdict;
  json.number("bar", Histogram::bar_of(verdict, bars_))
      .number("pertinent", verdict.counts.pertinent);
  if (!verdict.is_strong_model()) {
    std::vector<std::string> violations;
    for (std::size_t index = 0; index < view.violations.size(); ++index) {
      violations.push_back(violation_json(view, index, may_be_accepted));
    }
    json.number("violated", verdict.counts.violated).json("violations", json_list(violations));
  }
  return json.end();
}

std::string TreeList::violation_json(const JudgedView& view, std::size_t index,
                                     bool may_be_accepted) {
  const JudgedView::Violation& violation = view.violations[index];
  const Characterization::Item& item = view.characterization.violations[index];
  JsonObject json;
  json.number("property", violation.row)
      .json("nodes", json_numbers(violation.nodes))
      .text("message", item.message)
      .text("address", item.address);
  if (violation.position) {
    json.number("line", violation.position->line).number("column", violation.position->column);
  }
  if (may_be_accepted) {
    json.number("signature", item.property).text("site", item.site);
  }
  if (violation.is_changed) {
    json.flag("changed", true);
  }
  return json.end();
}

std::string TreeList::json_of(const RepairedView& repair) {
  std::vector<std::string> edits;
  edits.reserve(repair.edits.size());
  for (const EditView& edit : repair.edits) {
    edits.push_back(JsonObject()
                        .text("kind", name_of(edit.kind))
                        .text("description", edit.description)
                        .json("from", json_numbers(edit.from))
                        .json("to", json_numbers(edit.to))
                        .end());
  }
  JsonObject json;
  json.text("status", name_of(repair.status)).json("edits", json_list(edits));
  if (repair.after) {
    json.json("after", json_of(*repair.after, false)).number("confidence", repair.confidence);
  }
  return json.end();
}

}  // namespace pg::report
