#include "rules/parse/labels.hpp"

#include <fmt/core.h>

#include "model/write_description.hpp"
#include "rules/parse/limits.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::unification {
namespace {

/// A dot would read back as a path, and a tree has its own use for the other names.
bool fits_in_a_label(std::string_view feature, bool is_outermost) {
  return !feature.empty() && !contains(feature, ".") &&
         !(is_outermost && rules::is_reserved_in_labels(feature));
}

Symbol slash_feature() {
  static const Symbol feature = Symbol::of("slash");
  return feature;
}

bool has_no_slash(const Description& description) {
  const auto node = description.follow(Description::root, slash_feature());
  const Symbol atom = node ? description.atom(*node) : Symbol();
  return atom && atom.name() == "-";
}

}  // namespace

Description Label::shown() const {
  Unifier unifier;
  const Unifier::Node whole = unifier.add(description_);
  const Unifier::Node root = unifier.add_empty();
  for (const auto& [feature, value] : description_.arcs(Description::root)) {
    const bool is_hidden =
        (category_ && feature == rules::category_feature()) ||
        (hides_no_slash_ && feature == slash_feature() && has_no_slash(description_));
    if (!is_hidden) {
      unifier.unify_at(root, feature, whole + value);
    }
  }
  // A cycle through the root would bring the category back, in a copy of all the rest.
  const bool is_shared = description_.count_references()[Description::root] > 1;
  return without_empty_paths(unifier.extract(is_shared ? whole : root));
}

Avm Label::avm() const {
  std::vector<std::pair<Description::Node, std::string>> queue{{Description::root, ""}};
  std::vector<bool> is_queued(description_.size());
  is_queued[Description::root] = true;
  Avm avm;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const std::string prefix = std::move(queue[next].second);
    for (const auto& [feature, value] : description_.arcs_by_name(queue[next].first)) {
      if (is_queued[value] || !fits_in_a_label(feature.name(), next == 0)) {
        continue;
      }
      if (const Symbol atom = description_.atom(value)) {
        avm.set(prefix + feature.name(), {atom.name()});
      } else {
        is_queued[value] = true;
        queue.emplace_back(value, prefix + feature.name() + '.');
      }
    }
  }
  return avm;
}

const std::string& Label::brackets() const {
  if (brackets_.empty()) {
    brackets_ = label_in_brackets(avm());
  }
  return brackets_;
}

const std::string& Label::matrix() const {
  if (matrix_.empty()) {
    matrix_ = matrix_text(without_empty_paths(description_));
  }
  return matrix_;
}

const std::string& Label::features() const {
  if (features_.empty()) {
    features_ = printable(matrix_text(shown()));
  }
  return features_;
}

Labels::Labels(const rules::RuleGrammar& grammar)
    : hides_no_slash_(grammar.notation == rules::RuleGrammar::Notation::nltk &&
                      has_no_slash(grammar.start)) {}

const Label& Labels::intern(Description description) {
  const auto [entry, is_new] =
      numbers_.try_emplace(std::move(description), static_cast<std::uint32_t>(labels_.size()));
  if (is_new) {
    labels_.push_back(std::make_unique<Label>(entry->first, entry->second, hides_no_slash_));
    // A label takes about as much room as ten of its values.
    values_ += entry->first.size() + 10;
  }
  if (values_ > most_values_kept) {
    throw LimitReached(
        fmt::format("its descriptions hold more than {} values", with_commas(most_values_kept)));
  }
  return *labels_[entry->second];
}

}  // namespace pg::unification
