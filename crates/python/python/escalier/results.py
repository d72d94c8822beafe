"""Results that are plain data. They are immutable, and compare, hash and pickle by their fields."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, NoReturn, TypeVar

if TYPE_CHECKING:
    from ._native import BettiTable, Ideal, Polynomial, RingMap

_T = TypeVar("_T")
_Rows = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Inequality:
    """The condition that a polynomial has this relation to zero, for `solve`. Writing `f > g` makes one too."""

    polynomial: Polynomial
    relation: Literal["<", "<=", ">", ">=", "!="]

    def __bool__(self) -> NoReturn:
        raise TypeError("an inequality is neither true nor false; give `solve` 0 < x and x < 1 apart, or as a string")

    def __repr__(self) -> str:
        return f"{self.polynomial} {self.relation} 0"


@dataclass(frozen=True)
class Interval:
    """Rational bounds that are proved to hold a real number. `float` gives the middle."""

    lower: int | Fraction
    upper: int | Fraction

    def __float__(self) -> float:
        return float(Fraction(self.lower + self.upper, 2))

    def __complex__(self) -> complex:
        return complex(float(self))

    def __contains__(self, number: float | Fraction) -> bool:
        return self.lower <= number <= self.upper

    def __iter__(self) -> Iterator[int | Fraction]:
        return iter((self.lower, self.upper))

    def __format__(self, form: str) -> str:
        return format(float(self), form) if form else repr(self)

    def __repr__(self) -> str:
        return "≈" + self._digits()

    def _digits(self) -> str:
        """The middle, to the decimal place of the radius, and to at most 50 places."""
        from decimal import Decimal

        places = next((k for k in range(50) if (self.upper - self.lower) * 10**k >= 2), 50)
        return f"{Decimal(f'{round(Fraction(self.lower + self.upper, 2) * 10**places)}e-{places}'):f}"


@dataclass(frozen=True)
class Box:
    """Bounds on the two parts of a complex number. `complex` gives the middle."""

    real: Interval
    imag: Interval

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __repr__(self) -> str:
        return f"{self.real} + {self.imag._digits()}i".replace("+ -", "- ")


@dataclass(frozen=True)
class Solution(Mapping[str, Any]):
    """One solution: a mapping from the names of the variables to their values. A variable serves as a key too.

    Over Q a value is an `int` or a `Fraction` if it is known to be one, and otherwise an `Interval` or a `Box`. Only
    complex solutions come with their `multiplicity`.
    """

    variables: tuple[str, ...]
    coordinates: tuple[Any, ...]
    multiplicity: int | None = None

    def __getitem__(self, variable: object) -> Any:
        if str(variable) not in self.variables:
            raise KeyError(variable)
        return self.coordinates[self.variables.index(str(variable))]

    def __iter__(self) -> Iterator[str]:
        return iter(self.variables)

    def __len__(self) -> int:
        return len(self.variables)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Mapping) and dict(self) == {str(key): value for key, value in other.items()}

    def __hash__(self) -> int:
        return hash(frozenset(self.items()))

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{name}: {value}" for name, value in self.items()) + "}"


class RationalUnivariate(NamedTuple):
    """Each root t of `polynomial` f stands for one solution, whose coordinates are the `numerators` at t over f'(t).

    That root is the value of the linear `form` at the solution.
    """

    polynomial: Polynomial
    numerators: tuple[Polynomial, ...]
    form: Polynomial


@dataclass(frozen=True)
class Factorization:
    """A constant `unit` times powers of `factors`. Iterating gives each factor with its multiplicity."""

    unit: int | Fraction | Polynomial
    factors: tuple[tuple[Polynomial, int], ...]

    def __iter__(self) -> Iterator[tuple[Polynomial, int]]:
        return iter(self.factors)

    def __len__(self) -> int:
        return len(self.factors)

    def __repr__(self) -> str:
        powers = [(f"({f})" if len(f) > 1 else str(f)) + (f"^{n}" if n > 1 else "") for f, n in self.factors]
        unit = str(self.unit) if isinstance(self.unit, int | Fraction) else f"({self.unit})"
        return "*".join(powers if self.unit == 1 and powers else [unit, *powers])


@dataclass(frozen=True)
class Component(Generic[_T]):
    """A primary ideal or submodule with its prime, and the dimension and degree of the quotient by it."""

    primary: _T
    prime: Ideal
    is_embedded: bool
    dimension: int
    degree: int


class Normalization(NamedTuple):
    """The integral closure of a ring, as the target of `map`. Each new variable is one of the `fractions`.

    `delta` is the dimension of the closure modulo the ring, or `None` if that is infinite.
    """

    map: RingMap
    fractions: tuple[tuple[Polynomial, Polynomial], ...]
    conductor: Ideal
    delta: int | None


@dataclass(frozen=True)
class StandardBasis(Generic[_T]):
    """A standard basis with its leading monomials in the local order. The elements keep the ring's order of terms."""

    elements: tuple[_T, ...]
    leading_monomials: tuple[_T, ...]

    def __iter__(self) -> Iterator[_T]:
        return iter(self.elements)


class SagbiBasis(NamedTuple):
    """A reduced SAGBI basis. If a limit on the degree was given, it may not be complete."""

    elements: tuple[Polynomial, ...]
    is_complete: bool


class GroebnerCone(NamedTuple):
    """A reduced basis, weights in the interior of its cone, and the inner normals of the cone's facets."""

    basis: tuple[Polynomial, ...]
    weights: tuple[int, ...]
    facets: _Rows


class Invariants(NamedTuple):
    """What the Betti table tells. For the zero module the numbers are `None`."""

    betti: BettiTable
    regularity: int | None
    projective_dimension: int | None
    depth: int | None
    dimension: int | None
    is_cohen_macaulay: bool
    is_gorenstein: bool


class IntegerSolutions(NamedTuple):
    """Each solution is one `inhomogeneous` row, plus a sum of `homogeneous` rows, plus any multiples of `free` rows."""

    inhomogeneous: _Rows
    homogeneous: _Rows
    free: _Rows


class Optimum(NamedTuple):
    """The answer to an integer program. There is a `point` with its `value` only if the status is "optimal"."""

    status: Literal["optimal", "infeasible", "unbounded"]
    point: tuple[int, ...] | None
    value: int | None


@dataclass(frozen=True)
class Picture:
    """A picture. A notebook shows it, and `svg` is the text to save in a file."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg
