"""Checks of what callers pass, which the extension would refuse less clearly."""

import numbers
import operator
from collections.abc import Iterable

Names = str | Iterable[str]


def string(keyword: str, text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"{keyword} must be a str, not {type(text).__name__}")
    return text


def encoded_text(keyword: str, text: str) -> bytes:
    return string(keyword, text).encode()


def names(keyword: str, given: Names) -> tuple[str, ...]:
    listed = (given,) if isinstance(given, str) or not isinstance(given, Iterable) else tuple(given)
    if not all(isinstance(name, str) for name in listed):
        raise TypeError(f"{keyword} must be a str or several, and is {given!r}")
    return listed


def integer(keyword: str, value: int) -> int:
    """The extension checks its range."""
    try:
        whole = operator.index(value)
    except TypeError:
        raise TypeError(f"{keyword} must be an int, not {type(value).__name__}") from None
    if whole.bit_length() > 63:
        raise ValueError(f"{keyword} is out of range: {whole}")
    return whole


def optional_integer(keyword: str, value: int | None) -> int | None:
    return None if value is None else integer(keyword, value)


def seconds(timeout: float) -> float:
    if not isinstance(timeout, numbers.Real):
        raise TypeError(f"timeout must be a number of seconds or math.inf, and is {timeout!r}")
    if not timeout > 0:
        raise ValueError(f"timeout must be above 0, and is {timeout!r}")
    return float(timeout)


def optional_string(name: str, value: str | None) -> str | None:
    return None if value is None else string(name, value)


def dialect(bare_brackets: str | None, columns: str | None) -> tuple[str | None, str | None]:
    return optional_string("bare_brackets", bare_brackets), optional_string("columns", columns)
