#include "analysis/change/tree_change.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include <fmt/core.h>

#include "analysis/regress/fingerprint.hpp"
#include "support/escaping.hpp"
#include "support/strings.hpp"
#include "treebank/rewrite.hpp"

namespace pg {
namespace {

struct StepSpelling {
  std::string_view name;
  bool has_second = false;
};

/// By ChangeStep::Kind.
constexpr auto step_spellings = std::to_array<StepSpelling>({{"set", false},
                                                             {"move", true},
                                                             {"wrap", true},
                                                             {"unwrap", false},
                                                             {"reorder", true},
                                                             {"insert", true},
                                                             {"delete", false}});

constexpr std::string_view empty_elements_prefix = "empty:";

std::map<std::string, Value> features_to_set(const Avm& old, const Avm& label) {
  std::map<std::string, Value> features;
  for (const auto& [feature, value] : changed_features(old, label)) {
    if (feature != builtin::leaf) {
      features[feature] = value != nullptr ? *value : Value();
    }
  }
  return features;
}

ChangeStep step_in_dependencies(const EditedTree& tree, const Edit& edit) {
  const std::uint32_t word = word_number(tree, edit.node);
  if (edit.kind == EditKind::move) {
    return {ChangeStep::Kind::move, word, word_number(tree, edit.mother)};
  }
  const LabelTable& labels = tree.table();
  auto features =
      features_to_set(labels[tree.label(tree.head_of(edit.node))], labels[edit.head_label]);
  auto of_phrase = features_to_set(labels[tree.label(edit.node)], labels[edit.label]);
  features.insert(of_phrase.extract(std::string(builtin::func)));
  return {ChangeStep::Kind::set, word, 0, std::move(features)};
}

ChangeStep step_in_phrases(const EditedTree& tree, const Edit& edit) {
  using enum ChangeStep::Kind;
  const LabelTable& labels = tree.table();
  switch (edit.kind) {
    case EditKind::move:
      return {move, edit.node, edit.mother};
    case EditKind::wrap: {
      const std::vector<NodeId>& sisters = tree.daughters(edit.mother);
      return {wrap, sisters[edit.index], sisters[edit.index + edit.count - 1],
              features_to_set({}, labels[edit.label])};
    }
    case EditKind::unwrap:
      return {unwrap, edit.node};
    case EditKind::reorder:
      return {reorder, edit.node, edit.index};
    case EditKind::insert:
      return {insert, edit.mother, edit.index, features_to_set({}, labels[edit.label])};
    case EditKind::remove:
      return {remove, edit.node};
    default:
      return {set, edit.node, 0,
              features_to_set(labels[tree.label(edit.node)], labels[edit.label])};
  }
}

std::string spelled_in_step(std::string_view text) {
  return percent_encoded(text, [](char byte) {
    const auto code = static_cast<unsigned char>(byte);
    return code > '~' || (std::isalnum(code) == 0 && !contains("._-", {&byte, 1}));
  });
}

std::string notation_of_step(const ChangeStep& step) {
  const auto [name, has_second] = step_spellings.at(static_cast<std::size_t>(step.kind));
  std::string text = fmt::format("{}:{}", name, step.node);
  text += has_second ? fmt::format(":{}", step.second) : "";
  for (const auto& [feature, value] : step.features) {
    text += ':' + spelled_in_step(feature);
    for (const std::string& atom : value.atoms()) {
      text += '=' + spelled_in_step(atom);
    }
  }
  return text;
}

std::optional<ChangeStep> read_change_step(std::string_view text) {
  const auto* const spelling =
      std::ranges::find(step_spellings, take_until(text, ':'), &StepSpelling::name);
  if (spelling == step_spellings.end()) {
    return std::nullopt;
  }
  const auto node = parse_index(take_until(text, ':'));
  const auto second = parse_index(spelling->has_second ? take_until(text, ':') : "0");
  if (!node || !second) {
    return std::nullopt;
  }
  ChangeStep step{static_cast<ChangeStep::Kind>(spelling - step_spellings.begin()), *node, *second};
  for (const std::string_view item : split_fields(text, ":")) {
    const std::vector<std::string_view> parts = split(item, '=');
    Value& value = step.features[percent_decoded(parts.front())];
    std::for_each(parts.begin() + 1, parts.end(),
                  [&](std::string_view atom) { value.add(percent_decoded(atom)); });
  }
  return step;
}

}  // namespace

TreeChange change_of(const EditedTree& edited) {
  TreeChange change;
  EditedTree tree = edited.unedited();
  for (const Edit& edit : edited.edits()) {
    change.steps.push_back(tree.from_dependencies() ? step_in_dependencies(tree, edit)
                                                    : step_in_phrases(tree, edit));
    tree.apply(edit);
  }
  if (tree.source().annotations().empty_elements) {
    change.with_empty_elements = Fingerprint::of(tree.source()).tree;
  }
  return change;
}

std::string notation_of(const TreeChange& change) {
  std::vector<std::string> parts;
  if (change.with_empty_elements) {
    parts.push_back(fmt::format("{}{:016x}", empty_elements_prefix, *change.with_empty_elements));
  }
  for (const ChangeStep& step : change.steps) {
    parts.push_back(notation_of_step(step));
  }
  return join(parts, "+");
}

std::optional<TreeChange> read_change(std::string_view notation) {
  TreeChange change;
  if (notation.starts_with(empty_elements_prefix)) {
    notation.remove_prefix(empty_elements_prefix.size());
    change.with_empty_elements = parse_hexadecimal(take_until(notation, '+'));
    if (!change.with_empty_elements) {
      return std::nullopt;
    }
  }
  for (const std::string_view text : split(notation, '+')) {
    std::optional<ChangeStep> step = read_change_step(text);
    if (!step) {
      return std::nullopt;
    }
    change.steps.push_back(std::move(*step));
  }
  return change;
}

}  // namespace pg
