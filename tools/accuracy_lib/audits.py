"""How early `audit` lists the words that maintainers corrected later, and seeded faults."""

import json
from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path
from statistics import fmean

from .corrections import GRAMMARS
from .measure import Settings
from .tsv import read_tsv

NAME = "audit"
TARGETS = {"audit": (58, 42, 50), "audit -g": (90, 58, 52)}  # per cent


@dataclass(frozen=True)
class Ranking:
    """P@100, P@500 and R@20% of one list, in per cent."""

    figures: tuple[float, float, float]

    @staticmethod
    def of(lines: list[int], corrected: set[int], words: int) -> "Ranking":
        """A line counts once, and a short list is padded with misses."""
        hits = [line in corrected for line in dict.fromkeys(lines)]
        recall = 100 * sum(hits[: words // 5]) / len(corrected)
        return Ranking((sum(hits[:100]), sum(hits[:500]) / 5, recall))


@dataclass(frozen=True)
class Audits:
    by_command: dict[str, dict[str, Ranking]]  # and then by treebank

    def means(self, command: str) -> list[float]:
        figures = (ranking.figures for ranking in self.by_command[command].values())
        return [fmean(column) for column in zip(*figures, strict=True)]

    def is_met(self, command: str) -> bool:
        pairs = zip(self.means(command), TARGETS[command], strict=True)
        return all(mean >= target for mean, target in pairs)

    @property
    def is_missed(self) -> bool:
        return not all(self.is_met(command) for command in self.by_command)


def listed_lines(settings: Settings, *arguments: str | Path) -> list[int]:
    rows = settings.program.lines("audit", *arguments, "--format", "jsonl")
    return [json.loads(row)["line"] for row in rows]


def measure_audits(settings: Settings) -> Audits:
    audits = Audits({command: {} for command in TARGETS})
    for treebank, grammar in GRAMMARS.items():
        folder = settings.corpora / "ud-corrections" / treebank
        corrected = {int(row["line"]) for row in read_tsv(folder / "corrections.tsv")}
        old = folder / "old.conllu"
        rows = old.read_text(encoding="utf-8").split("\n")
        words = sum(row.partition("\t")[0].isdigit() for row in rows)
        options: dict[str, list[str | Path]] = {
            "audit": [],
            "audit -g": ["-g", settings.grammars / grammar],
        }
        for command, given in options.items():
            lines = listed_lines(settings, old, "--all", *given)
            audits.by_command[command][treebank] = Ranking.of(lines, corrected, words)
    return audits


def listed_trees(settings: Settings, trees: list[str], file: Path, top: int) -> set[int]:
    """The indices of the trees that the first entries are in. The trees are written to `file`."""
    file.write_text("".join(trees), encoding="utf-8")
    lines_so_far = list(accumulate(tree.count("\n") for tree in trees))
    lines = listed_lines(settings, file, "--top", str(top))
    return {bisect_right(lines_so_far, line - 1) for line in lines}
