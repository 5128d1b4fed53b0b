"""The parses of spaCy and Stanza, written as CoNLL-U. Neither library is imported.

One object is always one tree. A parser may split a bad sentence in two, and the Nth tree must
still be that of the Nth sentence, so several sentences become several roots.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any, Protocol, runtime_checkable

from ._errors import plain_error

# CoNLL-U has no escapes for what ends a column or a line.
SEPARATOR = re.compile(r"[\t\n\v\f\r\x1c-\x1e\x85\u2028\u2029]")

# The first eight columns and MISC. A parser gives None or "" for a missing value.
Row = tuple[object, ...]


@runtime_checkable
class SpacyTokens(Protocol):
    """A `Doc` or a `Span`."""

    @property
    def vocab(self) -> Any: ...
    @property
    def text(self) -> str: ...
    def __iter__(self) -> Iterator[Any]: ...


@runtime_checkable
class StanzaSentence(Protocol):
    @property
    def tokens(self) -> Any: ...
    @property
    def dependencies(self) -> Any: ...
    @property
    def text(self) -> str | None: ...


@runtime_checkable
class StanzaDocument(Protocol):
    @property
    def sentences(self) -> Any: ...
    @property
    def num_words(self) -> int: ...
    @property
    def text(self) -> str | None: ...


Parsed = SpacyTokens | StanzaSentence | StanzaDocument
PARSED_CLASSES = (SpacyTokens, StanzaSentence, StanzaDocument)


def _spacy_rows(parsed: SpacyTokens) -> Iterator[Row]:
    words = [token for token in parsed if token.text.strip()]
    numbers = {token.i: number for number, token in enumerate(words, 1)}
    for token in words:
        if not token.dep_:
            raise plain_error(
                f"spaCy has not parsed the word {token.text!r}: "
                'use a pipeline with a parser, such as spacy.load("en_core_web_sm")',
                file="<tree>",
            )
        head = _spacy_head(token)
        yield (
            *(numbers[token.i], token.text, token.lemma_, token.pos_, token.tag_, token.morph),
            *(numbers.get(head, 0), token.dep_, None),
        )


def _spacy_head(token: Any) -> int | None:
    """The index of the nearest word above it that is not white space. A root is its own head."""
    seen = {token.i}
    while (token := token.head).i not in seen:
        if token.text.strip():
            return int(token.i)
        seen.add(token.i)
    return None


def _stanza_rows(sentences: Iterable[StanzaSentence]) -> Iterator[Row]:
    count = 0
    for sentence in sentences:
        before = count
        for token in sentence.tokens:
            if len(token.words) > 1:
                yield (f"{count + 1}-{count + len(token.words)}", token.text, *[None] * 7)
            for word in token.words:
                if word.head is None or word.deprel is None:
                    raise plain_error(
                        f"Stanza has not parsed the word {word.text!r}: "
                        'add "depparse" to the processors of the pipeline',
                        file="<tree>",
                    )
                count += 1
                yield (
                    *(count, word.text, word.lemma, word.upos, word.xpos, word.feats),
                    *(before + word.head if word.head else 0, word.deprel, word.misc),
                )


def _rows(parsed: Parsed) -> Iterator[Row]:
    if isinstance(parsed, SpacyTokens):
        return _spacy_rows(parsed)
    if isinstance(parsed, StanzaSentence):
        return _stanza_rows([parsed])
    if isinstance(parsed, StanzaDocument):
        return _stanza_rows(parsed.sentences)
    raise TypeError(
        "expected a spaCy Doc or Span, or a Stanza Sentence or Document, "
        f"not {type(parsed).__name__}"
    )


def _plain(value: object) -> str:
    return "" if value is None else SEPARATOR.sub(" ", str(value))


def _line(row: Row) -> str:
    *columns, misc = (_plain(value) or "_" for value in row)
    return "\t".join([*columns, "_", misc])


def to_conllu(parsed: Parsed, /, **comments: object) -> str:
    """The CoNLL-U of a spaCy `Doc` or `Span`, or of a Stanza `Sentence` or `Document`.

    It is one tree, and ends in a blank line, so that several can be written to one file. Each
    keyword gives a comment, as in `to_conllu(doc, sent_id=7, set="agreement")`. `text` is the
    parser's unless you give it, and None leaves a comment out.

    Each sentence gives a root, and so does a word of a `Span` whose head is outside it. Tokens of
    white space are left out, and a tab or a line break within a word becomes a space.
    """
    words = [_line(row) for row in _rows(parsed)]
    if not words:
        raise plain_error(f"the {type(parsed).__name__} has no words", file="<tree>")
    comments.setdefault("text", parsed.text)
    lines = [
        f"# {_plain(name)} = {_plain(value).strip()}"
        for name, value in comments.items()
        if value is not None
    ]
    return "\n".join([*lines, *words, "", ""])
