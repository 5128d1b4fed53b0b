#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/random_tree.hpp"
#include "helpers/trees.hpp"
#include "properties/judge/instances.hpp"
#include "properties/judge/scorer.hpp"
#include "properties/prove/equivalence.hpp"
#include "properties/prove/implications.hpp"
#include "properties/prove/vocabulary.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "sat/circuit.hpp"
#include "support/strings.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::test {
namespace {

using Indices = std::vector<std::size_t>;

RandomShape shape_for_proofs() {
  RandomShape shape;
  shape.phrase_categories = {"S"};
  shape.word_categories = {"A"};
  shape.words = {"a", "b"};
  shape.closed_features = {{"num", {"sg", "pl"}}};
  shape.open_features = {};
  shape.tags = {};
  shape.most_constructions = 2;
  shape.most_properties = 4;
  shape.most_daughters = 2;
  return shape;
}

/// Every sequence of `size` nodes in all, in at most `most` trees, whose phrases have up to two
/// daughters.
std::vector<std::string> all_forests(const std::vector<std::string>& labels, std::size_t size,
                                     std::size_t most) {
  if (size == 0 || most == 0) {
    return size == 0 ? std::vector<std::string>{""} : std::vector<std::string>{};
  }
  std::vector<std::string> forests;
  for (std::size_t first = 1; first <= size; ++first) {
    const std::vector<std::string> rests = all_forests(labels, size - first, most - 1);
    for (const std::string& below : all_forests(labels, first - 1, 2)) {
      for (const std::string& label : labels) {
        for (const std::string& rest : rests) {
          forests.push_back(join(
              std::vector<std::string>{"(", label, " ", first == 1 ? "a" : below, ")", rest}, ""));
        }
      }
    }
  }
  return forests;
}

/// The properties that a tree's root violates, for each construction that it matches.
struct RootVerdict {
  bool is_phrase = false;
  std::set<std::size_t> constructions;
  std::set<std::size_t> violated;

  bool satisfies(const Indices& properties) const {
    return std::ranges::none_of(properties,
                                [&](std::size_t index) { return violated.contains(index); });
  }
};

RootVerdict judge_root(const PropertyGrammar& grammar, const Tree& tree) {
  const LocalTree local(tree, 0);
  RootVerdict verdict{local.arity() > 0, {}, {}};
  for (std::size_t index = 0; index < grammar.constructions.size(); ++index) {
    if (grammar.constructions[index].pattern.matches(local.label(0))) {
      verdict.constructions.insert(index);
    }
  }
  for (std::size_t index = 0; index < grammar.properties.size(); ++index) {
    for_each_instance(grammar.properties[index], local, [&](Daughters daughters) {
      if (status_of(grammar, grammar.properties[index], local, daughters) == Status::violated) {
        verdict.violated.insert(index);
      }
      return true;
    });
  }
  return verdict;
}

class LocalOracle {
 public:
  LocalOracle(const PropertyGrammar& grammar, const std::vector<Tree>& trees) : grammar_(grammar) {
    for (const Tree& tree : trees) {
      verdicts_.push_back(judge_root(grammar, tree));
    }
  }

  bool can_meet(std::size_t construction, const Indices& properties) const {
    return std::ranges::any_of(verdicts_, [&](const RootVerdict& verdict) {
      return verdict.constructions.contains(construction) && verdict.satisfies(properties) &&
             (verdict.is_phrase || is_lexical(verdict));
    });
  }

  bool can_violate(std::size_t property, const Indices& others) const {
    return std::ranges::any_of(verdicts_, [&](const RootVerdict& verdict) {
      return verdict.violated.contains(property) && verdict.satisfies(others);
    });
  }

 private:
  bool is_lexical(const RootVerdict& verdict) const {
    return std::ranges::any_of(grammar_.properties, [&](const Property& property) {
      return property.first.alternatives.empty() &&
             verdict.constructions.contains(property.construction);
    });
  }

