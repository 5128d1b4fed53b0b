#include "propgram/description.hpp"

#include <utility>

#include "helpers/catch.hpp"
#include "helpers/nltk.hpp"
#include "model/random_matrix.hpp"
#include "model/read_description.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

using Described = propgram::Description;

Described described(const std::string& text) {
  return Described::parse(text);
}

Described random_description(Random& random) {
  return described(RandomMatrix(random, true).write());
}

bool has_cycle(const std::string& text) {
  const Description description = read_description(text);
  std::set<Description::Node> reached{Description::root};
  // Only a cycle allows a path as long as there are nodes.
  for (Description::Node length = 0; length < description.size(); ++length) {
    for (const Description::Node node : std::exchange(reached, {})) {
      for (const Description::Arc& arc : description.arcs(node)) {
        reached.insert(arc.value);
      }
    }
  }
  return !reached.empty();
}

std::string fault_in(const std::string& text) {
  try {
    described(text);
  } catch (const propgram::Error& error) {
    const propgram::Diagnostic& fault = error.diagnostics().front();
    return std::to_string(fault.location.column) + ": " + fault.message;
  }
  return "none";
}

TEST_CASE("a description reads and prints as equations and as a matrix") {
  const Described sentence =
      described("<subj agr> = <agr>, <agr num> = sg; <self> = <>  # a cycle");
  CHECK(sentence.matrix() == "(1)[agr=(2)[num=sg], self->(1), subj=[agr->(2)]]");
  CHECK(join(sentence.equations(), ", ") == "<self> = <>, <agr num> = sg, <subj agr> = <agr>");
  CHECK(described("[a->(x) b: (x)[+f, -g, h='x y']]").matrix() ==
        R"([a=(1)[f=+, g=-, h="x y"], b->(1)])");
  CHECK(described("<a> = [b=?x, c=?x]") == described("<a b> = <a c>"));
  CHECK(described("") == Described());
}

TEST_CASE("a faulty description gets a located error") {
  CHECK(fault_in("[a=b") == R"(5: expected a feature or "]", found the end)");
  CHECK(fault_in("<a> b") == R"(5: expected "=", found "b")");
  CHECK(fault_in("[a->(1)]") == "5: no value has the tag (1)");
  CHECK(fault_in("[a='b]") == "4: this quote is never closed");
  CHECK(fault_in("<a b> = c, <a b> = d") ==
        "20: the description is inconsistent: <a b> is c on one side and d on the other");
  CHECK(fault_in("<a> = c, <a b> = d") ==
        "10: the description is inconsistent: <a> is c on one side and [b=[]] on the other");
  CHECK_THAT(fault_in(join(std::vector<std::string>(5000, "[a="), "")),
             ContainsSubstring("nested deeper than the limit"));
}

TEST_CASE("entailment follows symmetry, transitivity and substitution") {
  const Described known = described("<a> = <b>, <b> = <c>, <c f> = x, <d> = x");
  for (const std::string entailed : {"<c> = <a>", "<a f> = x", "<a f> = <b f>", "<d> = <a f>"}) {
    CHECK(described(entailed).subsumes(known));
  }
  for (const std::string other : {"<a> = <d>", "<a f> = y", "<a g> = x"}) {
    CHECK_FALSE(described(other).subsumes(known));
  }
  CHECK(described("<f f f> = <f>").subsumes(described("<f> = <>")));
  CHECK_FALSE(described("<f> = <>").subsumes(described("<f f> = <>")));
}

TEST_CASE("an inconsistent unification names the path and both values") {
  const auto clash = described("[agr=(1)[num=sg], subj=[agr->(1)]]")
                         .unify(described("<subj agr num> = pl"))
                         .clash()
                         .value();
  CHECK(join(clash.path, " ") == "subj agr num");
  CHECK(clash.left + ' ' + clash.right == "sg pl");
}

TEST_CASE("generalization keeps the equations that both sides entail") {
  const Described both = described("[num=sg, per=3, a=x, b=x]")
                             .generalize(described("[num=pl, per=3, a=(1)[f=y], b->(1), c=z]"));
  CHECK(both.matrix() == "[a=(1)[], b->(1), num=[], per=3]");
  CHECK(described("<f f> = <>").generalize(described("<f f f> = <>")) ==
        described("<f f f f f f> = <>"));
}

