#include <map>

#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "helpers/run.hpp"

namespace pg::test {
namespace {

/// A TIGER-XML sentence on one line, whose only word has the id `a`.
std::string tiger_sentence(const std::string& phrases) {
  return "<s><graph><t id='a' word='é' pos='N'/>" + phrases + "</graph></s>\n";
}

TEST_CASE("a TIGER-XML sentence becomes a tree ordered by first words") {
  const Reading reading = read_bytes(R"(<corpus><s id="s9"><graph root="p"><terminals>
<t id="a" word="&lt;&#233;" pos="D" lemma="--" morph="Nom.Sg"/>
<t id="b" word="Tee" pos="N" case="x"/> <t id="c" word="." pos="P"/>
</terminals><nonterminals><nt id="p" cat="NP">
<edge label="HD" idref="b"/><edge label="--" idref="a"/><secedge idref="c"/>
</nt></nonterminals></graph></s></corpus>)");
  CHECK(reading.trees ==
        Strings{"(VROOT (NP[id=p] (D[id=a,morph=Nom|Sg] <é) (N[case=x,func=HD,id=b] Tee)) "
                "(P[id=c] .))"});
  CHECK(reading.ids == Strings{"s9"});
  CHECK(reading.messages.empty());
}

TEST_CASE("an Alpino sentence becomes a tree without its index-only nodes") {
  const Reading reading = read_bytes(R"(<alpino_ds><node cat="np" rel="top">
<node begin="10" pt="n" pos="noun" word="thee" rel="hd"/>
<node cat="x"><node index="1" rel="su"/></node> <node begin="9" pos="det" word="de"/>
</node><sentence sentid="s1">de thee</sentence></alpino_ds>)");
  CHECK(reading.trees ==
        Strings{"(np[func=top] (det[begin=9] de) (n[begin=10,func=hd,pos=noun] thee))"});
  CHECK(reading.ids == Strings{"s1"});
  CHECK(reading.messages.empty());
}

TEST_CASE("an Alpino file of one sentence gives it its stem as an id") {
  const std::string sentence = "<alpino_ds><node begin='0' pt='n' word='a'/></alpino_ds>";
  const TemporaryFolder folder;
  CHECK(read_corpus({{{folder.write("p.1.xml.gz", gzipped(sentence))}}}).ids == Strings{"p.1"});
  CHECK(read_corpus({{{folder.write("two.xml", sentence + sentence)}}}).ids == Strings{"1", "2"});

  const std::string after_a_block = std::string(300'000, '\n') + sentence;
  CHECK(
      read_corpus({{{folder.write("long.xml", after_a_block)}}, &treebank_format("alpino")}).ids ==
      Strings{"long"});
}

TEST_CASE("a lowfat sentence becomes a tree ordered by its ids") {
  CHECK(sound_trees(R"(<book><sentence><p>a b</p><wg class="np" role="s">
<w xml:id="w10" class="noun">b</w> <wg><w xml:id="w9" class="det"> a </w></wg>
</wg></sentence></book>)") == Strings{"(np[func=s] (wg (det[xml:id=w9] a)) (noun[xml:id=w10] b))"});
}

TEST_CASE("tags in comments and character data are not sentences") {
  const std::string hidden = "<!-- <s> </s> --><![CDATA[</s><s>]]><?x <s> ?>";
  CHECK(sound_trees("<c>" + hidden + tiger_sentence(hidden) + "</c>") == Strings{"(N[id=a] é)"});
}

TEST_CASE("a dangling edge is located in characters") {
  CHECK(read_bytes(tiger_sentence("<nt><edge idref='z'/></nt>")).messages ==
        R"(in:1:43: error: this edge leads to "z", which is no node of the sentence
    1 | <s><graph><t id='a' word='é' pos='N'/><nt><edge idref='z'/></nt></graph></s>
      |                                           ^^^^^
  help: correct its idref, or remove the edge
)");
}

TEST_CASE("a fault in XML costs its sentence") {
  const std::map<std::string, std::string> faults{
      {"<t id='a' word='b'/>", "3:39: error: the id \"a\" is given twice"},
      {"<t id='b'/>", "3:39: error: this <t> has no word"},
      {"<t word='b' word='c'/>",
       "3:39: error: malformed XML: the attribute \"word\" is given twice"},
      {"<t word='&#0;'/>", "3:48: error: malformed XML: &#0; is no character"},
      {"<nt>", "3:45: error: malformed XML: start-end tags mismatch"},
      {"<nt><edge idref='a'/><edge idref='a'/></nt>",
       "3:60: error: this edge gives \"a\" a second mother"},
      {"<nt id='p'><edge idref='a'/><edge idref='p'/></nt>",
       "3:39: error: these phrases form a cycle, each under the next: p -> p"},
  };
  for (const auto& fault : faults) {
    const Reading reading = read_bytes("<c>\n" + tiger_sentence("") + tiger_sentence(fault.first) +
                                       tiger_sentence("") + "</c>");
    CHECK(reading.ids == Strings{"1", "3"});
    CHECK_THAT(reading.messages, StartsWith("in:" + fault.second + '\n'));
  }
}

TEST_CASE("a comment that is never closed costs its sentence alone") {
  const Reading reading = read_bytes(tiger_sentence("<!-- ") + tiger_sentence(""), "tiger");
  CHECK(reading.ids == Strings{"2"});
  CHECK_THAT(reading.messages, ContainsSubstring("error: malformed XML: "));
}

TEST_CASE("XML that is cut between two sentences is an error") {
  const Reading reading = read_bytes("<corpus>\n" + tiger_sentence(""));
  CHECK(reading.trees.size() == 1);
  CHECK_THAT(reading.messages, StartsWith("in:3:1: error: the file ends before </corpus>, so "
                                          "sentences may be missing\n"));
}

TEST_CASE("an unknown entity costs its sentence") {
  const Reading reading = read_bytes("<sentence><w class='N'>th&eacute;</w></sentence>");
  CHECK(reading.trees.empty());
  CHECK_THAT(reading.messages, StartsWith("in:1:26: error: the entity &eacute; is not one of "
                                          "XML's own, and is not expanded\n"));
}

}  // namespace
}  // namespace pg::test
