"""What is measured, on which trees, and against which targets."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

from .brackets import RELABELLING
from .conllu import INFLECTION_OF_MODIFIER, NUMBER_OF_MODIFIER_OR_VERB, NUMBER_OF_VERB_WITH_SUBJECT
from .psd import BROKEN_CHAIN


@dataclass(frozen=True)
class Treebank:
    title: str
    file: str  # a name, or a pattern for several
    test_file: str | None = None  # without one, every tenth tree of `file` is held out
    is_tested_whole: bool = False  # its grammar was written with all of it in view

    @property
    def suffix(self) -> str:
        """That of the trees as they are seeded."""
        suffix = PurePath(self.file).suffix
        return suffix if suffix in (".conllu", ".psd") else ".ptb"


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
GSD = Treebank("UD German GSD", "ud-german-gsd/de_gsd-ud-dev.conllu", is_tested_whole=True)
ICEPAHC = Treebank("IcePaHC", "icepahc/*.psd", is_tested_whole=True)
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
    Row("ud-german", "ud-german.pg", GSD, 12, 85, INFLECTION_OF_MODIFIER),
    Row("penn-english", "penn-english.pg", GUM, 5, 75, RELABELLING),
    Row("penn-historical", "penn-historical.pg", ICEPAHC, 5, 95, BROKEN_CHAIN),
)


def hold_out_tenth(trees: Sequence[str]) -> tuple[list[str], list[str]]:
    """The training trees, and the held-out ones: the 10th, the 20th and so on."""
    training = [tree for number, tree in enumerate(trees, 1) if number % 10 != 0]
    return training, list(trees[9::10])