  const PropertyGrammar& grammar_;
  std::vector<RootVerdict> verdicts_;
};

Indices without(Indices indices, std::size_t index) {
  std::erase(indices, index);
  return indices;
}

template <class IsPossible>
void check_minimal(const Indices& properties, IsPossible is_possible) {
  CHECK(!is_possible(properties));
  for (const std::size_t index : properties) {
    CHECK(is_possible(without(properties, index)));
  }
}

void check_implications(const PropertyGrammar& grammar, const Implications& found,
                        const LocalOracle& oracle) {
  Indices all;
  for (std::size_t index = 0; index < grammar.properties.size(); ++index) {
    all.push_back(index);
  }
  for (const Clash& clash : found.clashes) {
    check_minimal(clash.properties,
                  [&](const Indices& some) { return oracle.can_meet(clash.construction, some); });
  }
  Indices kept = all;
  for (const Redundancy& redundancy : found.redundancies) {
    std::erase(kept, redundancy.property);
  }
  for (const Redundancy& redundancy : found.redundancies) {
    CHECK(std::ranges::includes(kept, redundancy.implied_by));
    check_minimal(redundancy.implied_by, [&](const Indices& some) {
      return oracle.can_violate(redundancy.property, some);
    });
  }
  // A ban is meant to be unsatisfiable, so it is no clash.
  Indices unbanned = all;
  std::erase_if(unbanned, [&](std::size_t index) { return is_ban(grammar.properties[index]); });
  for (const std::size_t index : kept) {
    const Property& property = grammar.properties[index];
    if (oracle.can_meet(property.construction, all)) {
      CHECK((property.kind == Kind::dependency || oracle.can_violate(index, without(kept, index))));
    } else if (!oracle.can_meet(property.construction, unbanned)) {
      CHECK(std::ranges::any_of(found.clashes, [&](const Clash& clash) {
        return !oracle.can_meet(property.construction, clash.properties);
      }));
    }
  }
}

/// The grammar with one of its statements dropped, or one from another grammar put in its place.
std::string edited(const std::string& text, Random& random, const RandomShape& shape) {
  std::vector<std::string_view> lines = split(text, '\n');
  const std::string other = random_grammar(random, shape);
  const auto is_statement = [](std::string_view line) {
    return line.starts_with("  ") || line.starts_with("map") || line.starts_with("ignore");
  };
  std::size_t at = 0;
  do {
    at = random.below(lines.size());
  } while (!is_statement(lines[at]));
  const std::string_view donor = random.pick(split(other, '\n'));
  const auto is_in_construction = [](std::string_view line) {
    return line.starts_with("  ") && !contains(line, ":");
  };
  lines[at] = is_in_construction(lines[at]) && is_in_construction(donor) ? donor : "";
  return join(lines, "\n");
}

std::string witness_for(const std::string& accepting, const std::string& rejecting,
                        std::size_t max_daughters = 4) {
  const std::string features = "feature num = sg | pl; feature case\n";
  const Witness witness =
      find_witness(parse_grammar(features + accepting), parse_grammar(features + rejecting),
                   max_daughters, Deadline(600));
  return witness.status == SearchStatus::optimal ? to_brackets(witness.tree)
                                                 : name_of(witness.status);
}

}  // namespace

TEST_CASE("proved clashes and redundancies are those of brute force") {
  RandomShape shape = RandomShape::plain();
  shape.phrase_categories = {"S"};
  shape.word_categories = {"A", "B"};
  shape.alternatives = true;
  shape.most_constructions = 2;
  std::vector<Tree> trees;
  for (std::size_t size = 1; size <= 3; ++size) {
    for (const std::string& brackets : all_forests({"S", "A", "B", "X"}, size, 1)) {
      trees.push_back(tree_of(brackets));
    }
  }
  std::size_t clashes = 0;
  std::size_t redundancies = 0;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    Random random(seed);
    const std::string text = random_grammar(random, shape);
    CAPTURE(seed, text);
    const PropertyGrammar grammar = parse_grammar(text);
    const Implications found = find_implications(grammar, {}, 2, Deadline(600));
    REQUIRE(found.is_complete);
    check_implications(grammar, found, LocalOracle(grammar, trees));
    clashes += found.clashes.size();
    redundancies += found.redundancies.size();
  }
  CHECK(clashes >= 5);
  CHECK(redundancies >= 30);
}

