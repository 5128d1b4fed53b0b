"""Measures one row: chooses its trees and its grammar, seeds the faults and counts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

from . import brackets, conllu, psd
from .faults import Seeder
from .program import MeasureError, Program, Verdict, write_trees
from .rows import Row, hold_out_tenth

_SEEDERS = {".conllu": conllu.seeders, ".psd": psd.seeders, ".ptb": brackets.seeders}


@dataclass(frozen=True)
class Share:
    count: int
    total: int

    def is_at_least(self, per_cent: int) -> bool:
        return self.total > 0 and 100 * self.count >= per_cent * self.total

    def is_at_most(self, per_cent: int) -> bool:
        return self.total > 0 and 100 * self.count <= per_cent * self.total


def share_of(flags: Sequence[bool]) -> Share:
    return Share(sum(flags), len(flags))


def _flagged_and_with_errors(verdicts: Sequence[Verdict]) -> tuple[Share, Share]:
    return (
        share_of([verdict.is_flagged for verdict in verdicts]),
        share_of([verdict.has_error for verdict in verdicts]),
    )


@dataclass(frozen=True)
class Catch:
    overall: Share
    as_errors: Share
    by_place: dict[str, Share]


@dataclass(frozen=True)
class Result:
    row: Row
    part: str
    flagged: Share
    with_errors: Share
    caught: dict[str, Catch]  # by kind of fault
    has_targets: bool

    @property
    def is_missed(self) -> bool:
        """The targets count warnings too."""
        return self.has_targets and not (
            self.flagged.is_at_most(self.row.most_flagged)
            and self.caught[self.row.fault].overall.is_at_least(self.row.least_caught)
        )


@dataclass(frozen=True)
class Settings:
    program: Program
    corpora: Path
    grammars: Path
    work: Path
    rounds: int
    training_only: bool
    targeted_only: bool


class Measurement:
    def __init__(self, row: Row, settings: Settings) -> None:
        self.row = row
        self.settings = settings
        self.folder = settings.work / row.name
        self.grammar = (
            settings.grammars / row.grammar if row.grammar else self.folder / "induced.pg"
        )

    def results(self) -> list[Result]:
        self.folder.mkdir(parents=True, exist_ok=True)
        treebank = self.row.treebank
        trees = self._read(treebank.file)
        if treebank.test_file:
            part, training, tested = "test", trees, self._read(treebank.test_file)
        elif treebank.is_tested_whole:
            part, training, tested = "whole", trees, trees
        else:
            part, (training, tested) = "held-out tenth", hold_out_tenth(trees)
        if self.settings.training_only and self.row.grammar:
            part, tested = "training part", training
        elif self.settings.training_only:
            part, (training, tested) = "tenth of the training part", hold_out_tenth(training)

        if not self.row.grammar:
            file = write_trees(self._file("training"), training)
            self.settings.program.lines("induce", file, "-o", self.grammar)
        seeders = _SEEDERS[treebank.suffix](training)
        targeted = {self.row.fault: seeders[self.row.fault]}
        seeders = targeted if self.settings.targeted_only else targeted | seeders

        results = [self._result(part, tested, seeders, has_targets=True)]
        if self.row.grammar and part == "held-out tenth":
            results.append(self._result("whole file", trees, targeted, has_targets=False))
        return results

    def _read(self, pattern: str) -> list[str]:
        paths = sorted(self.settings.corpora.glob(pattern))
        if not paths:
            raise MeasureError(f"{self.settings.corpora / pattern} is absent")
        return [tree for path in paths for tree in self._trees_of(path)]

    def _trees_of(self, path: Path) -> list[str]:
        if path.suffix == ".conllu":
            return conllu.sentences_of(path.read_text(encoding="utf-8"))
        if path.suffix == ".psd":
            return psd.trees_of(path.read_text(encoding="utf-8"))
        return self.settings.program.lines("convert", path)

    def _file(self, name: str) -> Path:
        suffix = self.row.treebank.suffix
        return self.folder / ("-".join(name.replace(",", "").lower().split()) + suffix)

    def _verdicts(self, trees: Sequence[str], name: str) -> list[Verdict]:
        return self.settings.program.verdicts(self.grammar, trees, self._file(name))

    def _result(
        self, part: str, trees: Sequence[str], seeders: dict[str, Seeder], has_targets: bool
    ) -> Result:
        verdicts = self._verdicts(trees, part)
        clean = [tree for tree, each in zip(trees, verdicts, strict=True) if not each.is_flagged]
        caught = {kind: self._catch(part, clean, kind, seeder) for kind, seeder in seeders.items()}
        return Result(self.row, part, *_flagged_and_with_errors(verdicts), caught, has_targets)

    def _catch(self, part: str, trees: Sequence[str], kind: str, seeder: Seeder) -> Catch:
        faults = []
        for tree in trees:
            # Seeded by the tree, so that its faults do not depend on which others were flagged.
            random = Random(kind + tree)
            drawn = (seeder(tree, random) for _ in range(self.settings.rounds))
            faults += [fault for fault in drawn if fault]
        verdicts = self._verdicts([fault.tree for fault in faults], f"{part} {kind}")
        by_place = defaultdict(list)
        for fault, verdict in zip(faults, verdicts, strict=True):
            by_place[fault.place].append(verdict.is_flagged)
        shares = {place: share_of(flags) for place, flags in by_place.items()}
        return Catch(*_flagged_and_with_errors(verdicts), shares)
