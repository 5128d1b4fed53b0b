#include "properties/syntax/draft.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "grammar/selection.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg {

void Draft::add(Property property) {
  if (!property.is_named) {
    property.id = property.text;
    std::size_t& number = repeats_.try_emplace(property.text, 1).first->second;
    while (ids_.contains(property.id)) {
      property.id = fmt::format("{} #{}", property.text, ++number);
    }
  }
  ids_.insert(property.id);
  grammar.properties.push_back(std::move(property));
}

void Draft::add_mention(Mention mention) {
  if (!mentions) {
    return;
  }
  if (mention.part == Mention::Part::lexicon) {
    std::string key = fmt::format("{} {}", mention.place.source, mention.feature);
    for (const Mention::Name& value : mention.values) {
      key.append("\n").append(value.text);
    }
    if (++times_in_lexicon_[key] > 2) {
      return;
    }
  }
  mention.construction = grammar.constructions.size() - 1;
  mentions->push_back(std::move(mention));
}

void Draft::add_start(const Pattern& roots, std::size_t source) {
  Pattern& start =
      grammar.start && source == start_source_ ? *grammar.start : grammar.start.emplace();
  std::ranges::copy(roots.alternatives, std::back_inserter(start.alternatives));
  start_source_ = source;
}

/// It acts at once where it can, so that the grammar may go on to define the id anew.
void Draft::disable(const Reference& reference) {
  if (!try_to_disable(reference.id)) {
    still_to_disable_.push_back(reference);
  }
}

bool Draft::try_to_disable(const std::string& id) {
  std::vector<Property>& properties = grammar.properties;
  std::vector<std::size_t> found = properties_with_id(properties, id);
  std::ranges::reverse(found);
  for (const std::size_t index : found) {
    ids_.erase(properties[index].id);
    repeats_.erase(properties[index].text);
    disabled_.push_back(std::move(properties[index]));
    properties.erase(properties.begin() + static_cast<std::ptrdiff_t>(index));
  }
  return !found.empty() || !properties_with_id(disabled_, id).empty();
}

void Draft::finish() {
  for (const auto& [name, place] : needs_of_empty) {
    const bool is_feature =
        name == builtin::empty || name == builtin::index || name == builtin::gap;
    if (!grammar.keeps_empty) {
      errors
          .emplace_back(error_at(
              place,
              is_feature ? "unknown feature " + quote(name)
                         : name + " compares indices, and the grammar does not read them",
              is_feature
                  ? fmt::format("add the statement `keep empty`, or declare it as `feature {}`",
                                name)
                  : "add the statement `keep empty`"))
          .code = undeclared_code;
    }
  }
  for (const Reference& reference : still_to_disable_) {
    if (!try_to_disable(reference.id)) {
      report_unknown(reference, {});
    }
  }
  settle_weights();
  settle_severities();
}

void Draft::settle_weights() {
  // A stored grammar may have given the name of this kind to a property.
  const KindInfo& restriction = info(Kind::restriction);
  if (const auto weight = kind_weights_.find(restriction.kind);
      weight != kind_weights_.end() && ids_.contains(std::string(restriction.name))) {
    id_weights_.emplace(id_weights_.begin(), Reference{std::string(restriction.name), {}},
                        weight->second);
    kind_weights_.erase(weight);
  }
  for (Property& property : grammar.properties) {
    if (property.weight == 0) {
      const auto of_kind = kind_weights_.find(property.kind);
      property.weight = of_kind == kind_weights_.end() ? 1 : of_kind->second;
    }
  }
  for (const auto& [reference, weight] : id_weights_) {
    for (const std::size_t index : properties_for(reference)) {
      grammar.properties[index].weight = weight;
    }
  }
}

void Draft::settle_severities() {
  for (Property& property : grammar.properties) {
    if (!property.severity && kind_severities_.contains(property.kind)) {
      property.severity = kind_severities_.at(property.kind);
    }
  }
  for (const auto& [reference, severity] : id_severities_) {
    for (const std::size_t index : properties_for(reference)) {
      grammar.properties[index].severity = severity;
    }
  }
}

std::vector<std::size_t> Draft::properties_for(const Reference& reference) {
  std::vector<std::size_t> found = properties_with_id(grammar.properties, reference.id);
  if (found.empty() && properties_with_id(disabled_, reference.id).empty()) {
    report_unknown(reference, kind_names());
  }
  return found;
}

void Draft::report_unknown(const Reference& reference, std::vector<std::string> other_names) {
  // One past the limit shows that there are more, and spares the others their suggestions.
  if (lost_names.contains(reference.id) || unknown_ids_.size() > most_grammar_errors ||
      !unknown_ids_.insert(reference.id).second) {
    return;
  }
  std::ranges::copy(ids_of(grammar.properties), std::back_inserter(other_names));
  const std::string help = "an id is a property's @name, or its text in quotes: \"NP: D < N\"";
  errors
      .emplace_back(error_at(reference.place, "no property has the id " + quote(reference.id),
                             suggest(reference.id, other_names, help)))
      .code = undeclared_code;
}

}  // namespace pg
