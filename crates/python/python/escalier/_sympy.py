"""Conversions to and from SymPy, which is imported only when one of them is called."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from ._domains import GAUSSIAN, Domain, Terms, characteristic, fraction, order_name, to_polys
from ._native import GroebnerBasis, Ideal, Matrix, Polynomial, Ring, Span, Vector
from .errors import InputError
from .results import Inequality, Interval, Solution


def _is_symbolic(value: object) -> bool:
    return hasattr(value, "free_symbols")


def _sides(value: Any) -> Any:
    """An expression, or the difference of the sides of an equation."""
    if getattr(value, "is_Equality", False):
        return value.lhs - value.rhs
    if getattr(value, "is_Boolean", False) or getattr(value, "is_Relational", False):
        raise InputError(f"expected a polynomial or an equation Eq(f, g), not the condition {value}")
    return value


def ring_of(values: Iterable[Any]) -> Ring:
    """The ring that `from_sympy` gives to the expressions among some values."""
    expressions = [_sides(value) for value in values if _is_symbolic(value)]
    found = _checked_polys(expressions, _gens(expressions), {})[1]
    if found.domain.is_AlgebraicField:
        raise InputError("these expressions hold algebraic numbers, so convert them together with `from_sympy`")
    return Ring([str(x) for x in found.gens], Domain(found.domain).field)


def _checked_polys(expressions: Sequence[Any], gens: Sequence[Any], options: dict[str, Any]) -> tuple[Any, Any]:
    import sympy

    if not gens:
        raise InputError("no symbol occurs, so name the variables")
    try:
        return to_polys(expressions, gens, options)
    except sympy.BasePolynomialError as error:
        raise InputError(f"SymPy finds no polynomials in {', '.join(map(str, gens))}: {error}") from None


def _gens(expressions: Sequence[Any]) -> tuple[Any, ...]:
    """The generators of each `Poly`, or if there is none all symbols, sorted by name."""
    gens = {x: None for f in expressions if f.is_Poly for x in f.gens}
    return tuple(gens or sorted({x for f in expressions for x in f.free_symbols}, key=_natural))


def _natural(symbol: Any) -> tuple[str, int]:
    """Sorts x2 before x10."""
    stem = str(symbol).rstrip("0123456789")
    return stem, int(str(symbol)[len(stem) :] or -1)


def polynomial_in(ring: Ring, value: Any) -> Polynomial:
    """An expression as a polynomial of a ring. Symbols are matched with its variables and parameters by name."""
    import sympy

    value = _sides(value)
    if characteristic(value) not in (0, ring.characteristic):
        raise InputError(f"a polynomial modulo {characteristic(value)} is no polynomial over {ring.field}")
    if isinstance(value, sympy.Poly) and ring.variables == tuple(map(str, value.gens)):
        domain = Domain(value.domain) if not value.domain.is_EX else None
        if domain and ring.replace(field=domain.field) == ring:
            return domain.polynomial(ring, value.as_dict(native=True))
    value = value.as_expr()
    if value.has(sympy.Float):
        Domain(sympy.RR)
    names = [*ring.variables, *map(str, ring.parameters)]
    known = {str(x): x for x in value.free_symbols}
    for name in known.keys() - set(names):
        raise InputError(f"the ring has no variable or parameter `{name}`")
    if ring.field == GAUSSIAN:
        known.setdefault("I", sympy.I)
    symbols = [known.get(name, sympy.Symbol(name)) for name in names]

    def converted(part: Any) -> Polynomial:
        try:
            terms = _expanded(part, symbols)
        except (sympy.PolynomialError, sympy.CoercionFailed, ValueError):
            raise InputError(f"{part} is no polynomial over {ring.field}") from None
        return ring._with_symbols([(m, fraction(c)) for m, c in terms.items()])

    if not ring.parameters:
        return converted(value)
    numerator, denominator = value.as_numer_denom()
    return converted(numerator) / converted(denominator)


def _expanded(expression: Any, symbols: Sequence[Any]) -> Any:
    """The terms of an expression over Q, in time that is linear for a sum of monomials."""
    import sympy

    ring = sympy.ring(symbols, sympy.QQ)[0]
    terms: dict[tuple[int, ...], Any] = {}
    for summand in sympy.Add.make_args(expression):
        for m, c in ring(summand).items():
            terms[m] = terms.get(m, 0) + c
    return {m: c for m, c in terms.items() if c}


def from_sympy(value: Any, *gens: Any, order: str = "grevlex", **options: Any) -> Any:
    """A polynomial from an expression, a matrix from a matrix, and an ideal from a list or a `GroebnerBasis`.

    `gens` are the variables, and other symbols become parameters. Without `gens` all symbols are variables. Options
    such as `modulus=` are those of `sympy.Poly`. Algebraic numbers give the field Q[I] or Q[w].

    >>> import sympy
    >>> a, x = sympy.symbols("a x")
    >>> es.from_sympy(a * x**2 - 1 / a, x).ring
    Ring("x", "Q(a)")
    """
    import sympy

    is_single = not isinstance(value, Iterable | sympy.MatrixBase)
    is_basis = isinstance(value, sympy.GroebnerBasis)
    items = [value] if is_single else value.polys if is_basis else list(value)
    expressions = [_sides(sympy.sympify(item)) for item in items]
    gens = gens or _gens(expressions)
    polys, found = _checked_polys(expressions, gens, options)
    domain = Domain(found.domain)
    ring = Ring(
        [str(x) for x in found.gens], domain.field, order=order_name(value.order, len(gens)) if is_basis else order
    )
    converted = [domain.polynomial(ring, f.as_dict(native=True)) for f in polys]
    if isinstance(value, sympy.MatrixBase):
        return Matrix([converted[k * value.cols : (k + 1) * value.cols] for k in range(value.rows)], ring=ring)
    return converted[0] if is_single else Ideal(converted, ring=ring)


def to_sympy(value: Any, symbols: Iterable[Any] = (), *, poly: bool = False) -> Any:
    """SymPy's form of a polynomial, a vector, a matrix, a solution, or the elements of an ideal or a basis.

    Variables and parameters become the `symbols` of the same names, or else plain new ones. The generator of an
    extension becomes a symbol too, except that of Q[I]. With `poly`, a polynomial becomes a `Poly`, which knows its
    modulus and is much faster to make than a long expression.

    >>> R, (x, y) = es.ring("x, y")
    >>> es.to_sympy((x + y / 2) ** 2).factor()
    (2*x + y)**2/4
    """
    import sympy

    symbols = list(symbols)
    known = {str(x): x for x in symbols}
    if isinstance(value, Solution):
        return {known.get(name, sympy.Symbol(name)): to_sympy(c, symbols) for name, c in value.items()}
    if isinstance(value, Matrix | Vector):
        return sympy.Matrix(to_sympy(list(value), symbols))
    if isinstance(value, Span | GroebnerBasis | list | tuple):
        return [to_sympy(item, symbols, poly=poly) for item in value]
    if not isinstance(value, Polynomial):
        return _number(value)
    ring = value.ring
    if ring.field == GAUSSIAN:
        known["I"] = sympy.I
    gens = [known.get(name, sympy.Symbol(name)) for name in [*ring.variables, *map(str, ring.parameters)]]
    modulus = {"modulus": ring.characteristic} if ring.characteristic else {}
    if poly and not ring.parameters:
        domain = sympy.GF(ring.characteristic) if modulus else sympy.QQ
        return sympy.Poly.from_dict(Domain(domain).terms(value), *gens, domain=domain)

    def expression(terms: Terms) -> Any:
        return sympy.Add(*(sympy.Mul(_number(c), *(x**k for x, k in zip(gens, m, strict=True) if k)) for m, c in terms))

    below, above = map(expression, value._without_symbols())
    return sympy.Poly(above / below, *gens[: len(ring.variables)], **modulus) if poly else above / below


def _number(value: Any) -> Any:
    import sympy

    if isinstance(value, int | Fraction):
        return sympy.Rational(value.numerator, value.denominator)
    if isinstance(value, Interval):
        return sympy.Float(value._digits())
    if isinstance(getattr(value, "real", None), Interval):
        return _number(value.real) + sympy.I * _number(value.imag)
    raise TypeError(f"SymPy has no form for {type(value).__name__}")


def conditions(system: Any) -> list[Any]:
    """The items of a system, where each of SymPy's inequalities has become an `Inequality`."""

    def converted(item: Any) -> Any:
        is_inequality = _is_symbolic(item) and getattr(item, "rel_op", "==") != "=="
        return Inequality(item.lhs - item.rhs, item.rel_op) if is_inequality else item

    is_single = isinstance(system, str | dict | Polynomial) or not isinstance(system, Iterable)
    return [converted(item) for item in ([system] if is_single else system)]
