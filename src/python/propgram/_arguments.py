"""Checks of what callers pass, which the extension would refuse less clearly."""

import operator
import os
from collections.abc import Iterable
from typing import Any

from . import _core

Path = str | bytes | os.PathLike[str] | os.PathLike[bytes]
Paths = Path | Iterable[Path]
Names = str | Iterable[str]


def encoded_path(path: Path) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError(f"a path cannot hold a null byte: {path!r}")
    return encoded


def encoded_paths(paths: Paths) -> list[bytes]:
    if isinstance(paths, (str, bytes, os.PathLike)):
        return [encoded_path(paths)]
    # Its lines would be taken for paths.
    if hasattr(paths, "read") or not isinstance(paths, Iterable):
        raise TypeError(f"expected a path or several, not {type(paths).__name__}")
    listed: list[Any] = list(paths)
    if not listed:
        raise ValueError("no treebank is given: the list of paths is empty")
    return [encoded_path(path) for path in listed]


def encoded_text(keyword: str, text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"{keyword} must be a str, not {type(text).__name__}")
    return text.encode()


def names(keyword: str, given: Names) -> tuple[str, ...]:
    listed = (given,) if isinstance(given, str) or not isinstance(given, Iterable) else tuple(given)
    if not all(isinstance(name, str) for name in listed):
        raise TypeError(f"{keyword} must be a str or several, and is {given!r}")
    return listed


def integer(keyword: str, value: int) -> int:
    """The extension checks its range."""
    try:
        whole = operator.index(value)
    except TypeError:
        raise TypeError(f"{keyword} must be an int, not {type(value).__name__}") from None
    if whole.bit_length() > 63:
        raise ValueError(f"{keyword} is out of range: {whole}")
    return whole


def optional_integer(keyword: str, value: int | None) -> int | None:
    return None if value is None else integer(keyword, value)


def seconds(timeout: float) -> float:
    if not timeout > 0:
        raise ValueError(f"timeout must be above 0, and is {timeout!r}")
    return float(timeout)


def corpus(
    paths: Paths,
    format: str | None = None,
    encoding: str | None = None,
    shard: tuple[int, int] | None = None,
) -> _core.Corpus:
    match (1, 1) if shard is None else shard:
        case (part, parts):
            numbers = integer("the K of shard", part), integer("the N of shard", parts)
            return _core.corpus_of_files(encoded_paths(paths), format, encoding or "", *numbers)
    raise TypeError(f"shard must be a pair (K, N), and is {shard!r}")
