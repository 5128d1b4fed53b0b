"""What the program says of itself, which the manual page and the completions must match."""

import functools
import os
import re
import subprocess
from pathlib import Path

MANUAL = Path(os.environ["PROPGRAM_MANUAL"])


def run(*arguments):
    command = [os.environ["PROPGRAM"], *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@functools.cache
def commands():
    listing = run("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    return re.findall(r"^  (\w+)", listing, re.MULTILINE)


@functools.cache
def options_of(command):
    return set(re.findall(r"^  (?:-\w,|   ) (--[\w-]+)", run(command, "-h").stdout, re.MULTILINE))
