#include "regress/suite/examples.hpp"

#include <algorithm>
#include <iterator>
#include <set>

#include <fmt/core.h>

#include "grammar/selection.hpp"
#include "text/spelling.hpp"
#include "text/strings.hpp"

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

class ExampleTest {
 public:
  ExampleTest(const Suite& suite, TestedGrammar& tested, Survey& survey, TestResult& result)
      : suite_(suite),
        statement_(*result.statement),
        tested_(tested),
        survey_(survey),
        result_(result) {}

  void run() {
    std::ranges::for_each(statement_.violates, [this](const SuiteMention& id) { resolve(id); });
    refuse_sentences();
    if (!result_.errors.empty()) {
      return;
    }
    if (statement_.keyword == Statement::Keyword::rank) {
      check_ranks();
      return;
    }
    const IdSet violated = judge(statement_.examples.front()).violated;
    if (!statement_.violates.empty()) {
      check_violations(violated);
    } else if (statement_.keyword == Statement::Keyword::good && !violated.empty()) {
      fail("a strong model", violations_in_words(violated));
    } else if (statement_.keyword == Statement::Keyword::bad && violated.empty()) {
      fail("a violation", "a strong model");
    }
  }

 private:
  struct Judged {
    Counts counts;
    IdSet violated;
  };

  void resolve(const SuiteMention& id) {
    const std::vector<std::size_t> found = properties_with_id(tested_.all_properties, id.text);
    for (const std::size_t index : found) {
      const std::string& known = tested_.all_properties[index].id;
      const bool is_in_use =
          std::ranges::count(tested_.grammar.properties, known, &Property::id) > 0;
      (is_in_use ? expected_ : left_out_).insert(known);
    }
    if (!found.empty()) {
      return;
    }
    if (id.text == lexicon_id && tested_.grammar.lexicon) {
      expected_.emplace(lexicon_id);
    } else {
      result_.errors.push_back(unknown_id(id));
    }
  }

  Diagnostic unknown_id(const SuiteMention& id) const {
    const std::string& grammar = tested_.grammar.sources.front().name;
    if (id.text == lexicon_id) {
      return suite_.error_at(id.place, grammar + " has no lexicon, so no tree can violate it");
    }
    std::vector<std::string> known = ids_of(tested_.all_properties);
    if (tested_.grammar.lexicon) {
      known.emplace_back(lexicon_id);
    }
    return suite_.error_at(
        id.place, fmt::format("no property of {} has the id {}", grammar, quote(id.text)),
        suggest(id.text, known,
                "an id is a property's @name, or its text in quotes: \"NP: D < N\""));
  }

  void refuse_sentences() {
    for (const Example& example : statement_.examples) {
      if (std::holds_alternative<std::string>(example.content)) {
        result_.errors.push_back(
            suite_.error_at(example.place, "this version of propgram cannot parse sentences",
                            "give the sentence's tree, as in (NP (D la) (N pomme))"));
      }
    }
  }

  Judged judge(const Example& example) {
    const SuiteTree tree(suite_, example);
    const Verdict& verdict = tested_.scorer.score(tree.sentence().tree);
    survey_.observe(tree.sentence(), tested_.scorer);
    tested_.tally.add(tested_.scorer);

    Judged judged{verdict.counts, {}};
    tested_.scorer.for_each_count([&](const PropertyCounts& at_node) {
      if (at_node.counts.violated > 0) {
        judged.violated.insert(tested_.grammar.properties[at_node.property].id);
      }
    });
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
    std::string found = violations_in_words(violated);
    if (const IdSet missing = ids_only_in(expected_, violated);
        !missing.empty() && !violated.empty()) {
      found += ", and not " + ids_in_words(missing);
    }
    fail("a tree that violates only " + ids_in_words(expected_.empty() ? left_out_ : expected_),
         found);
  }

  void check_ranks() {
    const std::vector<Example>& chain = statement_.examples;
    std::vector<Counts> counts;
    counts.reserve(chain.size());
    for (const Example& example : chain) {
      counts.push_back(judge(example).counts);
    }
    std::vector<std::string> expected;
    std::vector<std::string> found;
    std::vector<const Example*>& culprits = result_.culprits;
    for (std::size_t lower = 1; lower < chain.size(); ++lower) {
      const std::size_t higher = lower - 1;
      if (is_strictly_fitter(counts[higher], counts[lower])) {
        continue;
      }
      expected.push_back(fmt::format("tree {} to be fitter than tree {}", higher + 1, lower + 1));
      found.push_back(fmt::format("fitness {} {} {}", fitness_as_fraction(counts[higher]),
                                  is_strictly_fitter(counts[lower], counts[higher]) ? '<' : '=',
                                  fitness_as_fraction(counts[lower])));
      if (culprits.empty() || culprits.back() != &chain[higher]) {
        culprits.push_back(&chain[higher]);
      }
      culprits.push_back(&chain[lower]);
    }
    if (!expected.empty()) {
      fail(list_in_words(expected, "and"), list_in_words(found, "and"));
    }
  }

  void fail(std::string expected, std::string found) {
    result_.status = TestStatus::failed;
    result_.expected = std::move(expected);
    result_.found = std::move(found);
    if (result_.culprits.empty()) {
      result_.culprits.push_back(&statement_.examples.front());
    }
  }

  const Suite& suite_;
  const Statement& statement_;
  TestedGrammar& tested_;
  Survey& survey_;
  TestResult& result_;
  IdSet expected_;
  IdSet left_out_;  ///< named by the test, and deleted by --only or --skip
};

}  // namespace

void run_example_test(const Suite& suite, TestedGrammar& tested, Survey& survey,
                      TestResult& result) {
  ExampleTest(suite, tested, survey, result).run();
}

bool is_strictly_fitter(const Counts& one, const Counts& other) {
  // Fitter is a smaller share of violations, and that share is 0 where nothing is pertinent.
  using Product = __uint128_t;
  return Product{one.violated} * std::max<std::uint64_t>(other.pertinent, 1) <
         Product{other.violated} * std::max<std::uint64_t>(one.pertinent, 1);
}

}  // namespace pg
