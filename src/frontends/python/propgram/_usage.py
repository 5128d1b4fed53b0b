"""What `repair` learns from the treebanks of `like`, kept for the next call."""

import os
from collections.abc import Iterator

from . import _core
from ._errors import report_all
from ._treebanks import Paths, corpus_of, encoded_paths


def _files_below(path: bytes) -> Iterator[bytes]:
    yield path
    for folder, folders, files in os.walk(path):
        for name in folders + files:
            yield os.path.join(folder, name)


def _stamp(file: bytes) -> object:
    try:
        status = os.stat(file)
    except OSError:
        return None
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns


class Usage:
    """Reads the treebanks again only if they are others, or have changed."""

    def __init__(self, grammar: _core.Grammar) -> None:
        self._grammar = grammar
        self._last: tuple[object, _core.Likelihood] | None = None

    def learnt_from(
        self, like: Paths, encoding: str | None, bare_brackets: str | None, columns: str | None
    ) -> _core.Likelihood:
        paths = encoded_paths(like)
        files = [(file, _stamp(file)) for path in paths for file in _files_below(path)]
        stamps = files, encoding, bare_brackets, columns
        # Another thread may replace it meanwhile.
        last = self._last
        if last is not None and last[0] == stamps:
            return last[1]
        corpus = corpus_of(paths, None, encoding, None, bare_brackets, columns)
        likelihood, diagnostics = _core.learn(self._grammar, corpus)
        report_all(diagnostics, skips_damage=True)
        self._last = stamps, likelihood
        return likelihood
