//! Sparse FGLM (Faugère and Mou 2017): a quotient ring as polynomials in one of its elements t.
//!
//! For a random functional ℓ, the recurrence of the sequence ℓ(tᵏ) divides the minimal polynomial f of t. If its
//! degree is the dimension, it is f, and the powers of t are a basis. Then Σ ℓ(x·tᵏ) z⁻ᵏ⁻¹ = Nₓ(z)/f(z) for every
//! element x, and x = Nₓ(t)/N₁(t).

use super::quotient::{Form, Multiplication};
use crate::{Control, Field, Progress, Result};

/// A quotient ring as K[t]/(f). Coefficients go from the constant up.
pub(crate) struct Shape<F: Field> {
    /// The monic polynomial f.
    pub(crate) minimal_polynomial: Vec<F::Element>,
    /// Each element that was asked for, as a polynomial in t of lower degree.
    pub(crate) coordinates: Vec<Vec<F::Element>>,
}

/// Writes `elements` in terms of t, given by its `matrix` on a basis that starts with 1. An answer is certain.
/// There is none if t does not generate the ring or, mostly in small fields, if the functional is unlucky.
pub(crate) fn shape<F: Field>(
    field: &F,
    matrix: &Multiplication<F>,
    elements: &[Form<F>],
    control: &Control,
) -> Result<Option<Shape<F>>> {
    let (dimension, mut rng) = (matrix.rows.len(), fastrand::Rng::with_seed(control.seed()));
    let mut functional: Vec<_> = (0..dimension).map(|_| field.random(&mut rng)).collect();
    let (mut recurrence, mut sequences) = (Recurrence::new(field), vec![Vec::new(); elements.len()]);
    for k in 0..2 * dimension {
        control.report(Progress::new("change of order", k).waiting(2 * dimension - k))?;
        recurrence.push(functional[0].clone());
        if recurrence.surplus() > SURPLUS {
            return Ok(None);
        }
        if k < dimension {
            sequences.iter_mut().zip(elements).for_each(|(sequence, x)| sequence.push(x.value(field, &functional)));
        }
        functional = matrix.transposed(field, &functional);
    }
    if recurrence.degree() < dimension {
        return Ok(None);
    }
    let coordinates = recurrence.quotients(&sequences, control)?;
    Ok(Some(Shape { minimal_polynomial: recurrence.current, coordinates }))
}

/// A recurrence that has predicted this many terms is hardly going to grow.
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
        let Some(inverse) = field.inv(&error) else { return };
        if count <= 2 * degree {
            field.add_multiple(&mut self.current[2 * degree - count..], &field.neg(&error), &self.previous);
        } else {
            let mut longer = vec![field.zero(); count - 2 * degree];
            longer.extend_from_slice(&self.current);
            field.add_multiple(&mut longer, &field.neg(&error), &self.previous);
            self.previous = std::mem::replace(&mut self.current, longer);
            self.previous.iter_mut().for_each(|c| *c = field.mul(c, &inverse));
        }
    }

    /// Nₓ/N₁ modulo f, for the first terms of each other sequence with this recurrence.
    ///
    /// The recurrences are the denominators of a continued fraction for N₁/f, so `previous` is the inverse of N₁.
    /// And Nₓ is the sum of the terms k of its sequence times ⌊f/zᵏ⁺¹⌋, which Horner's rule gives in turn.
    fn quotients(&self, sequences: &[Vec<F::Element>], control: &Control) -> Result<Vec<Vec<F::Element>>> {
        let (field, degree) = (self.field, self.degree());
        let mut horner = vec![field.zero(); degree];
        let mut quotients = vec![horner.clone(); sequences.len()];
        for k in (0..degree).rev() {
            control.check()?;
            horner.rotate_right(1);
            let overflow = std::mem::replace(&mut horner[0], field.zero());
            field.add_multiple(&mut horner, &field.neg(&overflow), &self.current);
            field.add_multiple(&mut horner, &self.current[k + 1], &self.previous);
            quotients.iter_mut().zip(sequences).for_each(|(sum, terms)| field.add_multiple(sum, &terms[k], &horner));
        }
        Ok(quotients)
    }
}
