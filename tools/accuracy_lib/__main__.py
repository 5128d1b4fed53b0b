"""Reads the options, measures the rows and prints the tables."""

import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from pathlib import Path
from tempfile import TemporaryDirectory

from . import corrections
from .measure import Measurement, Result, Settings
from .program import MeasureError, Program
from .report import corrections_table, faults_table, targets_table
from .rows import ROWS


def read_options() -> Namespace:
    names = [row.name for row in ROWS] + [corrections.NAME]
    parser = ArgumentParser(
        prog="tools/accuracy", description="Measures the grammars; see docs/reference/accuracy.md."
    )
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(names)}")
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
        if name not in names:
            parser.error(f"there is no row {name}; the rows are {', '.join(names)}")
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    return options


def main() -> int:
    options = read_options()
    results: list[Result] = []
    repairs: corrections.Corrections | None = None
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
        for row in ROWS:
            if options.rows and row.name not in options.rows:
                continue
            try:
                results += Measurement(row, settings).results()
            except (MeasureError, OSError) as error:
                print(f"accuracy: {row.name}: {error}", file=sys.stderr)
                has_failed = True
        if not options.rows or corrections.NAME in options.rows:
            try:
                repairs = corrections.measure_corrections(settings)
            except (MeasureError, OSError) as error:
                print(f"accuracy: {corrections.NAME}: {error}", file=sys.stderr)
                has_failed = True
    if results:
        print(*targets_table(results), "", *faults_table(results), sep="\n")
    if repairs:
        print(*([""] if results else []), *corrections_table(repairs), sep="\n")
    if has_failed:
        return 2
    is_missed = any(result.is_missed for result in results) or (repairs and repairs.is_missed)
    return 1 if is_missed else 0


if __name__ == "__main__":
    sys.exit(main())
