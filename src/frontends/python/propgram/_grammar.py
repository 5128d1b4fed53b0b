"""A grammar, and all that it can do with trees and sentences."""

import dataclasses
import functools
from typing import Any, Literal

from . import _arguments, _core, _pickles
from ._arguments import Names
from ._errors import Errors, Reporter, plain_error, report_all
from ._results import ParseResult, RepairResult, parse_result_of, repair_result_of
from ._tree import Tree, TreeLike
from ._treebanks import Path, Paths, Treebanks, corpus_of, encoded_path
from ._usage import Usage
from ._verdict import Verdict, Violation

# The language, the names and texts of the files, and the selectors of `only` and `skip`.
State = tuple[str, tuple[tuple[bytes, str], ...], tuple[str, ...], tuple[str, ...]]

SCORE_COLUMNS = [field.name for field in dataclasses.fields(Verdict) if field.name != "violations"]


@functools.lru_cache(maxsize=4)
def _restored(state: State) -> _core.Grammar:
    """A worker of a cluster is sent the same grammar with each task, and reads it once."""
    return _core.restore_grammar(*state)


class Grammar:
    """A property grammar or a rule grammar, from `Grammar.load` or `Grammar.from_string`.

    It is immutable, and threads may share it. Its pickle needs none of its files.
    """

    __slots__ = ("_held", "_state", "_parsings", "_usage", "__weakref__")

    _held: _core.Grammar
    _state: State
    _parsings: dict[bool, _core.Parsing]
    _usage: Usage

    def __init__(self, *arguments: object) -> None:
        raise TypeError("use Grammar.load(path) or Grammar.from_string(text)")

    @classmethod
    def load(cls, path: Path, *, only: Names = (), skip: Names = ()) -> "Grammar":
        """Reads a file, or a grammar that comes with propgram, such as "ud-french".

        only, skip: the properties to keep or to leave out, by id, kind or category.
        """
        return cls._read(encoded_path(path), None, only, skip)

    @classmethod
    def from_string(cls, text: str, *, only: Names = (), skip: Names = ()) -> "Grammar":
        """Reads the text of a grammar. Its includes are found from the working directory."""
        return cls._read(b"<grammar>", _arguments.encoded_text("text", text), only, skip)

    @property
    def file(self) -> str:
        """Its file, as messages name it."""
        return self._held.name()

    def judge(self, tree: TreeLike) -> Verdict:
        """The counts, the fitness and the violations of a `Tree`, or of what `Tree` takes."""
        tree = tree if isinstance(tree, Tree) else Tree(tree)
        scores, violations = _core.judge(self._held, tree._held)
        verdict = Verdict(
            **dict(zip(SCORE_COLUMNS, scores, strict=True)),
            violations=[Violation(*values) for values in violations],
        )
        # They are no fields, so that a table of verdicts has no column for them.
        vars(verdict).update(_grammar=self, _tree=tree)
        return verdict

    def score(
        self,
        paths: Treebanks,
        *,
        jobs: int | None = None,
        format: str | None = None,
        encoding: str | None = None,
        bare_brackets: str | None = None,
        columns: str | None = None,
        errors: Errors = "raise",
        shard: tuple[int, int] | None = None,
    ) -> dict[str, list[Any]]:
        """The columns of `propgram score`, by name, as `pandas.DataFrame` takes them.

        It works without the GIL, on `jobs` threads or else on all cores. The other arguments are
        those of `read`.
        """
        corpus = corpus_of(paths, format, encoding, shard, bare_brackets, columns)
        reporter = Reporter(errors)
        threads = _arguments.optional_integer("jobs", jobs)
        scores = _core.score(self._held, corpus, threads, reporter.report)
        reporter.finish()
        return dict(zip(SCORE_COLUMNS, scores, strict=True))

    def repair(
        self,
        tree: TreeLike,
        *,
        edits: Names | None = None,
        layers: Names | None = None,
        max_edits: int = 3,
        top: int = 1,
        timeout: float = 5,
        like: Paths | None = None,
        encoding: str | None = None,
        bare_brackets: str | None = None,
        columns: str | None = None,
    ) -> RepairResult:
        """The nearest better trees, for a `Tree` or for what `Tree` takes.

        edits: "tree" for those that keep the sentence, "all", or some of "relabel", "feature",
            "wrap", "unwrap", "move", "reorder", "inflect", "insert" and "delete". By default
            "tree" is tried first, and if that finds no repair, "reorder" and "inflect" with it.
            So the sentence may change, unless you ask for "tree", which is the command's default.
        layers: what may change: some of "upos", "deprel", "head", "tag", "category", "function",
            "attachment" and "features", or the names of features. By default, anything may.
        max_edits: the most edits in one repair.
        top: how many repairs to give.
        timeout: in seconds, for each of those two tries.
        like: treebanks. Among repairs that tie, what is usual in them comes first. A repair sets
            only the features that they, or the tree, use on that category.
        encoding, bare_brackets, columns: how to read the tree and `like`, as for `read`.
        """
        reading = encoding, bare_brackets, columns
        source = Tree(tree, bare_brackets=bare_brackets, columns=columns)
        kinds = None if edits is None else ",".join(_arguments.names("edits", edits))
        if kinds == "":
            raise ValueError("edits is empty: give None, or at least one kind of edit")
        line, text = _core.repair(
            self._held,
            source._held,
            kinds,
            _arguments.integer("max_edits", max_edits),
            _arguments.integer("top", top),
            _arguments.seconds(timeout),
            None if like is None else self._usage.learnt_from(like, *reading),
            None if layers is None else ",".join(_arguments.names("layers", layers)),
        )
        return repair_result_of(line, text, source)

    def parse(
        self,
        sentence: str,
        *,
        top: int | None = None,
        tagged: bool = False,
        objective: Literal["violations", "fitness"] = "violations",
        depth: int | None = None,
        hard: Names = (),
        count: bool = False,
        chunks: bool = False,
        timeout: float = 60,
    ) -> ParseResult:
        """The best trees for one sentence. An unknown word raises `Error`.

        top: how many trees to give; by default 1, or with a rule grammar up to 10,000.
        tagged: read each word as word/TAG or word/TAG[f=v], which needs no lexicon. Where the
            grammar has one, it still applies.
        objective: the least weight of "violations", or the greatest "fitness", which needs a depth.
        depth: the most rows in a tree, the words included.
        hard: the properties that may never be violated, by id, kind or category.
        count: count the trees that tie for best, or with a rule grammar all of them.
        chunks: give the fewest sound phrases that cover the sentence, in place of trees.
        timeout: in seconds.
        """
        text = _arguments.encoded_text("sentence", sentence)
        never_violated = _arguments.names("hard", hard)
        if objective not in ("violations", "fitness"):
            raise ValueError(f'objective must be "violations" or "fitness", and is {objective!r}')
        if chunks and (top is not None or count or never_violated or objective != "violations"):
            raise ValueError("chunks cannot go with top, count, hard or objective")
        if not sentence.strip():
            raise plain_error("there is no sentence to parse", file="<sentence>")
        line, diagnostics = self._parsing(bool(tagged)).parse(
            text,
            _arguments.optional_integer("top", top),
            _arguments.optional_integer("depth", depth),
            objective == "fitness",
            never_violated,
            bool(count),
            bool(chunks),
            _arguments.seconds(timeout),
        )
        report_all(diagnostics)
        return parse_result_of(line, self._faults_of, are_chunks=bool(chunks))

    def __repr__(self) -> str:
        return f"<Grammar {self.file!r}>"

    def __getstate__(self) -> tuple[int, Any]:
        return _pickles.versioned(self._state)

    def __setstate__(self, pickled: tuple[int, Any]) -> None:
        state = _pickles.unversioned(pickled)
        self._hold(_restored(state), state)

    @classmethod
    def _read(cls, path: bytes, text: bytes | None, only: Names, skip: Names) -> "Grammar":
        selection = _arguments.names("only", only), _arguments.names("skip", skip)
        held, diagnostics = _core.load_grammar(path, text, *selection)
        report_all(diagnostics)
        grammar = object.__new__(cls)
        grammar._hold(held, (held.language(), tuple(held.sources()), *selection))
        return grammar

    def _hold(self, held: _core.Grammar, state: State) -> None:
        self._held = held
        self._state = state
        self._parsings = {}
        self._usage = Usage(held)

    def _faults_of(self, brackets: str) -> list[str]:
        # A parse counts only the violations of properties.
        violations = [one for one in self.judge(brackets).violations if one.kind != "lexicon"]
        return [f"{one.message} [{one.property}]" for one in violations]

    def _parsing(self, is_tagged: bool) -> _core.Parsing:
        if is_tagged not in self._parsings:
            parsing = _core.Parsing(self._held, is_tagged)
            report_all(parsing.warnings())
            self._parsings[is_tagged] = parsing
        return self._parsings[is_tagged]
