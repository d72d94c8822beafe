"""Each operation once, on examples whose answers are classical."""

from fractions import Fraction
from math import comb

import numpy
import pytest

import escalier as es


def twisted_cubic(field="Q"):
    R, (x, y, z, u) = es.ring("x, y, z, u", field)
    return es.Matrix([[x, y, z], [y, z, u]]).minors(2)


def test_the_twisted_cubic(field):
    cubic = twisted_cubic(field)
    series, invariants = cubic.hilbert_series(), cubic.invariants()
    assert (cubic.dimension(), cubic.degree(), cubic.is_prime(), cubic.is_primary()) == (2, 3, True, True)
    assert (series.h_vector(), series.genus(), series.polynomial()(5), series[2]) == ([1, 2], 0, 16, 7)
    assert dict(cubic.betti()) == {(0, 0): 1, (1, 2): 3, (2, 3): 2} and cubic.betti() == cubic.resolution().betti()
    assert invariants.is_cohen_macaulay and not invariants.is_gorenstein and invariants.regularity == 1
    first, second = cubic.resolution()
    assert not any((first @ second).columns()) and len(cubic.syzygies()) == 2
    assert cubic.tangent_space_dimension() == 12 and cubic.sheaf_regularity() == 1
    assert cubic.singular_locus().radical() == es.Ideal(cubic.ring.generators)
    assert len(cubic.noether_normalization()) == len(cubic.independent_variables()) == 2
    assert cubic.secant() == es.Ideal(ring=cubic.ring) == cubic.join(cubic)
    assert es.read(cubic.format()) == cubic


def test_a_matrix_satisfies_its_characteristic_polynomial(field):
    R, (p, q, r, s) = es.ring("p, q, r, s", field)
    A, one = es.Matrix([[p, q], [r, s]]), es.Matrix([[1, 0], [0, 1]], ring=R)
    assert A * A - (p + s) * A == -one * A.determinant() and A + A == 2 * A
    assert es.Vector([p, r]) == A * [1, 0]
    with pytest.raises(es.InputError, match="2×2 and a 1×1"):
        A + es.Matrix([[p]])


def test_bases_and_division(field):
    R, (x, y) = es.ring("x, y", field)
    ideal, f = es.Ideal(x**2 - y, x * y - 1), x**4 + y
    cofactors, rest = ideal.divide(f)
    assert sum(q * g for q, g in zip(cofactors, ideal, strict=True)) + rest == f and rest == ideal.reduce(f) == x + y
    basis = ideal.groebner_basis()
    assert list((ideal.matrix() @ ideal.cofactors())[0]) == list(basis) and basis.span().is_groebner_basis()
    assert ideal.standard_monomials() == [1, y, x] and ideal.initial() == es.Ideal(basis.leading_monomials())
    assert list(ideal.groebner_basis("lex")) == [y**3 - 1, x - y**2] and ideal.reduce([x**3, y**3]) == [1, 1]
    assert f.divide([x**2 - y]) == ([x**2 + y], y**2 + y)
    assert es.Ideal(x, x * y, y).minimal_generators() in ([x, y], [y, x])
    assert es.Ideal(x, y**3).truncated_basis(2) == [x]
    assert ideal.multiplication_matrix(x) == [[0, 0, 1], [1, 0, 0], [0, 1, 0]]


def test_operations_on_ideals(field):
    R, (x, y, z) = es.ring("x, y, z", field)
    axes = es.Ideal(x * y, x * z, y * z)
    assert set(axes.primes()) == {es.Ideal(x, y), es.Ideal(x, z), es.Ideal(y, z)}
    assert axes.symbolic_power(2) == axes**2 + [x * y * z] and axes * axes == axes**2
    assert axes.quotient(x) == es.Ideal(y, z) == axes.saturation([x])
    assert (axes**2).radical() == axes and (axes**2).radical_contains(x * y)
    assert es.Ideal(x**2, y**2).integral_closure() == es.Ideal(x, y) ** 2
    assert es.Ideal(x * y, x * z).equidimensional_parts() == {2: es.Ideal(x), 1: es.Ideal(y, z)}
    assert len(es.Ideal(x**2, x * y).associated_primes()) == 2
    assert axes.substitute({z: 1}) == es.Ideal(x, y) and axes.random_element(3) in axes
    assert es.Ideal(x, y).is_regular_sequence() and not es.Ideal(x).is_regular_sequence(on=axes)


