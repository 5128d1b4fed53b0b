"""The results of repair and parse, printed and as the value of a notebook's cell."""

import pickle
from dataclasses import replace
from xml.etree import ElementTree

from propgram import Grammar, Tree

from support import command_output, needs_z3

SVG = "{http://www.w3.org/2000/svg}"


def cell_of(result):
    """The text, and the labels and words of each figure."""
    cell = ElementTree.fromstring(f"<cell>{result._repr_html_()}</cell>")
    assert [node for node in cell.iter() if node.tag.endswith("script")] == []
    figures = [[text.text for text in svg.iter(SVG + "text")] for svg in cell.iter(SVG + "svg")]
    return cell.find("pre").text, figures


@needs_z3
def test_a_printed_repair_is_the_command_s_text(monkeypatch):
    monkeypatch.setenv("COLUMNS", "100")
    tree = "(NP (N <script>&) (D la))"
    result = Grammar.load("french-fig1").repair(tree, edits="reorder")
    printed = command_output("repair", "-g", "french-fig1", "--tree", tree, "--edits", "reorder")
    assert str(result) == str(pickle.loads(pickle.dumps(result))) == printed.strip()
    assert cell_of(result) == (str(result), [["NP", "D", "la", "N", "<script>&"]])
    assert result.repairs[0]._repr_svg_() == Tree(result.repairs[0].tree)._repr_svg_()
    assert str(replace(result, repairs=[])).startswith("RepairResult(")


@needs_z3
def test_a_strong_model_says_so(order):
    assert str(order.repair("(NP (D la) (N pomme))")).startswith("<tree>:1: tree 1: a strong model")


def test_a_printed_parse_has_its_shape_and_its_violations():
    text = "start NP\nNP { constituency D | N; linearity D < N @name order }"
    grammar = Grammar.from_string(text)
    result = grammar.parse("<script>&/N[num=sg] la/D", tagged=True, count=True)
    assert str(pickle.loads(pickle.dumps(result))).splitlines() == [
        "<script>&/N[num=sg] la/D",
        "  optimal",
        "  count: 1",
        "  tree 1: fitness 0.667, 2 satisfied, 1 violated, penalty 1",
        "    (NP (N <script>&) (D la))",
        '    ✗ D "la" must come before N "<script>&" in NP [order]',
    ]
    assert cell_of(result) == (str(result), [["NP", "N", "num", "sg", "<script>&", "D", "la"]])
    assert result.trees[0]._repr_svg_() == Tree(result.trees[0].tree)._repr_svg_()


def test_chunks_are_not_called_trees(french):
    assert "\n  chunk 2: " in str(french.parse("la pomme le pilote", chunks=True))


def test_only_the_first_of_many_trees_are_shown():
    text, figures = cell_of(Grammar.from_string("S -> S S | 'a'").parse("a a a a a"))
    assert len(figures) == 10 and text.endswith("\n  and 4 more")


def test_a_sentence_without_a_tree_says_why():
    assert str(Grammar.load("uther").parse("many knights storms Cornwall")).splitlines()[1:] == [
        "  none: these words have no tree",
        "  NP over words 1 to 2: [agr=[num=pl, per=3], cat=NP]",
        "  VP over words 3 to 4: [agr=[num=sg], cat=VP]",
        "  ✗ words 1 to 4: S -> NP VP (<propgram grammars uther>:10) fails at <NP agr> = <VP agr>",
        "    <NP agr num> is pl on one side and sg on the other",
    ]
