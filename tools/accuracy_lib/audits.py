"""How early `audit` lists the words that maintainers corrected later, and seeded faults."""

import json
from dataclasses import dataclass
from pathlib import Path
from random import Random
from statistics import fmean

from . import brackets
from .corrections import GRAMMARS
from .measure import Settings, Share
from .program import write_trees
from .rows import GUM, SEQUOIA, Treebank
from .tsv import read_tsv

NAME = "audit"
TARGETS = {"audit": (58, 42, 50), "audit -g": (90, 58, 52)}  # per cent
SEEDED_TREES = 100
FIRST_ENTRIES = 500
LEAST_SEEDED_FOUND = 50  # per cent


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
    seeded: dict[str, Share]  # by treebank

    def means(self, command: str) -> list[float]:
        figures = (ranking.figures for ranking in self.by_command[command].values())
        return [fmean(column) for column in zip(*figures, strict=True)]

    def is_met(self, command: str) -> bool:
        pairs = zip(self.means(command), TARGETS[command], strict=True)
        return all(mean >= target for mean, target in pairs)

    @property
    def is_missed(self) -> bool:
        return not (
            all(self.is_met(command) for command in self.by_command)
            and all(share.is_at_least(LEAST_SEEDED_FOUND) for share in self.seeded.values())
        )


def listed_lines(settings: Settings, *arguments: str | Path) -> list[int]:
    rows = settings.program.lines("audit", *arguments, "--format", "jsonl")
    return [json.loads(row)["line"] for row in rows]


def measure_audits(settings: Settings) -> Audits:
    seeded = {each.title: seeded_found(settings, each) for each in (GUM, SEQUOIA)}
    audits = Audits({command: {} for command in TARGETS}, seeded)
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


def seeded_found(settings: Settings, treebank: Treebank) -> Share:
    """Of some trees that get one fault each, those that one of the first entries is in."""
    trees = settings.program.lines("convert", settings.corpora / treebank.file)
    seeders = list(brackets.seeders(trees).values())
    random = Random(treebank.title)
    seeded: set[int] = set()
    for index in random.sample(range(len(trees)), len(trees)):
        if len(seeded) < SEEDED_TREES and (fault := random.choice(seeders)(trees[index], random)):
            trees[index] = fault.tree
            seeded.add(index)
    settings.work.mkdir(parents=True, exist_ok=True)
    file = write_trees(settings.work / f"{treebank.title}-audited.ptb", trees)
    # Each tree has one line.
    listed = {line - 1 for line in listed_lines(settings, file, "--top", str(FIRST_ENTRIES))}
    return Share(len(seeded & listed), len(seeded))
