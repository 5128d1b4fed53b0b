"""repair and parse give the objects of the commands' JSON Lines."""

import signal
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict

import propgram
import pytest
from propgram import Error, Grammar

from support import BRACKETS, CONLLU, HAS_Z3, command_rows, needs_z3

INVERTED = "(NP (NOUN pomme) (DET la))"
SENTENCE = "le pilote mange la pomme"


def options_of(keywords):
    for name, value in keywords.items():
        yield "--" + name.replace("_", "-")
        if value is not True:
            yield ",".join(value) if isinstance(value, list) else str(value)


@needs_z3
@pytest.mark.parametrize(
    "name, tree, keywords",
    [
        ("french-fig1", "(NP (D la) (V pomme))", {}),
        ("french-fig1", "(NP (D la) (V pomme))", {"edits": "tree"}),
        ("french", INVERTED, {"edits": "all", "top": 3, "max_edits": 1}),
        ("french", INVERTED, {"edits": ["reorder", "delete"]}),
    ],
)
def test_repair_agrees_with_the_command(name, tree, keywords):
    grammar = Grammar.load(name)
    keywords = keywords | {"timeout": 300}
    result = grammar.repair(tree, **keywords)
    rows = command_rows("repair", "-g", name, "--tree", tree, *options_of(keywords))
    assert [asdict(result)] == rows
    best = result.repairs[0]
    assert grammar.judge(best.tree).fitness == best.fitness > result.before.fitness
    assert isinstance(best.fitness, float)


@needs_z3
@pytest.mark.parametrize("name, treebank", [("french-fig1", BRACKETS), ("ud-french", CONLLU)])
def test_with_like_a_treebank_is_repaired_as_by_the_command(name, treebank):
    grammar = Grammar.load(name)
    keywords = {"edits": "tree", "max_edits": 1, "top": 2, "timeout": 300}
    faulty = [tree for tree in propgram.read(treebank) if grammar.judge(tree).violations]
    results = [asdict(grammar.repair(tree, like=treebank, **keywords)) for tree in faulty]
    assert results == command_rows("repair", "-g", name, treebank, *options_of(keywords))


@needs_z3
def test_like_is_read_again_once_it_has_changed(folder):
    grammar = Grammar.from_string("NP { obligation N | Pro }")
    (folder / "like").mkdir()
    for tag in "N", "Pro", "N":
        (folder / "like/usual.ptb").write_text(f"(NP ({tag} il))\n" * 9)
        assert grammar.repair("(NP (X il))", like="like").repairs[0].tree == f"(NP ({tag} il))"


ONE_PHRASE = "NP { constituency D | N; obligation D, N; linearity D < N }\n"
TWO_WORDS = "lexicon { la: D; pomme: N }"


@needs_z3
def test_by_default_the_sentence_changes_where_nothing_else_helps():
    grammar = Grammar.from_string(ONE_PHRASE + TWO_WORDS)
    tree = "(NP (N pomme) (D la))"
    kept = grammar.repair(tree, edits="tree", timeout=300)
    assert (kept.status, kept.repairs) == ("none", [])
    result = grammar.repair(tree, timeout=300)
    assert (result.status, result.repairs[0].tree) == ("optimal", "(NP (D la) (N pomme))")
    assert result == grammar.repair(tree, edits=["tree", "reorder", "inflect"], timeout=300)


@needs_z3
def test_by_default_the_sentence_is_kept_even_at_the_cost_of_more_edits():
    grammar = Grammar.from_string(ONE_PHRASE)
    tree = "(NP (N pomme) (D la))"
    assert grammar.repair(tree, edits="all", timeout=300).repairs[0].distance == 1
    best = grammar.repair(tree, timeout=300).repairs[0]
    assert (best.tree, best.distance) == ("(NP (D pomme) (N la))", 2)


@needs_z3
def test_by_default_no_word_is_added_or_dropped():
    grammar = Grammar.from_string(ONE_PHRASE + TWO_WORDS)
    assert grammar.repair("(NP (N pomme))", timeout=300).status == "none"
    assert grammar.repair("(NP (N pomme))", edits="all", timeout=300).repairs[0].distance == 1


@needs_z3
def test_the_repairs_of_a_lone_sentence_are_the_plain_ones(french):
    best = french.repair("(NP (DET le) (NOUN pomme))", timeout=300).repairs[0]
    assert propgram.Tree(best.tree).words == ["la", "pomme"]
    grammar = Grammar.load("ud-french")
    faulty = [tree for tree in propgram.read(CONLLU) if grammar.judge(tree).violated]
    results = [grammar.repair(tree, timeout=300) for tree in faulty]
    edits = [edit.description for result in results for edit in result.repairs[0].edits]
    assert len(faulty) == 5 and not [edit for edit in edits if edit.startswith("set ")]


