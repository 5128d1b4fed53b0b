"""Runs the propgram binary."""

import json
import subprocess
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path


class MeasureError(Exception):
    """A figure could not be measured."""


def write_trees(path: Path, trees: Sequence[str]) -> Path:
    path.write_text("".join(trees), encoding="utf-8")
    return path


@dataclass(frozen=True)
class Finding:
    tree: str  # its id
    line: int
    is_error: bool
    property: str


@dataclass(frozen=True)
class Verdict:
    is_flagged: bool  # it is not a strong model, so a warning is enough
    has_error: bool


@dataclass(frozen=True)
class Program:
    path: str

    def lines(self, *arguments: str | Path, exit_codes: Sequence[int] = (0,)) -> list[str]:
        outcome = subprocess.run([self.path, *arguments], capture_output=True, check=False)
        if outcome.returncode not in exit_codes:
            reason = outcome.stderr.decode(errors="replace")[:2000].strip()
            raise MeasureError(f"propgram {arguments[0]} failed: {reason}")
        return [line.decode() for line in outcome.stdout.splitlines(keepends=True)]

    def findings(self, grammar: Path, file: Path) -> list[Finding]:
        lines = self.lines("check", "-g", grammar, file, "--format", "jsonl", exit_codes=(0, 1))
        rows = map(json.loads, lines)
        return [
            Finding(str(row["id"]), row["line"], row["severity"] == "error", row["property"])
            for row in rows
        ]

    def verdicts(self, grammar: Path, trees: Sequence[str], file: Path) -> list[Verdict]:
        """The verdict on each tree. The trees are written to `file`."""
        if not trees:
            return []
        lines = self.lines("score", "-g", grammar, write_trees(file, trees), "--format", "jsonl")
        if len(lines) != len(trees):
            raise MeasureError(f"{file} has {len(trees)} trees, and {len(lines)} were scored")
        # The faulty copies of a tree share its id, so a finding is traced by its line.
        lines_so_far = list(accumulate(tree.count("\n") for tree in trees))
        findings = self.findings(grammar, file)
        rejected = {bisect_right(lines_so_far, each.line - 1) for each in findings if each.is_error}
        return [
            Verdict(row["violated"] > 0 or not row["admissible"], index in rejected)
            for index, row in enumerate(map(json.loads, lines))
        ]
