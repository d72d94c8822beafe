"""A replacement for `sympy.groebner`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ._domains import Domain, order_name, to_polys
from ._native import Ideal, Polynomial, Ring
from .limits import Limits


def groebner(F: Iterable[Any], *gens: Any, **args: Any) -> Any:
    """What `sympy.groebner` returns for the same arguments, computed by Escalier. It also takes `Limits`.

    >>> from sympy.abc import x, y
    >>> es.groebner([x * y - 2 * y, 2 * y**2 - x**2], x, y, order="lex")
    GroebnerBasis([x**2 - 2*y**2, x*y - 2*y, y**3 - 2*y], x, y, domain='ZZ', order='lex')
    """
    import sympy

    limits: Any = {key: args.pop(key) for key in Limits.__annotations__ if key in args}
    sympy.polys.polyoptions.allowed_flags(args, ["polys", "method"])
    try:
        polys, options = sympy.parallel_poly_from_expr(F, *gens, **args)
    except sympy.polys.polyerrors.PolificationFailed as failure:
        raise sympy.ComputationFailed("groebner", len(list(F)), failure) from None
    given = options.domain
    polys, found = to_polys(polys, options.gens, {}) if given.is_EX else (polys, options)
    # Generators and parameters may be any expressions, such as sin(x), so they are numbered.
    domain = Domain(found.domain, [f"a{k}" for k in range(len(getattr(found.domain, "symbols", ())))])
    ring = Ring(len(options.gens), domain.field, order=order_name(options.order, len(options.gens)))
    ideal = Ideal([domain.polynomial(ring, f.as_dict(native=True)) for f in polys], ring=ring)
    field = found.domain.get_field()
    over_field, own = (sympy.ring(options.gens, k, options.order)[0] for k in (field, given))

    def element(f: Polynomial) -> Any:
        g = over_field.from_dict(domain.terms(f))
        return sympy.Poly._from_dict((g if given.is_Field else g.clear_denoms()[1]).set_ring(own), options)

    return sympy.GroebnerBasis._new([element(f) for f in reversed(ideal.groebner_basis(**limits))], options)
