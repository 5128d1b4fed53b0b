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
    errors: Errors = "raise",
) -> Iterator[Tree]:
    """The trees of one or several files or folders, in order, in bounded memory.

    format: "brackets", "psd", "conllu", "tiger", "export", "alpino" or "lowfat". By default it is
        told from each file's content.
    encoding: the name that iconv gives it, where it is neither Unicode nor declared.
    errors: at a damaged tree or an unreadable file, "raise" raises `Error`, and "warn" gives an
        `InputWarning` and goes on.
    """
    corpus = _arguments.corpus(paths, format, encoding)
    return map(tree_holding, held_trees(corpus, Reporter(errors)))
