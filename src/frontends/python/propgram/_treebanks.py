"""Reading treebanks, and the checks of the arguments that name them."""

import codecs
import itertools
import os
from collections.abc import Iterable, Iterator
from typing import Any

from . import _core
from ._arguments import dialect, integer, optional_string, string
from ._errors import Error, Errors, Reporter
from ._nltk import NltkTree
from ._parsers import PARSED_CLASSES, Parsed, to_conllu
from ._tree import Tree, held_trees, tree_holding

Path = str | bytes | os.PathLike[str] | os.PathLike[bytes]
Paths = Path | Iterable[Path]
Treebanks = Paths | Parsed | Iterable[Parsed]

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
    if isinstance(given, PARSED_CLASSES):
        raise TypeError("expected a path, not a parse: to_conllu gives the text to save in a file")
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


def _iconv_name(encoding: str) -> str:
    """Users write the names that `open` takes, such as "latin-1", and iconv lacks some."""
    if _core.iconv_knows(encoding):
        return encoding
    try:
        codec = codecs.lookup(encoding).name
    except LookupError:
        return encoding
    name = ICONV_NAMES.get(codec, codec.replace("_", "-"))
    return name if _core.iconv_knows(name) else encoding


def _parses_or_paths(given: Any) -> tuple[Iterable[Parsed] | None, Paths]:
    """The first item decides. It is put back, since `nlp.pipe` can be read only once."""
    if isinstance(given, PARSED_CLASSES):
        return [given], ()
    is_one = isinstance(given, (str, bytes, NltkTree)) or hasattr(given, "read")
    if is_one or not isinstance(given, Iterable):
        return None, given
    rest = iter(given)
    first = list(itertools.islice(rest, 1))
    items = itertools.chain(first, rest)
    return (items, ()) if first and isinstance(first[0], PARSED_CLASSES) else (None, items)


def _corpus_of_parses(parses: Iterable[Parsed]) -> _core.Corpus:
    texts = []
    for number, parsed in enumerate(parses, 1):
        try:
            texts.append(to_conllu(parsed).encode())
        except (Error, TypeError) as error:
            error.add_note(f"This is parse number {number}, counting from 1.")
            raise
    return _core.corpus_of_text(b"".join(texts), None, None)


def corpus_of(
    treebanks: Treebanks,
    format: str | None,
    encoding: str | None,
    shard: tuple[int, int] | None,
    bare_brackets: str | None,
    columns: str | None,
) -> _core.Corpus:
    parses, paths = _parses_or_paths(treebanks)
    if parses is not None:
        if any(option is not None for option in (format, encoding, shard, bare_brackets, columns)):
            raise ValueError("format, encoding, shard, bare_brackets and columns are for files")
        return _corpus_of_parses(parses)
    format = optional_string("format", format)
    encoding = "" if encoding is None else _iconv_name(string("encoding", encoding))
    match (1, 1) if shard is None else shard:
        case (part, parts):
            share = integer("the K of shard", part), integer("the N of shard", parts)
            return _core.corpus_of_files(
                encoded_paths(paths), format, encoding, *dialect(bare_brackets, columns), *share
            )
    raise TypeError(f"shard must be a pair (K, N), and is {shard!r}")


def read(
    paths: Treebanks,
    *,
    format: str | None = None,
    encoding: str | None = None,
    bare_brackets: str | None = None,
    columns: str | None = None,
    errors: Errors = "raise",
    shard: tuple[int, int] | None = None,
) -> Iterator[Tree]:
    """The trees of one or several files or folders, in order, in bounded memory.

    paths: or else one or several parses of spaCy's or Stanza's, which are all held in memory.
    format: "brackets", "psd", "conllu", "tiger", "export", "alpino" or "lowfat". By default it is
        told from each file's content.
    encoding: its name in Python or in iconv, where it is neither UTF-8 nor declared.
    bare_brackets: "word" or "empty", for a bracket with one token, such as `(the)` or `(NP)`.
    columns: those of a file with a word on each line, such as "ID FORM _ UPOS HEAD DEPREL".
    errors: at a damaged tree or an unreadable file, "raise" raises `Error`, and "warn" gives an
        `InputWarning` and goes on.
    shard: (K, N), to read only part K of N, from 1. The parts in order are the whole.
    """
    corpus = corpus_of(paths, format, encoding, shard, bare_brackets, columns)
    return map(tree_holding, held_trees(corpus, Reporter(errors)))
