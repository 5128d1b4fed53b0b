"""What is measured, on which trees, and against which targets."""

from collections.abc import Sequence
from dataclasses import dataclass

from .brackets import RELABELLING
from .conllu import NUMBER_OF_MODIFIER_OR_VERB, NUMBER_OF_VERB_WITH_SUBJECT


@dataclass(frozen=True)
class Treebank:
    title: str
    file: str
    test_file: str | None = None  # without one, every tenth tree of `file` is held out

    @property
    def is_conllu(self) -> bool:
        return self.file.endswith(".conllu")


@dataclass(frozen=True)
class Row:
    name: str
    grammar: str | None  # None for one that is induced
    treebank: Treebank
    most_flagged: int  # per cent
    least_caught: int  # per cent
    fault: str


SEQUOIA = Treebank("Sequoia", "sequoia/sequoia.mrg")
GUM = Treebank("GUM", "gum/gum.ptb")
EWT = Treebank("UD English EWT", "ud-english-ewt/en_ewt-ud-dev.conllu")
UD_SEQUOIA = Treebank(
    "UD French Sequoia",
    "ud-french-sequoia/fr_sequoia-ud-train.conllu",
    "ud-french-sequoia/fr_sequoia-ud-test.conllu",
)

ROWS = (
    Row("induced-sequoia", None, SEQUOIA, 3, 95, RELABELLING),
    Row("induced-gum", None, GUM, 5, 65, RELABELLING),
    Row("induced-ud-french", None, UD_SEQUOIA, 5, 70, NUMBER_OF_MODIFIER_OR_VERB),
    Row("ud-french", "ud-french.pg", UD_SEQUOIA, 3, 90, NUMBER_OF_MODIFIER_OR_VERB),
    Row("ud-english", "ud-english.pg", EWT, 3, 85, NUMBER_OF_VERB_WITH_SUBJECT),
    Row("penn-english", "penn-english.pg", GUM, 5, 75, RELABELLING),
)


def hold_out_tenth(trees: Sequence[str]) -> tuple[list[str], list[str]]:
    """The training trees, and the held-out ones: the 10th, the 20th and so on."""
    training = [tree for number, tree in enumerate(trees, 1) if number % 10 != 0]
    return training, list(trees[9::10])
