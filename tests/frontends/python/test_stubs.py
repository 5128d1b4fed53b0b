"""The stub of the extension says what the extension has. The rest has its types inline."""

import re
import subprocess
import sys

# pybind11 gives each class a metaclass, and one without a constructor an `__init__` that raises.
OF_PYBIND11 = re.compile(r"metaclass differs|\.__init__ is inconsistent.* \*args argument")


def test_stubtest_accepts_the_stub(folder):
    stubtest = [sys.executable, "-B", "-m", "mypy.stubtest", "--concise", "propgram._core"]
    run = subprocess.run(stubtest, capture_output=True, text=True)
    lines = (run.stdout + run.stderr).splitlines()
    assert [line for line in lines if not OF_PYBIND11.search(line)] == []
