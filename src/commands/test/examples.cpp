#include "commands/test/examples.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include <fmt/core.h>

#include "commands/test/sentences.hpp"
#include "grammar/fitter.hpp"
#include "grammar/selection.hpp"
#include "grammar/violations.hpp"
#include "output/explanation.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

using IdSet = std::set<std::string>;

/// Since an id may hold spaces and commas, a list needs its quotes.
std::string ids_in_words(const IdSet& ids) {
  std::vector<std::string> quoted;
  std::ranges::transform(ids, std::back_inserter(quoted),
                         [](const std::string& id) { return fmt::format("\"{}\"", id); });
  return list_in_words(quoted, "and");
}

IdSet ids_only_in(const IdSet& one, const IdSet& other) {
  IdSet rest;
  std::ranges::set_difference(one, other, std::inserter(rest, rest.end()));
  return rest;
}

std::string violations_in_words(const IdSet& violated) {
  return violated.empty() ? "a strong model" : "a tree that violates " + ids_in_words(violated);
}

std::string fitness_as_fraction(const Counts& counts) {
  return counts.pertinent == 0 ? "1 (nothing is pertinent)"
                               : fmt::format("{}/{}", counts.satisfied(), counts.pertinent);
}

std::string explained_trees(const Suite& suite, const std::vector<const Example*>& examples,
                            Judge& judge, const Style& style) {
  std::string text;
  for (const Example* example : examples) {
    const SuiteTree tree(suite, *example, judge.grammar().annotations());
    judge.score(tree.sentence().tree);
    text += '\n';
    const std::uint64_t left_out = explain(tree.sentence(), Assessment(judge), Selection::violated,
                                           style, [&](std::string_view part) { text += part; });
    if (left_out > 0) {
      text += fmt::format("\nand {}\n", counted(left_out, "more violation"));
    }
  }
  return text;
}

class ExampleTest {
 public:
  ExampleTest(const Suite& suite, TestedGrammar& tested, Survey& survey, const DiagnosticSink& warn,
              TestResult& result)
      : suite_(suite),
        statement_(*result.statement),
        tested_(tested),
        survey_(survey),
        warn_(warn),
        result_(result) {}

  void run() {
    std::ranges::for_each(statement_.violates, [this](const SuiteMention& id) { resolve(id); });
    find_trees();
    if (!result_.errors.empty()) {
      return;
    }
    if (!unparsed_.empty() &&
        tested_.grammar->constraints().size() < tested_.all_constraints.size()) {
      result_.status = TestStatus::skipped;
      result_.remark = "a sentence has no tree by all the rules, and this run leaves some out";
      return;
    }
    if (statement_.keyword == Statement::Keyword::rank) {
      check_ranks();
      return;
    }
    const IdSet violated = judge(*trees_.front()).violated;
    if (!statement_.violates.empty()) {
      check_violations(violated);
    } else if (statement_.keyword == Statement::Keyword::good && !violated.empty()) {
      fail("a strong model", found_in_words(violated));
    } else if (statement_.keyword == Statement::Keyword::bad && violated.empty()) {
      fail("a violation", "a strong model");
    }
  }

 private:
  struct Judged {
    Counts counts;
    IdSet violated;
    std::int64_t whole_weight = 0;  ///< of its violations
    double weight = 0;
  };

  LexiconUse lexicon_use() const { return tested_.grammar->lexicon_use(); }

  void resolve(const SuiteMention& id) {
    const std::vector<std::size_t> found = properties_with_id(tested_.all_constraints, id.text);
    for (const std::size_t index : found) {
      const std::string& known = tested_.all_constraints[index].id;
      const bool is_in_use =
          std::ranges::count(tested_.grammar->constraints(), known, &Constraint::id) > 0;
      (is_in_use ? expected_ : left_out_).insert(known);
    }
    if (!found.empty()) {
      return;
    }
    if (id.text == lexicon_id && lexicon_use() != LexiconUse::none) {
      (lexicon_use() == LexiconUse::checked ? expected_ : left_out_).emplace(lexicon_id);
    } else {
      result_.errors.push_back(unknown_id(id));
    }
  }

  Diagnostic unknown_id(const SuiteMention& id) const {
    const std::string& grammar = tested_.grammar->name();
    if (id.text == lexicon_id && tested_.grammar->selectors().contains(lexicon_id)) {
      return suite_.error_at(id.place, grammar + " has no lexicon, so no tree can violate it");
    }
    std::vector<std::string> known = ids_of(tested_.all_constraints);
    if (lexicon_use() != LexiconUse::none) {
      known.emplace_back(lexicon_id);
    }
    return suite_.error_at(
        id.place, fmt::format("no property of {} has the id {}", grammar, quote(id.text)),
        suggest(id.text, known, std::string(tested_.grammar->formalism().about_ids)));
  }

  void find_trees() {
    for (const Example& example : statement_.examples) {
      if (std::holds_alternative<Tree>(example.content)) {
        trees_.push_back(&example);
        continue;
      }
      has_sentence_ = true;
      ParsedExample parsed = parse_example(tested_, suite_, example, expected_, result_.errors);
      if (parsed.example) {
        trees_.push_back(&tested_.parsed.emplace_back(std::move(*parsed.example)));
      } else {
        trees_.push_back(&example);
        unparsed_.emplace(&example, std::move(parsed));
      }
    }
  }

