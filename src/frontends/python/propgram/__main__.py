"""`python -m propgram` runs the command, for an environment whose scripts are not on the PATH."""

import os
import signal
import sys
from importlib import metadata


def _run_command() -> None:
    try:
        files = metadata.files("propgram") or []
    except metadata.PackageNotFoundError:
        files = []
    for file in files:
        if file.name == "propgram" and os.path.isfile(program := str(file.locate())):
            # Python ignores this signal, and the command would inherit that.
            signal.signal(signal.SIGPIPE, signal.SIG_DFL)
            os.execv(program, ["propgram", *sys.argv[1:]])
    print("propgram: the command is not installed with this package", file=sys.stderr)
    sys.exit(2)


if __name__ == "__main__":
    _run_command()
