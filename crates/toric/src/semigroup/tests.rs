use super::*;
use crate::{HilbertSeries, Rationals};
use std::collections::BTreeMap;

fn semigroup(text: &str) -> AffineSemigroup {
    AffineSemigroup::new(text.parse().unwrap())
}

fn big(vector: &[i64]) -> Vec<BigInt> {
    vector.iter().map(|&entry| entry.into()).collect()
}

#[test]
fn the_gaps_of_three_and_four() {
    let gaps = semigroup("1 3  3 0 4").gap_series().unwrap();
    let expected = HilbertSeries::new(Grading::new([Vec::new()]).unwrap(), [([1], 1), ([2], 1), ([5], 1)]).unwrap();
    assert!(gaps.equals(&expected).unwrap());
}

#[test]
fn everything_agrees_with_a_table_of_sums() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..15 {
        let columns: Vec<_> = (0..rng.usize(1..6)).map(|_| [rng.i64(1..4), rng.i64(0..4)]).collect();
        let mut ways: BTreeMap<_, _> = (0..49).map(|k| ([k / 7, k % 7], i64::from(k == 0))).collect();
        let points: Vec<_> = ways.keys().copied().collect();
        for [a, b] in &columns {
            for &[x, y] in &points {
                ways.insert([x, y], ways[&[x, y]] + ways.get(&[x - a, y - b]).unwrap_or(&0));
            }
        }
        let semigroup = AffineSemigroup::new(IntegerMatrix::new(2, columns).unwrap().transpose());
        let (elements, gaps) = (semigroup.hilbert_series().unwrap(), semigroup.gap_series().unwrap());
        for (point, count) in ways {
            assert_eq!(semigroup.count_factorizations(&big(&point)).unwrap(), count.into());
            assert_eq!(elements.value(&point).unwrap(), count.min(1).into());
            assert_eq!(gaps.value(&point).unwrap(), (1 - count.min(1)).into());
            let witness = semigroup.factorization(&big(&point)).unwrap();
            assert!(witness.iter().flatten().all(|x| *x >= BigInt::ZERO));
            assert_eq!(witness.map(|x| semigroup.matrix().apply(&x).unwrap()), (count > 0).then(|| big(&point)));
        }
    }
}

/// Kreuzer and Robbiano's Hilbert basis of 3a − 5b + 4c = 0.
#[test]
fn a_degree_zero_subring() {
    let ring = Ring::new(Rationals, ["x", "y", "z"]).unwrap();
    let subring = AffineSemigroup::orthant(3).unwrap().degree_zero_part(&"3 -5 4".parse().unwrap()).unwrap();
    assert_eq!(subring.monomials(&ring).unwrap(), ring.parse_list("y^4*z^5, x*y^3*z^3, x^2*y^2*z, x^5*y^3").unwrap());
    let constants = AffineSemigroup::orthant(3).unwrap().degree_zero_part(&Grading::standard(3)).unwrap();
    assert_eq!(constants.hilbert_series().unwrap().numerator().count(), 1);
    assert!(constants.contains(&big(&[0, 0, 0])).unwrap() && !constants.contains(&big(&[0, 1, 0])).unwrap());
}

/// MacMahon: there are C(k+2, 2) + 3·C(k+3, 4) semimagic squares of side 3 and line sum k.
#[test]
fn semimagic_squares() {
    let equations = "5 9  1 1 1 -1 -1 -1 0 0 0  1 1 1 0 0 0 -1 -1 -1  0 1 1 -1 0 0 -1 0 0  1 0 1 0 -1 0 0 -1 0  1 1 0 0 0 -1 0 0 -1";
    let squares = Lattice::kernel(&equations.parse().unwrap()).unwrap().nonnegative_part().unwrap();
    let series = squares.hilbert_series_in(&"1 1 1 0 0 0 0 0 0".parse().unwrap()).unwrap();
    assert_eq!(series.values(0, 6).unwrap(), big(&[1, 6, 21, 55, 120, 231]));
}

#[test]
fn a_semigroup_with_a_line() {
    let even = semigroup("1 2  4 -6");
    assert!(even.contains(&big(&[-2])).unwrap() && !even.contains(&big(&[7])).unwrap());
    assert_eq!(even.count_factorizations(&big(&[7])).unwrap(), BigInt::ZERO);
    assert_eq!(even.count_factorizations(&big(&[2])).unwrap_err().kind(), ErrorKind::Infinite);
    assert_eq!(even.hilbert_series().unwrap_err().kind(), ErrorKind::NotPositive);
    assert_eq!(even.gap_series().unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(even.contains(&[]).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(even.degree_zero_part(&Grading::standard(2)).unwrap_err().kind(), ErrorKind::Invalid);
}
