"""The functions that put several native calls behind one name."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ._native import Ideal, Polynomial, Ring, _system
from ._sympy import conditions
from .errors import InfiniteError, InputError

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from .limits import Limits
    from .results import Inequality, Solution


def ring(
    variables: str | int | Iterable[object],
    field: str | int = "Q",
    *,
    order: str = "grevlex",
    grading: Iterable[int] | Iterable[Iterable[int]] | None = None,
) -> tuple[Ring, tuple[Polynomial, ...]]:
    """A `Ring` and its variables.

    >>> R, (x, y) = es.ring("x, y", "Q(a)")
    >>> (a,) = R.parameters
    >>> es.Ideal(a * x - 1, y - x).groebner_basis()
    GroebnerBasis([y - 1/a, x - 1/a])
    """
    made = Ring(variables, field, order=order, grading=grading)
    return made, made.generators


def solve(
    system: Ideal | Iterable[object] | Polynomial | str,
    *,
    ring: Ring | None = None,
    complex: bool = False,
    digits: int = 16,
    embedding: Any = None,
    **limits: Unpack[Limits],
) -> list[Solution]:
    """The real solutions of a system over Q, its `complex` ones, or those in a finite field.

    The system is an ideal, or a list of polynomials that must vanish and of inequalities. Strings and SymPy's
    expressions and relations serve for both. Inexact values are proved intervals, narrower than 10^-digits. Over a
    number field the solutions are complex, and `embedding` is an approximate value of the field's generator.

    Python's `==` and `!=` compare two polynomials at once, so write `f - g` and `Inequality(f - g, "!=")`.

    >>> R, (x, y) = es.ring("x, y")
    >>> es.solve([x**2 + y**2 - 25, x + y - 7])
    [{x: 3, y: 4}, {x: 4, y: 3}]
    >>> [round(float(point[x]), 6) for point in es.solve([x**2 - 2, y - x, x > 0])]
    [1.414214]
    """
    inequalities: list[Inequality] = []
    if isinstance(system, Ideal):
        ideal = system if ring is None else system.to_ring(ring, **limits)
    else:
        ideal, inequalities = _system(conditions(system), ring)
    is_finite = ideal.ring.characteristic > 0
    if inequalities and (complex or is_finite or embedding is not None):
        raise InputError("an inequality selects among real solutions over Q")
    try:
        if complex or embedding is not None:
            return ideal.complex_solutions(digits=digits, embedding=embedding, **limits)
        return ideal.points(**limits) if is_finite else ideal.real_solutions(inequalities, digits=digits, **limits)
    except InfiniteError as error:
        error.args = (f"{error}; `Ideal.primes` lists its components, and `Ideal.slice` helps to find a point",)
        raise
