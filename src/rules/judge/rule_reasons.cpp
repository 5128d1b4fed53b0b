#include "rules/judge/rule_reasons.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/write_description.hpp"
#include "properties/judge/reasons.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

using rules::DaughterDifference;

const rules::Constituent& constituent_of(const rules::Rule& rule, std::size_t index) {
  return index == 0 ? rule.mother : rule.daughters[index - 1];
}

std::string name_constituent(const rules::Constituent& constituent) {
  if (constituent.word) {
    return quote(*constituent.word);
  }
  return constituent.category ? constituent.category.name() : constituent.name;
}

/// "<NP agr num>".
std::string name_path(const rules::Rule& rule, const rules::IndexedPath& path) {
  const std::string features = path.path.empty() ? ">" : ' ' + path_text(path.path).substr(1);
  return '<' + constituent_of(rule, path.index).name + features;
}

std::string with_suggestion(std::string message, std::string_view typed,
                            const std::vector<std::string>& known) {
  const std::string suggestion = suggest(typed, known);
  return suggestion.empty() ? std::move(message) : message + "; " + suggestion;
}

class RuleReasons {
 public:
  RuleReasons(const UnlicensedTree& local, const rules::NearestRule& nearest)
      : local_(local),
        tree_(local.tree),
        nearest_(nearest),
        nodes_(tree_.daughters(local.node)),
        name_(name_node(tree_, local.node)) {}

  RuleFault fault() const {
    if (local_.label == nullptr) {
      return {fmt::format("the label of {} gives one feature both an atom and features", name_),
              {}};
    }
    for (std::size_t daughter = 1; daughter <= local_.daughters.size(); ++daughter) {
      if (is_word(daughter) && local_.daughters[daughter - 1].word.empty()) {
        const std::string_view word = word_of(daughter);
        return {with_suggestion("no rule has the word " + quote(word), word,
                                local_.index.words_like(word)),
                {}};
      }
    }
    if (nearest_.rule == nullptr) {
      return {no_rule_is_near(), {}};
    }
    return {std::visit([this](const auto& difference) { return explain(difference); },
                       nearest_.difference),
            nearest_.rule->place};
  }

 private:
  static constexpr std::size_t most_words = 6;
  static constexpr std::size_t longest_name = 40;

  const rules::Rule& rule() const { return *nearest_.rule; }
  std::string rule_name() const { return name_rule(local_.index.grammar(), rule()); }

  bool is_word(std::size_t daughter) const {
    return local_.daughters[daughter - 1].possibilities == nullptr;
  }

  std::string_view word_of(std::size_t daughter) const {
    if (!nodes_.empty()) {
      return tree_.word(nodes_[daughter - 1]);
    }
    const std::string_view all = tree_.word(local_.node);
    return local_.daughters.size() == 1 ? all : split_fields(all, " ")[daughter - 1];
  }

  std::string name_daughter(std::size_t daughter) const {
    return is_word(daughter) ? quote(word_of(daughter)) : name_node(tree_, nodes_[daughter - 1]);
  }

  std::string category_text(const rules::Possibilities& possibilities) const {
    std::vector<std::string> names;
    for (const Symbol category : possibilities.categories()) {
      names.push_back(category ? local_.descriptions.name_of(category) : "_");
    }
    return shorten(join(names, "|"), longest_name);
  }

  std::string local_tree_text() const {
    constexpr std::size_t most_shown = 12;
    std::string text = category_text(*local_.label) + " ->";
    for (std::size_t daughter = 1; daughter <= local_.daughters.size(); ++daughter) {
      if (daughter > most_shown) {
        return text + " …";
      }
      text += ' ';
      text += is_word(daughter) ? quote(word_of(daughter))
                                : category_text(*local_.daughters[daughter - 1].possibilities);
    }
    return text;
  }

  std::string value_text(const Description& value) const {
    if (const Symbol atom = value.atom(Description::root)) {
      return shorten(local_.descriptions.name_of(atom), longest_name);
    }
    std::vector<std::string> features;
    for (const Description::Arc& arc : value.arcs_by_name(Description::root)) {
      features.push_back(arc.feature.name());
    }
    return features.empty() ? "a structure" : "a structure with " + list_in_words(features, "and");
  }

  std::string no_rule_is_near() const {
    const std::string category = category_text(*local_.label);
    if (!local_.index.rules_that_fit(*local_.label, local_.daughters).empty()) {
      return fmt::format("no rule for {} unifies with {}", local_tree_text(), name_);
    }
    std::vector<std::string> known;
    if (!local_.index.find_atom(category)) {
      for (const rules::Rule* first : local_.index.first_phrase_rules()) {
        known.push_back(first->mother.category.name());
      }
    }
    return with_suggestion(
        fmt::format("no rule has {}, or builds {} from any phrases", local_tree_text(), category),
        category, known);
  }

  std::string explain(const rules::OtherCategory& /*difference*/) const {
    return fmt::format("no rule has {}; the nearest, {}, makes {}, not {}", local_tree_text(),
                       rule_name(), name_constituent(rule().mother), category_text(*local_.label));
  }

