"""What the seeding of brackets and of CoNLL-U have in common."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from random import Random

# A wrong category, tag or relation is drawn from this many of the commonest.
COMMONEST = 8


@dataclass(frozen=True)
class Fault:
    """A tree with one fault, and the category or part of speech that was at its place."""

    tree: str
    place: str


# Seeds one fault into the text of a tree, or gives None if the tree has no place for it.
Seeder = Callable[[str, Random], Fault | None]


def commonest(names: Iterable[str]) -> list[str]:
    counts = Counter(names)
    return sorted(counts, key=lambda name: (-counts[name], name))[:COMMONEST]


def another(names: Sequence[str], present: str, random: Random) -> str:
    return random.choice([name for name in names if name != present])
