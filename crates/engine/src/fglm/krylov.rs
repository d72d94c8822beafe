//! Sparse FGLM (Faugère and Mou 2017): a quotient ring as polynomials in one of its elements t.
//!
//! For a random functional ℓ, the recurrence of the sequence ℓ(tᵏ) divides the minimal polynomial f of t. If its
//! degree is the dimension, it is f, and the powers of t are a basis. Then Σ ℓ(x·tᵏ) z⁻ᵏ⁻¹ = Nₓ(z)/f(z) for every
//! element x, and x = Nₓ(t)/N₁(t).

use super::quotient::{Form, Multiplication};
use crate::{Control, Field, Progress, Result};
use escalier_arith::{FieldKind, Univariate};
use escalier_control::parallel;
use escalier_linalg::LinearAlgebra;
use fastrand::Rng;

/// A quotient ring as K\[t\]/(f), and some of its elements. Coefficients go from the constant up.
pub(crate) struct Shape<F: Field> {
    /// The monic polynomial f.
    pub(crate) minimal_polynomial: Univariate<F>,
    /// The inverse of N₁ modulo f. The successive recurrences are the denominators of the continued fraction of N₁/f,
    /// so the last but one of them gives this inverse.
    inverse: Univariate<F>,
    /// The first terms of ℓ(x·tᵏ) for each element x.
    sequences: Vec<Vec<F::Element>>,
}

/// Writes `elements` in terms of t, given by its `matrix` on a basis that starts with 1. An answer is always right.
/// There is none if t does not generate the ring or, mostly in small fields, if the functional is unlucky.
pub(crate) fn shape<F: LinearAlgebra>(
    field: &F,
    matrix: &Multiplication<F>,
    elements: &[Form<F>],
    control: &Control,
) -> Result<Option<Shape<F>>> {
    Ok(draw(field, matrix, elements, &mut Rng::with_seed(control.seed()), control)?.ok())
}

/// As [`shape`], but a failure is certain too, and gives the minimal polynomial. A recurrence that is too short either
/// vanishes at t, which then does not generate the ring, or shows that the functional was unlucky, and another is
/// drawn. There is no answer if all `draws` are unlucky.
pub(crate) fn certain_shape<F: LinearAlgebra>(
    field: &F,
    matrix: &Multiplication<F>,
    elements: &[Form<F>],
    draws: usize,
    control: &Control,
) -> Result<Option<Draw<F>>> {
    let mut rng = Rng::with_seed(control.seed());
    for _ in 0..draws {
        match draw(field, matrix, elements, &mut rng, control)? {
            Err(short) if matrix.evaluate(field, &short, control)?.iter().any(|c| !field.is_zero(c)) => {}
            certain => return Ok(Some(certain)),
        }
    }
    Ok(None)
}

/// What one functional gives: the shape, or else a monic recurrence of lower degree than the dimension.
pub(crate) type Draw<F> = std::result::Result<Shape<F>, Vec<<F as Field>::Element>>;

fn draw<F: LinearAlgebra>(
    field: &F,
    matrix: &Multiplication<F>,
    elements: &[Form<F>],
    rng: &mut Rng,
    control: &Control,
) -> Result<Draw<F>> {
    if parallel::outgrown(4 * matrix.rows.len()) {
        return parallel::in_pool(|| draw(field, matrix, elements, rng, control));
    }
    let dimension = matrix.rows.len();
    let forms = || matrix.rows.iter().chain(elements);
    let dense = forms().filter_map(|form| if let Form::Dense(row) = form { Some(&row[..]) } else { None });
    let products = field.linear_map(dense.collect());
    let mut functional: Vec<_> = (0..dimension).map(|_| field.random(rng)).collect();
    let (mut recurrence, mut sequences) = (Recurrence::new(field), vec![Vec::new(); elements.len()]);
    for k in 0..2 * dimension {
        control.report(Progress::new("change of order", k).waiting(2 * dimension - k))?;
        recurrence.push(functional[0].clone());
        if recurrence.surplus() > SURPLUS {
            break;
        }
        // The values of ℓ at the rows of the matrix define the functional x ↦ ℓ(t·x).
        let mut products = products(&functional).into_iter();
        let value = |form: &Form<F>| match form {
            Form::Unit(i) => functional[*i].clone(),
            Form::Dense(_) => products.next().unwrap_or_else(|| field.zero()),
        };
        functional = forms().map(value).collect();
        sequences.iter_mut().zip(functional.drain(dimension..)).for_each(|(sequence, term)| sequence.push(term));
    }
    if recurrence.degree() < dimension {
        return Ok(Err(recurrence.current));
    }
    let polynomial = |coefficients| Univariate::new(field.clone(), coefficients);
    let (minimal_polynomial, inverse) = (polynomial(recurrence.current), polynomial(recurrence.previous));
    Ok(Ok(Shape { minimal_polynomial, inverse, sequences }))
}

