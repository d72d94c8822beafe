//! Resultants by evaluation and interpolation (Collins 1971).
//!
//! A large enough finite field can serve as it is. Besides, a resultant commutes with maps of rings, so the coefficients
//! can be read as polynomials over Z in the generator of the field. Their resultant is found modulo as many primes as a
//! bound asks for. That serves Q, number fields and small fields, and its arithmetic is the fastest.

use super::grid::{Bounds, Grid, Pair};
use crate::fastest::typed;
use crate::{Poly, Terms};
use escalier_arith::integer::common_denominator;
use escalier_arith::{
    BigInt, BigUint, Control, DynElement, DynField, Field, FieldKind, PrimeField, Rational, Result, lift,
};
use num_traits::{Pow, Zero};

/// The most values that are held.
const MAX_VALUES: usize = 1 << 27;

/// A way to a resultant, with its cost.
pub(super) struct Plan<'a> {
    bounds: Bounds,
    nanoseconds: f64,
    input: Input<'a>,
}

enum Input<'a> {
    Field(Pair<'a, DynElement>),
    /// The generator is one more variable. The resultant has at most these bits, and is divided by the denominator.
    Integers {
        pair: [Vec<Terms<BigInt>>; 2],
        bits: u64,
        denominators: [BigInt; 2],
    },
}

/// About how many multiplications the resultant takes over one field, unless it has too many terms.
fn work<E>(pair: Pair<E>, bounds: &Bounds, limit: usize) -> Option<f64> {
    let [m, n] = pair.map(|f| f.len() as f64);
    let (points, terms) = (bounds.points(limit)? as f64, pair.iter().flat_map(|f| *f).map(Terms::len).sum::<usize>());
    let lines: f64 = bounds.degrees.iter().filter(|&&degree| degree > 0).map(|&degree| degree as f64 + 60.0).sum();
    Some(points * (m * n + 8.0 * m + 2.0 * terms as f64 + lines) + 150.0 * (m + 4.0 * n + terms as f64) + 3000.0)
}

impl<'a> Plan<'a> {
    /// The cheapest way, if there is one.
    pub(super) fn new(field: &DynField, pair: Pair<'a, DynElement>, control: &Control) -> Result<Option<Self>> {
        let price = match field.kind() {
            _ if pair[1].len() == 1 => return Ok(None),
            FieldKind::SmallPrime(_) => 0.6,
            FieldKind::WordPrime(_) => 20.0,
            FieldKind::Extension(_) => 100.0 * field.degree() as f64,
            FieldKind::WidePrime(_) | FieldKind::LargePrime(_) | FieldKind::Rationals(_) => 150.0,
            FieldKind::Functions(_) => return Ok(None),
        };
        let bounds = Bounds::new(pair);
        let Some(operations) = work(pair, &bounds, MAX_VALUES) else { return Ok(None) };
        let has_points = bounds.degrees.iter().all(|&degree| field.characteristic() > degree.into());
        let direct = has_points.then_some(Self { bounds, nanoseconds: price * operations, input: Input::Field(pair) });
        if price < 1.0 && direct.is_some() {
            return Ok(direct);
        }
        let plans = direct.into_iter().chain(Self::over_integers(field, pair, control)?);
        Ok(plans.min_by(|a, b| a.nanoseconds.total_cmp(&b.nanoseconds)))
    }

    fn over_integers(field: &DynField, pair: Pair<DynElement>, control: &Control) -> Result<Option<Self>> {
        let ((a, first), (b, second)) = (integral(field, pair[0], control)?, integral(field, pair[1], control)?);
        // Hadamard's inequality bounds the determinant on the torus, and with it each coefficient.
        let norm = |c: &Terms<BigInt>| c.coefficients.iter().fold(BigUint::ZERO, |sum, c| sum + c.magnitude());
        let row = |f: &[Terms<BigInt>]| f.iter().map(|c| Pow::pow(norm(c), 2u8)).sum::<BigUint>().bits();
        let bits = (row(&a) * (b.len() as u64 - 1) + row(&b) * (a.len() as u64 - 1)).div_ceil(2);
        let (bounds, primes) = (Bounds::new([&a, &b]), bits as usize / 30 + 1);
        let Some((operations, points)) = work([&a, &b], &bounds, MAX_VALUES / primes).zip(bounds.points(MAX_VALUES))
        else {
            return Ok(None);
        };
        let nanoseconds =
            primes as f64 * (0.6 * operations + points as f64 * (10.0 + primes as f64) + 4.0 * primes as f64 + 3000.0);
        Ok(Some(Self {
            bounds,
            nanoseconds,
            input: Input::Integers { pair: [a, b], bits, denominators: [first, second] },
        }))
    }

