"""Faults in trees as `propgram convert` writes them, one a line.

A fault is a splice of the line, so all the rest stays as it was.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import pairwise
from random import Random

from .faults import Fault, Seeder, another, commonest

RELABELLING = "relabelling"

_TOKEN = re.compile(
    r"""
      \( (?P<category> (?: \\. | [^\s()\[\\] )* )
         (?: \[ (?: "(?: \\. | [^"\\] )*" | [^\]"] )* \] )?
    | \)
    | \\.
    """,
    re.VERBOSE,
)


@dataclass
class Node:
    category: str
    start: int
    end: int = 0
    daughters: list["Node"] = field(default_factory=list)


@cache
def nodes_of(tree: str) -> list[Node]:
    """The root and all below it, in preorder, without an outer bracket that holds an id."""
    nodes: list[Node] = []
    unclosed: list[Node] = []
    for token in _TOKEN.finditer(tree):
        if token["category"] is not None:
            node = Node(token["category"], token.start())
            if unclosed:
                unclosed[-1].daughters.append(node)
            unclosed.append(node)
            nodes.append(node)
        elif token[0] == ")":
            unclosed.pop().end = token.end()
    return nodes[1:-1] if tree.startswith("( ") else nodes


def _phrases_below_root(tree: str) -> list[Node]:
    return [node for node in nodes_of(tree)[1:] if node.daughters]


def _leaves(tree: str) -> list[Node]:
    return [node for node in nodes_of(tree) if not node.daughters]


def _rename(tree: str, nodes: list[Node], names: Sequence[str], random: Random) -> Fault | None:
    if not nodes:
        return None
    node = random.choice(nodes)
    name = another(names, node.category, random)
    start = node.start + 1
    return Fault(tree[:start] + name + tree[start + len(node.category) :], node.category)


def relabel(categories: Sequence[str], tree: str, random: Random) -> Fault | None:
    """The phrase keeps its function tags."""
    return _rename(tree, _phrases_below_root(tree), categories, random)


def retag(tags: Sequence[str], tree: str, random: Random) -> Fault | None:
    return _rename(tree, _leaves(tree), tags, random)


def swap_sisters(tree: str, random: Random) -> Fault | None:
    """Swaps two neighbours of different categories."""
    places = [
        (mother, left, right)
        for mother in nodes_of(tree)
        for left, right in pairwise(mother.daughters)
        if left.category != right.category
    ]
    if not places:
        return None
    mother, left, right = random.choice(places)
    swapped = f"{tree[right.start : right.end]} {tree[left.start : left.end]}"
    return Fault(tree[: left.start] + swapped + tree[right.end :], mother.category)


def without(tree: str, removed: Node) -> str:
    """The phrases that hold nothing else go with the node."""
    for node in reversed(nodes_of(tree)):
        if len(node.daughters) == 1 and node.daughters[0] is removed:
            removed = node
    return tree[: removed.start].rstrip() + tree[removed.end :]


def delete_word(tree: str, random: Random) -> Fault | None:
    leaves = _leaves(tree)
    if len(leaves) < 2:
        return None
    leaf = random.choice(leaves)
    return Fault(without(tree, leaf), leaf.category)


def raise_daughter(tree: str, random: Random) -> Fault | None:
    """Closes a phrase too early, so that its last daughter becomes its sister."""
    phrases = [node for node in _phrases_below_root(tree) if len(node.daughters) > 1]
    if not phrases:
        return None
    phrase = random.choice(phrases)
    kept, raised = phrase.daughters[-2:]
    closed_early = f"{tree[: kept.end]}){tree[kept.end : raised.end]}{tree[phrase.end :]}"
    return Fault(closed_early, raised.category)


def seeders(training: Sequence[str]) -> dict[str, Seeder]:
    categories = commonest(node.category for tree in training for node in _phrases_below_root(tree))
    tags = commonest(node.category for tree in training for node in _leaves(tree))
    return {
        RELABELLING: partial(relabel, categories),
        "wrong tag": partial(retag, tags),
        "wrong attachment": raise_daughter,
        "swapped sisters": swap_sisters,
        "deleted word": delete_word,
    }
