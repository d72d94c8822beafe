"""Conversions to and from Sage, which is imported only when one of them is called."""

from __future__ import annotations

import math
import re
from typing import Any

from ._native import GroebnerBasis, Ideal, Polynomial, Ring
from .errors import InputError

_ORDERS = {"degrevlex": "grevlex", "deglex": "grlex", "lex": "lex"}


def _field(base: Any) -> str:
    from sage.rings.fraction_field import FractionField_generic

    if not base.is_exact() or not base.is_field():
        raise InputError(f"Escalier needs an exact field, not {base}")
    prime = f"GF({base.characteristic()})" if base.characteristic() else "Q"
    if base.is_prime_field():
        return prime
    if isinstance(base, FractionField_generic) and base.ring().base_ring().fraction_field().is_prime_field():
        return f"{prime}({','.join(base.ring().variable_names())})"
    if hasattr(base, "polynomial") and base.base_ring().is_prime_field():
        name = base.variable_name()
        return f"{prime}[{name}]/({base.polynomial().change_variable_name(name)})"
    raise InputError(f"no field of Escalier holds {base}")


def _ring(ring: Any) -> Ring:
    from sage.rings.polynomial.multi_polynomial_ring_base import BooleanPolynomialRing_base, MPolynomialRing_base
    from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative

    # Quotient, Laurent and noncommutative rings have variables and a base too, but their relations would be lost.
    is_polynomial = isinstance(ring, MPolynomialRing_base | PolynomialRing_commutative)
    if not is_polynomial or isinstance(ring, BooleanPolynomialRing_base):
        raise InputError(f"{ring} is no polynomial ring: lift to one, and add the relations to the ideal")
    order = ring.term_order().name() if hasattr(ring, "term_order") else "degrevlex"
    if order not in _ORDERS:
        raise InputError(f"Sage's order {order} is not converted: change to a ring in one of {', '.join(_ORDERS)}")
    return Ring(ring.variable_names(), _field(ring.base_ring()), order=_ORDERS[order])


def from_sage(value: Any) -> Any:
    """The ring, the ideal or the polynomial for one of Sage's, over any field that Escalier has."""
    from sage.rings.ideal import Ideal_generic
    from sage.structure.element import Element

    if isinstance(value, Ideal_generic):
        ring = _ring(value.ring())
        return Ideal([ring(str(f)) for f in value.gens()], ring=ring)
    return _ring(value.parent())(str(value)) if isinstance(value, Element) else _ring(value)


def _number(value: Any, base: Any) -> Any:
    return base(value.numerator) / base(value.denominator)


def _sage_polynomial(f: Polynomial, ring: Any) -> Any:
    """Variables, and the symbols of the field, are matched by name."""
    base, n = ring.base_ring(), len(f.ring.variables)
    known = {**(base.gens_dict() if f.ring.parameters else {}), **ring.gens_dict()}
    symbols = [known[str(name)] for name in (*f.ring.variables, *f.ring.parameters)]
    places = [ring.gens().index(x) for x in symbols[:n]]

    def gathered(terms: list[tuple[tuple[int, ...], Any]]) -> Any:
        sums: dict[tuple[int, ...], Any] = {}
        for m, c in terms:
            exponents = dict(zip(places, m[:n], strict=True))
            key = tuple(exponents.get(place, 0) for place in range(ring.ngens()))
            powers = (symbol**k for symbol, k in zip(symbols[n:], m[n:], strict=True))
            sums[key] = sums.get(key, 0) + math.prod(powers, start=_number(c, base))
        return ring(sums)

    below, above = map(gathered, f._without_symbols())
    return above * below.constant_coefficient() ** -1


def _sage_ring(ring: Ring) -> Any:
    from sage.rings.finite_rings.finite_field_constructor import GF
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
    from sage.rings.rational_field import QQ

    base = GF(ring.characteristic) if ring.characteristic else QQ
    symbols = [str(symbol) for symbol in ring.parameters]
    if extension := re.fullmatch(r".*\]/\((.*)\)", ring.field):
        terms = Ring(symbols, ring.characteristic)(extension[1])
        modulus = PolynomialRing(base, symbols[0])({k: _number(c, base) for (k,), c in terms})
        base = base.extension(modulus, symbols[0])
    elif symbols:
        base = PolynomialRing(base, symbols).fraction_field()
    orders = {ours: theirs for theirs, ours in _ORDERS.items()}
    if ring.order not in orders:
        raise InputError(f"the order {ring.order} is not converted: give Sage's ring with ring=")
    return PolynomialRing(base, len(ring.variables), ring.variables, order=orders[ring.order])


def to_sage(value: Ring | Ideal | GroebnerBasis[Polynomial] | Polynomial, ring: Any = None) -> Any:
    """Sage's ring, ideal, list of basis elements or polynomial: in Sage's `ring`, or else in a new one like ours."""
    if isinstance(value, Ring):
        return _sage_ring(value)
    ring = ring or _sage_ring(value.ring)
    if isinstance(value, Polynomial):
        return _sage_polynomial(value, ring)
    elements = [_sage_polynomial(f, ring) for f in value]
    return ring.ideal(elements) if isinstance(value, Ideal) else elements
