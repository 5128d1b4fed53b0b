#include "properties/lint/dead_rules.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include <fmt/core.h>

#include "model/dependency_words.hpp"
#include "properties/lint/checks.hpp"
#include "properties/lint/node_shapes.hpp"
#include "properties/lint/usage.hpp"
#include "properties/syntax/printer.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::lint {
namespace {

/// Where a pattern stands, as far as that limits what it can match.
struct Slot {
  bool needs_leaf = false;
  bool needs_phrase = false;
  const Pattern* mother = nullptr;  ///< for a pattern of daughters
  const Pattern* word = nullptr;    ///< for a pattern that a construction's leaf must itself match
};

struct Complaint {
  std::string message;
  std::string help;
};

bool contradicts_itself(const AvmExpression& alternative) {
  const std::vector<Condition>& all = alternative.conditions;
  const bool repeats_feature = std::ranges::any_of(all, [&](const Condition& one) {
    return std::ranges::count(all, one.feature, &Condition::feature) > 1 ||
           (one.feature == builtin::leaf && one.is_negated());
  });
  return repeats_feature && sorts_of(alternative).empty();
}

bool lists_only_capitalized(const Condition& condition) {
  return condition.feature == builtin::lower && condition.test == Condition::Test::within &&
         std::ranges::none_of(condition.value.atoms(),
                              [](const std::string& word) { return word == to_lower(word); });
}

/// Whether some variable stands in two places of one instance.
bool compares_values(const PropertyGrammar& grammar, const Property& property) {
  std::set<std::string_view> earlier;
  for (const Pattern* pattern : grammar.patterns_in(property)) {
    std::set<std::string_view> own;
    for (const AvmExpression& alternative : pattern->alternatives) {
      for (const auto& [feature, variable] : alternative.coreferences) {
        if (earlier.contains(variable) ||
            std::ranges::count(alternative.coreferences, variable, &Coreference::variable) > 1) {
          return true;
        }
        own.insert(variable);
      }
    }
    earlier.merge(own);
  }
  return false;
}

/// Without a treebank, only a grammar for CoNLL-U would have such a construction.
Trees trees_for(const PropertyGrammar& grammar, const Observations& observed) {
  if (observed.has_dependency_trees || observed.has_phrase_trees) {
    if (observed.has_dependency_trees == observed.has_phrase_trees) {
      return Trees::any;
    }
    return observed.has_dependency_trees ? Trees::of_dependencies : Trees::of_phrases;
  }
  const Value telling{"NOUNP", "PRONP", "PROPNP", "VERBP"};
  for (const Construction& construction : grammar.constructions) {
    for (const AvmExpression& alternative : construction.pattern.alternatives) {
      const Value* categories = alternative.categories();
      if ((categories != nullptr && categories->shares_atom_with(telling)) ||
          std::ranges::count(alternative.conditions, builtin::xpos, &Condition::feature) > 0) {
        return Trees::of_dependencies;
      }
    }
  }
  return Trees::any;
}

class DeadRuleFinder {
 public:
  DeadRuleFinder(const PropertyGrammar& grammar, const Observations& observed)
      : grammar_(grammar), observed_(observed), trees_(trees_for(grammar, observed)) {}

  std::vector<Warning> find() && {
    for (const MapRule& rule : grammar_.maps) {
      check_pattern(rule.from, {}, rule.place, {});
    }
    for (const Construction& construction : grammar_.constructions) {
      check_pattern(construction.pattern, {}, construction.place, {});
      for (const Projection& projection : construction.projections) {
        check_pattern(projection.from, {}, construction.place, {});
      }
    }
    for (const Property& property : grammar_.properties) {
      check_property(property);
    }
    check_agreements();
    return std::move(warnings_);
  }

 private:
  bool has_dependencies() const { return trees_ == Trees::of_dependencies; }

  void warn(Code code, const Place& place, const std::string& id, Complaint complaint) {
    if (given_.emplace(place.source, place.offset, complaint.message).second) {
      warnings_.push_back(
          {code, place, id, std::move(complaint.message), std::move(complaint.help)});
    }
  }

  /// In a dependency tree, the only leaf under NOUNP is a NOUN.
  bool is_foreign_leaf(const AvmExpression& alternative, const Pattern& mother) const {
    const Value* tags = alternative.categories();
    const auto may_head = [&](const std::string& category) {
      const std::string_view tag = universal_tag_under(category);
      return tag.empty() || shapes_.is_made(category) || tags->contains(tag);
    };
    return tags != nullptr &&
           std::ranges::none_of(tags->atoms(),
                                [this](const auto& tag) { return shapes_.is_made(tag); }) &&
           std::ranges::none_of(mother.alternatives, [&](const AvmExpression& one) {
             return one.categories() == nullptr ||
                    std::ranges::any_of(one.categories()->atoms(), may_head);
           });
  }

