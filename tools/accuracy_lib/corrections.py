"""How many of the edits that `repair --write` makes are those that maintainers made later."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .measure import Settings, Share
from .tsv import read_tsv

NAME = "repairs"
LEAST_AS_MAINTAINERS = 70  # per cent

GRAMMARS = {
    "de_gsd": "ud.pg",
    "en_ewt": "ud-english.pg",
    "fr_sequoia": "ud-french.pg",
    "pt_bosque": "ud.pg",
    "sv_talbanken": "ud.pg",
}


@dataclass(frozen=True)
class Corrections:
    by_treebank: dict[str, Share]

    @property
    def overall(self) -> Share:
        shares = self.by_treebank.values()
        return Share(sum(share.count for share in shares), sum(share.total for share in shares))

    @property
    def is_missed(self) -> bool:
        return not self.overall.is_at_least(LEAST_AS_MAINTAINERS)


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


def _measure(treebank: str, grammar: str, settings: Settings) -> Share:
    folder = settings.corpora / "ud-corrections" / treebank
    rows = read_tsv(folder / "corrections.tsv")
    corrections = {(int(row["line"]), row["layer"], row["new"]) for row in rows}
    settings.work.mkdir(parents=True, exist_ok=True)
    old, new = folder / "old.conllu", settings.work / f"{treebank}-repaired.conllu"
    settings.program.lines("repair", "-g", settings.grammars / grammar, old, "--write", new)
    edits = list(edits_between(old, new))
    return Share(sum(edit in corrections for edit in edits), len(edits))


def measure_corrections(settings: Settings) -> Corrections:
    return Corrections({name: _measure(name, GRAMMARS[name], settings) for name in GRAMMARS})
