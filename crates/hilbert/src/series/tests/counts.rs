//! Random monomial submodules, whose standard monomials are counted one by one.

use crate::{BigInt, FreeModule, Grading, Hilbert, HilbertSeries, Monomial, PrimeField, Ring, Submodule};
use fastrand::Rng;
use std::collections::BTreeMap;

/// The counts are complete up to this degree in the first row.
const TOP: i64 = 12;

struct Sample {
    series: HilbertSeries,
    dimension: Option<usize>,
    counts: BTreeMap<Vec<i64>, i64>,
}

impl Sample {
    fn new(rng: &mut Rng, rows: usize, heaviest: i64) -> Self {
        let (n, rank) = (rng.usize(1..=3), rng.u32(1..=2));
        let entry = |rng: &mut Rng, row| if row == 0 { rng.i64(1..=heaviest) } else { rng.i64(-2..=2) };
        let grading = Grading::new((0..rows).map(|row| (0..n).map(|_| entry(rng, row)).collect::<Vec<_>>())).unwrap();
        let shifts: Vec<Vec<_>> = (0..rank).map(|_| (0..rows).map(|_| rng.i64(-2..=2)).collect()).collect();
        let monomial = |rng: &mut Rng| Monomial::new((0..n).map(|_| rng.u32(0..3))).unwrap().at(rng.u32(0..rank));
        let leads: Vec<_> = (0..rng.usize(0..5)).map(|_| monomial(rng)).collect();

        let (mut counts, side) = (BTreeMap::new(), TOP as u32 + 3);
        for (position, shift) in (0..).zip(&shifts) {
            for code in 0..side.pow(n as u32) {
                let m = Monomial::new((0..n as u32).map(|i| code / side.pow(i) % side)).unwrap().at(position);
                let degree: Vec<_> = grading.degree(&m).unwrap().iter().zip(shift).map(|(a, b)| a + b).collect();
                if degree[0] <= TOP {
                    *counts.entry(degree).or_default() += i64::from(!leads.iter().any(|lead| lead.divides(&m)));
                }
            }
        }
        let ring = Ring::new(PrimeField::new(2).unwrap(), ["x", "y", "z"].into_iter().take(n)).unwrap();
        let module = FreeModule::graded(&ring.with_grading(grading).unwrap(), shifts).unwrap();
        let one = crate::Field::one(ring.field());
        let span =
            Submodule::new(&module, leads.into_iter().map(|m| module.sum_of_terms([(one, m)]).unwrap())).unwrap();
        Self { series: span.hilbert_series().unwrap(), dimension: span.dimension().unwrap(), counts }
    }

    fn count(&self, degree: i64) -> BigInt {
        self.counts.iter().filter(|(d, _)| d[0] == degree).map(|(_, count)| count).sum::<i64>().into()
    }
}

fn assert_values(series: &HilbertSeries, last: i64, expected: impl Fn(i64) -> BigInt) {
    let expected: Vec<_> = (-5..=last).map(expected).collect();
    assert_eq!(series.values(-5, expected.len()).unwrap(), expected, "{series:#}");
    assert_eq!((-5..=last).map(|d| series.value(&[d]).unwrap()).collect::<Vec<_>>(), expected, "{series:#}");
}

#[test]
fn multigraded_values_are_counts() {
    let mut rng = Rng::with_seed(1);
    for round in 0..40 {
        let (rows, first_row) = if round % 2 == 0 { (2, "1 0") } else { (3, "1 0 0") };
        let sample = Sample::new(&mut rng, rows, 3);
        let (series, cancelled) = (&sample.series, sample.series.cancelled().unwrap());
        // Adding −3 times the second row to the first leaves no row positive, as a rule.
        let skewed =
            series.regrade(&if rows == 2 { "1 -3; 0 1" } else { "1 -3 0; 0 1 0; 0 0 1" }.parse().unwrap()).unwrap();
        for mut degree in sample.counts.keys().step_by(5).cloned() {
            degree[1] += rng.i64(0..=1);
            let count = Ok(sample.counts.get(&degree).copied().unwrap_or(0).into());
            assert_eq!([series.value(&degree), cancelled.value(&degree)], [count.clone(), count.clone()], "{series:#}");
            degree[0] -= 3 * degree[1];
            assert_eq!(skewed.value(&degree), count, "{skewed:#}");
        }
        assert_eq!(skewed.dimension(), Ok(sample.dimension));
        assert_values(&series.regrade(&first_row.parse().unwrap()).unwrap(), TOP, |d| sample.count(d));
    }
}

#[test]
fn operations_act_on_counts() {
    let mut rng = Rng::with_seed(2);
    for round in 0..60 {
        let [a, b] = [(); 2].map(|()| Sample::new(&mut rng, 1, 1 + round % 3));
        assert_values(&(&a.series + &b.series).unwrap(), TOP, |d| a.count(d) + b.count(d));
        assert_values(&(&a.series - &b.series).unwrap(), TOP, |d| a.count(d) - b.count(d));
        let convolution = |d| (-2..=TOP).map(|k| a.count(k) * b.count(d - k)).sum();
        assert_values(&(&a.series * &b.series).unwrap(), TOP - 2, convolution);
        assert_values(&a.series.shift(&[2]).unwrap(), TOP, |d| a.count(d - 2));
        assert!(a.series.cancelled().unwrap().equals(&a.series).unwrap());
        // These two are interpolated from early values, so they are tested far out as well.
        let (step, far) = (rng.i64(1..=4), 10_i64.pow(15) + round);
        let (veronese, segre) = (a.series.veronese(step).unwrap(), a.series.segre(&b.series).unwrap());
        assert_values(&veronese, TOP / step, |d| a.count(d * step));
        assert_eq!(veronese.value(&[far]), a.series.value(&[far * step]));
        assert_values(&segre, TOP, |d| a.count(d) * b.count(d));
        assert_eq!(segre.value(&[far]).unwrap(), a.series.value(&[far]).unwrap() * b.series.value(&[far]).unwrap());
    }
}

#[test]
fn polynomials_hold_from_the_regularity_index_on() {
    let mut rng = Rng::with_seed(3);
    for round in 0..120 {
        let Sample { series, dimension, .. } = Sample::new(&mut rng, 1, 1 + round % 4);
        assert_eq!(series.dimension(), Ok(dimension));
        let (Some(index), quasi) = (series.regularity_index().unwrap(), series.quasi_polynomial().unwrap()) else {
            continue;
        };
        for degree in (index - 1..index + 8).chain([10_i64.pow(18) + round]) {
            assert_eq!(quasi.value(&degree.into()) == series.value(&[degree]).unwrap(), degree >= index, "{series:#}");
        }
        if series.grading().is_standard() {
            assert_eq!(quasi.constituents(), [series.polynomial().unwrap().coefficients()]);
            let each = (dimension, series.multiplicity().unwrap(), series.polynomial().unwrap());
            assert_eq!(series.standard_invariants(), Ok(each));
            assert_eq!(series.multiplicity(), Ok(series.h_vector().unwrap().into_iter().sum()));
            assert_eq!(Some(series.cancelled().unwrap().grading().variable_count()), dimension);
        }
    }
}
