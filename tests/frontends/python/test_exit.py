"""A script may end while its daemon threads are still at work in the module."""

import subprocess
import sys

import pytest

from support import CONLLU, needs_z3

SCRIPT = """
import sys, threading, propgram
french, ud, path = propgram.Grammar.load("french"), propgram.Grammar.load("ud-french"), sys.argv[1]
tree = next(propgram.read(path))
has_worked = threading.Event()

def work():
    while True:
        {call}
        has_worked.set()

for _ in range(2):
    threading.Thread(target=work, daemon=True).start()
has_worked.wait()
"""


@pytest.mark.parametrize(
    "call",
    [
        "ud.judge(tree)._repr_svg_()",
        "list(propgram.read(path))",
        "ud.score(path)",
        "propgram.Grammar.load('uther').parse('Uther sleeps')",
        "french.parse('le pilote mange la pomme')",
        pytest.param("french.repair('(NP (DET le) (NOUN pomme))', max_edits=2)", marks=needs_z3),
    ],
)
def test_python_exits_cleanly(call):
    command = [sys.executable, "-c", SCRIPT.format(call=call), CONLLU]
    run = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (run.returncode, run.stderr) == (0, "")
