// The conditions that do more than compare a feature with atoms: regular expressions, `same`, and
// the relations to other nodes.

#include <algorithm>

#include <fmt/core.h>

#include "properties/syntax/pattern_reader.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

std::optional<Relation> relation_named(std::string_view name) {
  const auto* const found = std::ranges::find(relation_names, name);
  return found == relation_names.end()
             ? std::nullopt
             : std::optional(static_cast<Relation>(found - relation_names.begin()));
}

Condition condition_on(ContextTest test, bool is_negated) {
  auto shared = std::make_shared<const ContextTest>(std::move(test));
  return {.feature = shared->key,
          .test = is_negated ? Condition::Test::absent : Condition::Test::present,
          .context = std::move(shared)};
}

std::size_t count_conditions(const Pattern& pattern) {
  std::size_t count = 0;
  for (const AvmExpression& alternative : pattern.alternatives) {
    count += alternative.conditions.empty() ? 1 : 0;
    for (const Condition& condition : alternative.conditions) {
      count += 1 + (condition.context ? count_conditions(condition.context->target) : 0);
    }
  }
  return count;
}

std::string help_for_regex(std::string_view part) {
  if (part.starts_with("(?=") || part.starts_with("(?!") || part.starts_with("(?<")) {
    return "RE2 cannot look ahead or behind: add a second condition, as in word=/^a/, word!=/^an/";
  }
  if (part.size() == 2 && part.front() == '\\' && is_digit(part.back())) {
    return "RE2 has no backreferences; same(f, g) compares two features";
  }
  return R"(the syntax is RE2's; put \ before any of . * + ? ( ) [ ] { } | ^ $ / that stands for itself)";
}

}  // namespace

void PatternReader::read_regex(Condition& condition) {
  const Token token = tokens_.take();
  const Regex& regex = condition.regex.emplace(token.text);
  condition.test = condition.test == Condition::Test::within ? Condition::Test::regex
                                                             : Condition::Test::not_regex;
  mention_.is_plain = false;
  if (const std::optional<Regex::Fault> fault = regex.fault()) {
    Place place = tokens_.place_of(token);
    if (const std::size_t at = token.written.find(fault->part, 1);
        !fault->part.empty() && at != std::string_view::npos) {
      place.offset += at;
      place.size = fault->part.size();
    }
    tokens_.report(place, "malformed regular expression: " + fault->message,
                   help_for_regex(fault->part));
  }
  if (tokens_.peek().type == Token::Type::name || tokens_.peek().is_symbol("|")) {
    tokens_.fail_expected(
        R"("," or "]" after the regular expression)",
        R"(flags and alternatives go inside it, as in /(?i)^(a|an)$/; write \/ for a slash)");
  }
}

/// A name, with its arguments in parentheses.
Condition PatternReader::read_call(bool is_negated) {
  const Token name = tokens_.take();
  tokens_.take();
  const std::optional<Relation> relation = relation_named(name.text);
  if (name.text != "same" && (!relation || is_written_as_feature(*relation))) {
    std::vector<std::string> known{"same"};
    for (const std::string_view one : relation_names) {
      if (!is_written_as_feature(relation_named(one).value())) {
        known.emplace_back(one);
      }
    }
    tokens_.fail(tokens_.place_of(name), "unknown relation " + quote(name.text),
                 suggest(name.text, known, "there are " + list_in_words(known, "and")));
  }
  Condition condition =
      relation ? read_relation(name, *relation, is_negated) : read_same(is_negated);
  tokens_.expect(")", fmt::format("to close {}(", name.text),
                 relation ? "a relation takes one pattern, as in mother(NP | PP[func=LOC])"
                          : "write it as same(lemma, lower)");
  mention_.is_negated = is_negated;
  mention_.is_plain = false;
  return condition;
}

