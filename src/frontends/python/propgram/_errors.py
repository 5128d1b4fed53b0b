"""The library's diagnostics, as exceptions and warnings."""

import sys
import warnings
from collections import Counter
from collections.abc import Iterable
from types import FrameType
from typing import TYPE_CHECKING, Literal, TypeVar

if TYPE_CHECKING:
    from ._core import _Diagnostic

Errors = Literal["raise", "warn"]

# Of one kind. The rest are counted, as the command does.
MOST_WARNINGS = 10


class _Located(Exception):
    file: str | None = None
    line: int | None = None
    column: int | None = None
    message: str = ""
    help: str | None = None


class Error(_Located):
    """A grammar, a treebank or a sentence that cannot be used.

    `file`, `line` and `column` say where the first fault is, `message` what it is, and `help` how
    to cure it. What is unknown is None. `str(error)` shows every fault, with its line quoted.
    """


class InputWarning(_Located, UserWarning):
    """Something doubtful in an input, or with `errors="warn"` a part that is left out.

    It has the attributes of `Error`.
    """


Located = TypeVar("Located", bound=_Located)


def _located(kind: type[Located], diagnostic: "_Diagnostic", text: str) -> Located:
    _, _, file, line, column, message, cure, _ = diagnostic
    made = kind(text)
    made.file = file or None
    made.line = line or None
    made.column = column or None
    made.message = message
    made.help = cure or None
    return made


def error_of(diagnostics: list["_Diagnostic"]) -> Error:
    """The extension calls this too."""
    return _located(Error, diagnostics[0], "\n".join(text for *_, text in diagnostics))


def plain_error(message: str, file: str = "") -> Error:
    text = f"{file}: {message}" if file else message
    return error_of([(True, "", file, 0, 0, message, "", text)])


def _warn(warning: InputWarning) -> None:
    """From the user's line. `warnings.warn` would hide it when that line runs a second time."""
    frame: FrameType = sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    module = frame.f_globals.get("__name__", "<unknown>")
    warnings.warn_explicit(warning, InputWarning, frame.f_code.co_filename, frame.f_lineno, module)


class Reporter:
    """Raises or warns of the diagnostics of one run."""

    def __init__(self, errors: Errors = "raise") -> None:
        if errors not in ("raise", "warn"):
            raise ValueError(f'errors must be "raise" or "warn", and is {errors!r}')
        self._raises = errors == "raise"
        self._counts: Counter[str] = Counter()
        self._first_hidden: dict[str, _Diagnostic] = {}

    def report(self, diagnostic: "_Diagnostic") -> None:
        is_error, code, *_, text = diagnostic
        if is_error and self._raises:
            error = error_of([diagnostic])
            if code == "damaged-tree" and error.file != "<tree>":
                error.add_note('With errors="warn", read and score go on past a damaged tree.')
            raise error
        if code and not is_error:
            self._counts[code] += 1
            if self._counts[code] > MOST_WARNINGS:
                self._first_hidden.setdefault(code, diagnostic)
                return
        _warn(_located(InputWarning, diagnostic, text))

    def finish(self) -> None:
        for code, first in self._first_hidden.items():
            others = self._counts[code] - MOST_WARNINGS - 1
            rest = f"\n(and {others:,} more of this kind)" if others else ""
            _warn(_located(InputWarning, first, first[-1] + rest))


def report_all(diagnostics: Iterable["_Diagnostic"], *, skips_damage: bool = False) -> None:
    """Raises the errors together, if there are any, and else warns."""
    diagnostics = list(diagnostics)
    excused = ["damaged-tree"] if skips_damage else []
    if errors := [one for one in diagnostics if one[0] and one[1] not in excused]:
        raise error_of(errors)
    reporter = Reporter("warn")
    for diagnostic in diagnostics:
        reporter.report(diagnostic)
    reporter.finish()
