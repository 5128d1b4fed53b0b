#include "rules/syntax/draft.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/write_description.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg::rules::reader {

RuleDraft::RuleDraft(SourceText source, RuleGrammar::Notation notation, DiagnosticSink report)
    : report_(std::move(report)) {
  grammar_.notation = notation;
  grammar_.sources.push_back(std::move(source));
}

void RuleDraft::add_error(Remark error) {
  // A template's error comes up again in each of its uses.
  if (!known_errors_.emplace(error.offset, error.message).second) {
    return;
  }
  if (errors_.size() == most_grammar_errors) {
    give_up(std::move(error));
  }
  errors_.push_back(std::move(error));
}

void RuleDraft::give_up(Remark error) {
  errors_.push_back(std::move(error));
  throw grammar_error(errors_, grammar_.sources);
}

void RuleDraft::warn(std::string code, const Place& place, std::string message,
                     std::string help) const {
  if (report_) {
    report_(locate({Severity::warning, std::move(code), place.offset, place.size,
                    std::move(message), std::move(help)},
                   grammar_.sources));
  }
}

void RuleDraft::warn_once(const std::string& code, const Place& place, std::string message,
                          std::string help) {
  if (errors_.empty() && warned_of_.insert(code).second) {
    warn(code, place, std::move(message), std::move(help));
  }
}

void RuleDraft::spend(std::size_t parts, const Place& statement) {
  spent_ += parts;
  if (spent_ > most_expanded_parts) {
    give_up(error_at(
        statement,
        fmt::format(
            "by here, templates and alternatives expand to more than {} equations and daughters",
            with_commas(most_expanded_parts))));
  }
}

std::optional<Remark> RuleDraft::solve(Rule& rule) {
  if (rule.daughters.size() > most_daughters) {
    return error_at(rule.place,
                    fmt::format("a rule may have up to {} daughters", with_commas(most_daughters)));
  }
  if (rule.equations.size() > most_equations) {
    return error_at(rule.place,
                    fmt::format("this has more than {} equations", with_commas(most_equations)));
  }
  unifier_.clear();
  const Unifier::Node root = unifier_.add_empty();
  nodes_.assign(rule.daughters.size() + 1, root);
  for (std::size_t index = 0; index < nodes_.size(); ++index) {
    const Constituent& one = rule.constituent(index);
    if (!one.word) {
      nodes_[index] = unifier_.reach(root, index_feature(index)).value_or(root);
    }
    if (one.category) {
      unifier_.unify_at(nodes_[index], category_feature(), unifier_.add_atom(one.category));
    }
  }
  for (const Equation& equation : rule.equations) {
    const IndexedPath* other = std::get_if<IndexedPath>(&equation.right);
    const std::optional<Unifier::Node> right =
        other != nullptr ? unifier_.reach(nodes_[other->index], other->path)
                         : unifier_.add_atom(std::get<Symbol>(equation.right));
    if (!right) {
      return inconsistency_in(rule, equation, {std::get<IndexedPath>(equation.right).index, {}});
    }
    const std::optional<Unifier::Node> left =
        unifier_.reach(nodes_[equation.left.index], equation.left.path);
    if (!left) {
      return inconsistency_in(rule, equation, {equation.left.index, {}});
    }
    if (!unifier_.unify(*left, *right)) {
      return inconsistency_in(rule, equation, equation.left);
    }
  }
  rule.description = unifier_.extract(root);
  rule.mother.category = category_at(rule.description, 0);
  for (std::size_t index = 1; index < nodes_.size(); ++index) {
    rule.daughters[index - 1].category = category_at(rule.description, index);
  }
  return std::nullopt;
}

Remark RuleDraft::inconsistency_in(const Rule& rule, const Equation& equation,
                                   const IndexedPath& at) {
  const auto [path, left, right] = unifier_.inconsistency(at.path);
  return error_at(
      equation.place,
      fmt::format("{} can never apply: {} would be both {} and {}", rule.text,
                  rule.text_of({at.index, path}), matrix_text(left), matrix_text(right)),
      fmt::format("{} contradicts what comes before it", equation.text));
}

void RuleDraft::note_use(Symbol category, const Place& place) {
  if (category && used_.insert(category).second) {
    first_uses_.emplace_back(category, place);
  }
}

void RuleDraft::set_start(Description start, const Place& place) {
  grammar_.start = std::move(start);
  start_place_ = place;
}

void RuleDraft::warn_of_second_start(const Place& first, const Place& second) const {
  warn("repeated-start", second,
       fmt::format("this replaces the start category of line {}", first.line));
}

void RuleDraft::check_categories() {
  constexpr std::size_t most_unmade_categories = 20;
  std::set<Symbol> made;
  std::vector<std::string> names;
  for (const Rule& rule : grammar_.rules) {
    if (rule.mother.category && made.insert(rule.mother.category).second) {
      names.push_back(rule.mother.category.name());
    }
  }
  // An open mother may be of any category, unless it takes that of a daughter.
  const bool makes_any = std::ranges::any_of(grammar_.rules, [](const Rule& rule) {
    return !rule.mother.category && rule.has_only_words();
  });
  const Symbol start = category_in(grammar_.start);
  if (start && !made.contains(start) && !makes_any) {
    report(start_place_, "no rule makes the start category " + quote(start.name()),
           suggest(start.name(), names, "name the category of a whole sentence"));
    return;
  }
  std::erase_if(first_uses_, [&](const auto& use) { return made.contains(use.first); });
  const bool has_words = std::ranges::any_of(grammar_.rules, [](const Rule& rule) {
    return std::ranges::any_of(rule.daughters,
                               [](const Constituent& one) { return one.word.has_value(); });
  });
  if (!has_words && !first_uses_.empty()) {
    const auto& [category, place] = first_uses_.front();
    warn("no-words", place,
         fmt::format("the grammar has no words, and no rule makes the category {}",
                     quote(category.name())),
         grammar_.notation == RuleGrammar::Notation::patr
             ? "to parse, add entries such as Word dogs: <cat> = N"
             : "to parse, add words in quotes, such as N -> 'dogs'");
    return;
  }
  for (std::size_t at = 0; at < std::min(first_uses_.size(), most_unmade_categories); ++at) {
    const auto& [category, place] = first_uses_[at];
    const std::size_t others = at + 1 == most_unmade_categories ? first_uses_.size() - at - 1 : 0;
    warn("undefined-category", place,
         "no rule or word makes the category " + quote(category.name()) +
             (others > 0 ? ", nor " + counted(others, "other") : ""),
         suggest(category.name(), names, "if it is a word, put it in quotes"));
  }
}

RuleGrammar RuleDraft::finish() {
  // A rule that was lost to a fault may be the one that makes a category.
  if (errors_.empty()) {
    if (grammar_.rules.empty()) {
      const bool is_patr = grammar_.notation == RuleGrammar::Notation::patr;
      throw Error::in_file(
          grammar_.sources.front().name, "the grammar is empty: it has no rule",
          fmt::format("start with one such as {}S -> NP VP", is_patr ? "Rule " : ""));
    }
    check_categories();
  }
  if (!errors_.empty()) {
    throw grammar_error(errors_, grammar_.sources);
  }
  return std::move(grammar_);
}

std::string word_text(const std::string& word) {
  const char mark = contains(word, "'") ? '"' : '\'';
  return mark + word + mark;
}

}  // namespace pg::rules::reader
