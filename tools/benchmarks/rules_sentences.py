"""Prints distinct sentences for rules.fcfg, the same ones each time. Some break its agreement."""

import random
import sys

SEEDED = random.Random(1)
VERBS = {"none": "wait laugh paint", "np": "paint follow doubt", "s": "doubt claim"}


def pick(words: str) -> str:
    return SEEDED.choice(words.split())


def one_in(odds: int) -> bool:
    return SEEDED.randrange(odds) == 0


def noun_phrase(plural: bool, is_subject: bool) -> list[str]:
    if one_in(4):
        singulars = "she he Ada Basil" if is_subject else "her him Cleo"
        plurals = "they we" if is_subject else "them us"
        return [pick(plurals if plural else singulars)]
    words = [pick("the some these several" if plural else "the some this every")]
    if one_in(3):
        words.append(pick("old quiet famous"))
    noun = pick("baker pilot garden letter bridge sheep")
    words.append(noun + "s" if plural and noun != "sheep" else noun)
    if one_in(4):
        words += place()
    elif one_in(8):
        words += [pick("that who"), *(predicate(plural, False) if one_in(2) else clause(True))]
    return words


def place() -> list[str]:
    return [pick("near with behind"), *noun_phrase(one_in(2), False)]


def verb_phrase(ending: str, has_gap: bool) -> list[str]:
    frame = pick("np np np s" if has_gap else "none none np np np s")
    words = [pick(VERBS[frame]) + ending]
    if frame == "s":
        words += ["that", *clause(has_gap)]
    elif frame == "np" and not has_gap:
        words += noun_phrase(one_in(2), False)
    return words + place() if not has_gap and one_in(3) else words


def with_auxiliary(plural: bool, has_gap: bool) -> list[str]:
    if one_in(2):
        return [pick("will might"), *verb_phrase("", has_gap)]
    return ["have" if plural else "has", *verb_phrase("ed", has_gap)]


def predicate(plural: bool, has_gap: bool) -> list[str]:
    if one_in(4):
        return with_auxiliary(plural, has_gap)
    return verb_phrase("ed" if one_in(4) else "" if plural else "s", has_gap)


def clause(has_gap: bool) -> list[str]:
    plural = one_in(2)
    return noun_phrase(plural, True) + predicate(plural != one_in(6), has_gap)


def sentence() -> list[str]:
    if not one_in(4):
        return clause(False)
    plural, has_gap = one_in(2), one_in(2)
    auxiliary, *rest = with_auxiliary(plural, has_gap)
    return [pick("who what")] * has_gap + [auxiliary, *noun_phrase(plural, True), *rest]


def main() -> None:
    sentences: dict[str, None] = {}
    while len(sentences) < int(sys.argv[1]):
        words = sentence()
        if 4 <= len(words) <= 20:
            sentences[" ".join(words)] = None
    print(*sentences, sep="\n")


if __name__ == "__main__":
    main()
