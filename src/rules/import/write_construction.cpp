#include <algorithm>

#include <fmt/core.h>

#include "properties/grammar/kind.hpp"
#include "rules/import/draft.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::importing {
namespace {

constexpr std::size_t most_rules_shown = 20;

class StructureWriter {
 public:
  StructureWriter(const Draft& draft, SortId sort)
      : draft_(draft),
        construction_(draft.constructions[sort]),
        structure_(construction_.structure),
        constraints_(structure_.constraints) {}

  std::vector<WrittenStatement> statements() {
    add_constituency();
    std::vector<std::string> obligations;
    std::vector<std::pair<TermSet, TermSet>> requirements;
    for (const Demand& demand : constraints_.demands) {
      if (demand.trigger) {
        add_pair(requirements, *demand.trigger, demand.wanted);
      } else {
        obligations.push_back(text_of(demand.wanted));
      }
    }
    add_list("obligation", obligations);
    std::vector<std::string> unique;
    for (const TermSet& group : structure_.unique_groups) {
      unique.push_back(text_of(group));
    }
    add_list("uniqueness", unique);

    std::vector<std::pair<TermSet, TermSet>> linearities;
    std::vector<std::pair<TermSet, TermSet>> exclusions;
    for (Term term = 0; term < constraints_.size(); ++term) {
      add_pair(linearities, term, constraints_.later[term]);
      add_pair(exclusions, term, excluded_after(term));
    }
    add_pairs(Kind::linearity, linearities);
    add_pairs(Kind::requirement, requirements);
    add_pairs(Kind::exclusion, exclusions);
    return std::move(statements_);
  }

 private:
  std::string text_of(const TermSet& terms) const { return draft_.pattern_of(structure_, terms); }

  void add_constituency() {
    const std::vector<Sort>& all = draft_.backbone.sorts;
    if (structure_.sorts.size() == all.size() && construction_.conditions.empty() &&
        std::ranges::count(all, Sort::Type::unlabelled, &Sort::type) > 0) {
      return;  // no daughter could violate it
    }
    std::vector<std::string> allowed;
    for (const SortId sort : structure_.sorts) {
      const auto found = construction_.conditions.find(sort);
      allowed.push_back(found == construction_.conditions.end()
                            ? all[sort].pattern
                            : all[sort].pattern_with(found->second));
    }
    statements_.push_back({"constituency", join(allowed, " | ")});
  }

  /// Without those that a uniqueness already keeps apart.
  TermSet excluded_after(Term term) const {
    TermSet excluded = constraints_.excluded[term] >> term << term;
    for (const TermSet& group : structure_.unique_groups) {
      excluded &= group[term] ? ~group : ~TermSet();
    }
    return excluded;
  }

  /// Terms with one right side share a statement.
  static void add_pair(std::vector<std::pair<TermSet, TermSet>>& pairs, Term left,
                       const TermSet& right) {
    const auto same = std::ranges::find(pairs, right, &std::pair<TermSet, TermSet>::second);
    if (same != pairs.end()) {
      same->first.set(left);
    } else if (right.any()) {
      pairs.emplace_back(TermSet().set(left), right);
    }
  }

  void add_pairs(Kind kind, const std::vector<std::pair<TermSet, TermSet>>& pairs) {
    for (const auto& [left, right] : pairs) {
      statements_.push_back({info(kind).name, fmt::format("{} {} {}", text_of(left),
                                                          info(kind).symbol, text_of(right))});
    }
  }

  /// Commas among alternatives are easy to miss, so each of those has its own line.
  void add_list(std::string_view keyword, const std::vector<std::string>& patterns) {
    std::vector<std::string> single;
    std::vector<WrittenStatement> others;
    for (const std::string& pattern : patterns) {
      if (contains(pattern, " | ")) {
        others.push_back({keyword, pattern});
      } else {
        single.push_back(pattern);
      }
    }
    if (!single.empty()) {
      statements_.push_back({keyword, join(single, ", ")});
    }
    statements_.insert(statements_.end(), others.begin(), others.end());
  }