  std::string explain(const rules::OtherMother& other) const {
    auto outcome = unify(other.made, local_.label->all().front());
    std::string_view wanted_by = "its label";
    for (const Description& label : local_.label->all()) {
      if (const auto both = unify(other.made, label); std::holds_alternative<Description>(both)) {
        outcome = unify(std::get<Description>(both), local_.index.grammar().start);
        wanted_by = "a whole sentence";
      }
    }
    const Inconsistency* clash = std::get_if<Inconsistency>(&outcome);
    if (clash == nullptr) {
      return fmt::format("{} does not license {}", rule_name(), name_);
    }
    return fmt::format("by {}, {} of {} is {}, but {} has {}", rule_name(), path_text(clash->path),
                       name_, value_text(clash->left), wanted_by, value_text(clash->right));
  }

  /// `<NP agr num> is pl ("many knights")`.
  std::string side_text(const rules::FailedEquation& failed, const rules::IndexedPath& path,
                        const Description& value) const {
    std::string text = fmt::format("{} is {}", name_path(rule(), path), value_text(value));
    if (const std::size_t daughter = failed.daughters[path.index]; daughter != 0) {
      return fmt::format("{} (\"{}\")", text, words_of(tree_, nodes_[daughter - 1], most_words));
    }
    return path.index == 0 ? text : text + " (an empty phrase)";
  }

  std::string clash_text(const rules::FailedEquation& failed) const {
    const rules::Failure& failure = failed.failure;
    const std::string left = side_text(failed, failure.path, failure.left);
    const std::vector<rules::Equation>& equations = rule().equations;
    const rules::Equation* equation =
        failure.equations_met < equations.size() ? &equations[failure.equations_met] : nullptr;
    const auto* other =
        equation != nullptr ? std::get_if<rules::IndexedPath>(&equation->right) : nullptr;
    // Otherwise it has failed on the way to one side, and there is no path on the other.
    const bool has_two_paths = other != nullptr && equation->text == failure.equation &&
                               equation->left.index == failure.path.index &&
                               failure.path.path.size() >= equation->left.path.size() &&
                               std::equal(equation->left.path.begin(), equation->left.path.end(),
                                          failure.path.path.begin());
    if (!has_two_paths) {
      return fmt::format("{}, not {}", left, value_text(failure.right));
    }
    rules::IndexedPath right = *other;
    std::ranges::copy(std::span(failure.path.path).subspan(equation->left.path.size()),
                      std::back_inserter(right.path));
    return fmt::format("{} and {}", left, side_text(failed, right, failure.right));
  }

  std::string explain(const rules::FailedEquation& failed) const {
    return fmt::format("{} needs {}, but {}", rule_name(), failed.failure.equation,
                       clash_text(failed));
  }

  std::string difference_text(const DaughterDifference& difference) const {
    const auto [type, daughter, index] = difference;
    const std::string wanted = name_constituent(constituent_of(rule(), index));
    switch (type) {
      case DaughterDifference::Type::missing:
        return daughter == 0
                   ? fmt::format("{} is missing before {}", wanted, name_daughter(1))
                   : fmt::format("{} is missing after {}", wanted, name_daughter(daughter));
      case DaughterDifference::Type::surplus:
        return name_daughter(daughter) + " is surplus";
      case DaughterDifference::Type::wrong:
        return fmt::format("{} stands in place of {}", name_daughter(daughter), wanted);
      case DaughterDifference::Type::misplaced:
        break;
    }
    return fmt::format(
        "{} is misplaced, and belongs {}", name_daughter(daughter),
        index == 1 ? "first" : "after " + name_constituent(constituent_of(rule(), index - 1)));
  }

  std::string explain(const std::vector<DaughterDifference>& differences) const {
    constexpr std::size_t most_named = 3;
    std::vector<std::string> parts;
    if (!rules::TreeDaughter{local_.label}.fits(rule().mother)) {
      parts.push_back("the mother is " + name_constituent(rule().mother));
    }
    for (std::size_t at = 0; at < std::min(differences.size(), most_named); ++at) {
      parts.push_back(difference_text(differences[at]));
    }
    if (differences.size() > most_named) {
      parts.push_back("and " + counted(differences.size() - most_named, "more difference"));
    }
    return fmt::format("no rule has {}; by the nearest, {}, {}", local_tree_text(), rule_name(),
                       join(parts, "; "));
  }

  const UnlicensedTree& local_;
  const Tree& tree_;
  const rules::NearestRule& nearest_;
  std::vector<NodeId> nodes_;  ///< of the daughters; none for a leaf
  std::string name_;
};

}  // namespace

RuleFault why_unlicensed(const UnlicensedTree& local, const rules::NearestRule& nearest) {
  return RuleReasons(local, nearest).fault();
}

std::string name_rule(const rules::RuleGrammar& grammar, const rules::Rule& rule) {
  constexpr std::size_t longest = 120;
  return fmt::format("{} ({})", shorten(rule.text, longest), grammar.name_of(rule.place));
}

}  // namespace pg
