//! Bounds on the cost of a product of sums, found without multiplying.
//!
//! A product has no more terms than there are ways to choose a term from each factor, than there are monomials
//! within its degree in each variable, or than there are monomials within its range of total degrees. All bounds are
//! floats, which become infinite rather than wrap.

use crate::{DynElement, Field, Polynomial};
use hashbrown::HashMap;

/// Bounds on the product of the factors included so far.
pub(super) struct Estimate {
    /// The terms of the result.
    pub(super) terms: f64,
    /// The products of two terms on the way to it.
    pub(super) products: f64,
    /// The bits of a coefficient, beyond a fixed size.
    pub(super) bits: f64,
    /// The variables in a term.
    pub(super) width: f64,
}

/// The monomials that a product may have.
#[derive(Default)]
struct Region {
    degrees: HashMap<usize, f64>,
    /// The logarithm of the product of all (degree + 1).
    log_volume: f64,
    lowest: f64,
    highest: f64,
}

impl Region {
    /// Makes room for the factor fᵉ.
    fn extend<F: Field>(&mut self, f: &Polynomial<F>, e: f64) {
        let mut degrees = HashMap::new();
        for (variable, exponent) in f.terms().flat_map(|(_, monomial)| monomial.powers()) {
            let degree = degrees.entry(variable).or_insert(0);
            *degree = exponent.max(*degree);
        }
        for (variable, degree) in degrees {
            let total = self.degrees.entry(variable).or_default();
            let growth = e * f64::from(degree);
            self.log_volume += (growth / (*total + 1.0)).ln_1p();
            *total += growth;
        }
        let degrees = || f.terms().map(|(_, monomial)| monomial.degree());
        self.lowest += e * degrees().min().unwrap_or(0) as f64;
        self.highest += e * degrees().max().unwrap_or(0) as f64;
    }

    fn size(&self) -> f64 {
        let variables = self.degrees.len() as f64;
        let by_layers = (self.highest - self.lowest + 1.0) * multisets(variables, self.highest);
        self.log_volume.exp().round().min(by_layers).min(multisets(variables + 1.0, self.highest))
    }
}

/// The ways to choose k things of n kinds: C(n + k − 1, k).
fn multisets(n: f64, k: f64) -> f64 {
    let (fewer, more) = (k.min(n - 1.0), k.max(n - 1.0));
    // Each step at least doubles the count, so after this many it is beyond every limit.
    (1..=fewer.min(100.0) as u32).map(f64::from).fold(1.0, |count, i| count * (more + i) / i)
}

/// The terms of fⁿ, and the products of terms that [`Polynomial::pow`] takes to find them.
fn power<F: Field>(f: &Polynomial<F>, n: u32) -> (f64, f64) {
    let (length, e) = (f.len() as f64, f64::from(n));
    if n <= 1 {
        return (length.powf(e), 0.0);
    }
    let mut region = Region::default();
    region.extend(f, e);
    let terms = multisets(length, e).min(region.size());
    match u32::try_from(f.ring().field().characteristic()) {
        // A p-th power has as many terms as its base.
        Ok(p) if (2..=n).contains(&p) => {
            let (high, low) = (power(f, n / p), power(f, n % p));
            (terms.min(high.0 * low.0), high.1 + low.1 + high.0 * low.0)
        }
        _ => (terms, length * multisets(length + 1.0, e - 1.0).min((e - 1.0) * terms)),
    }
}

impl Estimate {
    /// For the product a·bᵉ of two rational functions, by their longer parts.
    pub(super) fn of_functions(a: &DynElement, b: &DynElement, exponent: u32) -> Self {
        let size = |c: &DynElement| {
            c.function().map_or([1.0, 0.0, 0.0], |f| {
                let [above, below] = f.parts();
                [above.len().max(below.len()) as f64, f.degree() as f64, above.variables as f64]
            })
        };
        let ([a, degree_a, _], [b, degree_b, parameters], e) = (size(a), size(b), f64::from(exponent));
        let power = multisets(b, e).min(multisets(parameters + 1.0, e * degree_b));
        let terms = (a * power).min(multisets(parameters + 1.0, degree_a + e * degree_b));
        // Only the growth counts, since a coefficient is multiplied once for each of its factors.
        Self { terms: (terms - a - b).max(0.0), products: power * (a - 1.0 + b * (e - 1.0)), bits: 0.0, width: 0.0 }
    }

    /// For the product of the powers fᵉ, taken from left to right.
    pub(super) fn of<F: Field>(field: &F, factors: &[(Polynomial<F>, u32)]) -> Self {
        let mut estimate = Self { terms: 1.0, products: 0.0, bits: 0.0, width: 0.0 };
        let mut region = Region::default();
        for (f, exponent) in factors {
            let (e, (terms, products)) = (f64::from(*exponent), power(f, *exponent));
            region.extend(f, e);
            estimate.products += products + estimate.terms * terms;
            estimate.terms = (estimate.terms * terms).min(region.size());
            let height = f.coefficients().iter().map(|c| field.height(c)).max().unwrap_or(0);
            estimate.bits += e * (height + field.height(&field.integer(f.len() as i64))) as f64;
            estimate.width += e * f.terms().map(|(_, monomial)| monomial.powers().count()).max().unwrap_or(0) as f64;
        }
        estimate.width = estimate.width.min(region.degrees.len() as f64);
        estimate
    }
}
