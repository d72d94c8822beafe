//! Series against direct counts of monomials, and against theorems.

mod counts;
mod spans;

use crate::{BigInt, Control, ErrorKind, Grading, HilbertSeries};

fn series(grading: &str, terms: &[(i64, i64)]) -> HilbertSeries {
    HilbertSeries::new(grading.parse().unwrap(), terms.iter().map(|&(degree, c)| ([degree], c))).unwrap()
}

#[test]
fn a_plane_curve_of_huge_degree_is_never_expanded() {
    let d = i64::from(i32::MAX);
    let curve = series("1 1 1", &[(0, 1), (d, -1)]);
    assert_eq!((curve.dimension(), curve.multiplicity()), (Ok(Some(2)), Ok(d.into())));
    let genus = BigInt::from(d - 1) * (d - 2) / 2;
    assert_eq!(curve.genus().as_ref(), Ok(&genus));
    let far = 10_i64.pow(18);
    assert_eq!(curve.value(&[far]), Ok(BigInt::from(far) * d + 1 - &genus));
    assert_eq!(curve.polynomial().unwrap().value(&far.into()), curve.value(&[far]).unwrap());
    assert_eq!(curve.regularity_index(), Ok(Some(d - 2)));
    assert_eq!(curve.to_string(), "(1 - t^2147483647) / (1 - t)^3");
    assert_eq!(curve.h_vector().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(curve.cancelled().unwrap_err().kind(), ErrorKind::Limit);
    // Modulo a power of the first variable there are ⌈d/2⌉ monomials in each great even degree.
    let weighted = series("1 2", &[(0, 1), (d, -1)]).quasi_polynomial().unwrap();
    assert_eq!([0, 1].map(|t| weighted.value(&t.into())), [(d / 2 + 1).into(), (d / 2).into()]);
}

#[test]
fn h_vectors_of_segre_products_and_veronese_rings() {
    let (line, plane) = (series("1 1", &[(0, 1)]), series("1 1 1", &[(0, 1)]));
    let cube = line.segre(&line).and_then(|square| square.segre(&line)).unwrap();
    assert_eq!(cube.h_vector().unwrap(), [1, 4, 1].map(BigInt::from));
    assert_eq!(plane.veronese(2).unwrap().h_vector().unwrap(), [1, 3].map(BigInt::from));
    assert_eq!(plane.veronese(1_000_000_000).unwrap().multiplicity(), Ok(10_i64.pow(18).into()));
}

#[test]
fn a_fine_grading_in_many_variables_is_cheap() {
    let identity = Grading::new((0..40).map(|i| (0..40).map(|j| i64::from(i == j)).collect::<Vec<_>>())).unwrap();
    let ring = HilbertSeries::new(identity, [([0; 40], 1)]).unwrap();
    assert_eq!(ring.value(&[1000; 40]), Ok(1.into()));
}

#[test]
fn printed_forms() {
    insta::assert_snapshot!(series("1 1", &[]), @"0");
    insta::assert_snapshot!(series("1 1", &[(0, 1), (2, -2), (4, 1)]), @"1 + 2*t + t^2");
    insta::assert_snapshot!(series("2 1 2", &[(-1, -3)]), @"-3*t^-1 / ((1 - t)*(1 - t^2)^2)");
    let bigraded = HilbertSeries::new("1 1; 0 -1".parse().unwrap(), [([0, 0], 1), ([2, -2], -1)]).unwrap();
    insta::assert_snapshot!(bigraded, @"(1 + t1*t2^-1) / (1 - t1)");
}

#[test]
fn refusals() {
    let (line, weighted) = (series("1 1", &[(0, 1)]), series("1 2", &[(1, 1)]));
    assert_eq!(HilbertSeries::new("1 -1".parse().unwrap(), [([0], 1)]).unwrap_err().kind(), ErrorKind::NotPositive);
    assert_eq!(line.value(&[1, 2]).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(line.veronese(0).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(weighted.polynomial().unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(weighted.shift(&[i64::MAX]).unwrap_err().kind(), ErrorKind::Overflow);
    assert_eq!(series("1000003 1000033", &[(0, 1)]).quasi_polynomial().unwrap_err().kind(), ErrorKind::Limit);
    let control = Control::new();
    control.cancel();
    assert_eq!(weighted.with_control(control).value(&[9]).unwrap_err().kind(), ErrorKind::Cancelled);
}
