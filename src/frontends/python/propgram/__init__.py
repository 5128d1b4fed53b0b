"""Judge, repair and parse syntax trees with property grammars.

>>> import propgram
>>> french = propgram.Grammar.load("french")
>>> french.judge("(NP (NOUN pomme) (DET la))").violated > 0
True
"""

from . import _core
from ._audit import audit
from ._errors import Error, InputWarning
from ._find import find
from ._grammar import Grammar
from ._parsers import to_conllu
from ._results import Counts, Edit, Failure, Parse, ParseResult, Phrase, Repair, RepairResult
from ._tree import Tree
from ._treebanks import read
from ._verdict import Verdict, Violation

__version__: str = _core.version

__all__ = [
    "Counts",
    "Edit",
    "Error",
    "Failure",
    "Grammar",
    "InputWarning",
    "Parse",
    "ParseResult",
    "Phrase",
    "Repair",
    "RepairResult",
    "Tree",
    "Verdict",
    "Violation",
    "audit",
    "find",
    "read",
    "to_conllu",
]

# Pickles and tracebacks then hold the public names, and the private modules are free to change.
for _name in __all__:
    globals()[_name].__module__ = __name__
