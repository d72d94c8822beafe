"""SymPy's domains and orders, and their counterparts here."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from ._native import Polynomial, Ring
from .errors import InputError

Terms = list[tuple[tuple[int, ...], Any]]

# The field in which SymPy's I keeps its meaning on the way back.
GAUSSIAN = "Q[I]/(I^2+1)"


def fraction(number: Any) -> Fraction:
    return Fraction(int(number.numerator), int(number.denominator))


def characteristic(expression: Any) -> int:
    """The modulus of a `Poly`, and 0 for any other expression."""
    return int(expression.domain.characteristic()) if expression.is_Poly and not expression.domain.is_EX else 0


class Domain:
    """One of SymPy's domains, and the field that serves for it.

    A coefficient goes across as a fraction of polynomials in the field's symbols: the parameters, or the generator.
    """

    def __init__(self, domain: Any, names: Sequence[str] | None = None) -> None:
        self.domain = domain
        self.ground = domain.domain if domain.is_Composite else domain
        if not domain.is_Exact or not self.ground.is_Exact:
            raise TypeError("a floating-point coefficient is not exact: write sympy.Rational(1, 10), or use nsimplify")
        prime = f"GF({self.ground.mod})" if self.ground.is_FiniteField else "Q"
        is_plain = self.ground.is_FiniteField or self.ground.is_ZZ or self.ground.is_QQ
        if is_plain:
            parameters = names or map(str, domain.symbols) if domain.is_Composite else ()
            self.field = f"{prime}({','.join(parameters)})" if domain.is_Composite else prime
        elif domain.is_GaussianRing or domain.is_GaussianField:
            self.field = GAUSSIAN
        elif domain.is_AlgebraicField:
            terms = enumerate(reversed(domain.mod.to_list()))
            self.field = f"Q[w]/({Ring('w')({(k,): fraction(c) for k, c in terms})})"
        else:
            raise InputError(f"no field of Escalier holds SymPy's domain {domain}")

    def _number(self, c: Any) -> int | Fraction:
        return int(c) if self.ground.is_FiniteField else fraction(c)

    def _terms(self, c: Any) -> Terms:
        """The terms of a coefficient without a denominator."""
        if self.domain.is_Composite:
            return [(m, self._number(q)) for m, q in c.items()]
        if self.domain.is_AlgebraicField:
            return [((k,), fraction(q)) for k, q in enumerate(reversed(c.to_list()))]
        return [((0,), fraction(c.x)), ((1,), fraction(c.y))] if self.field == GAUSSIAN else [((), self._number(c))]

    def polynomial(self, ring: Ring, terms: Mapping[tuple[int, ...], Any]) -> Polynomial:
        """The polynomial with these terms, whose coefficients are in the domain."""
        if not self.domain.is_FractionField:
            return ring._with_symbols([(m + n, q) for m, c in terms.items() for n, q in self._terms(c) if q])
        one = (0,) * len(ring.variables)

        def constant(part: Any) -> Polynomial:
            return ring._with_symbols([(one + n, q) for n, q in self._terms(part)])

        return ring({m: constant(c.numer) / constant(c.denom) for m, c in terms.items()})

    def terms(self, f: Polynomial) -> dict[tuple[int, ...], Any]:
        """The terms of a polynomial, with coefficients in the field of fractions of the domain."""
        field, n = self.domain.get_field(), len(f.ring.variables)
        if not f.ring.parameters:
            return {m: field(c) if isinstance(c, int) else field(c.numerator, c.denominator) for m, c in f}  # type: ignore[union-attr]
        symbols = field.gens if field.is_Composite else [field.new([1, 0]) if field.is_AlgebraicField else field(0, 1)]

        def gathered(terms: Terms) -> dict[tuple[int, ...], Any]:
            sums: dict[tuple[int, ...], Any] = {}
            for m, q in terms:
                term = field.convert(q.numerator) / field.convert(q.denominator)
                for symbol, exponent in zip(symbols, m[n:], strict=True):
                    term *= symbol**exponent
                sums[m[:n]] = sums.get(m[:n], field.zero) + term
            return sums

        below, above = map(gathered, f._without_symbols())
        return {m: c / below[(0,) * n] for m, c in above.items()}


def to_polys(expressions: Sequence[Any], gens: Sequence[Any], options: Mapping[str, Any]) -> tuple[Any, Any]:
    """SymPy's polynomials and options. Algebraic numbers, which it leaves as expressions, get a number field."""
    import sympy

    # SymPy would forget the modulus of a Poly here.
    finite = {f.domain for f in expressions if characteristic(f)}
    if len(finite) > 1 and not options:
        raise InputError("the polynomials lie over different finite fields")
    options = options or ({"domain": finite.pop()} if finite else {})
    polys, found = sympy.parallel_poly_from_expr(expressions, *gens, **options)
    if found.domain.is_EX:
        polys, found = sympy.parallel_poly_from_expr([f.as_expr() for f in polys], *found.gens, extension=True)
    return polys, found


def order_name(order: Any, n: int) -> str:
    """Escalier's name for one of SymPy's orders. Their keys are linear in the exponents, and so give a matrix."""
    import sympy

    if getattr(order, "alias", None) in ("lex", "grlex", "grevlex"):
        return str(order.alias)
    columns = [sympy.flatten(order(tuple(int(i == j) for j in range(n)))) for i in range(n)]
    return "matrix:" + ";".join(",".join(map(str, row)) for row in zip(*columns, strict=True))
