//! The size of a local ring O with maximal ideal m. The quotients mᵈ/mᵈ⁺¹ are the graded pieces of the tangent cone,
//! so the lengths of O/mᵈ⁺¹ are the sums of its Hilbert function.

use crate::{BigInt, Field, Hilbert, HilbertSeries, Ideal, MonomialIdeal, Result, Submodule};

/// The local ring of an ideal's scheme at a point with coordinates in the field. The ring's grading plays no part.
///
/// ```
/// use escalier_hilbert::{Field, HilbertSamuel, Ideal, Rationals, Ring};
///
/// let ring = Ring::new(Rationals, ["x", "y"])?;
/// let (cusp, origin) = (Ideal::parse(&ring, "y^2 - x^3")?, [Rationals.zero(), Rationals.zero()]);
/// assert_eq!(cusp.multiplicity_at(&origin)?, 2.into());
/// assert_eq!(cusp.hilbert_samuel_series(&origin)?.value(&[3])?, 7.into());
/// # Ok::<(), escalier_hilbert::Error>(())
/// ```
pub trait HilbertSamuel<F: Field>: Hilbert {
    /// The series of the Hilbert–Samuel function, whose value at d is the length of O/mᵈ⁺¹.
    ///
    /// Its dimension is one more than that of O. It is zero if the point is not on the scheme.
    ///
    /// # Errors
    /// As [`Ideal::tangent_cone_at`].
    fn hilbert_samuel_series(&self, point: &[F::Element]) -> Result<HilbertSeries>;

    /// The multiplicity of the point: 1 if it is smooth, the length of O if it is isolated, and 0 off the scheme.
    ///
    /// # Errors
    /// As [`Ideal::tangent_cone_at`].
    fn multiplicity_at(&self, point: &[F::Element]) -> Result<BigInt> {
        self.hilbert_samuel_series(point)?.multiplicity()
    }
}

impl<F: Field> HilbertSamuel<F> for Ideal<F> {
    fn hilbert_samuel_series(&self, point: &[F::Element]) -> Result<HilbertSeries> {
        self.to_submodule().hilbert_samuel_series(point)
    }
}

/// For a submodule N of F, the localisation of F/N takes the place of O.
impl<F: Field> HilbertSamuel<F> for Submodule<F> {
    fn hilbert_samuel_series(&self, point: &[F::Element]) -> Result<HilbertSeries> {
        let leads = self.tangent_cone_at(point)?.some_leading_monomials()?;
        let initial = MonomialIdeal::submodule(point.len(), self.parent().rank(), leads)?;
        initial.with_control(self.control().clone()).affine_hilbert_series()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Rationals, Ring};

    #[test]
    fn a_plane_curve_has_the_multiplicity_of_its_lowest_form() {
        let ring = Ring::new(Rationals, ["x", "y"]).unwrap();
        let curve = Ideal::parse(&ring, "(y - 2)^3 - (x - 1)^4").unwrap();
        let at = |x, y| curve.multiplicity_at(&[Rationals.integer(x), Rationals.integer(y)]).unwrap();
        assert_eq!([at(1, 2), at(2, 3), at(0, 0)], [3, 1, 0].map(BigInt::from));
    }

    #[test]
    fn values_are_lengths_modulo_powers_of_the_maximal_ideal() {
        let ring = Ring::new(Rationals, ["x", "y"]).unwrap();
        let equations = "x^2 - x^3, x*y + y^3";
        let origin = [Rationals.zero(), Rationals.zero()];
        let series = Ideal::parse(&ring, equations).unwrap().hilbert_samuel_series(&origin).unwrap();
        for d in 0..7 {
            let text = (0..=d + 1).fold(equations.to_owned(), |text, i| text + &format!(", x^{i}*y^{}", d + 1 - i));
            assert_eq!(series.value(&[d]).unwrap(), Ideal::parse(&ring, &text).unwrap().degree().unwrap());
        }
    }
}
