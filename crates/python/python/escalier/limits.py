"""The keywords that every computation takes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from os import PathLike
from typing import TYPE_CHECKING, TypedDict

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Limits(TypedDict, total=False):
    """The keywords that every computation takes. No result depends on them, but for the `seed` of a random element.

    timeout     Raise `TimeLimitError` after so many seconds.
    threads     Use so many threads. The default is one for each core.
    memory      Raise `LimitError` once the process holds so many bytes.
    certify     Take no probabilistic step.
    seed        Fix the random choices.
    checkpoint  Over Q, save the work in this folder, and resume from it.
    progress    True or False to show or hide a progress bar, or a function that is given each line of progress. By
                default, work that takes over a second has a bar in a notebook or at an interactive prompt.
    """

    timeout: float | None
    threads: int | None
    memory: int | None
    certify: bool
    seed: int | None
    checkpoint: str | PathLike[str] | None
    progress: bool | Callable[[str], object] | None


_defaults: ContextVar[Limits] = ContextVar("escalier.defaults")


@contextmanager
def defaults(**limits: Unpack[Limits]) -> Iterator[None]:
    """Gives these keywords to each call in a `with` block. So they reach operators too, which take no keywords.

    >>> R, (x, y) = es.ring("x, y")
    >>> with es.defaults(timeout=60, threads=1):
    ...     x**2 in es.Ideal(x, y) ** 2
    True
    """
    for key in limits.keys() - Limits.__annotations__.keys():
        raise TypeError(f"got an unexpected keyword argument '{key}'")
    token = _defaults.set(_defaults.get({}) | limits)
    try:
        yield
    finally:
        _defaults.reset(token)
