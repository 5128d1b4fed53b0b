"""What the tests of the module share."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
BRACKETS = ROOT / "treebanks/french.ptb"
CONLLU = ROOT / "treebanks/french.conllu"

HAS_Z3 = os.environ.get("PROPGRAM_Z3", "1") == "1"
needs_z3 = pytest.mark.skipif(not HAS_Z3, reason="this build has no Z3")

ORDER = "NP { linearity D < N @name det-first }"
DAMAGED = "(NP (D le) (N thé))\n(NP (D la (N pomme))\n(NP (N café) (D un))\n"


def command_output(*arguments):
    run = subprocess.run([os.environ["PROPGRAM"], *arguments], capture_output=True, text=True)
    assert run.returncode in (0, 1), run.stderr
    return run.stdout


def command_rows(*arguments):
    lines = command_output(*arguments, "--format", "jsonl").splitlines()
    return [json.loads(line) for line in lines]


def rows_of(columns):
    rows = zip(*columns.values(), strict=True)
    return [dict(zip(columns, values, strict=True)) for values in rows]