  Complaint is_no_phrase(const AvmExpression& alternative, std::string_view why) const {
    return {fmt::format("{} matches nothing{}: {}", alternative.text,
                        has_dependencies() ? " in CoNLL-U" : "", why),
            "write " + shapes_.spelled_for_phrase(alternative)};
  }

  /// In a dependency tree, for a relation that leads nowhere from this kind of node.
  std::optional<Complaint> why_unrelated(const AvmExpression& alternative,
                                         const ContextTest& test) const {
    const std::vector<AvmExpression>& targets = test.target.alternatives;
    const Pattern own{{alternative}};
    const bool is_word = matches_only_leaves(own);
    if (targets.empty()) {
      return std::nullopt;
    }
    if (test.relation == Relation::daughter && !is_word &&
        std::ranges::all_of(targets, [&](const AvmExpression& target) {
          return shapes_.obstacles(target).to_phrase != nullptr && is_foreign_leaf(target, own);
        })) {
      return is_no_phrase(targets.front(), daughters_of(own));
    }
    const bool is_to_sister = test.relation == Relation::sister ||
                              test.relation == Relation::previous ||
                              test.relation == Relation::next;
    if (is_word && is_to_sister && matches_only_leaves(test.target)) {
      return Complaint{
          fmt::format("{} matches nothing in CoNLL-U: a word's sisters are the phrases of its "
                      "dependents",
                      alternative.text),
          fmt::format("write {} for a dependent, or {} for a word whose head it is",
                      shapes_.spelled_for_phrase(targets.front()),
                      shapes_.spelled_for_phrase(alternative))};
    }
    if (is_word && test.relation == Relation::mother && is_foreign_leaf(alternative, test.target)) {
      return is_no_phrase(alternative, "the mother of a word is its own phrase");
    }
    return std::nullopt;
  }

  static std::string daughters_of(const Pattern& mother) {
    return fmt::format("the daughters of {} are its own word and the phrases of its dependents",
                       mother.text());
  }

  std::optional<Complaint> why_it_fails(const AvmExpression& alternative,
                                        const Condition& condition) const {
    if (lists_only_capitalized(condition)) {
      const std::string& word = condition.value.atoms().front();
      return Complaint{alternative.text + " matches nothing: lower has no capitals",
                       fmt::format("write lower={} or word={}", written_name(to_lower(word)),
                                   written_name(word))};
    }
    if (!condition.context || condition.is_negated()) {
      return std::nullopt;
    }
    const Relation how = condition.context->relation;
    if (trees_ == Trees::of_phrases && (how == Relation::crosses || how == Relation::enhanced)) {
      return Complaint{fmt::format("{} matches nothing here: {} holds only in dependency trees",
                                   alternative.text, name_of(how)),
                       "for a phrase with a gap, write discontinuous=+"};
    }
    return has_dependencies() ? why_unrelated(alternative, *condition.context) : std::nullopt;
  }

  std::optional<Complaint> why_dead(const AvmExpression& alternative, const Slot& slot) const {
    if (contradicts_itself(alternative)) {
      return Complaint{"no node can meet all the conditions of " + alternative.text,
                       "a comma means \"and\"; alternatives are written f=a|b"};
    }
    for (const Condition& one : alternative.conditions) {
      if (std::optional<Complaint> complaint = why_it_fails(alternative, one)) {
        return complaint;
      }
    }
    const auto [to_leaf, to_phrase] = shapes_.obstacles(alternative);
    if (to_leaf != nullptr && slot.word != nullptr) {
      return Complaint{
          fmt::format("{} matches nothing here: only a phrase has {}, and {} is a word",
                      alternative.text, to_leaf->text(), slot.word->text()),
          "make the construction " + shapes_.spelled_for_phrase(slot.word->alternatives.front())};
    }
    if (to_leaf != nullptr &&
        (slot.needs_leaf || (to_phrase != nullptr && to_phrase->asks_for_function()))) {
      return Complaint{
          fmt::format("{} matches nothing here: only a phrase has {}, and a word is needed",
                      alternative.text, to_leaf->text()),
          "write " + shapes_.spelled_for_leaf(alternative)};
    }
    if (to_phrase == nullptr) {
      return std::nullopt;
    }
    if (to_leaf != nullptr) {
      return is_no_phrase(alternative, fmt::format("only a word has {}, and only its phrase has {}",
                                                   to_phrase->text(), to_leaf->text()));
    }
    if (slot.needs_phrase) {
      return is_no_phrase(alternative,
                          fmt::format("only a word has {}, and this relation leads to a phrase",
                                      to_phrase->text()));
    }
    if (has_dependencies() && slot.mother != nullptr &&
        is_foreign_leaf(alternative, *slot.mother)) {
      return is_no_phrase(alternative, daughters_of(*slot.mother));
    }
    return std::nullopt;
  }

