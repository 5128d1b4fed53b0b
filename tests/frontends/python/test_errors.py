"""Bad input raises or warns, with its place."""

import pickle
import warnings

import propgram
import pytest
from propgram import Error, Grammar, InputWarning, Tree

from support import BRACKETS, CONLLU, DAMAGED


def place_of(fault):
    return fault.file, fault.line, fault.column


def test_a_grammar_s_error_has_the_first_place_and_shows_every_fault(folder):
    (folder / "bad.pg").write_text("NP {\n  obligaton N\n  linearity D <\n}\n")
    with pytest.raises(Error) as raised:
        Grammar.load("bad.pg")
    error = raised.value
    assert place_of(error) == ("bad.pg", 2, 3)
    assert error.help == 'did you mean "obligation"?'
    assert str(error).startswith(f"bad.pg:2:3: {error.message}\n    2 |   obligaton N\n")
    assert "\nbad.pg:3:" in str(error)
    copy = pickle.loads(pickle.dumps(error))
    assert (type(copy), str(copy), vars(copy)) == (Error, str(error), vars(error))


def test_a_mistyped_name_gets_a_suggestion():
    with pytest.raises(Error, match='did you mean "ud-french"') as raised:
        Grammar.load("ud-frnch")
    assert place_of(raised.value) == ("ud-frnch", None, None)


def test_a_damaged_tree_raises_in_its_turn(order, folder):
    (folder / "three.ptb").write_text(DAMAGED)
    trees = propgram.read("three.ptb")
    assert next(trees).words == ["le", "thé"]
    for call in lambda: next(trees), lambda: order.score("three.ptb"):
        with pytest.raises(Error, match="never closed") as raised:
            call()
        assert place_of(raised.value) == ("three.ptb", 2, 1)
        assert 'errors="warn"' in raised.value.__notes__[0]


def test_each_part_that_is_left_out_gets_a_warning_each_time(order, folder):
    (folder / "many.ptb").write_text(DAMAGED * 20)
    paths = ["absent.ptb", "many.ptb"]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        for _ in range(2):
            ids = [tree.id for tree in propgram.read(paths, errors="warn")]
            assert len(ids) == 40 and order.score(paths, errors="warn")["id"] == ids
    places = [("absent.ptb", None, None)] + [("many.ptb", line, 1) for line in range(2, 60, 3)]
    assert [place_of(warning.message) for warning in caught] == places * 4
    assert {(warning.category, warning.filename) for warning in caught} == {
        (InputWarning, __file__)
    }


def test_other_warnings_are_counted_past_ten(order, folder):
    (folder / "failed.ptb").write_text("(NP (D a) (N b))\n(())\n" * 25)
    for call in lambda: list(propgram.read("failed.ptb")), lambda: order.score("failed.ptb"):
        with pytest.warns(InputWarning, match="holds no tree") as caught:
            call()
        assert len(caught) == 11
        assert str(caught[-1].message).endswith("(and 14 more of this kind)")


def test_score_warns_of_a_grammar_for_other_tags(order):
    with pytest.warns(InputWarning, match="tag sets probably differ"):
        order.score(CONLLU)


def test_a_grammar_s_warnings_are_given(folder):
    (folder / "rules.cfg").write_text("NP -> N | Undefined\nN -> 'tea'\n")
    with pytest.warns(InputWarning) as caught:
        Grammar.load(folder / "rules.cfg")
    assert caught[0].message.line == 1


@pytest.mark.parametrize(
    "call, kind, text",
    [
        (lambda g: Tree("(A b) (C d)"), Error, "expected one tree, and found 2"),
        (lambda g: Tree("(NP (N a)"), Error, "<tree>:1:1: this tree is never closed"),
        (lambda g: Tree(""), Error, "<tree>"),
        (lambda g: g.judge("la pomme"), Error, "<tree>"),
        (lambda g: g.judge(None), TypeError, "not NoneType"),
        (lambda g: Grammar("french"), TypeError, "Grammar.load"),
        (lambda g: Grammar.from_string(b"NP {}"), TypeError, "text must be a str"),
        (lambda g: Grammar.load("french", only="nothing"), Error, "nothing"),
        (lambda g: Grammar.load("french", skip=1), TypeError, "skip must be"),
        (lambda g: g.score([]), ValueError, "the list of paths is empty"),
        (lambda g: g.score("a\0b"), ValueError, "null byte"),
        (lambda g: g.score(Tree("(A b)")), TypeError, "not a tree: Grammar.judge"),
        (lambda g: g.score(propgram.read(BRACKETS)), TypeError, "not a tree: Grammar.judge"),
        (lambda g: g.score(Tree("(A b)").to_nltk()), TypeError, "not a tree: Grammar.judge"),
        (lambda g: g.score(None), TypeError, "expected a path or several, not NoneType"),
        (lambda g: g.score(BRACKETS, format=3), TypeError, "format must be a str, not int"),
        (lambda g: g.score(BRACKETS, encoding=3), TypeError, "encoding must be a str, not int"),
        (lambda g: g.score(BRACKETS, jobs=0), ValueError, "jobs must be from 1 to 1,024"),
        (lambda g: g.score(BRACKETS, jobs=1.5), TypeError, "jobs must be an int"),
        (lambda g: g.score(BRACKETS, shard=(0, 4)), ValueError, "K of shard must be from 1 to 4"),
        (lambda g: g.score(BRACKETS, shard=(1, 0)), ValueError, "N of shard must be from 1"),
        (lambda g: g.score(BRACKETS, shard="1/4"), TypeError, "shard must be a pair"),
        (lambda g: propgram.read("-", shard=(1, 2)), Error, "<stdin>"),
        (lambda g: propgram.read(BRACKETS, errors="ignore"), ValueError, "errors must be"),
        (lambda g: propgram.read(BRACKETS, format="conlu"), Error, "conllu"),
        (lambda g: propgram.read(BRACKETS, encoding="nothing"), Error, "nothing"),
        (lambda g: g.repair("(A b)", max_edits=-1), ValueError, "max_edits must be from 1"),
        (lambda g: g.repair("(A b)", top=2**70), ValueError, "top is out of range"),
        (lambda g: g.repair("(A b)", edits="mov"), Error, 'did you mean "move"'),
        (lambda g: g.repair("(A b)", timeout=float("nan")), ValueError, "timeout must be above"),
        (lambda g: g.repair("(A b)", timeout=None), TypeError, "timeout must be a number"),
        (lambda g: g.repair("(A b)", edits=[]), ValueError, "edits is empty"),
        (lambda g: g.parse(" "), Error, "no sentence"),
        (lambda g: g.parse("la pomme"), Error, "no lexicon"),
        (lambda g: g.parse(["la"]), TypeError, "sentence must be a str"),
        (lambda g: g.parse("a/N", tagged=True, objective="best"), ValueError, "objective must"),
        (lambda g: g.parse("a/N", tagged=True, objective="fitness"), Error, "needs --depth"),
        (lambda g: g.parse("a/N", tagged=True, chunks=True, top=2), ValueError, "chunks cannot"),
    ],
)
def test_a_wrong_argument_is_refused(order, call, kind, text):
    with pytest.raises(kind, match=text):
        call(order)