def test_polynomials():
    R, (x, a, b) = es.ring("x, a, b")
    assert (x**3 + a * x + b).discriminant(x) == -4 * a**3 - 27 * b**2
    assert (x - a).resultant(x - b, x) == a - b
    assert (x**2 - a**2).gcd(x**3 - a**3) == x - a and x.lcm(a) == a * x
    assert repr((2 * x**2 * (a + 1)).factor(squarefree=True)) == "2*(a + 1)*x^2"
    assert (x**2 + 1).homogenize(a) == x**2 + a**2 and (x**2 * a).derivative("x") == 2 * a * x
    assert (x**2 - a).s_polynomial(x * a - b) == x * b - a**2


def test_singularities():
    R, (x, y) = es.ring("x, y")
    f = x**5 + x**2 * y**2 + y**5
    assert (f.milnor_number(), f.tjurina_number(), es.Ideal(f).multiplicity()) == (11, 10, 4)
    cusp = es.Ideal((y - 1) ** 2 - x**3)
    assert cusp.tangent_cone((0, 1)) == es.Ideal(y**2) and cusp.hilbert_samuel_series((0, 1))[:3] == [1, 3, 5]
    assert cusp.geometric_genus() == 0 and cusp.normalization().conductor == es.Ideal(x, y - 1)
    local = es.Ideal(x - x**2, y**2, y**3)
    assert local.local_length() == 2 and local.locally_contains(x) and len(local.local_generators()) == 2
    assert local.standard_basis().leading_monomials == (x, y**2)


def test_a_solution_serves_as_a_point():
    R, (x, y) = es.ring("x, y")
    f = (y - 1) ** 2 - x**3
    (cusp,) = es.solve(es.Ideal(f).singular_locus())
    assert f.milnor_number(cusp) == 2 and f(cusp) == 0 and f({y: 3, "x": 1}) == f(1, 3) == f([1, 3]) == 3
    with pytest.raises(es.InputError, match="no value for `y`"):
        f({x: 1})


def test_solving():
    R, (x, y) = es.ring("x, y")
    low, high = es.solve([x**2 - 2, 3 * y - 1], digits=30)
    assert high[x].lower ** 2 < 2 < high["x"].upper ** 2 and Fraction(1, 3) in high[y] and float(low[x]) < 0
    assert es.solve(["x^2 = 1/4, y = 2", x <= 0]) == [{x: Fraction(-1, 2), y: 2}] == es.solve("4x^2 = 1, y = 2, x < 0")
    roots = es.solve([(x**2 + 1) ** 2, y], complex=True)
    assert [(round(complex(root[x]).imag), root.multiplicity) for root in roots] == [(-1, 2), (1, 2)]
    assert es.solve(es.Ideal(x**2 + 1, y), ring=R.replace(field=5)) == [{"x": -2, "y": 0}, {"x": 2, "y": 0}]
    (root,) = es.solve("x - w", ring=es.Ring("x", "Q[w]/(w^2-2)"), embedding=-1.4)
    assert complex(root["x"]) == pytest.approx(-(2**0.5))
    ideal = es.Ideal(x**2, y**2 - 2)
    assert (ideal.solution_count(), ideal.distinct_solution_count()) == (4, 2)
    assert ideal.rational_univariate().polynomial.degree() == 2


def test_a_comparison_is_not_taken_for_a_polynomial():
    R, (x,) = es.ring("x")
    for system in [x**2 - 1, x != 1], [x**2 - 1, x == 1], [x == 1], x == 1:
        with pytest.raises(TypeError, match="write f - g"):
            es.solve(system)
    for call in es.Ideal, R, es.Ideal(x).__contains__, es.Ideal(x).quotient:
        with pytest.raises(TypeError, match="truth value"):
            call(x == 1)
    assert es.Ideal(x**2 - 1).real_solutions([es.Inequality(x - 1, "!=")]) == [{x: -1}]


