"""Faults in the indices of `.psd` trees, as the file has them: with their empty elements."""

import re
from collections.abc import Sequence
from random import Random

from .brackets import nodes_of, without
from .faults import Fault, Seeder

BROKEN_CHAIN = "deleted antecedent or changed index"

_TRACE_INDEX = re.compile(r"\s\*(?:[A-Z]+\*)?-(\d+)\)")
_LABEL_INDEX = re.compile(r"\([^\s()]+?[-=](\d+)\s")


def trees_of(text: str) -> list[str]:
    """The entries, each of which starts in the first column, but for those with only a CODE."""
    entries = re.findall(r"^\(.*\n(?:[ \t]+\S.*\n)*", text + "\n", re.MULTILINE)
    return [tree for tree in entries if any(node.category != "CODE" for node in nodes_of(tree))]


def delete_antecedent(tree: str, random: Random) -> Fault | None:
    """Deletes a phrase that has the index of a trace outside it."""
    antecedents = [
        node
        for node in nodes_of(tree)
        if any(
            node.category.endswith(f"-{trace[1]}") and not node.start < trace.start() < node.end
            for trace in _TRACE_INDEX.finditer(tree)
        )
    ]
    if not antecedents:
        return None
    return Fault(without(tree, random.choice(antecedents)), "deleted antecedent")


def change_index(tree: str, random: Random) -> Fault | None:
    """The new index is another of those in the tree, or the next free one."""
    places = [*_TRACE_INDEX.finditer(tree), *_LABEL_INDEX.finditer(tree)]
    if not places:
        return None
    place = random.choice(places)
    used = {int(each[1]) for each in places}
    index = random.choice(sorted((used | {max(used) + 1}) - {int(place[1])}))
    owner = "trace" if place.re is _TRACE_INDEX else "phrase"
    return Fault(f"{tree[: place.start(1)]}{index}{tree[place.end(1) :]}", f"index of a {owner}")


def break_chain(tree: str, random: Random) -> Fault | None:
    return random.choice([delete_antecedent, change_index])(tree, random)


def seeders(_training: Sequence[str]) -> dict[str, Seeder]:
    return {BROKEN_CHAIN: break_chain}
