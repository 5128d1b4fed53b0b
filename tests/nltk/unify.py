"""For each line of two structures, prints if the first subsumes the second, and their union."""

import signal
import sys

from nltk.featstruct import FeatStruct
from nltk.sem.logic import Variable


def text_of(value, tags):
    """NLTK's own text rewrites cycles and variables in ways that are not under test."""
    if isinstance(value, Variable):
        return f"?{tags.setdefault(value, len(tags) + 1)}"
    if not isinstance(value, FeatStruct):
        return value
    tag = tags[id(value)] = len(tags) + 1
    parts = [
        f"{name}->({tags[id(below)]})" if id(below) in tags else f"{name}={text_of(below, tags)}"
        for name, below in value.items()
    ]
    return f"({tag})[{', '.join(parts)}]"


def give_up(*_):
    raise TimeoutError


signal.signal(signal.SIGVTALRM, give_up)
with open(sys.argv[1], encoding="utf-8") as lines:
    for line in lines:
        left, right = map(FeatStruct, line.split("\t"))
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.2)
        try:
            union = left.unify(right)
            answer = f"{left.subsumes(right):d} {'fails' if union is None else text_of(union, {})}"
        except TimeoutError:
            answer = "loops"
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        print(answer)
