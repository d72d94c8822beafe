"""Conversions to and from Sage, and bases beside its own."""

import pytest

import escalier as es

sage = pytest.importorskip("passagemath_singular")


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
@pytest.mark.parametrize("field", ["Q", "GF(7)", "Q[i]/(i^2+1)", "GF(2)[w]/(w^2+w+1)", "Q(a,b)", "GF(5)(a)"])
def test_ideals_go_both_ways_and_have_the_same_basis(field, order):
    R, (x, y, z) = es.ring("x, y, z", field, order=order)
    c = R.parameters[0] if R.parameters else R(3)
    ideal = es.Ideal(x**2 - y / c, x * y - (c + 1) * z)
    theirs = es.to_sage(ideal)
    assert es.from_sage(theirs.ring()) == R and es.from_sage(theirs).generators == ideal.generators
    assert {es.from_sage(f).monic() for f in theirs.groebner_basis()} == set(ideal.groebner_basis())


def test_numbers_mix_and_other_rings_are_refused():
    (x,) = es.Ring("x").generators
    assert x * sage.QQ((1, 2)) + sage.ZZ(1) == x / 2 + 1
    with pytest.raises(es.InputError, match="field"):
        es.from_sage(sage.ZZ["x, y"].gen())


def test_rings_with_relations_are_refused():
    R = sage.QQ["x, y"]
    quotient = R.quotient(R.gen() ** 2)
    for value in quotient, quotient.gen(), quotient.ideal(quotient.gen(1)), sage.LaurentPolynomialRing(sage.QQ, "x, y"):
        with pytest.raises(es.InputError, match="no polynomial ring"):
            es.from_sage(value)
    assert es.from_sage(sage.QQ["t"].gen() + 1) == es.Ring("t")("t + 1")
