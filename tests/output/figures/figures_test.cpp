#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/random_tree.hpp"
#include "output/figures/drawn.hpp"
#include "output/figures/file_names.hpp"
#include "output/figures/latex.hpp"
#include "output/figures/latex_text.hpp"
#include "output/figures/svg.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

using Texts = std::vector<std::string>;

const std::string noun_phrases = R"(
feature num = sg | pl
feature case = nom | acc
ignore PU
NP {
  linearity D < N                    @name order
  agreement D[num=?n] ~ N[num=?n]    @name number
  dependency D -> N
  uniqueness N[case=nom]
  uniqueness N[lemma=be]
}
NOUNP {
  agreement DETP[num=?n] ~ NOUN[num=?n]  @name number
})";

const std::string clashing = "(NP (D[num=pl] these) (N[num=sg,lemma=owl,colour=grey] owl) (PU .))";
const figures::Settings as_latex{.format = figures::Format::latex};

std::string word_line(std::size_t number, std::string_view word, std::string_view tag,
                      std::string_view features, std::size_t head, std::string_view relation) {
  return fmt::format("{}\t{}\t_\t{}\t_\t{}\t{}\t{}\t_\t_\n", number, word, tag, features, head,
                     relation);
}

TEST_CASE("figures: a violation marks its nodes, and has a line in the key") {
  const Drawn drawn(figure_of(noun_phrases, "(S (PU -) " + clashing + ')'));
  CHECK(drawn.all("title") == Texts{"S", "(PU)", "NP", "D ×1", "N ×1", "(PU)"});
  CHECK(drawn.all("sign") == Texts{"×1"});
  CHECK(drawn.all("key") == Texts{R"(num: "these" is pl, "owl" is sg [number])",
                                  "Dashed arrows are the grammar’s dependencies.",
                                  "The grammar ignores the nodes in parentheses."});
  CHECK(std::ranges::all_of(
      drawn.texts, [](const DrawnText& text) { return text.role != "value" || text.is_bold; }));
}

TEST_CASE("figures: the features that are shown can be chosen") {
  const auto names = [](std::string_view choice) {
    const std::string tree = "(S (N[case=nom,lemma=it] it) " + clashing + ')';
    return Drawn(figure_of(noun_phrases, tree, {.features = figures::FeatureChoice::parse(choice)}))
        .all("name");
  };
  CHECK(names("tested") == Texts{"case", "num", "num"});
  CHECK(names("marked") == Texts{"num", "num"});
  CHECK(names("all") == Texts{"case", "lemma", "num", "colour", "lemma", "num"});
  CHECK(names("none").empty());
  CHECK(names("colour,case") == Texts{"case", "colour"});
  CHECK(Drawn(figure_of(noun_phrases, "(NP (N[lemma=be] is) (N[lemma=be] am))")).all("name") ==
        Texts{"lemma", "lemma"});
}

TEST_CASE("figures: CoNLL-U is drawn as arcs") {
  const std::string tree = word_line(1, "these", "DET", "num=pl", 2, "det:x") +
                           word_line(2, "owl", "NOUN", "num=sg", 0, "root");
  const Drawn drawn(figure_of(noun_phrases, tree));
  CHECK(drawn.from_the_left("title") == Texts{"DET ×1", "NOUN ×1"});
  CHECK(drawn.from_the_left("relation") == Texts{"det:x", "root"});
  const std::string latex = figure_of(noun_phrases, tree, as_latex);
  CHECK_THAT(latex, ContainsSubstring("\\usepackage{tikz-dependency}"));
  CHECK_THAT(latex, ContainsSubstring("\\depedge[edge height=15pt]{2}{1}{det:x}\n"
                                      "\\deproot[edge height=32pt]{2}{root}\n"));
}