    pub(super) fn nanoseconds(&self) -> f64 {
        self.nanoseconds
    }

    pub(super) fn resultant(&self, field: &DynField, control: &Control) -> Result<Poly> {
        let grid = Grid::new(&self.bounds, control)?;
        let nonzero = |c: DynElement| (!field.is_zero(&c)).then_some(c);
        match (&self.input, field.kind()) {
            (Input::Field(pair), FieldKind::SmallPrime(small)) => {
                let [a, b] = pair.map(|f| f.iter().map(|c| typed(&small, c)).collect::<Vec<_>>());
                Ok(grid.terms(grid.resultant(&small, [&a, &b], control)?, |c| nonzero(small.erase(c))))
            }
            (Input::Field(pair), _) => Ok(grid.terms(grid.resultant(field, *pair, control)?, nonzero)),
            (Input::Integers { pair, bits, denominators: [first, second] }, _) => {
                let image = |small: PrimeField| {
                    let image = |c: &Terms<BigInt>| c.filter_map(|c| Some(small.big_integer(c)));
                    let [a, b] = pair.each_ref().map(|f| f.iter().map(image).collect::<Vec<_>>());
                    grid.resultant(&small, [&a, &b], control).map(Some)
                };
                let found = grid.terms(lift::integers(*bits, &image, control)?, |c| (!c.is_zero()).then_some(c));
                let denominator = Pow::pow(first, pair[1].len() - 1) * Pow::pow(second, pair[0].len() - 1);
                in_field(field, found, &denominator, control)
            }
        }
    }
}

/// The numerators over a common denominator, with the generator as a last variable, and that denominator.
fn integral(field: &DynField, f: &[Poly], control: &Control) -> Result<(Vec<Terms<BigInt>>, BigInt)> {
    let (prime, mut monomial) = (field.prime_field(), Vec::new());
    let spread = |f: &Poly| {
        let mut terms = Terms::new(f.variables + 1);
        for (exponents, c) in f.iter() {
            for (power, c) in field.coordinates(c).iter().enumerate().rev().filter(|(_, c)| !prime.is_zero(c)) {
                monomial.clear();
                monomial.extend(exponents.iter().chain([&(power as u32)]));
                terms.push(&monomial, prime.to_rational(c).expect("a coordinate is a number"));
            }
        }
        terms
    };
    let f: Vec<Terms<Rational>> = f.iter().map(spread).collect();
    let common = common_denominator(f.iter().flat_map(|c| &c.coefficients), control)?;
    Ok((f.iter().map(|c| c.filter_map(|c| Some(c.numer() * (&common / c.denom())))).collect(), common))
}

/// The inverse of [`integral`], for one coefficient.
fn in_field(field: &DynField, f: Terms<BigInt>, denominator: &BigInt, control: &Control) -> Result<Poly> {
    let (prime, variables) = (field.prime_field(), f.variables - 1);
    let inverse = prime.inv(&prime.big_integer(denominator)).expect("only fractions over Q have denominators");
    let (mut result, mut coordinates) = (Terms::new(variables), Vec::new());
    for (term, (monomial, c)) in f.iter().enumerate() {
        control.check()?;
        let (monomial, power) = (&monomial[..variables], monomial[variables] as usize);
        coordinates.resize_with(coordinates.len().max(power + 1), || prime.zero());
        coordinates[power] = prime.big_integer(c);
        if !prime.is_one(&inverse) {
            coordinates[power] = prime.mul(&coordinates[power], &inverse);
        }
        if term + 1 == f.len() || f.monomial(term + 1)[..variables] != *monomial {
            let c = field.combine_own(std::mem::take(&mut coordinates));
            if !field.is_zero(&c) {
                result.push(monomial, c);
            }
        }
    }
    Ok(result)
}
