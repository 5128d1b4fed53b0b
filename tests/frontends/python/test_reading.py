import pickle

import propgram
import pytest
from propgram import Error, Grammar, Tree


@pytest.mark.parametrize(
    "text, options, words",
    [
        ("(NP (N (tea)) (.))", {"bare_brackets": "word"}, ["tea", "."]),
        ("(NP (N tea) (PP))", {"bare_brackets": "empty"}, ["tea"]),
        ("green\tA\t2\ntea\tN\t0\n", {"columns": "FORM UPOS HEAD"}, ["green", "tea"]),
    ],
)
def test_the_reading_options_last_through_a_pickle(folder, text, options, words):
    (folder / "trees").write_text(text)
    with pytest.raises(Error):
        list(propgram.read("trees"))
    [tree] = propgram.read("trees", **options)
    assert tree.words == words
    assert pickle.loads(pickle.dumps(tree)) == tree == Tree(text, **options)
    grammar = Grammar.from_string("NP { obligation N }")
    assert grammar.score("trees", **options)["words"] == [len(words)]


def test_a_faulty_reading_option_is_refused_at_once():
    with pytest.raises(Error, match="word or as empty"):
        propgram.read("absent", bare_brackets="leaf")
