#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "helpers/run.hpp"

namespace pg::test {
namespace {

std::string tiger_sentence_of(const std::string& word) {
  return "<s><graph><terminals><t word='" + word + "' pos='N'/></terminals></graph></s>";
}

TEST_CASE("sentences in another file are reported unless it is among the inputs") {
  const std::string reference = GENERATE("<subcorpus name='p' external='file:sub/part.xml'/>",
                                         "<subcorpus name='a>b' external='sub/p%61rt.xml'/>",
                                         "&part;", "<xi:include href=\"sub/part.xml\"/>");
  const std::string own = GENERATE(tiger_sentence_of("a"), std::string());
  CAPTURE(reference, own);
  const TemporaryFolder folder;
  folder.write("c/main.xml",
               "<!DOCTYPE corpus [<!ENTITY part SYSTEM 'sub/part.xml'>]>\n"
               "<corpus><body>" +
                   own + "\n" + reference + "</body></corpus>");
  folder.write("c/sub/part.xml", "<subcorpus>" + tiger_sentence_of("b") + "</subcorpus>");
  folder.write("other/part.xml", "<subcorpus>" + tiger_sentence_of("c") + "</subcorpus>");

  const Outcome alone = run(folder, {"convert", "c/main.xml", "other"});
  CHECK(alone.exit == 2);
  CHECK_THAT(alone.out, !ContainsSubstring("(N b)"));
  CHECK_THAT(alone.err, StartsWith("c/main.xml:3:1: error: the sentences of ") &&
                            ContainsSubstring("rt.xml\", which is not among the inputs"));
  for (const Strings& arguments :
       {Strings{"convert", "c"}, Strings{"convert", "./c/sub/part.xml", "c/main.xml"}}) {
    const Outcome both = run(folder, arguments);
    CHECK(both.err.empty());
    CHECK_THAT(both.out, ContainsSubstring("(N b)"));
  }
}

TEST_CASE("an entity is reported only where it could hold sentences") {
  const std::string start =
      "<!DOCTYPE corpus [<!ENTITY me 'A. B.'> <!ENTITY head SYSTEM 'h.xml'>"
      "<!ENTITY more \"" +
      tiger_sentence_of("b") +
      "\">]>\n"
      "<corpus><head><name>&auml;</name></head><body>&me; &amp; &#65;" +
      tiger_sentence_of("a");
  CHECK(sound_trees(start + "</body></corpus>") == Strings{"(N a)"});
  for (const std::string reference : {"&more;", "&undeclared;"}) {
    CHECK_THAT(read_bytes(start + reference + "</body></corpus>").messages,
               ContainsSubstring("error: the entity " + reference + " may hold sentences"));
  }
}

TEST_CASE("only an entity in the place of the head is taken for it") {
  const auto messages = [](const std::string& before, const std::string& after) {
    return read_bytes("<!DOCTYPE corpus [<!ENTITY e SYSTEM 'e.xml'>]>\n<corpus>" + before +
                      tiger_sentence_of("a") + after + "</corpus>")
        .messages;
  };
  CHECK(messages("&e;\n<body>", "</body>").empty());
  CHECK_THAT(messages("<head/>&e;<body>", "</body>"), ContainsSubstring("not among the inputs"));
  CHECK_THAT(messages("&e;", ""), ContainsSubstring("not among the inputs"));
  CHECK_THAT(messages("", "<subcorpus name='<' external='e.xml'/>"),
             ContainsSubstring("error: this tag is malformed"));
}

}  // namespace
}  // namespace pg::test