  std::string found_in_words(const IdSet& violated) const {
    return unparsed_.empty() ? violations_in_words(violated)
                             : fmt::format("no tree, which violates {}: {}", ids_in_words(violated),
                                           unparsed_.begin()->second.reason);
  }

  Judged judge(const Example& example) {
    if (const auto unparsed = unparsed_.find(&example); unparsed != unparsed_.end()) {
      // It counts as one violation, and in a rule grammar they all weigh the same.
      return {{1, 1}, {unparsed->second.violated}, tested_.weights.front(), 1};
    }
    const SuiteTree tree(suite_, example, tested_.grammar->annotations());
    const Verdict& verdict = tested_.judge->score(tree.sentence().tree);
    survey_.observe(tree.sentence(), *tested_.judge);
    std::ranges::for_each(tested_.feature_speller.misspelt_in(tree.sentence()), warn_);
    tested_.tally.add(*tested_.judge);

    Violations violations = violations_of(*tested_.judge, tested_.weights);
    Judged judged{verdict.counts, std::move(violations.ids), violations.weight,
                  verdict.weights.violated};
    if (!verdict.admissible) {
      judged.violated.emplace(lexicon_id);
    }
    return judged;
  }

  void check_violations(const IdSet& violated) {
    if (violated == expected_) {
      if (expected_.empty()) {
        result_.status = TestStatus::skipped;
        result_.remark = "this run leaves out " + ids_in_words(left_out_);
      }
      return;
    }
    std::string found = found_in_words(violated);
    if (const IdSet missing = ids_only_in(expected_, violated);
        !missing.empty() && !violated.empty()) {
      found += ", and not " + ids_in_words(missing);
    }
    fail("a tree that violates only " + ids_in_words(expected_.empty() ? left_out_ : expected_),
         found);
  }

  /// A sentence's best tree is chosen by weight, so a chain that has one is ranked by weight.
  bool is_better(const Judged& one, const Judged& other) const {
    return has_sentence_ ? one.whole_weight < other.whole_weight
                         : is_fitter(one.counts, other.counts);
  }

  std::string rank_wanted(std::size_t higher) const {
    return has_sentence_ ? fmt::format("example {} to have fewer violations than example {}",
                                       higher + 1, higher + 2)
                         : fmt::format("tree {} to be fitter than tree {}", higher + 1, higher + 2);
  }

  std::string rank_found(const Judged& higher, const Judged& lower) const {
    const bool is_tie = !is_better(lower, higher);
    if (has_sentence_) {
      return fmt::format("violations of weight {:g} {} {:g}", higher.weight, is_tie ? '=' : '>',
                         lower.weight);
    }
    return fmt::format("fitness {} {} {}", fitness_as_fraction(higher.counts), is_tie ? '=' : '<',
                       fitness_as_fraction(lower.counts));
  }

  void check_ranks() {
    std::vector<Judged> chain;
    chain.reserve(trees_.size());
    for (const Example* tree : trees_) {
      chain.push_back(judge(*tree));
    }
    std::vector<std::string> expected;
    std::vector<std::string> found;
    std::vector<const Example*>& culprits = culprits_;
    for (std::size_t lower = 1; lower < chain.size(); ++lower) {
      const std::size_t higher = lower - 1;
      if (is_better(chain[higher], chain[lower])) {
        continue;
      }
      expected.push_back(rank_wanted(higher));
      found.push_back(rank_found(chain[higher], chain[lower]));
      if (culprits.empty() || culprits.back() != trees_[higher]) {
        culprits.push_back(trees_[higher]);
      }
      culprits.push_back(trees_[lower]);
    }
    if (!expected.empty()) {
      fail(list_in_words(expected, "and"), list_in_words(found, "and"));
    }
  }

  void fail(std::string expected, std::string found) {
    result_.status = TestStatus::failed;
    result_.expected = std::move(expected);
    result_.found = std::move(found);
    if (culprits_.empty()) {
      culprits_.push_back(trees_.front());
    }
    std::erase_if(culprits_, [this](const Example* one) { return unparsed_.contains(one); });
    result_.explain_culprits = [&suite = suite_, &judge = *tested_.judge,
                                culprits = culprits_](const Style& style) {
      return explained_trees(suite, culprits, judge, style);
    };
  }

  const Suite& suite_;
  const Statement& statement_;
  TestedGrammar& tested_;
  Survey& survey_;
  const DiagnosticSink& warn_;
  TestResult& result_;
  std::vector<const Example*> trees_;                 ///< the examples, with each sentence parsed
  std::map<const Example*, ParsedExample> unparsed_;  ///< those that rules give no tree
  std::vector<const Example*> culprits_;
  bool has_sentence_ = false;
  IdSet expected_;
  IdSet left_out_;  ///< named by the test, and deleted by --only or --skip
};

}  // namespace

void run_example_test(const Suite& suite, TestedGrammar& tested, Survey& survey,
                      const DiagnosticSink& warn, TestResult& result) {
  ExampleTest(suite, tested, survey, warn, result).run();
}

}  // namespace pg