impl<F: Field> Shape<F> {
    /// Each element, times `factor` if there is one, as a polynomial in t of lower degree than f.
    ///
    /// With u = `factor`/N₁ modulo f, the result for x is the numerator of x·u. The terms ℓ(x·u·tᵏ) of its series are
    /// combinations of those of x, and the numerator is the polynomial part of the product of that series with f.
    pub(crate) fn coordinates(
        &self,
        field: &F,
        factor: Option<&Univariate<F>>,
        control: &Control,
    ) -> Result<Vec<Vec<F::Element>>> {
        let f = &self.minimal_polynomial;
        let degree = f.coefficients().len() - 1;
        let unit = factor.map_or_else(|| self.inverse.clone(), |factor| self.inverse.mul_mod(factor, f));
        let threads = parallel::pays(self.sequences.len() * degree, 1 << 10);
        parallel::try_map_into(self.sequences.iter().collect(), threads, |sequence| {
            control.check()?;
            let series = correlate(field, unit.coefficients(), sequence, degree);
            let numerator = correlate(field, &series, &f.coefficients()[1..], degree);
            Ok(Univariate::new(field.clone(), numerator).into_coefficients())
        })
    }
}

/// Up to this length, scalar products modulo a small prime are quicker than a product of polynomials.
const SHORT: usize = 512;

/// The sums Σᵢ aᵢ·bᵢ₊ₖ for all k below `count`, which is at most the length of `b`.
fn correlate<F: Field>(field: &F, a: &[F::Element], b: &[F::Element], count: usize) -> Vec<F::Element> {
    if a.is_empty() || a.len() <= SHORT && matches!(field.kind(), FieldKind::SmallPrime(_)) {
        return (0..count).map(|k| field.dot(a, &b[k..])).collect();
    }
    let reversed = Univariate::new(field.clone(), a.iter().rev().cloned());
    let product = &reversed * &Univariate::new(field.clone(), b.iter().take(a.len() + count - 1).cloned());
    let padded = product.into_coefficients().into_iter().chain(std::iter::repeat(field.zero()));
    padded.skip(a.len() - 1).take(count).collect()
}

/// A recurrence that has predicted this many further terms is very unlikely to grow.
const SURPLUS: usize = 32;

/// The least linear recurrence of a growing sequence (Berlekamp 1968, Massey 1969).
struct Recurrence<'a, F: Field> {
    field: &'a F,
    terms: Vec<F::Element>,
    /// Monic, from the constant up.
    current: Vec<F::Element>,
    /// The last recurrence of lower degree, divided by the error with which it failed.
    previous: Vec<F::Element>,
}

impl<'a, F: Field> Recurrence<'a, F> {
    fn new(field: &'a F) -> Self {
        Self { field, terms: Vec::new(), current: vec![field.one()], previous: Vec::new() }
    }

    fn degree(&self) -> usize {
        self.current.len() - 1
    }

    /// The number of terms beyond those that determine the recurrence.
    fn surplus(&self) -> usize {
        self.terms.len().saturating_sub(2 * self.degree())
    }

    fn push(&mut self, term: F::Element) {
        self.terms.push(term);
        let (field, degree, count) = (self.field, self.degree(), self.terms.len());
        let error = field.dot(&self.current, &self.terms[count - 1 - degree..]);
        if count <= 2 * degree {
            field.add_multiple(&mut self.current[2 * degree - count..], &field.neg(&error), &self.previous);
        } else if let Some(inverse) = field.inv(&error) {
            let mut longer = vec![field.zero(); count - 2 * degree];
            longer.extend_from_slice(&self.current);
            field.add_multiple(&mut longer, &field.neg(&error), &self.previous);
            self.previous = vec![field.zero(); degree + 1];
            field.add_multiple(&mut self.previous, &inverse, &std::mem::replace(&mut self.current, longer));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::PrimeField;

    #[test]
    fn long_correlations_agree_with_scalar_products() {
        let (field, rng) = (PrimeField::new(32003).unwrap(), &mut Rng::with_seed(1));
        for (zeros, length) in [(0, 600), (0, 1200), (50, 1200), (600, 700)] {
            let mut list = |len| Vec::from_iter((0..len).map(|_| field.random(rng)));
            let (mut a, mut b) = (list(600), list(length));
            a[..zeros].fill(field.zero());
            b[length - zeros..].fill(field.zero());
            let expected: Vec<_> = (0..600).map(|k| field.dot(&a, &b[k..])).collect();
            assert_eq!(correlate(&field, &a, &b, 600), expected);
        }
    }
}
