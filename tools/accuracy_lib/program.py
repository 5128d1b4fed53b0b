"""Runs the propgram binary."""

import json
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


class MeasureError(Exception):
    """A figure could not be measured."""


def write_trees(path: Path, trees: Sequence[str]) -> Path:
    path.write_text("".join(trees), encoding="utf-8")
    return path


@dataclass(frozen=True)
class Program:
    path: str

    def lines(self, *arguments: str | Path) -> list[str]:
        outcome = subprocess.run([self.path, *arguments], capture_output=True, check=False)
        if outcome.returncode != 0:
            reason = outcome.stderr.decode(errors="replace")[:2000].strip()
            raise MeasureError(f"propgram {arguments[0]} failed: {reason}")
        return [line.decode() for line in outcome.stdout.splitlines(keepends=True)]

    def flags(self, grammar: Path, trees: Sequence[str], file: Path) -> list[bool]:
        """Whether each tree fails to be a strong model. The trees are written to `file`."""
        if not trees:
            return []
        lines = self.lines("score", "-g", grammar, write_trees(file, trees), "--format", "jsonl")
        if len(lines) != len(trees):
            raise MeasureError(f"{file} has {len(trees)} trees, and {len(lines)} were scored")
        return [row["violated"] > 0 or not row["admissible"] for row in map(json.loads, lines)]
