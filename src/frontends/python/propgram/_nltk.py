"""To and from `nltk.Tree`, without recursion, since trees may be deep."""

import importlib
import re
from collections.abc import Iterator
from typing import Any, Protocol, runtime_checkable

from . import _core

ESCAPE_OR_BRACKET = re.compile(r"\\[\\()]|[()]")
ESCAPE = re.compile(r"\\([\\()])")


@runtime_checkable
class NltkTree(Protocol):
    """What is used of an `nltk.Tree`, so that NLTK need not be installed."""

    def label(self) -> Any: ...
    def __iter__(self) -> Iterator[Any]: ...


def _written_label(label: object) -> str:
    """A label means what it would in a file, but its brackets and spaces are plain text."""
    if not isinstance(label, str):
        raise TypeError(f"the labels of an nltk.Tree must be str, not {type(label).__name__}")
    escaped = ESCAPE_OR_BRACKET.sub(lambda found: found[0].rjust(2, "\\"), label)
    category, bracket, features = escaped.partition("[")
    category = re.sub(r"\s", lambda found: f"\\u{{{ord(found[0]):X}}}", category)
    return category + bracket + features


def _written_leaf(leaf: object) -> str:
    match leaf:
        case str():
            return _core.escape_word(leaf.encode())
        case (str(word), str(tag)):
            return f"({_written_label(tag) or '[]'} {_written_leaf(word)})"
    raise TypeError(f"a leaf of an nltk.Tree must be a str or (word, tag), and is {leaf!r}")


def brackets_of(tree: NltkTree) -> str:
    closing = object()
    parts = []
    waiting: list[Any] = [tree]
    while waiting:
        node = waiting.pop()
        if node is closing:
            parts.append(")")
        elif hasattr(node, "label"):
            children = list(node)
            label = _written_label(node.label())
            is_outer = node is tree and not any(isinstance(child, str) for child in children)
            parts.append(f" ({label}" if label or is_outer else " ([]")
            if label.endswith("\\") and not children:
                parts.append(" ")
            waiting += [closing, *reversed(children)]
        else:
            parts.append(" " + _written_leaf(node))
    return "".join(parts).lstrip()


def nltk_tree_of(tree: _core.Tree) -> Any:
    make = importlib.import_module("nltk").Tree
    roots: list[Any] = []
    open_phrases: list[tuple[list[Any], int | None]] = [(roots, None)]
    for index, (written, word, end) in enumerate(tree.nodes()):
        while open_phrases[-1][1] == index:
            open_phrases.pop()
        label = ESCAPE.sub(lambda found: found[0] if found[1] == "\\" else found[1], written)
        node = make(label, [] if word is None else [word])
        open_phrases[-1][0].append(node)
        open_phrases.append((node, end))
    return roots[0] if roots else make("-NONE-", ["*"])
