"""What `repair` and `parse` give: the objects of the commands' JSON Lines, field for field."""

import json
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _core
from ._display import MOST_TREES, html_of, span, without_features
from ._pickles import Record
from ._tree import Tree

Status = Literal["optimal", "best-so-far", "none", "undecided"]

MEANING_OF_STATUS = {
    "best-so-far": "a limit cut the search short",
    "none": "these words have no tree",
    "undecided": "a limit came before any tree",
}


@dataclass(frozen=True)
class Counts(Record):
    """How a tree stood before its repair."""

    satisfied: int
    violated: int
    fitness: float


@dataclass(frozen=True)
class Edit(Record):
    """One step of a repair. `edit` is its kind, and `node` an address in the tree before it."""

    edit: str
    node: list[int] = field(hash=False)
    description: str


@dataclass(frozen=True)
class Repair(Record):
    """A better tree, in brackets, with the edits that lead to it.

    `confidence` is its share of the likelihood among the repairs that tie with it on violations
    and edits. It is 0 where not all of those were found.
    """

    tree: str
    edits: list[Edit] = field(hash=False)
    distance: int
    satisfied: int
    violated: int
    fitness: float
    confidence: float = 0.0

    def _repr_svg_(self) -> str:
        return Tree(self.tree)._repr_svg_()


@dataclass(frozen=True)
class RepairResult(Record):
    """The repairs of a tree, best first. A strong model is "optimal", and has none.

    `status` is "optimal" or "none" where that is proved within the bounds, and "best-so-far" or
    "undecided" where a limit came first. `print(result)` says what `propgram repair` would.
    """

    file: str
    id: str
    status: Status
    before: Counts
    repairs: list[Repair] = field(hash=False)

    def __str__(self) -> str:
        # Only a result that `repair` has made has the text.
        return str(vars(self).get("_text") or repr(self))

    def _repr_html_(self) -> str:
        return html_of(str(self), [repair.tree for repair in self.repairs])


@dataclass(frozen=True)
class Parse(Record):
    """A sentence's tree, in brackets.

    `penalty` is the summed weight of its violations, and `violated_ids` names their properties.
    With a rule grammar, `description` is that of the root, and `descriptions` are those of all
    nodes, in preorder.
    """

    tree: str
    satisfied: int
    violated: int
    fitness: float
    description: str | None = field(default=None, repr=False)
    descriptions: list[str] | None = field(default=None, repr=False, hash=False)
    penalty: float = math.nan
    violated_ids: list[str] = field(default_factory=list, hash=False)

    def __setstate__(self, pickled: tuple[int, Any]) -> None:
        super().__setstate__(pickled)
        # A pickle may lack these, and has no grammar that could give them.
        vars(self).setdefault("penalty", math.nan if self.violated else 0.0)
        vars(self).setdefault("violated_ids", [])

    def _repr_svg_(self) -> str:
        return Tree(self.tree)._repr_svg_()


@dataclass(frozen=True)
class Phrase(Record):
    """A phrase that rules find in a sentence without a tree, from word `first` to word `last`."""

    cat: str
    first: int
    last: int
    description: str


@dataclass(frozen=True)
class Failure(Record):
    """The equation that kept a sentence from having a tree.

    `rule`, `file` and `line` are None where it is the grammar's start that refuses.
    """

    rule: str | None
    file: str | None
    line: int | None
    first: int
    last: int
    equation: str
    path: str
    left: str
    right: str

    def _lines(self) -> Iterator[str]:
        rule = f"{self.rule} ({self.file}:{self.line})" if self.rule else "the start"
        yield f"  ✗ {span(self.first, self.last)}: {rule} fails at {self.equation}"
        yield f"    {self.path} is {self.left} on one side and {self.right} on the other"


@dataclass(frozen=True)
class ParseResult(Record):
    """The trees of a sentence, best first. `status` is as for a `RepairResult`.

    `phrases` and `failure` say why a rule grammar gives no tree. `count` is None unless it was
    asked for and is known. `print(result)` shows the first trees, with what they violate.
    """

    sentence: str
    status: Status
    trees: list[Parse] = field(hash=False)
    phrases: list[Phrase] = field(default_factory=list, hash=False)
    failure: Failure | None = None
    count: int | Literal["infinite"] | None = None

    def __str__(self) -> str:
        return "\n".join(self._lines())

    def _repr_html_(self) -> str:
        return html_of(str(self), [parse.tree for parse in self.trees])

    def _lines(self) -> Iterator[str]:
        yield " ".join(self.sentence.split())
        meaning = MEANING_OF_STATUS.get(self.status)
        yield f"  {self.status}: {meaning}" if meaning else f"  {self.status}"
        if self.count is not None:
            yield f"  count: {self.count}"
        noun = "chunk" if vars(self).get("_are_chunks") else "tree"
        for number, parse in enumerate(self.trees[:MOST_TREES], start=1):
            counts = f"{parse.satisfied} satisfied, {parse.violated} violated"
            counts += f", penalty {parse.penalty:g}" if parse.penalty > 0 else ""
            yield f"  {noun} {number}: fitness {_core.fitness_text(parse.fitness)}, {counts}"
            yield f"    {without_features(parse.tree)}"
            yield from (f"    ✗ {fault}" for fault in vars(parse).get("_faults", []))
        if len(self.trees) > MOST_TREES:
            yield f"  and {len(self.trees) - MOST_TREES:,} more"
        for phrase in self.phrases:
            yield f"  {phrase.cat} over {span(phrase.first, phrase.last)}: {phrase.description}"
        if self.failure:
            yield from self.failure._lines()


def _row_of(line: str) -> Any:
    def with_floats(row: dict[str, Any]) -> dict[str, Any]:
        # JSON has one kind of number, and may write a fitness as 1.
        return row | {name: float(row[name]) for name in ("fitness", "confidence") if name in row}

    return json.loads(line, object_hook=with_floats)


def repair_result_of(line: str, text: str, tree: Tree) -> RepairResult:
    row = _row_of(line)
    repairs = [
        Repair(**repair | {"edits": [Edit(**edit) for edit in repair["edits"]]})
        for repair in row["repairs"]
    ]
    # JSON cannot hold a name that is not Unicode, and the tree can.
    result = RepairResult(tree.file, tree.id, row["status"], Counts(**row["before"]), repairs)
    # What is only for printing is no field, so that a table of results has no column for it.
    vars(result).update(_text=text.strip("\n"))
    return result


def parse_result_of(
    line: str, faults_of: Callable[[str], list[str]], are_chunks: bool
) -> ParseResult:
    row = _row_of(line)
    result = ParseResult(
        sentence=row["sentence"],
        status=row["status"],
        trees=[Parse(**tree) for tree in row["trees"]],
        phrases=[Phrase(**phrase) for phrase in row.get("phrases", [])],
        failure=Failure(**row["failure"]) if row.get("failure") else None,
        count=row.get("count"),
    )
    # Found now, so that the result and its pickle need not hold the grammar.
    for parse in result.trees[:MOST_TREES]:
        if parse.violated:
            vars(parse).update(_faults=faults_of(parse.tree))
    vars(result).update(_are_chunks=are_chunks)
    return result
