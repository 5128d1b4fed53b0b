"""Trees cross to NLTK and back unchanged."""

import nltk
import propgram
import pytest
from propgram import Tree

from support import BRACKETS, CONLLU, HAS_Z3


@pytest.mark.parametrize("treebank", [BRACKETS, CONLLU])
def test_a_treebank_makes_the_round_trip(treebank):
    for tree in propgram.read(treebank):
        assert Tree(tree.to_nltk()) == tree
        assert tree.to_nltk().leaves() == tree.words


@pytest.mark.parametrize("word", ["(", ":-)", "New York", " a  b\n", "", "\\", "\\u{41}", "1\\/2"])
def test_any_word_survives(word):
    given = nltk.Tree("NP", [nltk.Tree("N", [word]), nltk.Tree("$(", [word])])
    assert Tree(given).words == [word, word]
    assert Tree(given).to_nltk() == given


@pytest.mark.parametrize(
    "given, brackets",
    [
        (nltk.Tree.fromstring("( (NP-SBJ (N[num=sg] eau)))"), "(NP[func=SBJ] (N[num=sg] eau))"),
        (nltk.Tree("NP", [("la", "D"), ("pomme", "N")]), "(NP (D la) (N pomme))"),
        (nltk.Tree("NP", ["la", nltk.Tree("", ["pomme"])]), "(NP ([] la) ([] pomme))"),
        (nltk.Tree("A B", [nltk.Tree("C)", ["d"])]), '([cat="A B"] (C\\) d))'),
        (nltk.Tree("S", [nltk.Tree("A\\", []), nltk.Tree("B\\", ["c"])]), "(S (B\\\\ c))"),
        (nltk.ImmutableTree("N", ["eau"]), "(N eau)"),
        (nltk.Tree("-NONE-", ["*"]), "(-NONE- *)"),
    ],
)
def test_a_label_means_what_it_would_in_a_file(given, brackets):
    assert str(Tree(given)) == brackets
    assert Tree(Tree(given).to_nltk()) == Tree(brackets)


def test_a_deep_tree_needs_no_recursion():
    tree = Tree("(A " * 1999 + "(B c)" + ")" * 1999)
    assert Tree(tree.to_nltk()) == tree


@pytest.mark.parametrize("given", [nltk.Tree(1, ["a"]), nltk.Tree("A", [1])])
def test_what_is_not_text_is_refused(given):
    with pytest.raises(TypeError, match="nltk.Tree"):
        Tree(given)


def test_a_grammar_takes_an_nltk_tree(order):
    text = "(NP (N pomme) (D la))"
    assert order.judge(nltk.Tree.fromstring(text)) == order.judge(text)
    if HAS_Z3:
        assert order.repair(nltk.Tree.fromstring(text)) == order.repair(text)