TEST_CASE("proved witnesses are no larger than any that brute force finds") {
  RandomShape shape = shape_for_proofs();
  shape.named_values = false;
  // Not every pair of grammars is decided, so the seeds must give the pairs that are known to be.
  std::erase(shape.kinds, Kind::restriction);
  std::vector<Tree> trees;
  for (std::size_t size = 1; size <= 3; ++size) {
    for (const std::string& brackets :
         all_forests({"S", "A", "X", "S[num=sg]", "A[num=sg]", "A[num=pl]"}, size, 1)) {
      trees.push_back(tree_of(brackets));
    }
  }
  Random deep(0);
  for (int left = 200; left > 0; --left) {
    trees.push_back(tree_of(random_tree(deep, shape)));
  }
  std::map<SearchStatus, std::size_t> outcomes;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    shape.ambiguous_words = seed % 4 < 2;
    Random random(seed);
    std::array<std::string, 2> texts{random_grammar(random, shape), ""};
    texts[1] = edited(texts[0], random, shape);
    const std::string& accepting_text = texts.at(seed % 2);
    const std::string& rejecting_text = texts.at(1 - seed % 2);
    CAPTURE(seed, accepting_text, rejecting_text);
    const PropertyGrammar accepting = parse_grammar(accepting_text);
    const PropertyGrammar rejecting = parse_grammar(rejecting_text);
    const auto is_witness = [&](const Tree& tree) {
      return judge_literally(accepting, prepare_literally(accepting, tree)).is_strong_model() &&
             !judge_literally(rejecting, prepare_literally(rejecting, tree)).is_strong_model();
    };
    const Witness witness = find_witness(accepting, rejecting, 2, Deadline(600));
    ++outcomes[witness.status];
    REQUIRE(witness.status != SearchStatus::undecided);
    const bool is_found = witness.status == SearchStatus::optimal;
    CHECK((!is_found || is_witness(tree_of(to_brackets(witness.tree)))));
    CHECK(std::ranges::none_of(trees, [&](const Tree& tree) {
      // The definition tries every choice of readings, which takes long in a large tree.
      return (!is_found || tree.size() < witness.tree.size()) &&
             (!shape.ambiguous_words || tree.size() <= 6) && is_witness(tree);
    }));
  }
  CHECK(outcomes[SearchStatus::optimal] >= 10);
  CHECK(outcomes[SearchStatus::none] >= 10);
}

TEST_CASE("proved witnesses have daughters that meet their own constructions") {
  const std::string below = "NP { obligation N }; N { obligation Stem }\n";
  CHECK(witness_for(below, below + "S { exclusion NP >< V; constituency V | NP }") == "(S (X x))");
  CHECK(witness_for(below + "S { constituency NP }", below + "S { constituency none }") ==
        "(S (NP (N (Stem x))))");
  // No tree has an A, since each would need another below it.
  const std::string endless = "A { obligation B }; B { obligation A }\n";
  CHECK(witness_for(endless, endless + "S { uniqueness A }") == "none");
}

TEST_CASE("proved witnesses follow each grammar's own preparation") {
  const std::string agrees = "S { agreement NP[num=?n] ~ V[num=?n] }; NP { obligation N }\n";
  const std::string projects = agrees + "NP { project num from N }\n";
  CHECK(witness_for(projects, projects + "S { dependency NP -> V }") == "none");
  CHECK(tree_of(witness_for(agrees, projects)).size() == 4);
  CHECK(witness_for("map NN -> N; S { constituency N }", "S { constituency N }") == "(S (NN x))");
  CHECK(witness_for("ignore P; S { constituency none }", "S { constituency none }") == "(S (P x))");
  CHECK(witness_for("ignore P; A { obligation B }", "ignore P[leaf=+]; A { obligation B }") ==
        "(P (A x))");
  CHECK(witness_for("lexicon { cat: N | V }", "lexicon { cat: N }") == "(V cat)");
  CHECK(witness_for("lexicon { cat: N }", "lexicon open { cat: N | V }") == "none");
}

