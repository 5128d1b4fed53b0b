"""Ranking the annotations of treebanks that are likeliest to be wrong."""

import json
from typing import Any

from . import _arguments, _core
from ._errors import Errors, Reporter
from ._grammar import Grammar
from ._treebanks import Paths, Treebanks, corpus_of

COLUMNS = (
    *("file", "id", "line", "column", "rank", "score", "layer", "annotated", "suggested"),
    *("confidence", "property", "evidence", "context"),
)


def audit(
    paths: Treebanks,
    *,
    grammar: Grammar | None = None,
    like: Paths = (),
    top: int | None = 50,
    group: bool = False,
    jobs: int | None = None,
    format: str | None = None,
    encoding: str | None = None,
    bare_brackets: str | None = None,
    columns: str | None = None,
    errors: Errors = "raise",
) -> dict[str, list[Any]]:
    """The columns of `propgram audit`, by name, as `pandas.DataFrame` takes them.

    grammar: merge its violations into the list.
    like: treebanks to learn from as well.
    top: the number of entries, or None for all.
    group: fold the same change to the same word into one row, with `count` and `others`.

    The other arguments are those of `Grammar.score`.
    """
    if grammar is not None and not isinstance(grammar, Grammar):
        raise TypeError(f"grammar must be a Grammar, not {type(grammar).__name__}")
    most = _arguments.optional_integer("top", top)
    if most is not None and most < 1:
        raise ValueError(f"top must be at least 1, or None, not {most}")
    reporter = Reporter(errors)
    lines = _core.audit(
        None if grammar is None else grammar._held,
        corpus_of(paths, format, encoding, None, bare_brackets, columns),
        corpus_of(like, format, encoding, None, bare_brackets, columns) if like else None,
        most,
        bool(group),
        _arguments.optional_integer("jobs", jobs),
        reporter.report,
    )
    reporter.finish()
    rows = [json.loads(line) for line in lines.splitlines()]
    names = (*COLUMNS, "count", "others") if group else COLUMNS
    return {name: [row[name] for row in rows] for name in names}
