"""Searching treebanks with a pattern."""

import json
from typing import Any

from . import _arguments, _core
from ._errors import Errors, Reporter
from ._grammar import Grammar
from ._treebanks import Treebanks, corpus_of

MATCH_COLUMNS = ("file", "id", "line", "column", "node", "cat", "words")


def find(
    pattern: str,
    paths: Treebanks,
    *,
    grammar: Grammar | None = None,
    keep_empty: bool = False,
    by: str | None = None,
    jobs: int | None = None,
    format: str | None = None,
    encoding: str | None = None,
    bare_brackets: str | None = None,
    columns: str | None = None,
    errors: Errors = "raise",
    shard: tuple[int, int] | None = None,
) -> dict[str, list[Any]]:
    """The columns of `propgram find`, by name, as `pandas.DataFrame` takes them.

    grammar: search the trees as it sees them, with its features and named patterns.
    keep_empty: keep empty elements and indices.
    by: give the columns `value` and `count` for this feature, in place of the matches.

    The other arguments are those of `Grammar.score`.
    """
    if grammar is not None and not isinstance(grammar, Grammar):
        raise TypeError(f"grammar must be a Grammar, not {type(grammar).__name__}")
    table: dict[str, list[Any]] = {
        name: [] for name in (MATCH_COLUMNS if by is None else ("value", "count"))
    }

    def take(lines: bytes) -> None:
        for row in json.loads(b"[" + b",".join(lines.splitlines()) + b"]"):
            for name, column in table.items():
                column.append(row[name])

    reporter = Reporter(errors)
    _core.find(
        _arguments.encoded_text("pattern", pattern),
        None if grammar is None else grammar._held,
        bool(keep_empty),
        _arguments.optional_string("by", by),
        corpus_of(paths, format, encoding, shard, bare_brackets, columns),
        _arguments.optional_integer("jobs", jobs),
        reporter.report,
        take,
    )
    reporter.finish()
    return table