  /// `word!=x` holds of every phrase, since none has a word.
  void check_denied_words(const AvmExpression& alternative, const Place& place,
                          const std::string& id) {
    if (alternative.repeats_text || shapes_.obstacles(alternative).to_leaf == nullptr) {
      return;
    }
    for (Condition condition : alternative.conditions) {
      const std::string text = condition.text();
      if (condition.test == Condition::Test::not_within &&
          (condition.feature == builtin::word || condition.feature == builtin::lower)) {
        condition.test = Condition::Test::within;
        if (shapes_.rules_out_phrase(condition)) {
          warn(Code::always_true, place, id,
               {fmt::format("{} matches only phrases, which have no word, so {} always holds",
                            alternative.text, text),
                fmt::format("write !daughter(_[{}])", condition.text())});
        }
      }
    }
  }

  void check_pattern(const Pattern& pattern, const Slot& slot, const Place& place,
                     const std::string& id) {
    const std::vector<AvmExpression>& all = pattern.alternatives;
    // A condition on a named pattern is meant to rule out some of its alternatives.
    for (auto first = all.begin(), last = first; first != all.end(); first = last) {
      last = std::ranges::find(first + 1, all.end(), false, &AvmExpression::repeats_text);
      std::optional<Complaint> complaint = why_dead(*first, slot);
      if (complaint &&
          std::all_of(first + 1, last, [&](const auto& one) { return why_dead(one, slot); })) {
        warn(Code::never_matches, place, id, std::move(*complaint));
      }
    }
    for (const AvmExpression& alternative : all) {
      check_denied_words(alternative, place, id);
      for (const Condition& condition : alternative.conditions) {
        if (condition.context && checked_.insert(condition.context->key).second) {
          check_pattern(condition.context->target, slot_of(condition.context->relation), place, id);
        }
      }
    }
  }

  Slot slot_of(Relation how) const {
    return {.needs_leaf = how == Relation::word_before || how == Relation::word_after,
            .needs_phrase =
                how == Relation::mother || how == Relation::ancestor ||
                (has_dependencies() && (how == Relation::crosses || follows_secondary_edge(how)))};
  }

  bool matches_only_leaves(const Pattern& pattern) const {
    return shapes_.can_match_leaf(pattern) && !shapes_.can_match_phrase(pattern);
  }

  /// As `_[!crosses(_)]` does.
  bool asks_nothing_of_leaves(const Pattern& pattern) const {
    const auto holds_of_every_leaf = [this](Condition condition) {
      const bool is_denied =
          condition.context &&
          std::exchange(condition.test, Condition::Test::present) == Condition::Test::absent;
      return is_denied && shapes_.rules_out_leaf(condition);
    };
    return std::ranges::any_of(pattern.alternatives, [&](const AvmExpression& one) {
      return !one.conditions.empty() && std::ranges::all_of(one.conditions, holds_of_every_leaf);
    });
  }

  std::optional<Complaint> why_it_cannot_fail(const Property& property) const {
    const KindInfo& kind = info(property.kind);
    const Pattern& mother = grammar_.mother_of(property);
    if (kind.scope != Scope::node && matches_only_leaves(mother)) {
      const std::string phrase = shapes_.spelled_for_phrase(mother.alternatives.front());
      return Complaint{
          fmt::format("this cannot fail: {} matches only words, which have no daughters",
                      mother.text()),
          "to say what the word must be, or to forbid it, use `restriction`" +
              (has_dependencies() ? "; for its dependents, write " + phrase : "")};
    }
    if (has_dependencies() && kind.scope == Scope::pair && matches_only_leaves(property.first) &&
        matches_only_leaves(property.last())) {
      return Complaint{
          "this cannot fail in CoNLL-U: it is about two words, and a phrase has only one as a "
          "daughter",
          fmt::format("a dependent is a phrase: write {}",
                      shapes_.spelled_for_phrase(property.first.alternatives.front()))};
    }
    if (kind.test == Test::itself && matches_only_leaves(mother) &&
        asks_nothing_of_leaves(property.first)) {
      return Complaint{
          fmt::format(
              "this cannot fail: {} matches only words, and only a phrase has such a relation",
              mother.text()),
          "make the construction " + shapes_.spelled_for_phrase(mother.alternatives.front())};
    }
    if (kind.has_variables() && !compares_values(grammar_, property)) {
      return Complaint{"this cannot fail: no variable links its two sides",
                       "write the same variable on both, as in D[num=?n] ~ N[num=?n]"};
    }
    const bool is_about_one_match = kind.test == Test::matches || kind.test == Test::itself ||
                                    property.kind == Kind::requirement;
    if (is_about_one_match && property.last().matches_anything()) {
      return Complaint{"this cannot fail: _ matches every node", "give _ a condition"};
    }
    if (property.kind == Kind::requirement && property.first.key() == property.second.key()) {
      return Complaint{"this cannot fail: a daughter meets the requirement by itself",
                       "to ask for a second one, use `sister`"};
    }
    return std::nullopt;
  }

