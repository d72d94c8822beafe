//! The graph of a map y ↦ f(x), on which everything about the map is an elimination.
//!
//! It lives in a ring with the variables y first, so that what is free of the others is already a polynomial in y.

use super::Terms;
use crate::operations::eliminate_flat;
use crate::{Error, ErrorKind, Field, Ideal, Monomial, Polynomial, Result, Ring};
use escalier_control::Collect;

/// The terms of `factor` times `f`, once the variables of `f` have moved up by `offset`.
pub(super) fn moved<F: Field>(f: &Polynomial<F>, offset: usize, factor: &Monomial) -> Result<Terms<F>> {
    let monomial =
        |m: &Monomial| Monomial::from_powers(factor.powers().chain(m.powers().map(|(i, e)| (i + offset, e))));
    f.terms().map(|(c, m)| Ok((c.clone(), monomial(m)?))).try_collect_vec()
}

/// The equations of `domain`, and qᵢyᵢ = pᵢ for each fraction pᵢ/qᵢ.
pub(super) fn equations<F: Field>(
    domain: &Ideal<F>,
    fractions: &[(Polynomial<F>, Polynomial<F>)],
) -> Result<Vec<Terms<F>>> {
    let (k, one) = (fractions.len(), Monomial::one());
    let graph = fractions.iter().enumerate().map(|(i, (numerator, denominator))| {
        Ok([moved(denominator, k, &Monomial::variable(i))?, moved(&-numerator, k, &one)?].concat())
    });
    domain.generators().iter().map(|f| moved(f, k, &one)).chain(graph).try_collect_vec()
}

/// Refuses anything but one image in `target` for each variable of `source`, over one field.
pub(super) fn check_images<'a, F: Field>(
    source: &Ring<F>,
    target: &Ring<F>,
    mut images: impl ExactSizeIterator<Item = &'a Polynomial<F>>,
) -> Result<()> {
    let (count, variables) = (images.len(), source.variables().len());
    if count != variables {
        let message = format!("a map needs an image for each variable: {variables}, not {count}");
        return Err(Error::new(ErrorKind::Invalid, message));
    }
    // A constant has no variables, so this compares only the fields.
    target.adopt(&source.one())?;
    images.try_for_each(|image| target.check_same(image.ring()))
}

impl<F: Field> Ideal<F> {
    /// The ideal in `ring` of the closure of the image of this ideal's scheme under a rational map. There is a
    /// numerator and a denominator for each variable of `ring`. The zero ideal stands for the whole space.
    ///
    /// Where a denominator vanishes the map is not defined. If that is everywhere, the result is the unit ideal.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let (line, plane) = (Ring::new(Rationals, ["t"])?, Ring::new(Rationals, ["x", "y"])?);
    /// let q = line.parse("1 + t^2")?;
    /// let fractions = [(line.parse("1 - t^2")?, q.clone()), (line.parse("2*t")?, q)];
    /// let circle = Ideal::new(&line, [])?.implicitize(&plane, &fractions)?;
    /// assert!(circle.equals(&Ideal::parse(&plane, "x^2 + y^2 - 1")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] for another number of fractions, [`ErrorKind::DivisionByZero`] if a denominator is the
    /// polynomial 0, [`ErrorKind::MixedRings`], or as [`groebner_basis`](Self::groebner_basis).
    #[doc(alias = "implicitise")]
    pub fn implicitize(&self, ring: &Ring<F>, fractions: &[(Polynomial<F>, Polynomial<F>)]) -> Result<Self> {
        check_images(ring, self.parent(), fractions.iter().map(|(numerator, _)| numerator))?;
        check_images(ring, self.parent(), fractions.iter().map(|(_, denominator)| denominator))?;
        if let Some(i) = fractions.iter().position(|(_, denominator)| denominator.is_zero()) {
            let message = format!("the denominator of `{}` is zero", ring.variables()[i]);
            return Err(Error::new(ErrorKind::DivisionByZero, message));
        }
        let mut poles = Vec::new();
        for pole in fractions.iter().filter(|(_, q)| !q.is_constant()).map(|(_, q)| q.monic()) {
            if !poles.contains(&pole) {
                poles.push(pole);
            }
        }
        // An inverse for each denominator keeps the degrees lower than one for their product would.
        let (k, mut equations) = (fractions.len(), equations(self, fractions)?);
        let first_inverse = k + self.parent().variables().len();
        let minus_one = super::terms(&-ring.one());
        for (pole, inverse) in poles.iter().zip(first_inverse..) {
            equations.push([moved(pole, k, &Monomial::variable(inverse))?, minus_one.clone()].concat());
        }
        self.projection(ring, first_inverse + poles.len(), equations)
    }

    /// The ideal in `ring` that is left of equations in more `variables`, when the further ones are eliminated.
    pub(super) fn projection(&self, ring: &Ring<F>, variables: usize, equations: Vec<Terms<F>>) -> Result<Self> {
        let further: Vec<_> = (ring.variables().len()..variables).collect();
        self.spanned_by_basis(ring, eliminate_flat(ring, variables, equations, &further, &self.context)?)
    }
}
