//! The powers of one element t of a finite algebra: its minimal polynomial, and other elements in terms of it.
//!
//! The sparse method of `krylov` is tried first. Where its failure proves nothing, Gaussian elimination decides.

use crate::fglm::krylov;
use crate::fglm::quotient::{Form, Multiplication, require_memory};
use crate::{Control, Field, Progress, Result};
use escalier_arith::{Modulus, Univariate};
use escalier_control::Collect;
use escalier_linalg::LinearAlgebra;
use escalier_linalg::dense::Echelon;

/// Vectors of coordinates or of coefficients.
pub type Vectors<F> = Vec<Vec<<F as Field>::Element>>;

/// From this many bits of characteristic on, a functional is so rarely unlucky that it pays to draw another.
const LARGE: u64 = 31;

/// How many functionals are drawn in a smaller finite field before Gaussian elimination takes over.
const DRAWS: usize = 4;

/// The minimal polynomial of t and, if t generates the algebra, each element as a polynomial in t.
pub(super) fn express<F: LinearAlgebra>(
    field: &F,
    matrix: &Multiplication<F>,
    elements: &[Form<F>],
    control: &Control,
) -> Result<(Univariate<F>, Option<Vectors<F>>)> {
    // Over an infinite field the terms of the sequence grow far beyond those of the result.
    if field.is_finite() {
        let draws = if field.characteristic().bits() >= LARGE { usize::MAX } else { DRAWS };
        match krylov::certain_shape(field, matrix, elements, draws, control)? {
            Some(Ok(shape)) => {
                let coordinates = shape.coordinates(field, None, control)?;
                return Ok((shape.minimal_polynomial, Some(coordinates)));
            }
            Some(Err(minimal)) => return Ok((Univariate::new(field.clone(), minimal), None)),
            None => {}
        }
    }
    let dimension = matrix.rows.len();
    require_memory::<F>(dimension.saturating_mul(dimension))?;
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
    let Some((f, numerators)) = shape(field, matrix, elements, control, true)? else { return Ok(Vec::new()) };
    Ok([f].into_iter().chain(numerators).map(Univariate::into_coefficients).collect())
}

/// The minimal polynomial f of t, and some elements as polynomials in t.
type Shape<F> = (Univariate<F>, Vec<Univariate<F>>);

/// The shape, if t generates the algebra. With `scaled` each element is multiplied by f′.
fn shape<F: LinearAlgebra>(
    field: &F,
    matrix: &Multiplication<F>,
    elements: &[Form<F>],
    control: &Control,
    scaled: bool,
) -> Result<Option<Shape<F>>> {
    let polynomial = |coefficients| Univariate::new(field.clone(), coefficients);
    if field.is_finite() && field.characteristic().bits() >= LARGE {
        let Some(Ok(shape)) = krylov::certain_shape(field, matrix, elements, usize::MAX, control)? else {
            return Ok(None);
        };
        let factor = scaled.then(|| shape.minimal_polynomial.derivative());
        let coordinates = shape.coordinates(field, factor.as_ref(), control)?;
        return Ok(Some((shape.minimal_polynomial, coordinates.into_iter().map(polynomial).collect())));
    }
    let (f, Some(coordinates)) = express(field, matrix, elements, control)? else { return Ok(None) };
    let finish = |x| if scaled { polynomial(x).mul_mod(&f.derivative(), &f) } else { polynomial(x) };
    let coordinates = coordinates.into_iter().map(finish).collect();
    Ok(Some((f, coordinates)))
}

/// What [`kronecker`] gives for the algebra without its nilpotents, if t generates the whole algebra.
pub(super) fn kronecker_of_radical<F: LinearAlgebra>(
    field: &F,
    matrix: &Multiplication<F>,
    elements: &[Form<F>],
    control: &Control,
) -> Result<Vectors<F>> {
    let Some((f, coordinates)) = shape(field, matrix, elements, control, false)? else { return Ok(Vec::new()) };
    without_multiplicities(&f, &coordinates, control)
}

/// The squarefree part g of `f`, and then g′·x modulo g for each of the `coordinates` x.
pub(super) fn without_multiplicities<F: Field>(
    f: &Univariate<F>,
    coordinates: &[Univariate<F>],
    control: &Control,
) -> Result<Vectors<F>> {
    let f = f.squarefree_part(control)?;
    let (slope, modulus) = (f.derivative(), Modulus::new(&f));
    let numerator = |x| control.check().map(|()| modulus.mul(&modulus.reduce(x), &slope));
    let numerators = coordinates.iter().map(numerator).try_collect_vec()?;
    Ok([f].into_iter().chain(numerators).map(Univariate::into_coefficients).collect())
}

/// Whether what [`kronecker`] gave has an f with a multiple root.
pub(super) fn has_multiple_roots<F: Field>(field: &F, vectors: &Vectors<F>, control: &Control) -> Result<bool> {
    let f = Univariate::new(field.clone(), vectors.first().cloned().unwrap_or_default());
    Ok(!f.gcd(&f.derivative(), control)?.is_constant())
}
