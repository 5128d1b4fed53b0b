"""Pickles stand alone, and those that users have stored keep loading."""

import math
import pickle
import shutil
from pathlib import Path

import propgram
import pytest
from propgram import Error, Grammar, Tree

from support import BRACKETS, CONLLU, ORDER, ROOT, command_rows

STORED = ROOT / "tests/data/python/version-1.pickle"
LOWFAT = '<book><sentence><wg class="np"><w class="noun">λόγος</w></wg></sentence></book>'


def copy_of(value):
    return pickle.loads(pickle.dumps(value))


def verdicts(grammar, treebank=BRACKETS):
    return [grammar.judge(tree) for tree in propgram.read(treebank)]


def test_every_shipped_grammar_makes_the_round_trip():
    for row in command_rows("grammars"):
        grammar = Grammar.load(row["name"])
        copy = copy_of(copy_of(grammar))
        assert copy.file == grammar.file
        for treebank in BRACKETS, CONLLU:
            assert verdicts(copy, treebank) == verdicts(grammar, treebank)


def test_a_grammar_needs_none_of_its_files(folder):
    Path("mine/parts").mkdir(parents=True)
    Path("mine/parts/order.pg").write_text(ORDER)
    Path("mine/link.pg").symlink_to("parts/order.pg")
    # The shipped grammar includes a lexicon of the same name.
    Path("mine/french.lexicon").write_text("lexicon {\n  zorglub: NOUN[Gender=Masc,Number=Sing]\n}")
    includes = ["french", "french.pg", "french.lexicon", "parts/order.pg", "link.pg"]
    Path("mine/all.pg").write_text("".join(f'include "{name}"\n' for name in includes))
    grammar = Grammar.load("mine/all.pg", skip="agreement")
    pickled = pickle.dumps(grammar)
    shutil.rmtree("mine")
    Path("mine").mkdir()
    Path("mine/french").write_text("something else")

    copy = pickle.loads(pickled)
    assert copy.parse("la zorglub mange") == grammar.parse("la zorglub mange")
    assert [str(one) for one in verdicts(copy)] == [str(one) for one in verdicts(grammar)]


def test_a_shipped_grammar_stays_as_it_was_when_it_was_pickled():
    pickled = pickle.dumps(Grammar.load("ud-french"))
    assert pickled.count(b"@name one-subject") == 1
    earlier = pickle.loads(pickled.replace(b"@name one-subject", b"@name was-renamed"))
    violated = {one.property for verdict in verdicts(earlier, CONLLU) for one in verdict.violations}
    assert "was-renamed" in violated and "one-subject" not in violated


@pytest.mark.parametrize("name", ["rules.fcfg", "rules.txt"])
def test_a_rule_grammar_keeps_its_notation(folder, name):
    Path(name).write_text("S -> N[n=?x] V[n=?x]\nN[n=sg] -> 'he'\nV[n=pl] -> 'go'\n")
    grammar = Grammar.load(name)
    Path(name).unlink()
    assert copy_of(grammar).parse("he go") == grammar.parse("he go")
    assert grammar.parse("he go").failure.file == name


def test_trees_of_every_format_keep_all_that_is_judged():
    grammar = Grammar.from_string("_ { uniqueness _ }")
    with pytest.warns(propgram.InputWarning):
        trees = list(propgram.read([CONLLU, ROOT / "tests/data/inputs"], errors="warn"))
    trees += propgram.read(BRACKETS, format="psd")
    trees.append(Tree(LOWFAT))
    formats = set()
    for tree in trees:
        copy = copy_of(tree)
        assert (copy, copy.words, copy._repr_svg_()) == (tree, tree.words, tree._repr_svg_())
        assert grammar.judge(copy) == grammar.judge(tree)
        formats.add(tree._held.state()[4].split()[0])
    assert len(formats) == 7


def stored_values():
    order = Grammar.from_string(ORDER)
    rules = Grammar.from_string("S -> N[n=?x] V[n=?x]\nN[n=sg] -> 'he'\nV[n=pl] -> 'go'\n")
    tree = Tree("\n( (NP (N[num=sg] pomme) (D la)) (ID apple))")
    counts = propgram.Counts(0, 1, 0.0)
    repair = propgram.Repair("(N a)", [propgram.Edit("relabel", [1], "why")], 1, 2, 0, 1.0)
    return {
        "order": order,
        "rules": rules,
        "tree": tree,
        "verdict": order.judge(tree),
        "repairs": propgram.RepairResult("<tree>", "1", "optimal", counts, [repair]),
        "parses": [order.parse("la/D pomme/N", tagged=True), rules.parse("he go")],
    }


def test_a_stored_pickle_of_version_1_loads():
    stored = pickle.loads(STORED.read_bytes())
    fresh = stored_values()
    for key in "tree", "verdict", "repairs", "parses":
        assert stored[key] == fresh[key]
    assert stored["order"].judge(stored["tree"]) == fresh["verdict"]
    assert stored["rules"].parse("he go") == fresh["parses"][1]
    assert stored["verdict"]._repr_svg_() == fresh["verdict"]._repr_svg_()


def test_the_pickle_of_a_release_loads_whole():
    release = ROOT / "tests/data/released/1f8319c"
    stored = pickle.loads((release / "objects.pickle").read_bytes())
    assert sorted(stored) == ["grammar", "trees", "verdicts"]
    trees = list(propgram.read(release / "french.ptb"))
    assert [(one.id, str(one)) for one in stored["trees"]] == [(one.id, str(one)) for one in trees]
    assert [stored["grammar"].judge(tree) for tree in stored["trees"]] == stored["verdicts"]
    assert sum(len(verdict.violations) for verdict in stored["verdicts"]) == 9


def test_a_penalty_that_a_pickle_lacks_is_recovered_or_unknown():
    grammar = Grammar.from_string("NP { linearity D < N @weight 2.5 }")
    verdict = grammar.judge("(NP (N pomme) (D la))")
    parse = propgram.Parse("(N a)", 0, 1, 0.0)
    del vars(verdict)["penalty"], vars(parse)["penalty"], vars(parse)["violated_ids"]
    assert copy_of(verdict).penalty == 2.5
    del vars(verdict)["_grammar"]
    assert math.isnan(copy_of(verdict).penalty)
    assert math.isnan(copy_of(parse).penalty) and copy_of(parse).violated_ids == []


def test_a_pickle_names_no_private_module():
    assert b"propgram._" not in pickle.dumps(stored_values())


def test_a_later_version_is_refused(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(propgram._pickles, "VERSION", 2)
        pickles = [pickle.dumps(value) for value in stored_values().values()]
    for pickled in pickles:
        with pytest.raises(Error, match="this pickle has version 2"):
            pickle.loads(pickled)
