#include "rules/judge/reasons.hpp"

#include <algorithm>

#include "model/write_description.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

using Cause = Unlicensed::Cause;

std::string name_constituent(const rules::Constituent& constituent) {
  if (constituent.word) {
    return quote(*constituent.word);
  }
  return constituent.category ? constituent.category.name() : constituent.name;
}

class ReasonFinder {
 public:
  ReasonFinder(const UnlicensedTree& local, const rules::NearestRule& nearest)
      : local_(local), nearest_(nearest), nodes_(local.tree.daughters(local.node)) {}

  Unlicensed find() && {
    constexpr std::size_t most_shown = 12;
    if (local_.label == nullptr) {
      return {Cause::inconsistent_label};
    }
    for (std::size_t rank = 1; rank <= local_.daughters.size(); ++rank) {
      if (is_word(rank) && local_.daughters[rank - 1].word.empty()) {
        const std::string word = daughter(rank).name;
        return {.cause = Cause::unknown_word, .name = word, .known = local_.index.words_like(word)};
      }
      if (rank <= most_shown) {
        why_.daughters.push_back(daughter(rank));
      }
    }
    why_.category = category_text(*local_.label);
    why_.has_more_daughters = local_.daughters.size() > most_shown;
    if (nearest_.rule == nullptr) {
      explain_without_rule();
    } else {
      why_.nearest = {rule().text, rule().place};
      std::visit([this](const auto& difference) { explain(difference); }, nearest_.difference);
    }
    return std::move(why_);
  }

 private:
  const rules::Rule& rule() const { return *nearest_.rule; }

  bool is_word(std::size_t rank) const {
    return local_.daughters[rank - 1].possibilities == nullptr;
  }

  Unlicensed::Daughter daughter(std::size_t rank) const {
    if (!is_word(rank)) {
      return {nodes_[rank - 1], category_text(*local_.daughters[rank - 1].possibilities)};
    }
    const std::string_view words =
        local_.tree.word(nodes_.empty() ? local_.node : nodes_[rank - 1]);
    const bool is_one_of_several = nodes_.empty() && local_.daughters.size() > 1;
    return {{}, std::string(is_one_of_several ? split_fields(words, " ")[rank - 1] : words)};
  }

  std::string category_text(const rules::Possibilities& possibilities) const {
    std::vector<std::string> names;
    for (const Symbol category : possibilities.categories()) {
      names.push_back(category ? local_.descriptions.name_of(category) : "_");
    }
    return join(names, "|");
  }

  Unlicensed::Side& add_side(const Description& value) {
    Unlicensed::Side& side = why_.sides.emplace_back();
    if (const Symbol atom = value.atom(Description::root)) {
      side.atom = local_.descriptions.name_of(atom);
    }
    for (const Description::Arc& arc : value.arcs_by_name(Description::root)) {
      side.features.push_back(arc.feature.name());
    }
    return side;
  }

  void add_side(const rules::FailedEquation& failed, const rules::IndexedPath& path,
                const Description& value) {
    Unlicensed::Side& side = add_side(value);
    side.path = rule().text_of(path);
    if (const std::size_t rank = failed.daughters[path.index]; rank != 0) {
      side.daughter = nodes_[rank - 1];
    }
    side.is_of_empty_phrase = !side.daughter && path.index != 0;
  }

  void explain_without_rule() {
    if (!local_.index.rules_that_fit(*local_.label, local_.daughters).empty()) {
      why_.cause = Cause::no_unifying_rule;
    } else if (!local_.index.find_atom(why_.category)) {
      for (const rules::Rule* first : local_.index.first_phrase_rules()) {
        why_.known.push_back(first->mother.category.name());
      }
    }
  }

  void explain(const rules::OtherCategory& /*difference*/) {
    why_.cause = Cause::other_category;
    why_.mother = name_constituent(rule().mother);
  }

  void explain(const rules::OtherMother& other) {
    auto outcome = unify(other.made, local_.label->all().front());
    why_.cause = Cause::other_label;
    for (const Description& label : local_.label->all()) {
      if (const auto both = unify(other.made, label); std::holds_alternative<Description>(both)) {
        outcome = unify(std::get<Description>(both), local_.index.grammar().start);
        why_.cause = Cause::other_sentence;
      }
    }
    if (const Inconsistency* clash = std::get_if<Inconsistency>(&outcome)) {
      why_.name = path_text(clash->path);
      add_side(clash->left);
      add_side(clash->right);
    } else {
      why_.cause = Cause::unexplained;
    }
  }

  void explain(const rules::FailedEquation& failed) {
    const rules::Failure& failure = failed.failure;
    why_.cause = Cause::failed_equation;
    why_.name = failure.equation;
    add_side(failed, failure.path, failure.left);
    const std::vector<rules::Equation>& equations = rule().equations;
    const rules::Equation* equation =
        failure.equations_met < equations.size() ? &equations[failure.equations_met] : nullptr;
    const auto* other =
        equation != nullptr ? std::get_if<rules::IndexedPath>(&equation->right) : nullptr;
    const bool has_two_paths = other != nullptr && equation->text == failure.equation &&
                               equation->left.index == failure.path.index;
    // If it failed on the way to one side, the other side has no path.
    const std::optional<Path> right =
        has_two_paths ? rules::replace_prefix(failure.path.path, equation->left.path, other->path)
                      : std::nullopt;
    if (right) {
      add_side(failed, {other->index, *right}, failure.right);
    } else {
      add_side(failure.right);
    }
  }

  Unlicensed::Difference difference_of(const rules::DaughterDifference& difference) const {
    using Type = Unlicensed::Difference::Type;
    const auto [type, rank, index] = difference;
    // A misplaced daughter is told what it belongs after. A surplus one has the index 0.
    const std::size_t wanted = type == Type::misplaced ? index - 1 : index;
    return {type, daughter(rank), wanted == 0 ? "" : name_constituent(rule().constituent(wanted))};
  }

  void explain(const std::vector<rules::DaughterDifference>& differences) {
    constexpr std::size_t most_named = 3;
    why_.cause = Cause::other_daughters;
    if (!rules::TreeDaughter{local_.label}.fits(rule().mother)) {
      why_.mother = name_constituent(rule().mother);
    }
    for (std::size_t at = 0; at < std::min(differences.size(), most_named); ++at) {
      why_.differences.push_back(difference_of(differences[at]));
    }
    why_.more_differences = differences.size() - why_.differences.size();
  }

  const UnlicensedTree& local_;
  const rules::NearestRule& nearest_;
  std::vector<NodeId> nodes_;  ///< of the daughters; none for a leaf
  Unlicensed why_;
};

}  // namespace

Unlicensed why_unlicensed(const UnlicensedTree& local, const rules::NearestRule& nearest) {
  return ReasonFinder(local, nearest).find();
}

}  // namespace pg
