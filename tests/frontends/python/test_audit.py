import propgram
import pytest
from propgram import Error, Grammar

GOOD = "".join(f"(S (NP (D the) (N owl)) (VP (V sees) (N n{number})))\n" for number in range(300))
BAD = "(S (NP (D the) (V owl)) (VP (V sees) (N bats)))\n"


def test_audit_gives_the_columns_of_the_command(folder):
    (folder / "t.ptb").write_text(GOOD + BAD)
    table = propgram.audit("t.ptb", top=1)
    names = ("line", "rank", "layer", "annotated", "suggested", "property")
    assert [table[name] for name in names] == [[301], [1], ["tag"], ["V"], ["N"], [None]]
    assert propgram.audit("t.ptb", top=1, group=True)["count"] == [1]


def test_audit_takes_a_grammar_and_other_treebanks(folder):
    (folder / "good.ptb").write_text(GOOD)
    (folder / "bad.ptb").write_text(BAD)
    with pytest.raises(Error, match="too few"):
        propgram.audit("bad.ptb")
    grammar = Grammar.from_string("NP { constituency D | N @name nominal }")
    table = propgram.audit("bad.ptb", like="good.ptb", grammar=grammar, top=None)
    assert (table["property"][0], table["suggested"][0]) == ("nominal", "N")
    with pytest.raises(ValueError, match="at least 1"):
        propgram.audit("good.ptb", top=0)
