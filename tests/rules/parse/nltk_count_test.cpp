#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/nltk.hpp"
#include "rules/parse/random_rules.hpp"
#include "rules/parse/rule_parser.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

/// Collects our counts, and then asks one Python for all of NLTK's.
class CountsBesideNltk {
 public:
  /// NLTK cannot count infinitely many trees, and lists all the others, so those must be few.
  void add(const std::string& name, const std::string& text,
           const std::vector<std::string>& sentences) {
    folder_.write(name, text);
    const rules::RuleGrammar grammar = rule_grammar_of(name, text);
    const unification::Vocabulary vocabulary(grammar);
    unification::RuleParser parser(grammar);
    for (const std::string& words : sentences) {
      const unification::Sentence sentence = vocabulary.read(words);
      REQUIRE(sentence.errors.empty());
      const unification::RuleParse result = parser.parse(sentence, {.top = 0, .explains = false});
      if (!result.count.empty() && result.count.size() <= 3) {
        questions_ += fmt::format("{}\t{}\n", name, words);
        cases_.emplace_back(text + words, result.count);
      }
    }
  }

  void check(std::size_t least_parsed, std::size_t least_ambiguous) const {
    folder_.write("questions", questions_);
    const auto answers = ask_nltk(folder_, "count_parses.py questions");
    if (!answers) {
      return;
    }
    REQUIRE(answers->size() == cases_.size());
    std::size_t parsed = 0;
    std::size_t ambiguous = 0;
    for (std::size_t at = 0; at < cases_.size(); ++at) {
      CAPTURE(cases_[at].first);
      CHECK(cases_[at].second == (*answers)[at]);
      parsed += (*answers)[at] != "0" ? 1 : 0;
      ambiguous += std::stoi((*answers)[at]) > 1 ? 1 : 0;
    }
    CHECK(parsed >= least_parsed);
    CHECK(ambiguous >= least_ambiguous);
  }

 private:
  TemporaryFolder folder_;
  std::string questions_;
  std::vector<std::pair<std::string, std::string>> cases_;
};

/// Each sentence, and each without one of its words.
std::vector<std::string> with_near_misses(const std::vector<std::string>& sentences) {
  std::vector<std::string> all = sentences;
  for (const std::string& sentence : sentences) {
    const std::vector<std::string_view> words = split(sentence, ' ');
    for (std::size_t at = 0; at < words.size(); ++at) {
      std::vector<std::string_view> fewer = words;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
      all.push_back(join(fewer, " "));
    }
  }
  return all;
}

TEST_CASE("rule parsing counts as NLTK does on grammars in the style of its book") {
  CountsBesideNltk counts;
  const auto add = [&](const std::string& name, const std::vector<std::string>& sentences) {
    counts.add(name, read_file(project_file("tests/rules/parse/grammars/" + name)),
               with_near_misses(sentences));
  };
  add("agreement.fcfg",
      {"this otter dives", "this otters dives", "the otters know the sheep", "I know sheep",
       "I knows rain", "rain dives", "the otter know rain",
       "the sheep heard that the sheep heard the sheep", "this sheep knows that otters know rain"});
  add("gaps.fcfg", {"whom might we watch", "whom might we suspect herons watch", "might we wade",
                    "herons we suspect we might watch", "whom we watch", "whom might we wade",
                    "we suspect herons we watch", "herons we suspect herons we suspect we watch"});
  add("german.fcfg",
      {"der Fuchs schläft", "den Fuchs schläft", "die Eule sucht die Eule",
       "den Fuchs suchen die Füchse", "der Eule dankt der Fuchs", "die Eule dankt den Füchsen",
       "die Eule dankt den Fuchs", "die Füchse suchen die Füchse"});
  add("attachment.cfg", {"Ada saw the hill", "Ada saw the hill with the lens",
                         "Ada on the hill saw Ada on the hill with the lens on the hill"});
  counts.check(30, 6);
}

TEST_CASE("rule parsing counts as NLTK does on random grammars") {
  CountsBesideNltk counts;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    Random random(seed);
    const bool has_features = seed % 4 != 0;
    counts.add(fmt::format("{}.{}", seed, has_features ? "fcfg" : "cfg"),
               random_nltk_grammar(random, has_features), sentences_of_a_and_b(3));
  }
  counts.check(150, 60);
}

}  // namespace
}  // namespace pg::test