TEST_CASE("an AVM of single atoms is a description, and one with a set is refused") {
  const Described::Avm avm{{"agr.num", {"sg"}}, {"agr.per", {"3"}}, {"cat", {"N"}}, {"n", {"3"}}};
  CHECK(Described::from_avm(avm).matrix() == "[agr=[num=sg, per=3], cat=N, n=3]");
  CHECK(Described::from_avm(avm).to_avm() == avm);
  CHECK_THROWS_WITH(Described::from_avm({{"num", {"pl", "sg"}}}),
                    ContainsSubstring("set of atoms"));
  CHECK_THROWS_WITH(Described::from_avm({{"a", {"x"}}, {"a.b", {"y"}}}),
                    ContainsSubstring("through an atom"));
  CHECK_THROWS_WITH(described("<a> = <b>").to_avm(), ContainsSubstring("shared"));
  CHECK_THROWS_WITH(described("<a> = <>").to_avm(), ContainsSubstring("shared"));
}

TEST_CASE("descriptions are a lattice, cyclic ones included") {
  std::size_t consistent = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const Described a = random_description(random);
    const Described b = random_description(random);
    const Described c = random_description(random);
    const Described join_ab = a.unify(b);
    const Described meet_ab = a.generalize(b);
    CAPTURE(seed, a.matrix(), b.matrix(), c.matrix());
    consistent += join_ab.unify(c).clash() ? 0 : 1;

    // Normal forms are compared, so that these do not rest on subsumption.
    CHECK(join_ab.matrix() == b.unify(a).matrix());
    CHECK(meet_ab.matrix() == b.generalize(a).matrix());
    CHECK(join_ab.unify(c).matrix() == a.unify(b.unify(c)).matrix());
    CHECK(meet_ab.generalize(c).matrix() == a.generalize(b.generalize(c)).matrix());
    CHECK(a.unify(a).matrix() == a.matrix());
    CHECK(a.generalize(a).matrix() == a.matrix());
    CHECK(a.unify(meet_ab).matrix() == a.matrix());
    CHECK(a.generalize(join_ab).matrix() == a.matrix());

    // The least upper bound, and the greatest lower one.
    for (const Described& bound : {c, c.unify(a), c.generalize(a), join_ab, meet_ab}) {
      CHECK((a.subsumes(bound) && b.subsumes(bound)) == join_ab.subsumes(bound));
      CHECK((bound.subsumes(a) && bound.subsumes(b)) == bound.subsumes(meet_ab));
    }
    CHECK(described(meet_ab.matrix()) == meet_ab);
    CHECK(described(join(meet_ab.equations(), "\n")) == meet_ab);
    CHECK(described(join(a.equations(), "\n")) == a);
  }
  CHECK(consistent > 100);
}

TEST_CASE("unification and subsumption agree with NLTK") {
  Random random(1);
  std::vector<std::string> pairs;
  for (std::size_t count = 0; count < 4000; ++count) {
    const bool with_variables = count % 2 == 0;
    const std::string left = RandomMatrix(random, with_variables).write(count % 3);
    pairs.push_back(left + '\t' + RandomMatrix(random, with_variables).write());
  }
  const TemporaryFolder folder;
  folder.write("pairs", join(pairs, "\n"));
  const auto answers = ask_nltk(folder, "unify.py pairs");
  if (!answers) {
    return;
  }
  REQUIRE(answers->size() == pairs.size());
  std::size_t unified = 0;
  std::size_t subsumed = 0;
  std::size_t lost = 0;
  for (std::size_t at = 0; at < pairs.size(); ++at) {
    const std::string& answer = answers->at(at);
    CAPTURE(pairs[at], answer);
    // NLTK never finishes a few unifications in which a variable closes a cycle.
    if (answer == "loops") {
      continue;
    }
    const std::vector<std::string_view> sides = split(pairs[at], '\t');
    const Described left = described(std::string(sides[0]));
    const Described right = described(std::string(sides[1]));
    const std::string theirs = answer.substr(2);
    const std::string ours = left.unify(right).matrix();
    if (theirs != "fails" && ours != described(theirs).matrix()) {
      // Around a cycle or a variable NLTK may lose an equation, and only then may the two differ.
      CHECK((has_cycle(theirs) || contains(pairs[at], "?")));
      CHECK_FALSE((left.subsumes(described(theirs)) && right.subsumes(described(theirs))));
      ++lost;
      continue;
    }
    CHECK(ours == (theirs == "fails" ? "⊤" : described(theirs).matrix()));
    // NLTK compares variables by their names.
    if (!contains(sides[1], "?")) {
      CHECK(left.subsumes(right) == answer.starts_with('1'));
    }
    unified += theirs == "fails" ? 0 : 1;
    subsumed += answer.starts_with('1') ? 1 : 0;
  }
  CHECK(unified > 1000);
  CHECK(subsumed > 100);
  CHECK(lost < pairs.size() / 50);
}

}  // namespace
}  // namespace pg::test
