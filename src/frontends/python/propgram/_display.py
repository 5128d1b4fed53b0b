"""Trees and spans, as the results of `parse` and `repair` show them."""

import html

from . import _core
from ._tree import Tree

# A rule grammar may give thousands.
MOST_TREES = 10


def html_of(text: str, trees: list[str]) -> str:
    """The text, and below it a figure of each of the first trees."""
    figures = (
        f'<div style="overflow-x: auto">{Tree(tree)._repr_svg_()}</div>'
        for tree in trees[:MOST_TREES]
    )
    return f"<pre>{html.escape(text)}</pre>{''.join(figures)}"


def span(first: int, last: int) -> str:
    return f"word {first}" if first == last else f"words {first} to {last}"


def without_features(brackets: str) -> str:
    """A lexicon's features would hide the tree's shape."""
    text = ""
    ends: list[int] = []
    for index, (label, word, end) in enumerate(Tree(brackets)._held.nodes()):
        text += f" ({label.partition('[')[0] or label}"
        text += "" if word is None else f" {_core.escape_word(word.encode())}"
        ends.append(end)
        while ends and ends[-1] == index + 1:
            text += ")"
            ends.pop()
    return text.lstrip()
