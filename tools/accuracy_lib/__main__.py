"""Reads the options, measures the rows and prints the tables."""

import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from . import audits, corrections
from .comparisons import COMPARISONS, Figure
from .measure import Measurement, Result, Settings
from .program import MeasureError, Program
from .report import (
    audits_table,
    comparisons_table,
    corrections_table,
    faults_table,
    seeded_audits_table,
    targets_table,
)
from .rows import ROWS

NAMES = [audits.NAME, *(row.name for row in ROWS), *COMPARISONS, corrections.NAME]


def read_options() -> Namespace:
    parser = ArgumentParser(
        prog="tools/accuracy", description="Measures the grammars; see docs/reference/accuracy.md."
    )
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(NAMES)}")
    parser.add_argument(
        "--part",
        choices=["test", "train"],
        default="test",
        help="train measures without the held-out trees, for tuning",
    )
    parser.add_argument(
        "--rounds", type=int, default=10, metavar="N", help="how often each tree is seeded (10)"
    )
    parser.add_argument("--targeted", action="store_true", help="seed only faults with a target")
    parser.add_argument(
        "--keep", type=Path, metavar="FOLDER", help="leave the trees and induced grammars there"
    )
    for set_by_front in ("--program", "--corpora", "--grammars"):
        parser.add_argument(set_by_front, required=True, help=SUPPRESS)
    options = parser.parse_args()
    for name in options.rows:
        if name not in NAMES:
            parser.error(f"there is no row {name}; the rows are {', '.join(NAMES)}")
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    return options


@dataclass
class Measured:
    results: list[Result] = field(default_factory=list)
    comparisons: dict[str, list[Figure]] = field(default_factory=dict)
    repairs: corrections.Corrections | None = None
    rankings: audits.Audits | None = None

    def add(self, name: str, settings: Settings) -> None:
        if name == corrections.NAME:
            self.repairs = corrections.measure_corrections(settings)
        elif name == audits.NAME:
            self.rankings = audits.measure_audits(settings)
        elif name in COMPARISONS:
            self.comparisons[name] = COMPARISONS[name](settings)
        else:
            (row,) = (row for row in ROWS if row.name == name)
            self.results += Measurement(row, settings).results()

    def tables(self) -> Iterator[Iterator[str]]:
        if self.rankings:
            yield audits_table(self.rankings)
            yield seeded_audits_table(self.rankings)
        if self.results:
            yield targets_table(self.results)
            yield faults_table(self.results)
        if self.comparisons:
            yield comparisons_table(self.comparisons)
        if self.repairs:
            yield corrections_table(self.repairs)

    @property
    def is_missed(self) -> bool:
        return (
            any(result.is_missed for result in self.results)
            or any(not each.is_met for figures in self.comparisons.values() for each in figures)
            or (self.repairs is not None and self.repairs.is_missed)
            or (self.rankings is not None and self.rankings.is_missed)
        )


def main() -> int:
    options = read_options()
    measured = Measured()
    has_failed = False
    with TemporaryDirectory() as temporary:
        settings = Settings(
            program=Program(options.program),
            corpora=Path(options.corpora),
            grammars=Path(options.grammars),
            work=options.keep or Path(temporary),
            rounds=options.rounds,
            training_only=options.part == "train",
            targeted_only=options.targeted,
        )
        for name in NAMES:
            if options.rows and name not in options.rows:
                continue
            try:
                measured.add(name, settings)
            except (MeasureError, OSError) as error:
                print(f"accuracy: {name}: {error}", file=sys.stderr)
                has_failed = True
    if text := "\n\n".join("\n".join(table) for table in measured.tables()):
        print(text)
    if has_failed:
        return 2
    return 1 if measured.is_missed else 0


if __name__ == "__main__":
    sys.exit(main())
