"""Conversions to and from SymPy, and bases beside its own."""

import random

import pytest
import sympy
from sympy.abc import a, b, x, y, z
from sympy.polys.orderings import ProductOrder, grevlex, lex

import escalier as es

# The coefficients of a problem, and the options that go with them.
KINDS = {
    "integers": ([1, -1, 2, 3, -6], {}),
    "fractions": ([1, -2, sympy.Rational(3, 4), sympy.Rational(-1, 5)], {}),
    "field": ([1, -1, 2, 3], {"domain": "QQ"}),
    "modulus": ([1, 2, 3, 40], {"modulus": 7}),
    "wide modulus": ([1, 2, -3], {"modulus": 2**89 - 1}),
    "parameters": ([1, 1, -2, a, b], {}),
    "fractions of parameters": ([1, 1, 2, a / 3, 1 / (a + 1)], {}),
    "Gaussian": ([1, 2, sympy.I, 1 - sympy.I], {}),
    "extension": ([1, 2, sympy.sqrt(2)], {"extension": True}),
}


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("kind", KINDS)
def test_groebner_agrees(kind, seed):
    rng, (coefficients, options) = random.Random(seed), KINDS[kind]
    monomials = [1, x, y, z, x * y, y * z, x**2, z**2]
    system = [sum(rng.choice(coefficients) * m for m in rng.sample(monomials, 3)) for _ in range(rng.randint(1, 3))]
    options = {**options, "order": ["lex", "grlex", "grevlex"][seed % 3]}
    ours, theirs = es.groebner(system, x, y, z, **options), sympy.groebner(system, x, y, z, **options)
    assert ours == theirs and ours.exprs == theirs.exprs and ours.domain == theirs.domain


BLOCKS = ProductOrder((lex, lambda m: m[:1]), (grevlex, lambda m: m[1:]))


@pytest.mark.parametrize(
    "arguments, options",
    [
        (([x * y - 1, x**2 - y],), {}),
        (([x * y - 1, x**2 - y], [y, x]), {"method": "f5b", "polys": True}),
        (([sympy.Poly(x**2 - y, x, y), sympy.Poly(y**2 - 2, x, y)],), {}),
        (([sympy.sin(x) ** 2 + sympy.cos(x) ** 2 - 1, sympy.sin(x) - y],), {}),
        (([sympy.Eq(x**2, y), x - sympy.pi], x, y), {}),
        (([x - y * z, y**2 - z, z**3 - x], x, y, z), {"order": BLOCKS}),
        (([x**2 - sympy.sqrt(2), x * y - 1], x, y), {}),
        (([a * x - 1, x * y - b], x, y), {"domain": sympy.GF(5).frac_field(a, b)}),
        (([0], x), {}),
        (([], x), {}),
        (([2], x), {}),
    ],
)
def test_groebner_takes_the_same_arguments(arguments, options):
    ours, theirs = es.groebner(*arguments, **options, timeout=60), sympy.groebner(*arguments, **options)
    assert ours == theirs and list(ours) == list(theirs)


def test_conversions_are_inverse(field):
    R, (u, v) = es.ring("x, y", field)
    c = R.parameters[0] if R.parameters else R(3)
    f = (u / (c + 1) - c * v + 1) ** 2
    assert R(es.to_sympy(f)) == f


@pytest.mark.parametrize("f", [x**2 / 3 - y, sympy.I * x + 1, (x + a * y) ** 2 / (a + 1)])
def test_expressions_come_back(f):
    assert sympy.simplify(es.to_sympy(es.from_sympy(f, x, y)) - f) == 0


def test_polys_keep_their_modulus():
    f = sympy.Poly(x**7 + 3 * y, x, y, modulus=7)
    assert es.from_sympy(f).ring.field == "GF(7)" and es.to_sympy(es.from_sympy(f), poly=True) == f


def test_sympy_objects_serve_as_arguments():
    assert es.Ideal(x - y**2, sympy.Eq(z, y**3)).eliminate(y) == es.Ideal("x^3 - z^2")
    assert [es.to_sympy(point) for point in es.solve([x**2 - 4, sympy.Eq(y, x / 3), x > 0])] == [
        {x: 2, y: sympy.Rational(2, 3)}
    ]
    matrix = sympy.Matrix([[x, y], [1, z]])
    assert es.to_sympy(es.from_sympy(matrix)) == matrix
    assert es.to_sympy(es.Matrix(matrix).determinant()) == matrix.det()


def test_given_symbols_keep_their_assumptions():
    p = sympy.Symbol("p", positive=True)
    assert es.to_sympy(es.from_sympy(p + 1), [p]).is_positive


@pytest.mark.parametrize("truth", [x == 1, sympy.Eq(x, x), (x > 0) & (x < 2)])
@pytest.mark.parametrize("call", [es.solve, es.from_sympy])
def test_truth_values_are_refused(call, truth):
    with pytest.raises((TypeError, es.InputError), match="not the (truth value|condition)"):
        call([x**2 - 1, truth])


@pytest.mark.parametrize("call", [es.from_sympy, es.Ring("x"), lambda f: es.groebner([f], x)])
def test_floats_are_refused(call):
    with pytest.raises(TypeError, match="Rational"):
        call(x / 2.0 + 1)


def test_a_modulus_and_the_imaginary_unit_keep_their_meaning():
    f = sympy.Poly(x + 3, x, modulus=5)
    assert es.Ring("x, y", 5)(f) == es.Ring("x, y", 5)("x + 3")
    for ring, value in (es.Ring("x"), f), (es.Ring("x", 7), f), (es.Ring("x, I"), sympy.I * x):
        with pytest.raises(es.InputError, match="no polynomial over"):
            ring(value)


def test_what_is_no_polynomial_is_refused():
    for expression in 1 / x, sympy.sin(x), sympy.sqrt(2) * x, y:
        with pytest.raises(es.InputError):
            es.Ring("x")(expression)
    for expression in sympy.sin(x), sympy.Integer(2):
        with pytest.raises(es.InputError):
            es.from_sympy(expression)
