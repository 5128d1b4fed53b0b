"""Reading treebanks."""

from collections.abc import Iterator

from . import _arguments
from ._arguments import Paths
from ._errors import Errors, Reporter
from ._tree import Tree, held_trees, tree_holding


def read(
    paths: Paths,
    *,
    format: str | None = None,
    encoding: str | None = None,
    bare_brackets: str | None = None,
    columns: str | None = None,
    errors: Errors = "raise",
    shard: tuple[int, int] | None = None,
) -> Iterator[Tree]:
    """The trees of one or several files or folders, in order, in bounded memory.

    format: "brackets", "psd", "conllu", "tiger", "export", "alpino" or "lowfat". By default it is
        told from each file's content.
    encoding: its name in Python or in iconv, where it is neither UTF-8 nor declared.
    bare_brackets: "word" or "empty", for a bracket with one token, such as `(the)` or `(NP)`.
    columns: those of a file with a word on each line, such as "ID FORM _ UPOS HEAD DEPREL".
    errors: at a damaged tree or an unreadable file, "raise" raises `Error`, and "warn" gives an
        `InputWarning` and goes on.
    shard: (K, N), to read only part K of N, from 1. The parts in order are the whole.
    """
    corpus = _arguments.corpus(paths, format, encoding, shard, bare_brackets, columns)
    return map(tree_holding, held_trees(corpus, Reporter(errors)))