def test_infinitely_many_solutions_point_to_the_primes():
    with pytest.raises(es.InfiniteError, match="dimension 1; `Ideal.primes`"):
        es.solve("x*y")


def test_commuting_matrices_form_a_cohen_macaulay_variety():
    R, v = es.ring(8)
    A, B = es.Matrix([v[0:2], v[2:4]]), es.Matrix([v[4:6], v[6:8]])
    ideal = es.Ideal(A * B - B * A)
    assert ideal.is_prime() and ideal.invariants().is_cohen_macaulay and ideal.dimension() == 6


def test_generic_bases_state_their_conditions():
    R, (x, y) = es.ring("x, y", "Q(a)")
    assert es.Ideal(x + R("a") * y, x + y).specialization_conditions() == [R("a - 1")]


def test_maps_and_blow_ups():
    R, (x, y) = es.ring("x, y")
    symmetric = es.RingMap(es.Ring("s, p"), R, [x + y, x * y])
    assert symmetric.express(x**2 + y**2) == es.Ring("s, p")("s^2 - 2p") and symmetric.express(x) is None
    assert symmetric.preimage([x - y]) == es.Ideal("s^2 - 4p") and symmetric("p") == x * y
    assert es.Ideal(x, y).rees_algebra("u, v", minimal=True) == es.Ideal("x*v - y*u")
    assert es.Ideal(x, y).associated_graded("u, v", modulo=y**2 - x**3) == es.Ideal("x, y, v^2, 0*u")
    algebra = es.Ideal(x + y, x**2 + y**2)
    assert algebra.sagbi_basis() == ((x + y, x * y), True) and algebra.subduct([x**3 + y**3]) == [0]


def test_degenerations():
    cubic = twisted_cubic()
    weights = cubic.realizing_weights()
    assert cubic.initial_forms(weights) == cubic.initial() == cubic.flat_family(weights).substitute({"t": 0})
    assert cubic.generic_initial() == es.Ideal("x^2, x*y, y^2") and len(cubic.universal_basis()) == 5
    assert cubic.lex_ideal().hilbert_series() == cubic.hilbert_series() and len(cubic.state_polytope(3)) == 8
    affine = es.Ideal("y - x^2, z - x^3")
    assert affine.projective_closure().degree() == 3 and affine.at_infinity() == es.Ideal("x^2, x*y, y^2 - x*z")
    assert affine.draw().svg.startswith("<svg") and "ring R" in affine.format("singular")


def test_modules(field):
    R, (x, y) = es.ring("x, y", field)
    k, free = es.Module(es.Ideal(x, y)), es.Module(R**2)
    assert k.ext(2, R).hilbert_series() == k.twist(2).hilbert_series() and k.hom(R).is_zero()
    assert (k + k).fitting_ideal() == es.Ideal(x, y) ** 2 and (k * free).degree() == 2
    assert k.betti(modulo=[x**2, y**2], length=3).totals() == [1, 2, 3, 4] and k.tor(3, k, modulo=x * y).degree() == 2
    assert es.Module(R).truncation(1).betti() == es.Module(R).submodule([x, y]).source.betti()
    assert es.Matrix([[1, x], [0, y]]).cokernel().minimal_presentation().cover.rank == 1
    assert es.Matrix([[x, y]]).kernel() == es.Submodule([-y, x])
    assert es.Submodule([x, 0], [0, y]).quotient(es.Submodule([1, 1], module=R**2)) == es.Ideal(x * y)
    times_x = es.ModuleMap(R, R, [x])
    assert times_x.then(times_x.cokernel()).is_zero() and times_x.image().source.betti().totals() == [1]


