//! The solutions in a finite field. A variable that generates the algebra gives them all from the roots of its
//! minimal polynomial. Any other splits the system by its values, so that no field is too small.

use super::algebra::Algebra;
use super::powers;
use super::powers::Vectors;
use crate::Native;
use crate::{Control, Field, Result};
use escalier_arith::Univariate;
use escalier_control::Arrange;

/// The points in increasing order.
pub(super) fn points<F: Native>(algebra: Algebra<F>) -> Result<Vectors<F>> {
    let (field, control) = (algebra.ring.field().clone(), algebra.context.control.clone());
    // Each algebra on the stack comes with a number k: only its first k variables may still take several values.
    let (mut points, mut waiting) = (Vec::new(), vec![(algebra.variables(), algebra)]);
    while let Some((free, algebra)) = waiting.pop() {
        let mut quotient = algebra.quotient();
        match algebra.dimension() {
            0 => continue,
            1 => {
                points
                    .push(algebra.variable_forms(&quotient)?.iter().map(|x| x.value(&field, &[field.one()])).collect());
                continue;
            }
            _ => {}
        }
        let (variable, forms) = (free - 1, algebra.variable_forms(&quotient)?);
        let (minimal, coordinates) = match algebra.eliminant(variable) {
            // The standard monomials are then the powers of the variable.
            Some(minimal) if minimal.degree() == Some(algebra.dimension()) => {
                (minimal, Some(forms.iter().map(|x| x.to_vector(&field, algebra.dimension())).collect()))
            }
            _ => powers::express(&field, quotient.multiplication(variable)?, &forms, &control)?,
        };
        let roots = minimal.roots(&control)?;
        if let Some(coordinates) = coordinates {
            let coordinates: Vec<_> = coordinates.into_iter().map(|x| Univariate::new(field.clone(), x)).collect();
            points.extend(at_roots(&coordinates, &roots, &control)?);
        } else if minimal.degree() == Some(1) {
            waiting.push((variable, algebra.clone()));
        } else {
            for root in roots {
                let hyperplane = (algebra.ring.variable(variable)? - algebra.ring.constant(root))?;
                waiting.push((variable, algebra.modulo(vec![hyperplane])?));
            }
        }
    }
    Ok(sorted(&field, points))
}

/// The point of a curve at each value of its parameter.
pub(super) fn at_roots<F: Field>(
    curve: &[Univariate<F>],
    roots: &[F::Element],
    control: &Control,
) -> Result<Vectors<F>> {
    let mut points = vec![Vec::new(); roots.len()];
    for coordinate in curve {
        points.iter_mut().zip(coordinate.values(roots, control)?).for_each(|(point, value)| point.push(value));
    }
    Ok(points)
}

/// Points in lexicographic order.
pub(super) fn sorted<F: Field>(field: &F, mut points: Vectors<F>) -> Vectors<F> {
    let prime = field.prime_field();
    let key = |x: &F::Element| {
        let coordinate = |k| prime.to_rational(field.coordinates(x).get(k).unwrap_or(&prime.zero()));
        (0..field.degree()).rev().map(coordinate).collect::<Vec<_>>()
    };
    points.arrange_by_key(|point: &Vec<_>| point.iter().flat_map(key).collect::<Vec<_>>());
    points
}
