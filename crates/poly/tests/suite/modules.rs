//! Gradings, free modules and matrices.

use crate::{Poly, in_many_rings, random, ring};
use escalier_poly::ErrorKind::{Invalid, MixedRings, NotHomogeneous, Overflow, Syntax};
use escalier_poly::{Field, FreeModule, IdealFile, Matrix, Positions, PrimeField, Result, Ring, Vector};
use fastrand::Rng;

fn random_matrix(ring: &Ring<PrimeField>, rng: &mut Rng, m: usize, n: usize) -> Matrix<PrimeField> {
    Matrix::from_rows(ring, (0..m).map(|_| (0..n).map(|_| random(ring, rng, 2)).collect())).unwrap()
}

fn read(text: &str) -> Result<(FreeModule<PrimeField>, Vec<Vector<PrimeField>>)> {
    let file = IdealFile::parse(text)?;
    let module = file.module(&file.ring()?)?;
    file.vectors(&module).map(|vectors| (module, vectors))
}

#[test]
fn degrees_follow_the_grading_and_the_shifts() -> Result<()> {
    let ring = ring(7, "x y z").with_grading("1 1 1; 2 -1 0".parse()?)?;
    let f = ring.parse("x*y^2 + z^3 + x")?;
    let components: Vec<_> = f.homogeneous_components()?.into_iter().collect();
    assert_eq!(components, [(vec![1, 2], ring.parse("x")?), (vec![3, 0], ring.parse("x*y^2 + z^3")?)]);
    assert_eq!(f.multidegree().unwrap_err().kind(), NotHomogeneous);
    assert_eq!(f.homogeneous_component(&[3]).unwrap_err().kind(), Invalid);
    assert_eq!(FreeModule::graded(&ring, [[0, -2], [0, 1]])?.parse("[x, y]")?.multidegree()?, Some(vec![1, 0]));

    let weighted = ring.with_grading("2 3 1".parse()?)?;
    assert_eq!(weighted.parse("y^2 - x + 1")?.homogenize(2), weighted.parse("y^2 - x*z^4 + z^6"));
    assert_eq!((&f + weighted.one()).unwrap_err().kind(), MixedRings);
    let heavy = ring.with_grading(format!("{} 1 1", i64::MAX).parse()?)?;
    assert_eq!(heavy.parse("x^2")?.multidegree().unwrap_err().kind(), Overflow);
    Ok(())
}

#[test]
fn vector_arithmetic_is_by_components() {
    in_many_rings(|ring, rng| {
        let rank = rng.usize(..4);
        let positions = [Positions::TermOverPosition, Positions::PositionOverTerm][rng.usize(..2)];
        let module = FreeModule::new(ring, rank).unwrap().with_positions(positions);
        let [a, b] = [(); 2].map(|()| (0..rank).map(|_| random(ring, rng, 4)).collect::<Vec<_>>());
        let ([v, w], f) = ([&a, &b].map(|c| module.vector(c.clone()).unwrap()), random(ring, rng, 3));
        let expected: Vec<Poly> = a.iter().zip(&b).map(|(a, b)| (&f * a - b).unwrap()).collect();
        assert_eq!((&f * &v - &w).unwrap().components(), expected);
        assert_eq!(module.parse(&v.to_string()), Ok(v));
    });
}

/// The definition: m·eᵢ > n·eⱼ if in(m·gᵢ) > in(n·gⱼ), or they are equal and i < j.
#[test]
fn schreyer_orders_compare_images() -> Result<()> {
    let ring = ring(7, "x y");
    let first = FreeModule::schreyer(&ring, &ring.parse_list("y^2, x*y + 1, x^3")?)?;
    assert_eq!((first.shifts(), first.positions()), (&[vec![2], vec![2], vec![3]][..], None));
    for (vector, leading) in [("[x, y, 0]", "[x, 0, 0]"), ("[y, y, 0]", "[0, y, 0]"), ("[x, x, 1]", "[0, 0, 1]")] {
        assert_eq!(first.parse(vector)?.leading_term(), first.parse(leading)?);
    }
    let second = FreeModule::schreyer(&first, &first.parse_list("[0, y, 0], [x, 0, 0], [0, 1, 0]")?)?;
    for (vector, leading) in [("[1, 1, y]", "[0, 1, 0]"), ("[1, 0, y]", "[1, 0, 0]"), ("[1, 1, x]", "[0, 0, x]")] {
        assert_eq!(second.parse(vector)?.leading_term(), second.parse(leading)?);
    }
    Ok(())
}

#[test]
fn determinants_multiply_and_products_transpose() {
    in_many_rings(|ring, rng| {
        let n = rng.usize(..4);
        let (a, b) = (random_matrix(ring, rng, n, n), random_matrix(ring, rng, n, n));
        let product = (&a * &b).unwrap();
        assert_eq!(product.determinant(), a.determinant().unwrap() * b.determinant());
        assert_eq!(product.transpose(), b.transpose().unwrap() * a.transpose());
    });
}

#[test]
fn minors_obey_cauchy_and_binet() {
    in_many_rings(|ring, rng| {
        let (a, b) = (random_matrix(ring, rng, 2, 4), random_matrix(ring, rng, 4, 2));
        let products = a.minors(2).unwrap().into_iter().zip(b.minors(2).unwrap()).map(|(f, g)| (f * g).unwrap());
        assert_eq!((&a * &b).unwrap().determinant(), ring.sum(products));
        assert!(a.minors(3).unwrap().is_empty() && a.determinant().is_err() && (&a * &a).is_err());
    });
}