Condition PatternReader::read_same(bool is_negated) {
  const Token first = read_feature();
  mention_.is_plain = false;
  end_mention(tokens_.place_of(first));
  tokens_.expect(",", "after the first feature", "write it as same(lemma, lower)");
  return {.feature = first.text,
          .test = is_negated ? Condition::Test::not_same : Condition::Test::same,
          .other_feature = read_feature().text};
}

Condition PatternReader::read_relation(const Token& name, Relation relation, bool is_negated) {
  const Place place = tokens_.place_of(name);
  require_context_here(place, name.text);
  const auto fail_as_too_deep = [&] {
    tokens_.fail(place, fmt::format("relations are nested deeper than the limit of {} levels",
                                    deepest_nesting));
  };
  if (++depth_ > deepest_nesting) {
    fail_as_too_deep();
  }
  mention_.is_negated = false;
  Pattern target = read_pattern();
  --depth_;
  Value labels;
  if (follows_secondary_edge(relation) && tokens_.accept(",")) {
    do {
      labels.add(tokens_.take_name("the label of an edge").text);
    } while (tokens_.accept("|"));
  }
  if ((relation == Relation::coindexed || relation == Relation::gapping) &&
      !draft_.grammar.features.contains(builtin::index)) {
    draft_.needs_of_empty.try_emplace(name.text, place);
  }
  ContextTest test(relation, std::move(target), std::move(labels));
  if (test.depth > deepest_nesting) {
    fail_as_too_deep();
  }
  return condition_on(std::move(test), is_negated);
}

std::optional<Relation> PatternReader::relation_as_feature(const Token& name) const {
  const std::optional<Relation> relation =
      name.is_name_or_string() ? relation_named(name.text) : std::nullopt;
  return relation && is_written_as_feature(*relation) &&
                 !draft_.grammar.features.contains(name.text)
             ? relation
             : std::nullopt;
}

Condition PatternReader::read_relation_as_feature(Relation relation, bool is_negated) {
  const Token name = tokens_.take();
  require_context_here(tokens_.place_of(name), name.text);
  draft_.used_as_built_in.try_emplace(name.text, tokens_.place_of(name));
  const bool is_unequal = tokens_.accept("!=");
  const bool has_operator = is_unequal || tokens_.accept("=") || tokens_.accept(":");
  const bool is_plus = tokens_.peek().text == "+";
  if (is_negated || !has_operator || !tokens_.peek().is_name_or_string() ||
      (!is_plus && tokens_.peek().text != "-")) {
    tokens_.fail(tokens_.place_of(name), fmt::format("every node has {}, as + or -", name.text),
                 fmt::format("write {0}=+ or {0}=-", name.text));
  }
  tokens_.take();
  mention_.is_plain = false;
  return condition_on({relation, {{{{}, {}, "_"}}}}, is_plus == is_unequal);
}

void PatternReader::require_context_here(const Place& place, std::string_view what) {
  using Part = Mention::Part;
  const Mention::Part part = mention_.part;
  if (draft_.mentions || part == Part::named_pattern || part == Part::construction ||
      part == Part::constituency || part == Part::other_property) {
    return;
  }
  if (part == Part::start) {
    tokens_.fail(
        place,
        fmt::format("{} looks at other nodes, and start sees only the label of the root", what),
        "state it as a restriction on _[!mother(_)]");
  }
  tokens_.fail(
      place, fmt::format("{} looks at the judged tree, which this statement helps to make", what),
      "it may stand in a property, and in the pattern of a construction that has no project");
}

/// A few named patterns that each use the one before twice would fill any memory.
void PatternReader::count_expansion(const Pattern& named, const Place& place) {
  expanded_ += count_conditions(named);
  if (expanded_ > most_expanded_conditions) {
    tokens_.fail(place,
                 fmt::format("with its named patterns written out, this pattern has more than the "
                             "limit of {} conditions",
                             with_commas(most_expanded_conditions)),
                 "a long list of categories or words can be a named value, as in `value lemma "
                 "Modal = can | may`");
  }
}

}  // namespace pg
