"""Measures one row: chooses its trees and its grammar, seeds the faults and counts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

from . import brackets, conllu
from .faults import Seeder
from .program import Program, write_trees
from .rows import Row, hold_out_tenth


@dataclass(frozen=True)
class Share:
    count: int
    total: int


def share_of(flags: Sequence[bool]) -> Share:
    return Share(sum(flags), len(flags))


@dataclass(frozen=True)
class Catch:
    overall: Share
    by_place: dict[str, Share]


@dataclass(frozen=True)
class Result:
    row: Row
    part: str
    flagged: Share
    caught: dict[str, Catch]  # by kind of fault
    has_targets: bool

    @property
    def is_missed(self) -> bool:
        flagged, caught = self.flagged, self.caught[self.row.fault].overall
        return self.has_targets and (
            caught.total == 0
            or 100 * flagged.count > self.row.most_flagged * flagged.total
            or 100 * caught.count < self.row.least_caught * caught.total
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
        else:
            part, (training, tested) = "held-out tenth", hold_out_tenth(trees)
        if self.settings.training_only and self.row.grammar:
            part, tested = "training part", training
        elif self.settings.training_only:
            part, (training, tested) = "tenth of the training part", hold_out_tenth(training)

        if not self.row.grammar:
            file = write_trees(self._file("training"), training)
            self.settings.program.lines("induce", file, "-o", self.grammar)
        seeders = (conllu if treebank.is_conllu else brackets).seeders(training)
        targeted = {self.row.fault: seeders[self.row.fault]}
        seeders = targeted if self.settings.targeted_only else targeted | seeders

        results = [self._result(part, tested, seeders, has_targets=True)]
        if self.row.grammar and not treebank.test_file and not self.settings.training_only:
            results.append(self._result("whole file", trees, targeted, has_targets=False))
        return results

    def _read(self, file: str) -> list[str]:
        path = self.settings.corpora / file
        if self.row.treebank.is_conllu:
            return conllu.sentences_of(path.read_text(encoding="utf-8"))
        return self.settings.program.lines("convert", path)

    def _file(self, name: str) -> Path:
        suffix = ".conllu" if self.row.treebank.is_conllu else ".ptb"
        return self.folder / ("-".join(name.replace(",", "").lower().split()) + suffix)

    def _flags(self, trees: Sequence[str], name: str) -> list[bool]:
        return self.settings.program.flags(self.grammar, trees, self._file(name))

    def _result(
        self, part: str, trees: Sequence[str], seeders: dict[str, Seeder], has_targets: bool
    ) -> Result:
        flags = self._flags(trees, part)
        clean = [tree for tree, is_flagged in zip(trees, flags, strict=True) if not is_flagged]
        caught = {kind: self._catch(part, clean, kind, seeder) for kind, seeder in seeders.items()}
        return Result(self.row, part, share_of(flags), caught, has_targets)

    def _catch(self, part: str, trees: Sequence[str], kind: str, seeder: Seeder) -> Catch:
        faults = []
        for tree in trees:
            # Seeded by the tree, so that its faults do not depend on which others were flagged.
            random = Random(kind + tree)
            drawn = (seeder(tree, random) for _ in range(self.settings.rounds))
            faults += [fault for fault in drawn if fault]
        flags = self._flags([fault.tree for fault in faults], f"{part} {kind}")
        by_place = defaultdict(list)
        for fault, is_flagged in zip(faults, flags, strict=True):
            by_place[fault.place].append(is_flagged)
        return Catch(share_of(flags), {place: share_of(each) for place, each in by_place.items()})
