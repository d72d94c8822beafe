//! The powers of one element t of a finite algebra: its minimal polynomial, and other elements in terms of it.
//!
//! The sparse method of `krylov` is tried first. Where its failure proves nothing, Gaussian elimination decides.

use crate::fglm::krylov;
use crate::fglm::quotient::{Form, Multiplication};
use crate::{Control, Field, Progress, Result};
use escalier_arith::Univariate;
use escalier_linalg::LinearAlgebra;
use escalier_linalg::dense::Echelon;
use num_traits::Zero;

/// Vectors of coordinates or of coefficients.
pub type Vectors<F> = Vec<Vec<<F as Field>::Element>>;

/// From this many bits of characteristic on, a functional is so rarely unlucky that it pays to draw another.
const LARGE: u64 = 31;

/// The minimal polynomial of t and, if t generates the algebra, each element as a polynomial in t.
pub(super) fn express<F: LinearAlgebra>(
    field: &F,
    matrix: &Multiplication<F>,
    elements: &[Form<F>],
    control: &Control,
) -> Result<(Univariate<F>, Option<Vectors<F>>)> {
    // In characteristic zero the terms of the sequence grow far beyond those of the result.
    if !field.characteristic().is_zero()
        && let Some(shape) = krylov::shape(field, matrix, elements, control)?
    {
        let coordinates = shape.coordinates(field, None, control)?;
        return Ok((shape.minimal_polynomial, Some(coordinates)));
    }
    let dimension = matrix.rows.len();
    let (mut echelon, mut power) = (Echelon::new(field, dimension), Form::Unit(0).to_vector(field, dimension));
    let relation = loop {
        control.report(Progress::new("minimal polynomial", echelon.rank()))?;
        // The powers after the first dependent one are wasted.
        let mut powers = Vec::new();
        while powers.len() < echelon.batch().min(1 + echelon.rank() / 8) {
            let next = matrix.apply(field, &power);
            powers.push(std::mem::replace(&mut power, next));
        }
        if let Some(relation) = echelon.insert(&powers, control)?.into_iter().flatten().next() {
            break relation;
        }
    };
    let minimal = Univariate::new(field.clone(), relation.iter().map(|c| field.neg(c)).chain([field.one()]));
    if echelon.rank() < dimension {
        return Ok((minimal, None));
    }
    let elements: Vec<_> = elements.iter().map(|x| x.to_vector(field, dimension)).collect();
    Ok((minimal, echelon.insert(&elements, control)?.into_iter().collect()))
}

/// The minimal polynomial f of t, and then f′·x modulo f for each element x. There is no vector at all unless f has
/// the dimension as its degree.
pub(super) fn kronecker<F: LinearAlgebra>(
    field: &F,
    matrix: &Multiplication<F>,
    elements: &[Form<F>],
    control: &Control,
) -> Result<Vectors<F>> {
    let polynomial = |coefficients| Univariate::new(field.clone(), coefficients);
    let (f, numerators): (_, Vec<_>) = if field.characteristic().bits() >= LARGE {
        let Some(shape) = krylov::certain_shape(field, matrix, elements, control)? else { return Ok(Vec::new()) };
        let numerators = shape.coordinates(field, Some(&shape.minimal_polynomial.derivative()), control)?;
        (shape.minimal_polynomial, numerators.into_iter().map(polynomial).collect())
    } else {
        let (f, Some(coordinates)) = express(field, matrix, elements, control)? else { return Ok(Vec::new()) };
        let numerators = coordinates.into_iter().map(|x| polynomial(x).mul_mod(&f.derivative(), &f)).collect();
        (f, numerators)
    };
    Ok([f].into_iter().chain(numerators).map(Univariate::into_coefficients).collect())
}

/// What [`kronecker`] gave if its f is squarefree, and otherwise no vector.
pub(super) fn if_squarefree<F: Field>(field: &F, vectors: Vectors<F>, control: &Control) -> Result<Vectors<F>> {
    let f = Univariate::new(field.clone(), vectors.first().cloned().unwrap_or_default());
    Ok(if f.gcd(&f.derivative(), control)?.is_constant() { vectors } else { Vec::new() })
}