TEST_CASE("a proved witness fails under every choice of readings") {
  const std::string words = "lexicon { a: A[num=sg] | A[num=pl]; s: S }; A { constituency none }\n";
  const std::string singular = "S { constituency A[num=sg] }; _[cat!=S] { constituency none }\n";
  const std::string plural = "S { constituency A[num=pl] }; _[cat!=S] { constituency none }\n";
  // The second grammar accepts (S (A a)), with the other reading.
  CHECK(witness_for(words + singular, words + plural) == "(S (A[num=sg] a))");
  // Each reading has one of the two faults, so the first grammar accepts no tree.
  const std::string faulty = R"(lexicon { a: A[num=sg,case=nom] | A[num=pl,case=acc] }
                                A[num=sg] | A[case=acc] | _[leaf=-] { obligation _[word=b, leaf=-] })";
  CHECK(witness_for(faulty, "_ { obligation B }") == "none");
}

TEST_CASE("proofs follow readings into an edited lexicon") {
  const std::string agrees = "S { agreement A[num=?n] ~ B[num=?n] }\n";
  const std::string before = agrees + "lexicon { a: A[num=sg] | A[num=pl]; b: B[num=pl] }";
  const std::string reordered = agrees + "lexicon { b: B[num=pl]; a: A[num=pl] | A[num=sg] }";
  CHECK(witness_for(before, reordered) == "none");
  CHECK(witness_for(before, agrees + "lexicon { a: A[num=sg|pl]; b: B[num=pl] }") == "none");
  CHECK(witness_for(before, agrees + "lexicon { a: A[num=sg]; b: B[num=pl] }") == "(A[num=pl] a)");
}

TEST_CASE("proofs take one word for all that differ only in form and lemma") {
  std::string lexicon = "feature num = sg | pl\nlexicon {\n";
  for (int number = 0; number < 500; ++number) {
    lexicon += fmt::format("w{0}: N[lemma=l{0}, num={1}]\n", number, number % 2 == 0 ? "sg" : "pl");
  }
  const PropertyGrammar before = parse_grammar(lexicon + "x: N[lemma=x, num=sg] }");
  const PropertyGrammar after = parse_grammar(lexicon + "x: N[lemma=y, num=sg] }");
  const sat::Vocabulary vocabulary(std::vector{&before, &after}, Deadline(600));
  CHECK(vocabulary.universe.atoms().at("word").text() == "w0|w1|x|x2");
  CHECK(to_brackets(find_witness(before, after, 2, Deadline(600)).tree) == "(N[lemma=x] x)");

  // A word or a lemma that the grammar names stands for itself alone.
  const PropertyGrammar bars_word =
      parse_grammar(lexicon + "x: N }; _[lower=w77] { obligation A }");
  const PropertyGrammar bars_lemma =
      parse_grammar(lexicon + "x: N[lemma=x] }; _[lemma=l88] { obligation A }");
  CHECK(to_brackets(find_witness(before, bars_word, 2, Deadline(600)).tree) == "(N w77)");
  CHECK(to_brackets(find_witness(before, bars_lemma, 2, Deadline(600)).tree) == "(N w88)");
}

TEST_CASE("proofs are undecided with no time") {
  const PropertyGrammar grammar = parse_grammar("S { head A; obligation A }; lexicon { a: A }");
  CHECK_THROWS_AS(sat::Vocabulary(std::vector{&grammar}, Deadline(0)), sat::OutOfBudget);
  CHECK(find_witness(grammar, PropertyGrammar(), 2, Deadline(0)).status == SearchStatus::undecided);
  CHECK(!find_implications(grammar, {}, 2, Deadline(0)).is_complete);
}

TEST_CASE("proved witnesses may need atoms that no grammar names") {
  CHECK(witness_for("N[lower=été, word!=été] { constituency none }",
                    "N[lower=été, word!=été] { obligation A }") == "(N Été)");
  // Three values that meet in pairs, and have no atom in common.
  const std::string pairs = R"(S[case=?c] { agreement A[case=?c] ~ B, A ~ B[case=?c] }
                               S { agreement A[case=?c] ~ B[case=?c] })";
  CHECK_THAT(witness_for(pairs, "S[case=?c] { agreement A[case=?c] ~ B[case=?c] }"),
             ContainsSubstring("other3"));
}