  void check_property(const Property& property) {
    const std::size_t known = warnings_.size();
    const KindInfo& kind = info(property.kind);
    const Pattern& mother = grammar_.mother_of(property);
    const bool is_about_word =
        has_dependencies() && kind.scope == Scope::node && matches_only_leaves(mother);
    const Slot slot{.mother = kind.test != Test::itself ? &mother : nullptr,
                    .word = is_about_word ? &mother : nullptr};
    check_pattern(property.first, slot, property.place, property.id);
    check_pattern(property.second, slot, property.place, property.id);
    if (warnings_.size() == known && info(property.kind).can_be_violated()) {
      if (std::optional<Complaint> complaint = why_it_cannot_fail(property)) {
        warn(Code::cannot_fail, property.place, property.id, std::move(*complaint));
      }
    }
  }

  /// Agreements that share an id count as one, as in `score --by property`.
  void check_agreements() {
    std::map<std::string_view, ConstraintUse> uses;
    for (std::size_t index = 0; index < observed_.uses.size(); ++index) {
      const Property& property = grammar_.properties[index];
      if (info(property.kind).has_variables()) {
        uses[property.id] = std::max(uses[property.id], observed_.uses[index]);
      }
    }
    for (std::size_t index = 0; index < observed_.uses.size(); ++index) {
      const Property& property = grammar_.properties[index];
      if (observed_.uses[index] == ConstraintUse::never_tested &&
          std::exchange(uses[property.id], ConstraintUse::tested) == ConstraintUse::never_tested &&
          compares_values(grammar_, property)) {
        warn(Code::never_tested, property.place, property.id,
             {fmt::format("this agreement is never tested: wherever it applies, one side has no {}",
                          list_in_words(compared_features(property), "or")),
              "a missing value agrees with anything; `propgram convert -g GRAMMAR` shows the "
              "features that the trees have"});
      }
    }
  }

  static std::vector<std::string> compared_features(const Property& property) {
    std::set<std::string> features;
    for (const Pattern* pattern : {&property.first, &property.second}) {
      for (const AvmExpression& alternative : pattern->alternatives) {
        for (const Coreference& coreference : alternative.coreferences) {
          features.insert(coreference.feature);
        }
      }
    }
    return {features.begin(), features.end()};
  }

  const PropertyGrammar& grammar_;
  const Observations& observed_;
  Trees trees_;
  NodeShapes shapes_{grammar_, trees_};
  std::set<std::string_view> checked_;  ///< the keys of relations
  std::set<std::tuple<std::size_t, std::size_t, std::string>> given_;
  std::vector<Warning> warnings_;
};

}  // namespace

std::vector<Warning> find_dead_rules(const PropertyGrammar& grammar, const Observations& observed) {
  return DeadRuleFinder(grammar, observed).find();
}

void check_dead_rules(Linter& linter) {
  // The checks of variables say more exactly what is wrong with an agreement.
  std::set<const Property*> explained;
  for (const Warning& warning : linter.warnings) {
    if (warning.code == Code::no_variable || warning.code == Code::lone_variable) {
      explained.insert(linter.property_at(warning.place));
    }
  }
  const Observations observed = linter.usage != nullptr ? linter.usage->observed : Observations();
  for (Warning& warning : find_dead_rules(linter.grammar, observed)) {
    if (warning.code != Code::cannot_fail ||
        !explained.contains(linter.property_at(warning.place))) {
      linter.warnings.push_back(std::move(warning));
    }
  }
}

}  // namespace pg::lint
