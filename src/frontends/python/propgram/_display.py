"""The results of `parse` and `repair`, for people."""

import html
from collections.abc import Iterator
from typing import TYPE_CHECKING

from . import _core
from ._tree import Tree

if TYPE_CHECKING:
    from ._results import Parse, ParseResult

# A rule grammar may give thousands.
MOST_TREES = 10

MEANING_OF_STATUS = {
    "best-so-far": "a limit cut the search short",
    "none": "these words have no tree",
    "undecided": "a limit came before any tree",
}


def html_of(text: str, trees: list[str]) -> str:
    """The text, and below it a figure of each of the first trees."""
    figures = (
        f'<div style="overflow-x: auto">{Tree(tree)._repr_svg_()}</div>'
        for tree in trees[:MOST_TREES]
    )
    return f"<pre>{html.escape(text)}</pre>{''.join(figures)}"


def text_of_parses(result: "ParseResult") -> str:
    return "\n".join(_lines_of_parses(result))


def _lines_of_parses(result: "ParseResult") -> Iterator[str]:
    yield " ".join(result.sentence.split())
    meaning = MEANING_OF_STATUS.get(result.status)
    yield f"  {result.status}: {meaning}" if meaning else f"  {result.status}"
    if result.count is not None:
        yield f"  count: {result.count}"
    noun = "chunk" if vars(result).get("_are_chunks") else "tree"
    for number, parse in enumerate(result.trees[:MOST_TREES], start=1):
        yield f"  {noun} {number}: {_standing_of(parse)}"
        yield f"    {_without_features(parse.tree)}"
        yield from (f"    ✗ {fault}" for fault in vars(parse).get("_faults", []))
    if len(result.trees) > MOST_TREES:
        yield f"  and {len(result.trees) - MOST_TREES:,} more"
    for phrase in result.phrases:
        yield f"  {phrase.cat} over {_span(phrase.first, phrase.last)}: {phrase.description}"
    if failure := result.failure:
        rule = f"{failure.rule} ({failure.file}:{failure.line})" if failure.rule else "the start"
        yield f"  ✗ {_span(failure.first, failure.last)}: {rule} fails at {failure.equation}"
        yield f"    {failure.path} is {failure.left} on one side and {failure.right} on the other"


def _span(first: int, last: int) -> str:
    return f"word {first}" if first == last else f"words {first} to {last}"


def _standing_of(parse: "Parse") -> str:
    fitness = _core.fitness_text(parse.fitness)
    return f"fitness {fitness}, {parse.satisfied} satisfied, {parse.violated} violated"


def _without_features(brackets: str) -> str:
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
