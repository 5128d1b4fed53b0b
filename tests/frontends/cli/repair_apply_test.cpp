#include <fmt/core.h>

#include "frontends/cli/repair_sample.hpp"
#include "helpers/catch.hpp"
#include "helpers/reading.hpp"
#include "support/strings.hpp"

namespace pg::test {
namespace {

std::string_view member_in(std::string_view json, const std::string& name) {
  const std::string start = '"' + name + "\":\"";
  json.remove_prefix(contains(json, start) ? json.find(start) + start.size() : json.size());
  return take_until(json, '"');
}

/// For each tree of a page, a key as the page would write it, with the change that it proposes.
std::vector<std::string> keys_in_page(const std::string& page) {
  std::vector<std::string> keys;
  for (const std::string_view line : split(page, '\n')) {
    if (contains(line, R"("record":"tree)")) {
      const std::string record = replaced(std::string(member_in(line, "record")), "\\u0009", "\t");
      const std::vector<std::string_view> cells = split(record, '\t');
      keys.push_back(fmt::format("v2/{}/{}/{}/{}//repair/{}", cells[2], cells[3], cells[4],
                                 cells[5], member_in(line, "change")));
    }
  }
  return keys;
}

class ApplySample : public RepairSample {
 public:
  /// Writes the file `in`, and marks.csv with these changes to its one tree accepted.
  std::string accept(const std::string& tree, const std::vector<std::string>& changes) const {
    write("in", tree);
    const std::string key = keys_in_page(shell("propgram report -g n.pg in").out).at(0);
    std::string marks = "mark,key\n";
    for (const std::string& change : changes) {
      marks += fmt::format("accepted,{}{}\n", key, change);
    }
    write("marks.csv", marks);
    return marks;
  }