  const Draft& draft_;
  const DraftConstruction& construction_;
  const Structure& structure_;
  const Constraints& constraints_;
  std::vector<WrittenStatement> statements_;
};

std::string rule_lines(const Sort& sort) {
  std::vector<std::string_view> texts;
  std::set<std::string_view> known;
  for (const rules::Rule* rule : sort.rules) {
    if (known.insert(rule->text).second) {
      texts.emplace_back(rule->text);
    }
  }
  std::string lines;
  for (std::size_t at = 0; at < std::min(texts.size(), most_rules_shown); ++at) {
    lines += fmt::format("# {}\n", printable(trim(texts[at])));
  }
  if (texts.size() > most_rules_shown) {
    lines += fmt::format("# and {}\n", counted(texts.size() - most_rules_shown, "more rule"));
  }
  return lines;
}

std::string exactness_line(const Draft& draft, SortId sort) {
  const Sort& mother = draft.backbone.sorts[sort];
  const DraftConstruction& construction = draft.constructions[sort];
  if (construction.exactness.is_exact == Answer::undecided) {
    return "# Not known to be exact: the rules are too varied.\n";
  }
  if (construction.exactness.is_exact == Answer::yes) {
    const bool has_equations = std::ranges::any_of(
        mother.rules, [](const rules::Rule* rule) { return !sides_of(*rule).empty(); });
    return has_equations ? "# Exact in the categories of the daughters.\n" : "# Exact.\n";
  }
  std::vector<std::string> names;
  for (const Term term : construction.exactness.newly_accepted) {
    const Sort& daughter = draft.backbone.sorts[construction.structure.sorts[term]];
    names.push_back(daughter.type == Sort::Type::bare_word ? written_string(daughter.name)
                                                           : daughter.pattern);
  }
  return fmt::format("# Not exact: also accepts {} -> {}\n", mother.pattern, join(names, " "));
}

}  // namespace

std::string write_dropped(const Draft& draft, const std::vector<const rules::Rule*>& rules) {
  std::string lines;
  std::set<std::string> known;
  for (const rules::Rule* rule : rules) {
    for (const DroppedEquation& dropped : draft.dropped.dropped_from(*rule)) {
      const std::string line = fmt::format("# Dropped from line {}, {}: {}", dropped.place.line,
                                           dropped.text, dropped.why);
      if (known.insert(line).second) {
        lines += printable(line) + '\n';
      }
    }
  }
  return lines;
}

std::string write_construction(const Draft& draft, SortId sort) {
  const Sort& mother = draft.backbone.sorts[sort];
  const DraftConstruction& construction = draft.constructions[sort];
  std::string text = rule_lines(mother);
  if (!mother.is_phrase()) {
    return text + "# A tree does not show an empty phrase.\n" + write_dropped(draft, mother.rules) +
           mother.pattern + " { constituency none }\n";
  }
  text += exactness_line(draft, sort) + write_dropped(draft, mother.rules);

  std::vector<WrittenStatement> statements = projection_statements(draft, sort);
  if (!mother.is_too_varied) {
    std::ranges::move(StructureWriter(draft, sort).statements(), std::back_inserter(statements));
  }
  std::ranges::copy(construction.conditional, std::back_inserter(statements));
  // By the condition that narrows their construction, if any.
  std::map<std::string, std::vector<WrittenStatement>> blocks = construction.agreements;
  blocks[""].insert(blocks[""].begin(), statements.begin(), statements.end());
  for (const auto& [condition, block] : blocks) {
    std::vector<std::string> conditions(condition.empty() ? 0 : 1, condition);
    if (mother.is_word) {
      conditions.emplace_back("leaf=-");
    }
    text += written_construction(mother.pattern_with(std::move(conditions)), block);
  }
  return text;
}

}  // namespace pg::importing