@needs_z3
def test_a_damaged_tree_in_like_costs_only_itself(folder):
    (folder / "like.ptb").write_text("(NP (PRON il))\n(NP (N il)\n(NP (PRON il))\n")
    grammar = Grammar.from_string("NP { constituency N | PRON }")
    with pytest.warns(propgram.InputWarning, match="never closed"):
        assert grammar.repair("(NP (X il))", like="like.ptb").repairs[0].tree == "(NP (PRON il))"
    with pytest.raises(propgram.Error, match="absent"):
        grammar.repair("(NP (X il))", like="absent.ptb")


@needs_z3
def test_results_can_be_put_in_sets(order, french):
    def results():
        verdict = order.judge("(NP (N a) (D b))")
        repaired = order.repair("(NP (N a) (D b))")
        return {verdict, *verdict.violations, repaired, french.parse("le pilote mange")}

    assert len(results() | results()) == 4


@needs_z3
def test_a_strong_model_has_no_repair(order):
    result = order.repair("(NP (D la) (N pomme))")
    assert (result.status, result.before.violated, result.repairs) == ("optimal", 0, [])


def test_repair_says_what_it_lacks():
    lack = "needs properties" if HAS_Z3 else "needs the Z3 solver"
    with pytest.raises(Error, match=lack):
        Grammar.load("uther").repair(INVERTED)


def without_blanks(row):
    """A result has every field, where a row has those of its kind of grammar."""
    if isinstance(row, list):
        return [without_blanks(item) for item in row]
    if isinstance(row, dict):
        return {key: without_blanks(value) for key, value in row.items() if value not in (None, [])}
    return row


@pytest.mark.parametrize(
    "name, sentence, keywords",
    [
        ("french", SENTENCE, {}),
        ("french", "le pilote mangent la pomme", {"top": 2, "count": True}),
        ("french", "le pilote mangent", {"hard": ["agreement"], "depth": 3}),
        ("french", "la pomme le pilote", {"chunks": True}),
        ("french-fig1", "elle/Pro dort/V", {"tagged": True, "objective": "fitness", "depth": 3}),
        ("uther", "many knights storm Cornwall", {"count": True}),
        ("uther", "many knights storms Cornwall", {}),
    ],
)
def test_parse_agrees_with_the_command(name, sentence, keywords):
    result = Grammar.load(name).parse(sentence, **keywords)
    rows = command_rows("parse", "-g", name, "--sentence", sentence, *options_of(keywords))
    assert without_blanks([asdict(result)]) == without_blanks(rows)


def test_the_options_of_one_call_do_not_reach_the_next(french):
    calls = [{}, {"hard": "agreement", "depth": 3}, {"chunks": True}, {"top": 2}] * 2

    def parse(grammar, keywords):
        return grammar.parse("le pilote mangent", **keywords)

    expected = [parse(Grammar.load("french"), keywords) for keywords in calls[:4]] * 2
    assert [parse(french, keywords) for keywords in calls] == expected
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(parse, [french] * 8, calls)) == expected


def test_an_unknown_word_has_its_column(french):
    with pytest.raises(Error, match="pomne") as raised:
        french.parse("le pilote mange la pomne")
    assert (raised.value.file, raised.value.column) == ("<sentence>", 20)


def test_running_out_of_time_is_an_answer(french):
    with pytest.warns(propgram.InputWarning, match="not complete"):
        assert french.parse(" ".join([SENTENCE] * 30), timeout=1e-9).status == "undecided"


SCRAMBLED = " ".join(["pomme le mange pilote la de"] * 30)
FLAT = "(S" + " (NP (DET le) (VERB mange) (DET la))" * 20 + ")"


@pytest.mark.parametrize(
    "search",
    [
        lambda grammar: grammar.parse(SCRAMBLED, timeout=1e6),
        pytest.param(
            lambda grammar: grammar.repair(FLAT, edits="all", max_edits=30, timeout=1e6),
            marks=needs_z3,
        ),
    ],
)
def test_a_signal_ends_a_long_search(french, search):
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        search(french)
    signal.signal(signal.SIGALRM, previous)
    assert french.parse(SENTENCE).status == "optimal"
