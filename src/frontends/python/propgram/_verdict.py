"""What a grammar makes of one tree."""

import contextlib
import math
from dataclasses import dataclass, field
from typing import Any

from . import _core
from ._errors import Error
from ._pickles import Record


@dataclass(frozen=True)
class Violation(Record):
    """A row of `propgram check`: a violated instance, or an inadmissible leaf of kind "lexicon".

    `node` is an address: [2, 1] is the first daughter of the root's second. `daughters` holds the
    instance's i and j, where it has them. In a dependency tree, `word_ids` holds their words' IDs,
    or else the node's.
    """

    file: str
    id: str
    line: int
    column: int
    property: str
    kind: str
    node: list[int] = field(hash=False)
    daughters: list[int] = field(hash=False)
    message: str
    severity: str = "error"
    word_ids: list[int] = field(hash=False, default_factory=list)

    def __setstate__(self, pickled: tuple[int, Any]) -> None:
        # A pickle may lack the fields that have defaults.
        vars(self).update(severity="error", word_ids=[])
        super().__setstate__(pickled)


@dataclass(frozen=True, repr=False)
class Verdict(Record):
    """A row of `propgram score`, and the violations. `print(verdict)` explains them.

    `fitness` is `satisfied / pertinent`, and `weighted` is that with the properties' weights.
    `penalty` is the summed weight of the violated instances.
    `violations` stops at 1,000 for one node and property, and `violated` counts them all.
    """

    file: str
    id: str
    line: int
    words: int
    instances: int
    pertinent: int
    satisfied: int
    violated: int
    fitness: float
    weighted: float
    admissible: bool
    violations: list[Violation] = field(hash=False)
    penalty: float = math.nan

    def __setstate__(self, pickled: tuple[int, Any]) -> None:
        super().__setstate__(pickled)
        if "penalty" not in vars(self):
            vars(self).update(penalty=self._recovered_penalty())

    def _recovered_penalty(self) -> float:
        """For a pickle that lacks it. It is unknown if the tree now gets another verdict."""
        if not self.violated:
            return 0.0
        with contextlib.suppress(Error):
            if self._judged():
                again: Verdict = vars(self)["_grammar"].judge(vars(self)["_tree"])
                if again.violated == self.violated and math.isclose(again.weighted, self.weighted):
                    return again.penalty
        return math.nan

    def __repr__(self) -> str:
        return (
            f"<Verdict on tree {self.id!r}: fitness {_core.fitness_text(self.fitness)},"
            f" {self.satisfied} satisfied, {self.violated} violated"
            f"{'' if self.admissible else ', inadmissible'}>"
        )

    def __str__(self) -> str:
        judged = self._judged()
        return _core.explain(*judged).rstrip("\n") if judged else repr(self)

    def _repr_svg_(self) -> str | None:
        judged = self._judged()
        return _core.draw_verdict(*judged) if judged else None

    def _judged(self) -> tuple[_core.Grammar, _core.Tree] | None:
        """None for a verdict that `judge` did not make."""
        if "_grammar" not in vars(self):
            return None
        return vars(self)["_grammar"]._held, vars(self)["_tree"]._held