TEST_CASE("figures: the words stand as the sentence is read") {
  const std::string hebrew = "(S (N ילד) (V ישן) (PU .))";
  CHECK(Drawn(figure_of(noun_phrases, hebrew)).from_the_left("word") == Texts{".", "ישן", "ילד"});
  CHECK_THAT(figure_of(noun_phrases, hebrew, as_latex), ContainsSubstring(", reversed}"));

  const std::string crossing =
      "#BOS 1\none\tA\t--\t--\t500\ntwo\tB\t--\t--\t501\nthree\tC\t--\t--\t500\n"
      "#500\tVP\t--\t--\t501\n#501\tS\t--\t--\t0\n#EOS 1\n";
  const Drawn drawn(figure_of(noun_phrases, crossing));
  CHECK(drawn.from_the_left("word") == Texts{"one", "two", "three"});
  CHECK(drawn.from_the_left("title") == Texts{"A", "VP", "C", "S", "B"});
  CHECK_THAT(figure_of(noun_phrases, crossing, as_latex),
             ContainsSubstring("name=n3, l sep=32pt [{\\strut two}, tier=word, no edge, name=w4]"));
}

TEST_CASE("figures: no two texts overlap in random phrase trees") {
  RandomShape shape;
  shape.words = {"a", "b", "c", "WWWWWWWWWWWW", "図書館員", "מילים"};
  shape.phrase_categories = {"S", "AVeryLongCategory"};
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const std::string grammar = random_grammar(random, shape);
    const std::string tree = random_tree(random, shape);
    CAPTURE(seed, grammar, tree);
    const Drawn drawn(figure_of(grammar, tree));
    REQUIRE(!drawn.all("word").empty());
    REQUIRE(drawn.first_collision().empty());
  }
}

TEST_CASE("figures: no two texts overlap in random dependency trees") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Random random(seed);
    // Each word takes its head among those that are placed before it, so that arcs may cross.
    std::vector<std::size_t> order;
    for (std::size_t left = random.between(1, 14); left > 0; --left) {
      const auto place = static_cast<std::ptrdiff_t>(random.below(order.size() + 1));
      order.insert(order.begin() + place, left);
    }
    Texts lines(order.size());
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
      const std::size_t head = rank == 0 ? 0 : order[random.below(rank)];
      const std::string word = random.pick({"a", "図書館員", "מילים"});
      const std::string tag = random.pick({"X", "DET", "NOUN"});
      const std::string features = random.pick({"_", "num=sg", "case=nom|num=pl"});
      const std::string relation = random.pick({"cc", "nsubj:a-long-subtype"});
      lines[order[rank] - 1] = word_line(order[rank], word, tag, features, head, relation);
    }
    CAPTURE(seed, lines);
    const Drawn drawn(figure_of(noun_phrases, join(lines, "")));
    REQUIRE(drawn.all("relation").size() == lines.size());
    REQUIRE(drawn.first_collision().empty());
  }
}

TEST_CASE("figures: deep and wide trees are drawn") {
  std::string deep;
  std::string wide = "(NP (N n)";
  for (int node = 1; node < 2000; ++node) {
    deep += "(X ";
    wide += " (D d)";
  }
  deep += "(N n)" + std::string(1999, ')');
  CHECK(Drawn(figure_of(noun_phrases, deep)).all("title").size() == 2000);
  CHECK(std::ranges::count(figure_of(noun_phrases, deep, as_latex), '\n') > 2000);
  const Drawn drawn(figure_of(noun_phrases, wide + ')'));
  CHECK(drawn.all("title")[1] == "N ×1,2,3,4,5,…");
  CHECK(std::ranges::count(drawn.all("key"), "And 1,979 more violations.") == 1);
}

TEST_CASE("figures: a user's text stays text in SVG") {
  const auto [raw, shown] = GENERATE(table<std::string, std::string>(
      {{"</script><img onerror=x>", "</script><img onerror=x>"},
       {"]]>&amp;<!--", "]]>&amp;<!--"},
       {"\x01\n\xEF\xBF\xBE\xFF", "\\u{1}\\n\\u{FFFE}\xEF\xBF\xBD"}}));
  const figures::Node node{.title = raw, .matrix = {{raw, raw}}, .word = raw, .relation = raw};
  const figures::Panel panel{figures::Panel::Shape::arcs, raw, {node}, {}, {{std::nullopt, raw}}};
  const Drawn drawn(figures::to_svg({raw, {panel}}));
  CHECK(drawn.title == shown);
  for (const std::string_view role :
       {"heading", "title", "name", "value", "word", "relation", "key"}) {
    CHECK(drawn.all(role) == Texts{shown});
  }
}

