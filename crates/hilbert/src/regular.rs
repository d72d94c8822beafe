//! Regular sequences.
//!
//! A polynomial ring is Cohen–Macaulay, so a sequence is regular in it if each element lowers the dimension by one. On
//! a graded module M, forms of degrees dᵢ are regular if dividing them out multiplies the series by ∏(1 − z^dᵢ).

use crate::{Element, Field, Hilbert, Ideal, Polynomial, Result, Span};

/// Whether the generators of an ideal, in the order given, are a regular sequence: each is no zero divisor modulo those
/// before it, and the last quotient is not zero.
///
/// ```
/// use escalier_hilbert::{Ideal, Rationals, RegularSequence, Ring};
///
/// let ring = Ring::new(Rationals, ["x", "y", "z"])?;
/// assert!(Ideal::parse(&ring, "x, y*(1 - x), z*(1 - x)")?.is_regular_sequence()?);
/// assert!(!Ideal::parse(&ring, "y*(1 - x), z*(1 - x), x")?.is_regular_sequence()?);
/// assert!(Ideal::parse(&ring, "x + y, z")?.is_regular_sequence_on(&Ideal::parse(&ring, "x*y")?)?);
/// # Ok::<(), escalier_hilbert::Error>(())
/// ```
pub trait RegularSequence<F: Field>: Hilbert {
    /// Whether they are regular in the ring. They need not be homogeneous.
    ///
    /// # Errors
    /// As [`Hilbert::dimension`].
    fn is_regular_sequence(&self) -> Result<bool>;

    /// Whether they are regular on the quotient by `relations`, an ideal or a submodule. They and the span
    /// of the relations must be homogeneous.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings), or as [`Hilbert::hilbert_series`].
    fn is_regular_sequence_on<E: Element<Field = F>>(&self, relations: &Span<E>) -> Result<bool>;
}

impl<F: Field> RegularSequence<F> for Ideal<F> {
    fn is_regular_sequence(&self) -> Result<bool> {
        let (ring, sequence) = (self.parent(), self.generators());
        let (variables, length) = (ring.variables().len(), sequence.len());
        if length > variables || self.dimension()? != Some(variables - length) {
            return Ok(false);
        }
        // All components then pass through the origin, where the order does not matter.
        if sequence.iter().all(Polynomial::is_homogeneous) && ring.grading().is_positive_type() {
            return Ok(true);
        }
        for k in 2..length {
            if self.with_generators(sequence[..k].to_vec())?.dimension()? != Some(variables - k) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_regular_sequence_on<E: Element<Field = F>>(&self, relations: &Span<E>) -> Result<bool> {
        let (parent, flat) = (relations.parent(), E::flat_ring(relations.parent()));
        self.parent().check_same(E::free_module(parent).ring())?;
        self.check_homogeneous()?;
        let (mut expected, mut generators) = (relations.hilbert_series()?, relations.generators().to_vec());
        for form in self.generators() {
            let Some(degree) = form.multidegree()? else { return Ok(false) };
            expected = expected.times_binomial(&degree)?;
            for position in 0..flat.shifts().len() as u32 {
                let multiple = flat.gather(form.terms().map(|(c, m)| (c.clone(), m.at(position))))?;
                generators.push(E::from_flat(parent, multiple));
            }
        }
        Ok(!expected.is_zero() && relations.with_generators(generators)?.hilbert_series()? == expected)
    }
}