/// det(x·P + J) for a permutation matrix P and J all ones is sign(P)·xⁿ⁻¹(x + n). The cases reach all three methods.
#[test]
fn large_determinants() -> Result<()> {
    for (p, n) in [7, 101].into_iter().flat_map(|p| (11..15).map(move |n| (p, n))) {
        let ring = ring(p, "x");
        let [one, other] = [ring.one(), ring.parse("x + 1")?];
        let rows = (0..n).map(|i| (0..n).map(|j| if j == (i + 1) % n { other.clone() } else { one.clone() }).collect());
        let sign = ring.field().integer(if n % 2 == 0 { -1 } else { 1 });
        let expected = ring.parse(&format!("x^{}*(x + {n})", n - 1))?.scale(&sign);
        assert_eq!(Matrix::from_rows(&ring, rows)?.determinant()?, expected);
    }
    Ok(())
}

/// The determinant is interpolated, and the smaller minors are expanded.
#[test]
fn interpolated_determinants_obey_laplace() -> Result<()> {
    let rng = &mut Rng::with_seed(3);
    for (field, shape) in
        [("101", "A*x + B*y + C"), ("Q", "A*x^2/2 + B*x*y + C"), ("Q[i]/(i^2+1)", "A*x + B*i"), ("5", "A*x + B")]
    {
        let ring = IdealFile::parse(&format!("x, y\n{field}\n"))?.ring::<escalier_poly::DynField>()?;
        let mut entry = || {
            ring.parse(
                &["A", "B", "C"].iter().fold(shape.into(), |text: String, c| text.replace(c, &rng.u8(..3).to_string())),
            )
        };
        let rows = (0..9).map(|_| (0..9).map(|_| entry()).collect()).collect::<Result<Vec<Vec<_>>>>()?;
        let minors = Matrix::from_rows(&ring, rows[1..].to_vec())?.minors(8)?;
        let summand =
            |j: usize| if j.is_multiple_of(2) { &rows[0][j] * &minors[8 - j] } else { -&rows[0][j] * &minors[8 - j] };
        let expected = ring.sum((0..9).map(summand).collect::<Result<Vec<_>>>()?)?;
        assert_eq!(Matrix::from_rows(&ring, rows)?.determinant()?, expected, "{field}");
    }
    Ok(())
}

#[test]
fn a_jacobian_has_a_row_for_each_polynomial() -> Result<()> {
    let ring = ring(7, "x y z");
    let jacobian = Matrix::jacobian(&ring, &ring.parse_list("x*y, x + z^2")?)?;
    assert_eq!(jacobian.to_string(), "[[y, x, 0], [1, 0, 2*z]]");
    assert_eq!((jacobian.entry(1, 2), jacobian.entry(2, 1)), (Some(ring.parse("2*z")?), None));
    Ok(())
}

#[test]
fn modules_read_back() -> Result<()> {
    for (body, rank) in [
        ("", 1),
        ("shifts:", 0),
        ("[]", 0),
        ("shifts: 0 0 0\n0", 3),
        ("shifts: -2\nx, [y]", 1),
        ("0, [x,\n-y\n-1]\n[1, 0]", 2),
        ("positions: pot\ngrading: 1 1; 0 -1\nshifts: 0 1; 2 3\n[x, y]", 2),
        ("grading: 1 1; 0 -1\nshifts:", 0),
    ] {
        let (module, vectors) = read(&format!("x, y\n7\n{body}"))?;
        assert_eq!(module.rank(), rank, "{body}");
        let lines: String = vectors.iter().map(|v| format!("{v},\n")).collect();
        assert_eq!(read(&(IdealFile::module_header(&module) + &lines))?, (module, vectors));
    }
    let (module, _) = read("()\n7\nshifts: 1 2")?;
    assert_eq!(read(&IdealFile::module_header(&module))?.0, module);
    Ok(())
}

#[test]
fn bad_modules_are_refused_at_their_place() {
    for (body, kind, place, cause) in [
        ("[x, y], [x]", Invalid, (3, 9), "length 2, not 1"),
        ("[x, y], x", Syntax, (3, 9), "length 2"),
        ("x, [x, y]", Invalid, (3, 4), "length 1"),
        ("[x, y", Syntax, (3, 1), "not closed"),
        ("[x 2]", Syntax, (3, 4), "operator"),
        ("[x, , y]", Syntax, (3, 5), "`,`"),
        ("shifts: 1; 2", Invalid, (3, 9), "row of the grading"),
        ("shifts: 1 2; 3", Syntax, (3, 1), "length"),
        ("shifts: a", Syntax, (3, 1), "`a`"),
        ("positions: up", Syntax, (3, 1), "`top`"),
    ] {
        let error = read(&format!("x, y\n7\n{body}")).unwrap_err();
        assert_eq!((error.kind(), error.place()), (kind, Some(place)), "{body}: {error}");
        assert!(error.message().contains(cause), "{body}: {error}");
    }
}

#[cfg(feature = "serde")]
#[test]
fn serde_keeps_the_grading_and_the_order() -> Result<()> {
    let ring = ring(7, "x y").with_grading("1 2; 0 -1".parse()?)?;
    let plain = FreeModule::graded(&ring, [[1, 2], [3, 4]])?;
    let schreyer = FreeModule::schreyer(&ring, &ring.parse_list("y, x^2")?)?;
    for module in [plain.with_positions(Positions::PositionOverTerm), plain, schreyer] {
        let v = module.parse("[x - 1, y]")?;
        assert_eq!(serde_json::from_value::<Vector<_>>(serde_json::json!(v)).unwrap(), v);
        let matrix = Matrix::from_columns(&module, [v])?;
        assert_eq!(serde_json::from_value::<Matrix<_>>(serde_json::json!(matrix)).unwrap(), matrix);
    }
    Ok(())
}
