"""How many of the edits that `repair --write` makes are those that maintainers made later."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .measure import Settings, Share
from .tsv import read_tsv

NAME = "repairs"
# In per cent: of all edits, of those that are written by default, and the second against the first.
LEAST_OF_ALL = 50
LEAST_OF_WRITTEN = 85
LEAST_WRITTEN = 25

GRAMMARS = {
    "de_gsd": "ud.pg",
    "en_ewt": "ud-english.pg",
    "fr_sequoia": "ud-french.pg",
    "pt_bosque": "ud.pg",
    "sv_talbanken": "ud.pg",
}


@dataclass(frozen=True)
class Edits:
    """Those of one run. The corrections leave out the heads of punctuation, so such edits miss."""

    right: int = 0
    total: int = 0
    of_punctuation: int = 0

    def __add__(self, other: "Edits") -> "Edits":
        return Edits(
            self.right + other.right,
            self.total + other.total,
            self.of_punctuation + other.of_punctuation,
        )

    @property
    def share(self) -> Share:
        return Share(self.right, self.total)

    @property
    def share_without_punctuation(self) -> Share:
        return Share(self.right, self.total - self.of_punctuation)


@dataclass(frozen=True)
class Corrections:
    every: dict[str, Edits]  # by treebank, with --min-confidence 0
    written: dict[str, Edits]  # by default

    @property
    def totals(self) -> tuple[Edits, Edits]:
        return sum(self.every.values(), Edits()), sum(self.written.values(), Edits())

    @property
    def targets(self) -> list[tuple[Share, int]]:
        every, written = self.totals
        return [
            (every.share, LEAST_OF_ALL),
            (written.share, LEAST_OF_WRITTEN),
            (Share(written.total, every.total), LEAST_WRITTEN),
        ]

    @property
    def is_missed(self) -> bool:
        return not all(share.is_at_least(least) for share, least in self.targets)


def _layers_of(line: str) -> dict[str, str]:
    columns = line.split("\t")
    items = (item.partition("=") for item in f"{columns[5]}|{columns[9]}".split("|"))
    features = {name: value for name, _, value in items if value}
    return features | {"upos": columns[3], "head": columns[6], "deprel": columns[7]}


def edits_between(old: Path, new: Path) -> Iterator[tuple[int, str, str]]:
    """The line, the layer and the new value of each change."""
    old_lines, new_lines = (path.read_text(encoding="utf-8").split("\n") for path in (old, new))
    for number, (old_line, new_line) in enumerate(zip(old_lines, new_lines, strict=True), 1):
        if old_line != new_line:
            before = _layers_of(old_line)
            for layer, value in _layers_of(new_line).items():
                if before.get(layer) != value:
                    yield number, layer, value.partition(":")[0] if layer == "deprel" else value


def _measure(treebank: str, settings: Settings, *options: str) -> Edits:
    folder = settings.corpora / "ud-corrections" / treebank
    rows = read_tsv(folder / "corrections.tsv")
    corrections = {(int(row["line"]), row["layer"], row["new"]) for row in rows}
    settings.work.mkdir(parents=True, exist_ok=True)
    old, new = folder / "old.conllu", settings.work / f"{treebank}-repaired.conllu"
    grammar = settings.grammars / GRAMMARS[treebank]
    settings.program.lines("repair", "-g", grammar, old, "--write", new, *options)
    edits = list(edits_between(old, new))
    lines = old.read_text(encoding="utf-8").split("\n")
    moved = (_layers_of(lines[number - 1]) for number, layer, _ in edits if layer == "head")
    return Edits(
        sum(edit in corrections for edit in edits),
        len(edits),
        sum(word["upos"] == "PUNCT" for word in moved),
    )


def measure_corrections(settings: Settings) -> Corrections:
    return Corrections(
        {name: _measure(name, settings, "--min-confidence", "0") for name in GRAMMARS},
        {name: _measure(name, settings) for name in GRAMMARS},
    )
