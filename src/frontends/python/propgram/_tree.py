"""One tree."""

from collections.abc import Iterator
from typing import Any

from . import _arguments, _core, _nltk, _parsers, _pickles
from ._errors import Reporter, plain_error


class Tree:
    """A syntax tree with its features and its place in a treebank. It is immutable.

    `Tree(source)` takes an `nltk.Tree`, a parse of spaCy's or Stanza's as `to_conllu` writes it, or
    the text of one tree in brackets or any other format.
    `str(tree)` is brackets with features, on one line. Trees are equal if those and their `words`
    are. `bare_brackets` and `columns` say how to read a text, as for `read`.
    """

    __slots__ = ("_held", "__weakref__")

    _held: _core.Tree

    def __init__(
        self, source: "TreeLike", *, bare_brackets: str | None = None, columns: str | None = None
    ) -> None:
        if isinstance(source, Tree):
            self._held = source._held
        elif isinstance(source, str):
            self._held = _only_tree(source, *_arguments.dialect(bare_brackets, columns))
        elif isinstance(source, _parsers.PARSED_CLASSES):
            # A Span has a label too, and would pass for an nltk.Tree.
            self._held = _only_tree(_parsers.to_conllu(source), None, None)
        elif isinstance(source, _nltk.NltkTree):
            # NLTK tells a phrase with no daughters from a word.
            self._held = _only_tree(_nltk.brackets_of(source), "empty", None)
        else:
            raise TypeError(
                "expected a Tree, a str of brackets, an nltk.Tree, a spaCy Doc or Span, "
                f"or a Stanza Sentence or Document, not {type(source).__name__}"
            )

    @property
    def file(self) -> str:
        """The file that it was read from, or "<tree>"."""
        return self._held.file()

    @property
    def id(self) -> str:
        """The id that its file gives it, or else its number there, from 1."""
        return self._held.id()

    @property
    def line(self) -> int:
        """The line on which it starts, from 1."""
        return self._held.line()

    @property
    def words(self) -> list[str]:
        """Its words, in the order of the sentence."""
        return self._held.words()

    def to_nltk(self) -> Any:
        """An `nltk.Tree`, whose labels have their features: `N[num=sg]`.

        As in `str(tree)`, the words of a discontinuous phrase come together.
        """
        return _nltk.nltk_tree_of(self._held)

    def __str__(self) -> str:
        return self._held.brackets()

    def __repr__(self) -> str:
        return f"Tree({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tree):
            return NotImplemented
        return str(self) == str(other) and self.words == other.words

    def __hash__(self) -> int:
        return hash(str(self))

    def _repr_svg_(self) -> str:
        return _core.draw_tree(self._held)

    def __getstate__(self) -> tuple[int, Any]:
        return _pickles.versioned(self._held.state())

    def __setstate__(self, pickled: tuple[int, Any]) -> None:
        self._held = _core.restore_tree(_pickles.unversioned(pickled))


TreeLike = Tree | str | _nltk.NltkTree | _parsers.Parsed


def tree_holding(held: _core.Tree) -> Tree:
    tree = object.__new__(Tree)
    tree._held = held
    return tree


def held_trees(corpus: _core.Corpus, reporter: Reporter) -> Iterator[_core.Tree]:
    for batch in iter(_core.BatchReader(corpus).next, None):
        for item in batch:
            if isinstance(item, tuple):
                reporter.report(item)
            else:
                yield item
    reporter.finish()


def _only_tree(text: str, bare_brackets: str | None, columns: str | None) -> _core.Tree:
    corpus = _core.corpus_of_text(text.encode(), bare_brackets, columns)
    trees = list(held_trees(corpus, Reporter()))
    if len(trees) != 1:
        raise plain_error(f"expected one tree, and found {len(trees)}", file="<tree>")
    return trees[0]
