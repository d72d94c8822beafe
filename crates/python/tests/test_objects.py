"""The objects behave as Python's own do: operators, comparison, hashing, iteration and pickling."""

import copy
import json
import pickle
from fractions import Fraction
from pathlib import Path

import numpy
import pytest

import escalier as es


def samples(field):
    R, (x, y, z) = es.ring("x, y, z", field)
    c = R.parameters[0] if R.parameters else Fraction(1, 3)
    ideal = es.Ideal(x**2 - c * y * z, x * y)
    module = es.Module(ideal)
    return {
        "ring": R.replace(order="lex", grading=[1, 2, 3]),
        "polynomial": c * x**2 - y + 1,
        "free module": es.FreeModule(R, shifts=[0, 1], positions="pot"),
        "vector": es.Vector([x, c * y]),
        "matrix": es.Matrix([[x, c], [0, y]]),
        "ideal": ideal,
        "submodule": ideal.syzygies(),
        "basis": ideal.groebner_basis(),
        "module": module,
        "module map": es.ModuleMap(module, module, [[x]]),
        "ring map": es.RingMap(es.Ring("u, v", field), R, [x * y, c * z]),
        "resolution": ideal.resolution(),
        "table": ideal.betti(),
        "series": ideal.hilbert_series(),
        "component": ideal.primary_decomposition()[0],
        "factorization": (x**2 * y).factor(),
        "invariants": ideal.invariants(),
        "scheme": es.HilbertScheme("2*t + 1", 3),
        "lattice": es.Lattice.kernel([[3, 4, 5]]),
        "cone": es.Cone([[1, 0, 0], [1, 2, 0]], [[0, 0, 1]]),
        "semigroup": es.NumericalSemigroup([3, 5]),
        "solution": es.solve("x^3 - 2", complex=True)[0],
    }


def test_objects_compare_hash_and_pickle(field):
    again = samples(field)
    for name, value in samples(field).items():
        for twin in again[name], pickle.loads(pickle.dumps(value)), copy.deepcopy(value):
            assert type(twin) is type(value) and twin == value and hash(twin) == hash(value), name
        assert all(value != other for key, other in again.items() if key != name), name
        assert repr(value)


def test_stored_pickles_open():
    stored = json.loads((Path(__file__).parent / "stored/version-1.json").read_text())
    assert {name: pickle.loads(text.encode("latin-1")) for name, text in stored.items()} == samples("Q")


def test_operators_mix_with_exact_numbers():
    R, (x, y) = es.ring("x, y")
    assert Fraction(1, 2) * x + x / 2 == x
    assert 1 - x == -(x - 1) and numpy.int64(3) * x == 3 * x
    assert (x + y) ** 2 == R("x^2 + 2xy + y^2") == R({(2, 0): 1, (1, 1): 2, (0, 2): 1})
    assert divmod(x**2 + 1, x - 1) == (x + 1, 2) and (x**2 - 1) / (x + 1) == x - 1
    assert R(2) ** -2 == Fraction(1, 4) and hash(R(2) ** -2) == hash(Fraction(1, 4))
    assert (10**40 * x).leading_coefficient() == 10**40
    assert (x * y + 1)(Fraction(1, 2), 3) == Fraction(5, 2)
    assert not R(0) and len(x + y) == 2


def test_the_binomial_theorem_over_each_field(field):
    R, (x, y) = es.ring("x, y", field)
    c = R.parameters[0] if R.parameters else R(3)
    f = (x + y / c) ** 3
    assert f.coefficient(x * y**2) == 3 / c**2
    assert R(dict(f)) == f == R(str(f))


@pytest.mark.parametrize("make", [lambda x: x * 0.5, lambda x: 0.5 + x, lambda x: es.Ideal(x, 0.5), lambda x: x(0.5)])
def test_a_float_is_refused_with_the_exact_form(make):
    with pytest.raises(TypeError, match=r'Fraction\("0.5"\)'):
        make(es.Ring("x").generators[0])


def test_polynomials_of_nested_rings_meet():
    R, (t, x, y) = es.ring("t x y")
    curve = es.Ideal(x - t**2, y - t**3).eliminate(t)
    (f,) = curve
    assert curve.ring.variables == ("x", "y")
    assert f == x**3 - y**2 and hash(f) == hash(x**3 - y**2) and (f + t).ring == R
    assert curve == es.Ideal(x**3 - y**2) and hash(curve) == hash(es.Ideal(x**3 - y**2))
    assert R.replace(order="lex")(x + y**2) == x + y**2
    assert f != t and f != R.replace(field=7)(f)
    with pytest.raises(es.InputError, match="different variables"):
        x + es.Ring("u").generators[0]


def test_ideals_compare_as_sets():
    R, (x, y) = es.ring("x, y")
    assert es.Ideal(x + y, x - y) == es.Ideal([x, y]) == es.Ideal("x, y")
    assert len({es.Ideal(x + y, x - y), es.Ideal(x, y), es.Ideal(x)}) == 2
    assert es.Ideal(x * y) < es.Ideal(x) <= es.Ideal(x) and not es.Ideal(x) <= es.Ideal(y)
    assert es.Ideal(x, y)[-1] == y and es.Ideal(x, y)[:1] == [x]
    assert es.Ideal(ring=R) == es.Ideal(0, ring=R)
    with pytest.raises(IndexError):
        es.Ideal(x)[1]


def test_a_long_polynomial_converts_both_ways(rng):
    terms = {(k, rng.randrange(99), k % 7): rng.randrange(1, 99) for k in range(100_000)}
    assert dict(es.Ring("x, y, z")(terms)) == terms


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda R, x: R("x +* 1"), es.ParseError, "column 4"),
        (lambda R, x: es.Ring("x", 6), es.InputError, "6"),
        (lambda R, x: x / 0, ZeroDivisionError, "zero"),
        (lambda R, x: 1 / x, ValueError, "remainder"),
        (lambda R, x: x**-1, es.InputError, "negative"),
        (lambda R, x: x ** (2**31), es.LimitError, "exponent"),
        (lambda R, x: x ^ 2, TypeError, r"x\*\*2"),
        (lambda R, x: es.solve([0 < x < 1]), TypeError, "apart"),
        (lambda R, x: es.solve([x]), es.InfiniteError, "infinitely"),
        (lambda R, x: es.Ideal(x + 1).betti(), es.InputError, "homogeneous"),
        (lambda R, x: es.Ideal(x).eliminate("w"), es.InputError, "`w`"),
        (lambda R, x: es.Ideal(x).radical(timout=1), TypeError, "timout"),
        (lambda R, x: es.Ideal(x).radical(threads=0), es.InputError, "threads"),
        (lambda R, x: es.Ideal(1), es.InputError, "ring="),
        (lambda R, x: es.Ideal(x, None), TypeError, "NoneType"),
        (lambda R, x: es.Lattice([[1, 2], [3]]), es.InputError, "row"),
        (lambda R, x: es.Lattice(numpy.eye(2)), TypeError, "integer"),
    ],
)
def test_bad_input_names_its_cause(call, error, words):
    R, (x, _) = es.ring("x, y")
    with pytest.raises(error, match=words) as caught:
        call(R, x)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
