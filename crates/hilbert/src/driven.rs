//! Hilbert-driven Gröbner bases (Traverso 1996).
//!
//! The leading monomials found so far have a series that is too large until they are complete. The first term in
//! which it differs from the true one tells the next degree that has new elements, and how many. All other pairs
//! vanish, and are never reduced.

use crate::quotient::add_quotient;
use crate::{Error, ErrorKind, Hilbert, HilbertSeries, Result};
use escalier_groebner::{Element, Grading, GroebnerBasis, Monomial, Span};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use std::collections::BTreeMap;

mod sealed {
    pub trait Sealed {}
    impl<E: super::Element> Sealed for super::Span<E> {}
}

/// Gröbner bases of graded ideals and submodules, with the help of their Hilbert series.
///
/// ```
/// use escalier_groebner::{Ideal, Order, Rationals, Ring};
/// use escalier_hilbert::HilbertDriven;
///
/// let ring = Ring::new(Rationals, ["x", "y", "z"])?.with_order(Order::lex())?;
/// let ideal = Ideal::parse(&ring, "x^2 + y*z, x*y + z^2")?;
/// assert_eq!(&ideal.hilbert_driven_basis()?, ideal.groebner_basis()?);
/// # Ok::<(), escalier_hilbert::Error>(())
/// ```
pub trait HilbertDriven<E: Element>: sealed::Sealed {
    /// The reduced basis in the ring's order, guided by the series that the grevlex basis gives. This is a change
    /// of order, and pays where the ring's order is much harder than grevlex.
    ///
    /// # Errors
    /// As [`Hilbert::hilbert_series`].
    fn hilbert_driven_basis(&self) -> Result<GroebnerBasis<E>>;

    /// The reduced basis in the ring's order, **provided that** `series` is the Hilbert series of the quotient.
    ///
    /// A wrong series is refused where the run contradicts it. But one that is too large can be met by an incomplete
    /// basis, so take it from a theorem or a computation, and never from a guess. The span does not keep the result.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if the series is seen to be wrong, or as [`Hilbert::hilbert_series`].
    fn basis_with_series(&self, series: &HilbertSeries) -> Result<GroebnerBasis<E>>;
}

impl<E: Element> HilbertDriven<E> for Span<E> {
    fn hilbert_driven_basis(&self) -> Result<GroebnerBasis<E>> {
        self.basis_with_series(&self.hilbert_series()?)
    }

    fn basis_with_series(&self, series: &HilbertSeries) -> Result<GroebnerBasis<E>> {
        let (ring, control) = (E::flat_ring(self.parent()), self.control());
        let witness = ring.grading().required_witness(control)?;
        let excess = |leads: &[Monomial]| {
            let zero = HilbertSeries::zero(Grading::clone(ring.grading()), control)?;
            &add_quotient(zero, leads, ring.shifts(), control)? - series
        };
        let basis = self.guided_basis(|leads| first_term(&excess(leads)?, &witness))?;
        let leads: Vec<_> = basis.leading_monomials().cloned().collect();
        if excess(&leads)?.is_zero() { Ok(basis) } else { Err(wrong_series()) }
    }
}

/// The first nonzero term of a series, with its degrees combined by `witness`.
fn first_term(series: &HilbertSeries, witness: &[BigInt]) -> Result<Option<(i128, usize)>> {
    let mut terms = BTreeMap::<BigInt, BigInt>::new();
    for (degree, coefficient) in series.numerator() {
        *terms.entry(witness.iter().zip(degree).map(|(factor, degree)| factor * degree).sum()).or_default() +=
            coefficient;
    }
    let first = terms.into_iter().find(|term| !term.1.is_zero());
    first.map(|(degree, count)| degree.to_i128().zip(count.to_usize()).ok_or_else(wrong_series)).transpose()
}

fn wrong_series() -> Error {
    Error::new(ErrorKind::Invalid, "the given Hilbert series is not that of the quotient")
}

#[cfg(test)]
mod tests {
    use super::*;
    use escalier_groebner::{Extension, Field, Ideal, Order, PrimeField, Rationals, Ring};

    const FORMS: &str = "x^2 + 3*y*z - w^2 + x*w, x*y + z^2 - 5*y*w, y^3 + x*z*w - 2*z^2*w + x^2*z";

    fn ideal<F: Field>(field: F, order: Order, text: &str) -> Ideal<F> {
        Ideal::parse(&Ring::new(field, ["x", "y", "z", "w"]).unwrap().with_order(order).unwrap(), text).unwrap()
    }

    fn assert_same_basis<F: Field>(field: F) {
        for order in [Order::grevlex(), Order::lex(), Order::blocks([2, 2])] {
            let ideal = ideal(field.clone(), order, FORMS);
            assert_eq!(&ideal.hilbert_driven_basis().unwrap(), ideal.groebner_basis().unwrap());
        }
    }

    #[test]
    fn the_basis_is_the_same() {
        let two = PrimeField::new(2).unwrap();
        assert_same_basis(two);
        assert_same_basis(Rationals);
        assert_same_basis(Extension::new(two, "a", vec![two.one(); 3]).unwrap());
    }

    #[test]
    fn a_series_that_is_too_small_is_refused() {
        let series = ideal(Rationals, Order::lex(), "x^2, y^2, z^2").hilbert_series().unwrap();
        let error = ideal(Rationals, Order::lex(), FORMS).basis_with_series(&series).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Invalid);
    }
}
