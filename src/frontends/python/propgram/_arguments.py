"""Checks of what callers pass, which the extension would refuse less clearly."""

import codecs
import numbers
import operator
import os
from collections.abc import Iterable
from typing import Any

from . import _core
from ._nltk import NltkTree
from ._tree import Tree

Path = str | bytes | os.PathLike[str] | os.PathLike[bytes]
Paths = Path | Iterable[Path]
Names = str | Iterable[str]

# Where iconv's name for a codec of Python's differs by more than "-" for "_".
ICONV_NAMES = {
    "iso2022_jp": "iso-2022-jp",
    "iso2022_kr": "iso-2022-kr",
    "mac-roman": "macintosh",
    "utf-8-sig": "utf-8",
    "utf-16-be": "utf-16be",
    "utf-16-le": "utf-16le",
    "utf-32-be": "utf-32be",
    "utf-32-le": "utf-32le",
}


def _refuse_tree(given: object) -> None:
    """The words of an `nltk.Tree` would be taken for paths."""
    if isinstance(given, (Tree, NltkTree)):
        raise TypeError("expected a path, not a tree: Grammar.judge takes trees, one at a time")


def encoded_path(path: Path) -> bytes:
    _refuse_tree(path)
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError(f"a path cannot hold a null byte: {path!r}")
    return encoded


def encoded_paths(paths: Paths) -> list[bytes]:
    _refuse_tree(paths)
    if isinstance(paths, (str, bytes, os.PathLike)):
        return [encoded_path(paths)]
    # Its lines would be taken for paths.
    if hasattr(paths, "read") or not isinstance(paths, Iterable):
        raise TypeError(f"expected a path or several, not {type(paths).__name__}")
    several: Iterable[Any] = paths
    encoded = [encoded_path(path) for path in several]
    if not encoded:
        raise ValueError("no treebank is given: the list of paths is empty")
    return encoded


def string(keyword: str, text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"{keyword} must be a str, not {type(text).__name__}")
    return text


def encoded_text(keyword: str, text: str) -> bytes:
    return string(keyword, text).encode()


def iconv_name(encoding: str) -> str:
    """Users write the names that `open` takes, such as "latin-1", and iconv lacks some."""
    if _core.iconv_knows(encoding):
        return encoding
    try:
        codec = codecs.lookup(encoding).name
    except LookupError:
        return encoding
    name = ICONV_NAMES.get(codec, codec.replace("_", "-"))
    return name if _core.iconv_knows(name) else encoding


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
    if not isinstance(timeout, numbers.Real):
        raise TypeError(f"timeout must be a number of seconds or math.inf, and is {timeout!r}")
    if not timeout > 0:
        raise ValueError(f"timeout must be above 0, and is {timeout!r}")
    return float(timeout)


def optional_string(name: str, value: str | None) -> str | None:
    return None if value is None else string(name, value)


def dialect(bare_brackets: str | None, columns: str | None) -> tuple[str | None, str | None]:
    return optional_string("bare_brackets", bare_brackets), optional_string("columns", columns)


def corpus(
    paths: Paths,
    format: str | None = None,
    encoding: str | None = None,
    shard: tuple[int, int] | None = None,
    bare_brackets: str | None = None,
    columns: str | None = None,
) -> _core.Corpus:
    format = optional_string("format", format)
    encoding = "" if encoding is None else iconv_name(string("encoding", encoding))
    match (1, 1) if shard is None else shard:
        case (part, parts):
            share = integer("the K of shard", part), integer("the N of shard", parts)
            return _core.corpus_of_files(
                encoded_paths(paths), format, encoding, *dialect(bare_brackets, columns), *share
            )
    raise TypeError(f"shard must be a pair (K, N), and is {shard!r}")
