"""Faults in sentences of CoNLL-U. A sentence's text ends with its blank line."""

import re
from collections.abc import Callable, Sequence
from functools import cache, partial
from random import Random
from typing import NamedTuple

from .faults import Fault, Seeder, another, commonest

NUMBER_OF_MODIFIER_OR_VERB = "Number of a determiner, adjective or finite verb"
NUMBER_OF_VERB_WITH_SUBJECT = "Number of a finite verb that has a subject"
INFLECTION_OF_MODIFIER = "Case, Gender or Number of a determiner or attributive adjective"

_OPPOSITES = {
    "Number": {"Number=Sing": "Number=Plur", "Number=Plur": "Number=Sing"},
    "Gender": {"Gender=Masc": "Gender=Fem", "Gender=Fem": "Gender=Masc"},
}
_GERMAN_INFLECTION = {
    "Case": ("Nom", "Acc", "Dat", "Gen"),
    "Gender": ("Masc", "Fem", "Neut"),
    "Number": ("Sing", "Plur"),
}


class Word(NamedTuple):
    id: str
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    head: str
    deprel: str
    deps: str
    misc: str

    @property
    def relation(self) -> str:
        return self.deprel.partition(":")[0]


Words = Sequence[Word]


def sentences_of(text: str) -> list[str]:
    return [block + "\n" for block in re.findall(r"(?:^.+\n)+", text + "\n", re.MULTILINE)]


@cache
def words_of(sentence: str) -> Words:
    rows = (line.split("\t") for line in sentence.split("\n"))
    return [Word(*row) for row in rows if row[0].isdigit()]


def _written(words: Words) -> str:
    """Numbers the words anew. Comments, ranges, empty nodes and DEPS are left out."""
    ids = {"0": "0"} | {word.id: str(number) for number, word in enumerate(words, 1)}
    rows = (word._replace(id=ids[word.id], head=ids[word.head], deps="_") for word in words)
    return "".join("\t".join(row) + "\n" for row in rows) + "\n"


def _with(words: Words, changed: Word) -> str:
    return _written([changed if word.id == changed.id else word for word in words])


def is_finite_verb(word: Word) -> bool:
    return word.upos in ("VERB", "AUX") and "VerbForm=Fin" in word.feats.split("|")


def is_modifier(word: Word, _words: Words) -> bool:
    return word.upos in ("DET", "ADJ")


def is_modifier_or_finite_verb(word: Word, words: Words) -> bool:
    return is_modifier(word, words) or is_finite_verb(word)


def is_finite_verb_with_subject(word: Word, words: Words) -> bool:
    """The subject of an auxiliary or a copula is its sister."""
    predicate = word.head if word.relation in ("aux", "cop") else word.id
    return is_finite_verb(word) and any(
        other.head == predicate and other.relation in ("nsubj", "csubj") for other in words
    )


def flip(
    feature: str, is_place: Callable[[Word, Words], bool], sentence: str, random: Random
) -> Fault | None:
    opposites = _OPPOSITES[feature]
    words = words_of(sentence)
    places = [
        word for word in words if opposites.keys() & word.feats.split("|") and is_place(word, words)
    ]
    if not places:
        return None
    word = random.choice(places)
    feats = "|".join(opposites.get(item, item) for item in word.feats.split("|"))
    return Fault(_with(words, word._replace(feats=feats)), word.upos)


def reinflect(sentence: str, random: Random) -> Fault | None:
    """Gives one feature of a DET, or of an ADJ that is an amod, any other value that German has."""
    words = words_of(sentence)
    places = [
        (word, feature, value)
        for word in words
        if word.upos == "DET" or (word.upos, word.relation) == ("ADJ", "amod")
        for feature, _, value in (item.partition("=") for item in word.feats.split("|"))
        if value in _GERMAN_INFLECTION.get(feature, ())
    ]
    if not places:
        return None
    word, feature, value = random.choice(places)
    old, new = (
        f"{feature}={value}",
        f"{feature}={another(_GERMAN_INFLECTION[feature], value, random)}",
    )
    feats = "|".join(new if item == old else item for item in word.feats.split("|"))
    return Fault(_with(words, word._replace(feats=feats)), f"{feature} of {word.upos}")


def retag(tags: Sequence[str], sentence: str, random: Random) -> Fault | None:
    words = words_of(sentence)
    word = random.choice(words)
    return Fault(_with(words, word._replace(upos=another(tags, word.upos, random))), word.upos)


def change_relation(relations: Sequence[str], sentence: str, random: Random) -> Fault | None:
    words = words_of(sentence)
    if len(words) < 2:
        return None
    word = random.choice([word for word in words if word.head != "0"])
    deprel = another(relations, word.relation, random)
    return Fault(_with(words, word._replace(deprel=deprel)), word.upos)


def _subtree(top: Word, words: Words) -> set[str]:
    ids: set[str] = set()
    level = {top.id}
    while level:
        ids |= level
        level = {word.id for word in words if word.head in level}
    return ids


def reattach(sentence: str, random: Random) -> Fault | None:
    """The new head is any other word that makes no cycle and is not punctuation."""
    words = words_of(sentence)
    for word in random.sample(words, len(words)):
        barred = _subtree(word, words) | {word.head}
        heads = [head.id for head in words if head.id not in barred and head.upos != "PUNCT"]
        if heads:
            return Fault(_with(words, word._replace(head=random.choice(heads))), word.upos)
    return None


def delete_word(sentence: str, random: Random) -> Fault | None:
    """Deletes a word that has no dependents."""
    words = words_of(sentence)
    if len(words) < 2:
        return None
    heads = {word.head for word in words}
    deleted = random.choice([word for word in words if word.id not in heads])
    return Fault(_written([word for word in words if word != deleted]), deleted.upos)


def swap_words(sentence: str, random: Random) -> Fault | None:
    """Swaps two neighbouring words that are sisters, or head and dependent."""
    words = list(words_of(sentence))
    places = [
        index
        for index, (left, right) in enumerate(zip(words, words[1:], strict=False))
        if left.upos != right.upos
        and (left.head in (right.head, right.id) or right.head == left.id)
    ]
    if not places:
        return None
    index = random.choice(places)
    left, right = words[index : index + 2]
    words[index : index + 2] = right, left
    return Fault(_written(words), left.upos)


def seeders(training: Sequence[str]) -> dict[str, Seeder]:
    words = [word for sentence in training for word in words_of(sentence)]
    tags = commonest(word.upos for word in words)
    relations = commonest(word.relation for word in words if word.head != "0")
    has_german_cases = any(word.upos == "DET" and "Case=Dat" in word.feats for word in words)
    return {
        NUMBER_OF_MODIFIER_OR_VERB: partial(flip, "Number", is_modifier_or_finite_verb),
        NUMBER_OF_VERB_WITH_SUBJECT: partial(flip, "Number", is_finite_verb_with_subject),
        "Gender of a determiner or adjective": partial(flip, "Gender", is_modifier),
        **({INFLECTION_OF_MODIFIER: reinflect} if has_german_cases else {}),
        "wrong tag": partial(retag, tags),
        "wrong relation": partial(change_relation, relations),
        "wrong attachment": reattach,
        "swapped words": swap_words,
        "deleted word": delete_word,
    }
