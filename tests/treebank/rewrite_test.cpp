#include "treebank/rewrite.hpp"

#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "helpers/trees.hpp"
#include "properties/repair/neighbours.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

/// An entry whose nodes are edited by their numbers in preorder.
class EditedEntry {
 public:
  explicit EditedEntry(std::string text) : text_(std::move(text)), source_(tree_of(text_)) {}

  LabelId label_of(NodeId node, std::string_view feature, const Value& value) {
    Avm label = labels_[tree_.label(node)];
    label.erase(feature);
    if (!value.empty()) {
      label.set(feature, value);
    }
    return labels_.intern(label);
  }

  EditedEntry& set(NodeId node, std::string_view feature, const Value& value) {
    const bool has_head = tree_.from_dependencies();
    const NodeId head = has_head ? tree_.head_of(node) : node;
    const bool is_tag = has_head && feature == "cat";
    tree_.apply(
        {.kind = EditKind::feature,
         .node = node,
         .label = label_of(node, feature, is_tag ? Value{value.text() + 'P'} : value),
         .head_label = feature == "func" ? tree_.label(head) : label_of(head, feature, value)});
    return *this;
  }

  EditedEntry& wrap(NodeId mother, std::uint32_t index, std::uint32_t count) {
    return apply({EditKind::wrap, no_node, mother, index, count,
                  labels_.new_nodes(EditKind::wrap).front().own});
  }

  EditedEntry& apply(const Edit& edit) {
    REQUIRE(is_possible(tree_, edit));
    tree_.apply(edit);
    return *this;
  }

  std::string text() const {
    const std::string_view format = tree_.from_dependencies() ? "conllu" : "brackets";
    return rewrite_entry(text_, treebank_format(format), tree_).value_or("not written");
  }

  std::string line() const { return one_line_brackets(text_, treebank_format("brackets"), tree_); }

 private:
  std::string text_;
  Tree source_;
  PropertyGrammar grammar_ = parse_grammar("XP { obligation A }");
  Candidates candidates_{grammar_};
  EditLabels labels_{grammar_, candidates_};
  EditableTree tree_{source_, labels_};
};

std::string relabelled(const std::string& label, std::string_view feature, const Value& value) {
  const std::string text = EditedEntry('(' + label + " x)").set(0, feature, value).text();
  return text.substr(1, text.size() - 4);
}

TEST_CASE("a rewritten label keeps its spelling") {
  CHECK(relabelled("NP-SBJ-1", "cat", {"PP"}) == "PP-SBJ-1");
  CHECK(relabelled("NP-SBJ=2", "func", {"OBJ"}) == "NP-OBJ=2");
  CHECK(relabelled("NP-1", "num", {"sg"}) == "NP-1[num=sg]");
  CHECK(relabelled("NP[num=sg]-SBJ", "num", {"pl"}) == "NP[num=pl]-SBJ");
  CHECK(relabelled("N[z=1, a=2]", "a", {"3", "4"}) == "N[z=1, a=3|4]");
  CHECK(relabelled("N[z=\"1,2\",a=2]", "a", {"x y"}) == "N[z=\"1,2\",a=\"x y\"]");
  CHECK(relabelled("N[func=a]", "func", {"b"}) == "N[func=b]");
  CHECK(relabelled("N[a=1]", "a", {}) == "N");
  CHECK(relabelled("N##n=s|g=f##", "n", {"p"}) == "N##n=p|g=f##");
  CHECK(relabelled("N-SUJ##_##", "g", {"f"}) == "N-SUJ##g=f##");
  CHECK(relabelled("N##g=f##", "cat", {"V"}) == "V##g=f##");
  CHECK(relabelled("-LRB-", "cat", {"N"}) == "N");
  CHECK(relabelled("N", "cat", {"-LRB-"}) == "-LRB-");
  CHECK(relabelled("N-1", "cat", {"A-B"}) == "A\\u{2D}B-1");
  CHECK(relabelled("N", "cat", {"CODE"}) == "[cat=CODE]");
}

TEST_CASE("a rewritten word keeps its lemma where that was written") {
  const std::string entry = "(NP (N chats (lemma chat)) (A  noirs ))";
  CHECK(EditedEntry(entry).set(1, "cat", {"V"}).set(2, "word", {"a(b"}).text() ==
        "(NP (V chats (lemma chat)) (A  a\\(b ))");
  CHECK(EditedEntry(entry).set(1, "lemma", {"x"}).text() == "(NP (N chats (lemma x)) (A  noirs ))");
  CHECK(EditedEntry(entry).set(1, "lemma", {}).text() == "(NP (N chats) (A  noirs ))");
}

TEST_CASE("empty elements and asides outlive the edits around them") {
  const std::string entry =
      "( (S (CODE c) (NP (A a) (-NONE- *1) (B b) (X (-NONE- *2))) (C c)) (ID x))";
  CHECK(EditedEntry(entry).apply({EditKind::unwrap, 1}).text() ==
        "( (S (CODE c) (A a) (-NONE- *1) (B b) (X (-NONE- *2)) (C c)) (ID x))");
  CHECK(EditedEntry(entry).wrap(1, 0, 2).text() ==
        "( (S (CODE c) (NP (XP (A a) (-NONE- *1) (B b)) (X (-NONE- *2))) (C c)) (ID x))");
  CHECK(EditedEntry(entry).apply({EditKind::move, 4, 1, 2}).text() ==
        "( (S (CODE c) (NP (A a) (-NONE- *1) (B b) (X (-NONE- *2)) (C c))) (ID x))");
  CHECK(EditedEntry(entry).apply({EditKind::move, 2, 0, 0}).text() ==
        "( (S (CODE c) (A a) (NP (-NONE- *1) (B b) (X (-NONE- *2))) (C c)) (ID x))");
  CHECK(EditedEntry(entry).apply({EditKind::remove, 3}).text() ==
        "( (S (CODE c) (NP (A a) (-NONE- *1) (X (-NONE- *2))) (C c)) (ID x))");
}