def test_graded_modules_and_products_of_spaces():
    R, (x, y) = es.ring("x, y")
    cusp = es.Module(es.Ideal(y**2 - x**3))
    assert cusp.associated_graded([x, y]).hilbert_series()[:4] == [1, 2, 2, 2]
    assert cusp.associated_graded([x, y]).betti().totals() == [1, 1]
    assert es.Module(R).rees_module([x, y]).dimension() == 3 and es.Ideal(x - 1, y).projective_dimension() == 2
    assert es.Submodule([x**2 + 1, y]).at_infinity() == es.Submodule([x**2, 0])
    assert es.Ideal(x**2 - y).projective_closure(within=x) == es.Ideal("x^2 - y*h^2")
    S, (a, b, c, d) = es.ring("a, b, c, d", grading=[[1, 1, 0, 0], [0, 0, 1, 1]])
    assert es.Module(S).cohomology([(-2, 2)]) == {(-2, 2): (0, 3, 0)}
    assert es.Ideal(a * d - b * c).hilbert_series().multidegree() == es.Ring("t1, t2")("t1 + t2")


def test_series():
    plane = es.Ideal(ring=es.Ring(3)).hilbert_series()
    assert plane.veronese(2)[3] == comb(8, 2) and plane.segre(plane).multiplicity() == 6
    assert (plane * plane - plane + plane).dimension() == 6 and next(iter(plane)) == 1
    assert (plane.numerator, plane.denominator) == ({0: 1}, (1, 1, 1))
    weighted = es.Ideal(ring=es.Ring("x, y", grading=[1, 2])).hilbert_series()
    assert [part(10 + residue) for residue, part in enumerate(weighted.quasi_polynomial())] == [6, 6]
    assert es.is_hilbert_function([1, 3, 6, 8, 10]) and not es.is_hilbert_function([1, 2, 4])
    assert es.green_bound(6, 2) == 3


def test_hilbert_schemes():
    points = es.HilbertScheme(2, 3)
    (center,) = points.borel_ideals()
    assert center == points.lex_ideal() and points.chart(center).dimension() == 4 and len(points.point(center)) == 15
    assert len(es.HilbertScheme(1, 2).equations().ring.variables) == 2


@pytest.mark.parametrize("convert", [list, numpy.array])
def test_lattices(convert):
    lattice = es.Lattice.kernel(convert([[1, 1, 1, 1], [0, 1, 2, 3]]))
    assert lattice.ideal(twisted_cubic().ring) == twisted_cubic() and lattice == es.Lattice(lattice.markov_basis())
    assert len(lattice.circuits()) == 4 and len(lattice.groebner_basis()) == 3 and [1, -2, 1, 0] in lattice
    assert lattice.orthogonal().orthogonal() == lattice == lattice.saturation()
    assert es.Lattice(convert([[2, 0], [0, 3]])).torsion() == [6]
    assert es.Lattice.kernel(convert([[1, 1, -2]])).hilbert_basis() == [[0, 2, 1], [1, 1, 1], [2, 0, 1]]


def test_cones_and_programs():
    square = es.Cone([[1, 0, 0], [1, 1, 0], [1, 0, 1], [1, 1, 1], [2, 1, 1]])
    assert (len(square.rays()), square.dimension(), square.lines(), square.equations()) == (4, 3, [], [])
    assert square == es.Cone.from_constraints(square.facets()) == square.dual().dual() and [2, 1, 2] in square
    assert es.extreme_rays([[1, 1, -2]], signs=">=").homogeneous == ((0, 2, 1), (2, 0, 1))
    assert es.minimize([1], [[2]], [1]).status == "infeasible"
    coins = es.Lattice.kernel([[1, 5, 10, 25]])
    assert coins.normal_forms([[117, 0, 0, 0]], [[1, 1, 1, 1]]) == [[2, 1, 1, 4]]
    assert len(coins.markov_basis(weights=([[1, 5, 10, 25]], [10]))) == 2
    assert len(coins.groebner_basis(fiber=[0, 1, 0, 0])) == 1


def test_tables():
    moves = es.Lattice.kernel(es.hierarchical_model([3, 3], [[0], [1]])).markov_basis()
    assert len(moves) == 9 and len(es.orbits(moves, es.table_symmetries([3, 3]), representatives=True)) == 1
    assert len(es.partition_identities(5)) == 47


def test_sylvesters_theorem_on_two_coins():
    coins = es.NumericalSemigroup([5, 7])
    assert (coins.frobenius_number(), coins.genus(), len(coins.gaps())) == (23, 12, 12)
    assert 23 not in coins and 24 in coins and -5 not in coins
