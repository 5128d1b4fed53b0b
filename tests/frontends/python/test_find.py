import propgram
import pytest
from propgram import Error, Grammar

TREES = "(NP (D the) (NNS owls))\n(NP (NNS bats) (-NONE- *T*-1))\n"


def test_find_gives_the_columns_of_the_command(folder):
    (folder / "t.ptb").write_text(TREES)
    assert propgram.find("NNS[previous(D)]", "t.ptb") == {
        "file": ["t.ptb"],
        "id": ["1"],
        "line": [1],
        "column": [13],
        "node": [[2]],
        "cat": ["NNS"],
        "words": ["owls"],
    }
    assert propgram.find("VP", "t.ptb")["id"] == []
    assert propgram.find("_[index=1]", "t.ptb", keep_empty=True)["words"] == ["*T*"]


def test_find_takes_a_grammar_and_counts_by_value(folder):
    (folder / "t.ptb").write_text(TREES)
    grammar = Grammar.from_string("feature num; map NNS -> N[num=pl]; pattern Word = D | N")
    table = propgram.find("Word", "t.ptb", grammar=grammar, by="num")
    assert table == {"value": ["pl", None], "count": [2, 1]}


def test_a_faulty_pattern_is_an_error(folder):
    (folder / "t.ptb").write_text(TREES)
    with pytest.raises(Error, match="unknown relation"):
        propgram.find("N[parent(NP)]", "t.ptb")