TEST_CASE("displaced lines are indented with their phrase") {
  const std::string entry = "(S (A a)\n   (NP (B b)\n       (C c))\n  )";
  CHECK(EditedEntry(entry).wrap(0, 1, 1).text() ==
        "(S (A a)\n   (XP (NP (B b)\n           (C c)))\n  )");
  CHECK(EditedEntry(entry).apply({EditKind::unwrap, 2}).text() ==
        "(S (A a)\n   (B b)\n   (C c)\n  )");
  CHECK(EditedEntry(entry).apply({EditKind::move, 1, 2, 0}).text() ==
        "(S (NP (A a)\n       (B b)\n       (C c))\n  )");
  CHECK(EditedEntry(entry).set(2, "cat", {"VP"}).line() == "(S (A a) (VP (B b) (C c)))");
}

TEST_CASE("brackets are added where an edit would change how the rest is read") {
  CHECK(EditedEntry("(S a b (A c))").wrap(0, 0, 2).text() == "(S (XP ([] a) ([] b)) (A c))");
  CHECK(EditedEntry("(S a b (A c))").set(1, "cat", {"B"}).text() == "(S (B a) b (A c))");
  CHECK(EditedEntry("( (A a) (B b) (ID x))").wrap(0, 0, 2).text() ==
        "( (ROOT (XP (A a) (B b))) (ID x))");
  CHECK(EditedEntry("( (A a) (B b) (ID x))").set(0, "cat", {"S"}).text() ==
        "( (S (A a) (B b)) (ID x))");
}

/// Its phrases are nodes 0 (chats), 1 (Les) and 4 (noirs).
std::string conllu_entry() {
  return replaced(
      "#~sent_id~=~1\n"
      "1-2 Leschats _ _ _ _ _ _ _ _\n"
      "1 Les le DET _ Definite=Def|NumType=Card 2 det 2:det|2.1:dep A=1\n"
      "2 chats chat NOUN _ _ 0 root 0:root _\n"
      "2.1 x x X _ _ _ _ 2:dep _\n"
      "3 noirs noir ADJ _ Number=Plur 2 amod 2:amod:x _\n",
      " ", "\t");
}

TEST_CASE("in CoNLL-U only the columns concerned change") {
  const std::string entry = replaced(conllu_entry(), "~", " ");
  const auto with = [&](const std::string& from, const std::string& to) {
    return replaced(entry, replaced(from, " ", "\t"), replaced(to, " ", "\t"));
  };
  CHECK(EditedEntry(entry).set(1, "cat", {"PRON"}).text() == with("DET", "PRON"));
  CHECK(EditedEntry(entry).set(1, "Number", {"Plur"}).text() == with("Def|", "Def|Number=Plur|"));
  CHECK(EditedEntry(entry).set(4, "Number", {}).text() == with("Number=Plur", "_"));
  CHECK(EditedEntry(entry).set(0, "xpos", {"NNS"}).set(0, "lemma", {"c"}).text() ==
        with("chat NOUN _", "c NOUN NNS"));
  CHECK(EditedEntry(entry).set(1, "misc.0", {"x"}).text() == with("A=1", "A=1|0=x"));
  CHECK(EditedEntry(entry).set(1, "func", {"nmod", "nmod:poss"}).text() ==
        with("det 2:det", "nmod:poss 2:nmod:poss"));
  CHECK(EditedEntry(entry).apply({EditKind::move, 1, 4, 0}).text() ==
        with("2 det 2:det|2.1:dep", "3 det 2.1:dep|3:det"));
  CHECK(EditedEntry(entry).apply({EditKind::move, 4, 1, 1}).text() ==
        with("2 amod 2:amod:x", "1 amod 1:amod:x"));
  CHECK(EditedEntry(entry).set(1, "Case", {"a|b"}).text() == "not written");
}

TEST_CASE("DEPS follows a changed arc whose label has a suffix") {
  const auto deps_after = [](const std::string& arc, const std::string& relation) {
    const std::string entry =
        replaced(replaced(conllu_entry(), "~", " "), "amod\t2:amod:x", replaced(arc, " ", "\t"));
    const std::string text = EditedEntry(entry).set(4, "func", {relation}).text();
    const std::vector<std::string_view> columns = split(text, '\t');
    return std::string(columns.at(columns.size() - 2));
  };
  CHECK(deps_after("obl 2:obl:to", "nmod") == "2:nmod:to");
  CHECK(deps_after("obl:arg 1:obl:to|2:obl:arg:to", "nmod") == "1:obl:to|2:nmod:to");
  CHECK(deps_after("obl:arg 2:obl:to", "nmod") == "2:nmod:to");
  CHECK(deps_after("obl 2:obl:to", "obj") == "2:obj");
  CHECK(deps_after("obl 2:obl:from|2:obl:to", "nmod") == "2:nmod:from|2:nmod:to");
  CHECK(deps_after("obl 2:obl|2:obl:to", "obj") == "2:obj");
  CHECK(deps_after("obl 2:oblique", "nmod") == "2:oblique");
  CHECK(deps_after("nsubj 2:nsubj|2:nsubj:xsubj", "obj") == "2:nsubj:xsubj|2:obj");
}

}  // namespace
}  // namespace pg::test