TEST_CASE("figures: a user's text stays text in LaTeX") {
  using figures::latex_text;
  CHECK(latex_text("\\input{x}") == R"(\textbackslash{}input\textbraceleft{}x\textbraceright{})");
  CHECK(latex_text("^^5c") == R"(\textasciicircum{}\textasciicircum{}5c)");
  CHECK(latex_text("[a,b=c]") == "{[}a,b=c{]}");
  CHECK(latex_text("%&#$_") == R"(\%\symbol{38}\#\$\textunderscore{})");
  CHECK(latex_text("a--b") == R"(a-\kern0pt-b)");
  CHECK(latex_text("\n") == R"(\textbackslash{}n)");
  CHECK(latex_text("a אב גד b") ==
        R"(a {\leavevmode\csname rtlfont\endcsname\beginR{}אב גד\endR} b)");

  const std::string raw = "\n\\input{x}";
  const figures::Node node{.title = raw, .matrix = {{raw, raw}}, .word = raw, .relation = raw};
  for (const auto shape : {figures::Panel::Shape::arcs, figures::Panel::Shape::phrases}) {
    const figures::Panel panel{shape, raw, {node}, {}, {{std::nullopt, raw}}};
    CHECK_THAT(figures::to_latex({raw, {panel}}), !ContainsSubstring("\\input"));
  }
}

TEST_CASE("figures: LaTeX names the engine that the words need") {
  const auto latex_with = [](const std::string& word) {
    return figure_of(noun_phrases, "(S (N " + word + "))", as_latex);
  };
  CHECK_THAT(latex_with("œuvrés"), StartsWith("% !TeX program = pdflatex\n"));
  CHECK_THAT(latex_with("сова"), StartsWith("% !TeX program = xelatex\n"));
  CHECK_THAT(latex_with("図書"), ContainsSubstring("\\setmainfont{Noto Serif CJK SC}"));
  CHECK_THAT(latex_with("猫ספר"), ContainsSubstring("\\setmainfont{Noto Serif CJK SC}") &&
                                      ContainsSubstring("\\rtlfont{FreeSerif}[Script=Hebrew]"));
  CHECK_THAT(latex_with("كتاب"), ContainsSubstring("\\rtlfont{Amiri}[Script=Arabic]"));
}

TEST_CASE("figures: a small SVG is as it was") {
  CHECK(
      figure_of(noun_phrases, "(S (N[num=sg] owl))") ==
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="79" height="125" viewBox="0 0 79 125" role="img" direction="ltr" font-family="'DejaVu Serif', Georgia, serif" fill="#000" stroke-width="0.9">
<title>tree 1 of file</title>
<rect width="100%" height="100%" fill="#fff"/>
<g class="panel" transform="translate(8.0 8.0)">
<g class="tree" transform="translate(0.0 0.0)">
<path d="M31.1 20.0L31.1 38.0" fill="none" stroke="#000"/>
<path d="M31.1 77.0L31.1 89.0" fill="none" stroke="#000" stroke-dasharray="1 2"/>
<text class="title" x="31.1" y="15.0" text-anchor="middle" font-size="14">S</text>
<text class="title" x="31.1" y="53.0" text-anchor="middle" font-size="14">N</text>
<path d="M9.0 58.0h-3v15h3M53.3 58.0h3v15h-3" fill="none" stroke="#000"/>
<text class="name" x="11.0" y="69.0" font-size="10" font-variant="small-caps">num</text>
<text class="value" x="38.5" y="69.0" font-size="10" font-style="italic">sg</text>
<text class="word" x="31.1" y="104.0" text-anchor="middle" font-size="14">owl</text>
</g>
</g>
</svg>
)svg");
}

TEST_CASE("figures: file names are safe and distinct") {
  figures::FileNames names(figures::Format::svg, false);
  CHECK(names.next({"f", "../a b"}) == "_._a_b.svg");
  CHECK(names.next({"f", "-été"}) == "_été.svg");
  CHECK(names.next({"f", "s_2"}) == "s_2.svg");
  CHECK(names.next({"f", "s"}) == "s.svg");
  CHECK(names.next({"f", "S"}) == "S_3.svg");
  CHECK(names.next({"f", "s_3"}) == "s_3_2.svg");
  CHECK(names.next({"f", std::string(999, 'x')}) == std::string(100, 'x') + ".svg");
  CHECK(figures::FileNames(figures::Format::latex, true).next({"a/dev.ptb.gz", "12", 2}) ==
        "dev-12-2.tex");
}

}  // namespace
}  // namespace pg::test
