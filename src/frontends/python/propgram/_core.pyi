# The extension that ../core builds. It is private, and takes arguments by position alone.

from collections.abc import Callable
from typing import Any, TypeAlias

# Whether it is an error; its code, file, line, column, message and help; and all that as text.
_Diagnostic: TypeAlias = tuple[bool, str, str, int, int, str, str, str]

# The file, the id, the line, the column, the name of the format, and the entry's text.
_TreeState: TypeAlias = tuple[bytes, bytes, int, int, str, str]

version: str

class Tree:
    def file(self) -> str: ...
    def id(self) -> str: ...
    def line(self) -> int: ...
    def brackets(self) -> str: ...
    def words(self) -> list[str]: ...
    def nodes(self) -> list[tuple[str, str | None, int]]: ...
    def state(self) -> _TreeState: ...

def restore_tree(state: _TreeState, /) -> Tree: ...
def escape_word(word: bytes, /) -> str: ...

class Corpus: ...

def corpus_of_files(
    paths: list[bytes],
    format: str | None,
    encoding: str,
    bare_brackets: str | None,
    columns: str | None,
    part: int,
    parts: int,
    /,
) -> Corpus: ...
def iconv_knows(encoding: str, /) -> bool: ...
def corpus_of_text(text: bytes, bare_brackets: str | None, columns: str | None, /) -> Corpus: ...

class BatchReader:
    def __init__(self, corpus: Corpus, /) -> None: ...
    def next(self) -> list[Tree | _Diagnostic] | None: ...

class Grammar:
    def name(self) -> str: ...
    def language(self) -> str: ...
    def sources(self) -> list[tuple[bytes, str]]: ...

def load_grammar(
    path: bytes, text: bytes | None, only: tuple[str, ...], skip: tuple[str, ...], /
) -> tuple[Grammar, list[_Diagnostic]]: ...
def restore_grammar(
    language: str,
    sources: tuple[tuple[bytes, str], ...],
    only: tuple[str, ...],
    skip: tuple[str, ...],
    /,
) -> Grammar: ...
def judge(grammar: Grammar, tree: Tree, /) -> tuple[tuple[Any, ...], list[tuple[Any, ...]]]: ...
def explain(grammar: Grammar, tree: Tree, /) -> str: ...
def score(
    grammar: Grammar, corpus: Corpus, jobs: int | None, report: Callable[[_Diagnostic], None], /
) -> list[list[Any]]: ...
def audit(
    grammar: Grammar | None,
    corpus: Corpus,
    like: Corpus | None,
    top: int | None,
    is_grouped: bool,
    jobs: int | None,
    report: Callable[[_Diagnostic], None],
    /,
) -> bytes: ...
def find(
    pattern: bytes,
    grammar: Grammar | None,
    keeps_empty: bool,
    by: str | None,
    corpus: Corpus,
    jobs: int | None,
    report: Callable[[_Diagnostic], None],
    take: Callable[[bytes], None],
    /,
) -> None: ...
def fitness_text(fitness: float, /) -> str: ...
def draw_tree(tree: Tree, /) -> str: ...
def draw_verdict(grammar: Grammar, tree: Tree, /) -> str: ...

class Likelihood: ...

def learn(grammar: Grammar, corpus: Corpus, /) -> tuple[Likelihood, list[_Diagnostic]]: ...
def repair(
    grammar: Grammar,
    tree: Tree,
    edits: str | None,
    max_edits: int,
    top: int,
    timeout: float,
    like: Likelihood | None,
    layers: str | None,
    /,
) -> tuple[str, str]: ...

class Parsing:
    def __init__(self, grammar: Grammar, is_tagged: bool, /) -> None: ...
    def warnings(self) -> list[_Diagnostic]: ...
    def parse(
        self,
        sentence: bytes,
        top: int | None,
        depth: int | None,
        wants_fitness: bool,
        hard: tuple[str, ...],
        counts: bool,
        wants_chunks: bool,
        timeout: float,
        /,
    ) -> tuple[str, list[_Diagnostic]]: ...
