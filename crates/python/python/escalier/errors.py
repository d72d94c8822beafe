"""The exceptions. Their messages are those of the library."""


class Error(Exception):
    """Anything that Escalier raises, except `TypeError` for a value of the wrong type.

    `kind` is the library's name for the cause, such as "NotHomogeneous" or "MixedRings".
    """

    kind: str = "Invalid"


class InputError(Error, ValueError):
    """The input does not suit the question."""


class ParseError(InputError):
    """A text is malformed. `place` is the line and the column, both counted from 1."""

    place: tuple[int, int] | None = None


class DivisionByZeroError(InputError, ZeroDivisionError):
    """A denominator is zero in the field."""


class InfiniteError(InputError):
    """The answer is infinite, as the list of the points of a curve would be."""


class LimitError(Error):
    """The computation outgrew `memory=`, or a limit of Escalier such as that on exponents."""


class TimeLimitError(LimitError, TimeoutError):
    """The computation took longer than `timeout=`."""


class InternalError(Error):
    """A fault in Escalier itself. The objects stay usable."""


_CLASSES: dict[str, type[Error]] = {
    "Syntax": ParseError,
    "DivisionByZero": DivisionByZeroError,
    "Infinite": InfiniteError,
    "Overflow": LimitError,
    "Limit": LimitError,
    "Memory": LimitError,
    "Timeout": TimeLimitError,
    "Cancelled": Error,
    "Storage": Error,
    "Panic": InternalError,
}


def _of_kind(kind: str, message: str, place: tuple[int, int] | None) -> Error:
    error = _CLASSES.get(kind, InputError)(message)
    error.kind = kind
    if isinstance(error, ParseError):
        error.place = place
    return error