TEST_CASE("proofs allow for nodes with no category where a grammar asks about them") {
  const std::string text =
      GENERATE("S { uniqueness _[!cat] }", "S { obligation _[!cat] }", "S { constituency _[cat] }",
               "_[!cat] { constituency none }", "ignore _[!cat]; S { obligation A }",
               "S { agreement _[cat=?c] ~ _[cat=?c]; exclusion A >< _[cat!=A] }");
  CAPTURE(text);
  const Implications found = find_implications(parse_grammar(text), {}, 2, Deadline(600));
  CHECK(found.is_complete);
  CHECK(found.redundancies.empty());
  CHECK(found.clashes.empty());
}

TEST_CASE("proved witnesses may have a node with no category") {
  CHECK(witness_for("", "S { constituency _[cat] }") == "(S ([] x))");
  CHECK(witness_for("S { constituency A }", "S { constituency _[cat] }") == "none");
}

TEST_CASE("proved inclusion holds only up to its number of daughters") {
  const std::string three = "S { obligation A, B, C }";
  CHECK(witness_for(three, "S { obligation A; constituency none }", 2) == "none");
  CHECK(tree_of(witness_for(three, "S { obligation A; constituency none }", 3)).size() == 4);
}

TEST_CASE("no proof rests on a locality that conditions on context take away") {
  RandomShape shape = shape_for_proofs().with_context();
  shape.named_values = shape.named_patterns = shape.empty_elements = false;
  std::vector<Tree> trees;
  Random source(0);
  for (int left = 150; left > 0; --left) {
    trees.push_back(tree_of(random_tree(source, shape)));
  }
  std::map<SearchStatus, std::size_t> outcomes;
  std::size_t redundancies = 0;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    Random random(seed);
    std::array<std::string, 2> texts{random_grammar(random, shape), ""};
    texts[1] = edited(texts[0], random, shape);
    CAPTURE(seed, texts[0], texts[1]);
    const PropertyGrammar accepting = parse_grammar(texts.at(seed % 2));
    const PropertyGrammar rejecting = parse_grammar(texts.at(1 - seed % 2));
    const auto accepts_all_of = [&](const PropertyGrammar& first, const PropertyGrammar& second) {
      const CompiledGrammar one(first);
      const CompiledGrammar other(second);
      Scorer by_one(one);
      Scorer by_other(other);
      return std::ranges::all_of(trees, [&](const Tree& tree) {
        return !by_one.score(tree).is_strong_model() || by_other.score(tree).is_strong_model();
      });
    };
    // A witness is judged again before it is returned, and an undecided question claims nothing.
    const Witness witness = find_witness(accepting, rejecting, 2, Deadline(0.5));
    ++outcomes[witness.status];
    CHECK((witness.status != SearchStatus::none || accepts_all_of(accepting, rejecting)));

    PropertyGrammar reduced = accepting;
    for (const Redundancy& one : find_implications(accepting, {}, 2, Deadline(600)).redundancies) {
      reduced.properties[one.property].kind = Kind::dependency;
      ++redundancies;
    }
    CHECK(accepts_all_of(reduced, accepting));
  }
  CHECK(outcomes[SearchStatus::optimal] > 0);
  CHECK(outcomes[SearchStatus::none] > 0);
  CHECK(redundancies > 10);
}

TEST_CASE("a witness meets the relations, and a proof takes their outcomes as unknown") {
  const std::string first = "S { constituency A[!previous(_)] | B }";
  CHECK(witness_for("S { constituency A | B }; _[cat!=S] { constituency none }; S { head A }",
                    first) == "(S (B x) (A x))");
  CHECK(witness_for(first, "S { constituency A | B }") == "none");
  CHECK(witness_for("A { restriction _[ancestor(S)] }", "A { restriction _[mother(S)] }") ==
        "(S (X (A x)))");
  CHECK(witness_for("", "_[word=/^[aeiou]/] { restriction _[word-before(_)] }") == "(X a)");
  CHECK(witness_for("keep empty", "keep empty; S[empty=+, leaf=-] { restriction none }") ==
        "(S (X[empty=+] x))");
}

}  // namespace pg::test
