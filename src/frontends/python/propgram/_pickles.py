"""Users store pickles, so each holds a version and plain values, and old ones must keep loading."""

from typing import Any

from ._errors import plain_error

VERSION = 1


def versioned(state: object) -> tuple[int, Any]:
    return VERSION, state


def unversioned(pickled: tuple[int, Any]) -> Any:
    version, state = pickled
    if version != VERSION:
        raise plain_error(
            f"this pickle has version {version}, and this propgram reads version {VERSION}: "
            "upgrade propgram"
        )
    return state


class Record:
    """The base of the frozen dataclasses."""

    def __getstate__(self) -> tuple[int, Any]:
        return versioned(vars(self))

    def __setstate__(self, pickled: tuple[int, Any]) -> None:
        vars(self).update(unversioned(pickled))