  Outcome apply() const { return shell("propgram repair --apply marks.csv in --write -"); }
};

constexpr const char* cats_sleep =
    "# sent_id = s1\r\n"
    "1\tthe\tthe\tDET\t_\t_\t2\tdet\t2:det\t_\r\n"
    "2\tcats\tcat\tNOUN\t_\tNumber=Sing\t3\tobj\t3:obj\t_\r\n"
    "3\tsleep\tsleep\tVERB\t_\t_\t0\troot\t0:root\tSpaceAfter=No\r\n\r\n";

constexpr const char* owl_sees =
    "(S (NP-SBJ-1 (D the) (N owl)) (VP (V sees) (NP (D a) (N bat))))\n";

TEST_CASE("accepting every repair of a page gives the copy that repair --write makes") {
  if (lacks_z3()) {
    return;
  }
  const auto [grammar, tree, edits] = GENERATE(table<std::string, std::string, std::string>({
      {"n.pg", "(NP (X é) (N b))", "relabel"},
      {"n.pg", "(NP (N b) (D a))", "reorder"},
      {"n.pg", "(NP (N b))", "insert"},
      {"n.pg", "(NP (D a) (X x) (N b))", "delete"},
      {"n.pg", "(NP (Y (D a)) (Y (N b)))", "unwrap"},
      {"n.pg", "(S (X (Y y) (D a)) (NP (N b)))", "move"},
      {"more.pg", "(S (D a) (X b) (V c))", "wrap,relabel"},
      {"more.pg", "(NP (D[num=sg] a) (N[num=pl] b))", "feature"},
      {"more.pg", "(NP (D the) (N cat) (V c))", "all"},
      {"forms.pg", "(NP (D these) (N cat))", "inflect"},
      {"empty.pg", "( (IP (NP-SBJ *pro*) (NP (X a-a) (N b-b))) (ID one))", "relabel"},
      {"ud.pg", replaced(cats_sleep, "\t2\tdet\t2", "\t3\tdet\t3"), "tree"},
  }));
  const RepairSample sample;
  const std::string agreement = "feature num = sg | pl\nNP { agreement D[num=?n] ~ N[num=?n] }\n";
  sample.write("more.pg", "include \"n.pg\"\nS { constituency NP | V }\n" + agreement);
  sample.write("empty.pg", "include \"n.pg\"\nkeep empty\n");
  sample.write("forms.pg", agreement +
                               "lexicon {\n these: D[num=pl]\n cat: N[num=sg,lemma=cat]\n"
                               " cats: N[num=pl,lemma=cat]\n}\n");
  sample.write("in", tree);
  const std::string options = fmt::format(" -g {} in --edits {}", grammar, edits);
  const Outcome page = sample.shell("propgram report --repair" + options);
  CAPTURE(tree, page.err);
  sample.write("marks.csv", "mark,key\naccepted," + keys_in_page(page.out).at(0));
  const Outcome applied = sample.shell("propgram repair --apply marks.csv in --write -");
  CHECK(applied.err == "propgram: note: made 1 of 1 accepted change, in 1 tree\n");
  CHECK(applied.out != tree);
  CHECK(applied.out ==
        sample.shell("propgram repair --write - -o log --min-confidence 0" + options).out);
}

TEST_CASE("repair --apply composes the changes to a dependency tree, in any order") {
  const ApplySample sample;
  sample.accept(cats_sleep, {"move:2:1", "set:2:func=nsubj=nsubj%3Apass", "set:2:Number=Plur=Dual",
                             "move:1:3", "set:1:cat=PRON"});
  const Outcome outcome = sample.apply();
  CHECK(outcome.exit == 0);
  CHECK(outcome.out ==
        replaced(replaced(cats_sleep, "DET\t_\t_\t2\tdet\t2", "PRON\t_\t_\t3\tdet\t3"),
                 "Sing\t3\tobj\t3:obj", "Dual,Plur\t1\tnsubj:pass\t1:nsubj:pass"));
}

TEST_CASE("repair --apply composes the changes to a phrase tree") {
  const ApplySample sample;
  sample.accept(owl_sees, {"move:7:0", "set:1:func", "set:6:func=OBJ", "move:5:1", "move:6:0"});
  CHECK(contains(sample.apply().err, "would leave a phrase empty, together with the others"));
  sample.accept(owl_sees, {"set:1:func", "set:6:func=OBJ", "move:6:0", "set:3:cat=PN"});
  CHECK(sample.apply().out == "(S (NP-1 (D the) (PN owl)) (VP (V sees)) (NP-OBJ (D a) (N bat)))\n");
}

TEST_CASE("repair --apply copies a tree as it was if its changes cannot all be made") {
  using Changes = std::vector<std::string>;
  const auto [tree, changes, message] = GENERATE(table<std::string, Changes, std::string>({
      {cats_sleep, {"set:1:cat=X", "move:2:1"}, "accepted at marks.csv:3 would make a cycle\n"},
      {cats_sleep, {"set:1:cat=X", "set:1:cat=SYM"}, "at marks.csv:2 and marks.csv:3 conflict"},
      {cats_sleep, {"set:4:cat=X"}, "does not fit this tree"},
      {cats_sleep, {"delete:1"}, "does not fit this tree"},
      {cats_sleep, {"set:1:Case=a%7Cb"}, "format cannot hold"},
      {owl_sees, {"move:6:0", "move:6:1"}, "they attach one node in two places"},
      {owl_sees, {"move:6:0", "unwrap:1"}, "both change the structure"},
      {owl_sees, {"move:2:4"}, "would change the order of the words"},
      {owl_sees, {"wrap:3:2:cat=X"}, "does not fit this tree"},
      {owl_sees, {"set:2:word"}, "does not fit this tree"},
  }));
  const ApplySample sample;
  sample.accept(tree, changes);
  const Outcome outcome = sample.apply();
  CHECK(outcome.exit == 2);
  CHECK(outcome.err.starts_with("in:1:1: error: "));
  CHECK_THAT(outcome.err, Catch::Contains(message));
  CHECK(outcome.out == tree);
}

TEST_CASE("repair --apply finds a tree that has moved, and leaves one that has changed") {
  const ApplySample sample;
  sample.accept(cats_sleep, {"set:2:Number=Plur"});
  const std::string other = replaced(cats_sleep, "s1", "s2");
  sample.write("in", other + cats_sleep);
  CHECK(sample.apply().out == other + replaced(cats_sleep, "Sing", "Plur"));

  const std::string edited = other + replaced(cats_sleep, "obj", "nsubj");
  sample.write("in", edited);
  const Outcome changed = sample.apply();
  CHECK(changed.exit == 2);
  CHECK(
      changed.err.starts_with("in:6:1: error: this tree has changed since the page was made, so "
                              "the change accepted at marks.csv:2 is not made"));
  CHECK(changed.out == edited);

  sample.write("in", other);
  const Outcome absent = sample.apply();
  CHECK(absent.exit == 0);
  CHECK(absent.err.starts_with("marks.csv:2: warning: in lacks the tree of this accepted change"));
}

TEST_CASE("repair --apply reads marks as a spreadsheet saves them, and makes only the accepted") {
  const ApplySample sample;
  const std::string row = sample.accept(owl_sees, {"set:3:cat=PN"});
  const std::string key(trim(split(row, ',').back()));
  const std::string others =
      replaced(key, "set:3", "set:2") + ";;rejected\r\nv2/a;;error\r\n;;\r\n";
  const std::string saved =
      "sep=;\r\nKey;sentence;Mark\r\n'" + key + ";\"caf\xE9;\r\n\"\"x\"\"\"; Accepted\r\n" + others;
  std::string wide = "\xFF\xFE";
  for (const char byte : saved) {
    wide += {byte, '\0'};
  }
  for (const std::string& marks : {saved, wide, "\uFEFF" + replaced(row, ",", "\t")}) {
    sample.write("marks.csv", marks);
    CHECK(sample.apply().out == replaced(owl_sees, "(N owl", "(PN owl"));
  }
}

TEST_CASE("repair --apply writes nothing from faulty marks, or over its input") {
  const ApplySample sample;
  const std::string sound = sample.accept(owl_sees, {"set:3:cat=PN"});
  for (const auto& [marks, message] : std::vector<std::pair<std::string, std::string>>{
           {sound + "yes,v2/a\n", "marks.csv:3: error: \"yes\" is no mark"},
           {replaced(sound, "set:", "put:"), "marks.csv:2: error: this row is accepted, but its"},
           {sound + replaced(sound, "mark,key\naccepted", "rejected"),
            "line 2 has the same change"},
           {"mark,id\n", "no column is named \"key\""},
           {owl_sees, "this is a treebank, where a report's marks were expected"},
           {"", "the file is empty"}}) {
    sample.write("marks.csv", marks);
    const Outcome outcome = sample.apply();
    CHECK(outcome.exit == 2);
    CHECK_THAT(outcome.err, Catch::Contains(message));
    CHECK(outcome.out.empty());
  }
  sample.write("marks.csv", sound);
  for (const char* rest : {"", "--write in", "--write marks.csv", "--write out -g n.pg"}) {
    CHECK(sample.shell(fmt::format("propgram repair --apply marks.csv in {}", rest)).exit == 2);
  }
  CHECK(read_file(sample / "marks.csv") == sound);
}

}  // namespace
}  // namespace pg::test
