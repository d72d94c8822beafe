//! Initial forms for a weight, and the flat family that leads to them (Eisenbud, Commutative Algebra, 15.8).

use super::cone;
use crate::list::flatten;
use crate::span::Weights;
use crate::{Element, Error, ErrorKind, Field, FreeModule, Grading, Ideal, Result, Ring, Span, Submodule, Vector};
use escalier_control::Collect;

impl<E: Element> Span<E> {
    /// The span of the initial forms of all its elements: their terms of greatest weight. Weights may have any sign.
    ///
    /// In a free module of rank above 1, a weight for each position may follow those of the variables. Without them
    /// the positions weigh nothing.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let curve = Ideal::parse(&ring, "y^2 - x^3 - x")?;
    /// assert!(curve.initial_forms(&[2, 3])?.equals(&Ideal::parse(&ring, "y^2 - x^3")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless there is a weight for each variable, [`ErrorKind::Overflow`] if two differ by 2⁶³
    /// or so, or as [`groebner_basis`](Self::groebner_basis).
    pub fn initial_forms(&self, weights: &[i64]) -> Result<Self> {
        let (ring, weights) = (E::flat_ring(self.parent()), self.split_weights(weights)?);
        let basis = self.weighted_basis(&weights, ring.term_order().steps())?;
        self.spanned(self.parent(), basis.iter().map(|f| weights.initial_form(ring, f)).try_collect_vec()?)
    }

    /// Small positive weights whose [initial forms](Self::initial_forms) are the initial ideal in the ring's order.
    /// In a free module of rank above 1, those of the positions follow those of the variables (Bayer, I.1.8).
    ///
    /// # Errors
    /// [`ErrorKind::Overflow`] if they do not fit, or as [`groebner_basis`](Self::groebner_basis).
    pub fn realizing_weights(&self) -> Result<Vec<i64>> {
        let rows = cone::inequalities(&flatten(self.groebner_basis()?.elements()), self.control())?;
        cone::interior(cone::coordinates(E::flat_ring(self.parent())), &rows, self.control())
    }

    fn split_weights(&self, weights: &[i64]) -> Result<Weights> {
        let ring = E::flat_ring(self.parent());
        let (n, all, given) = (ring.variables().len(), cone::coordinates(ring), weights.len());
        if given != n && given != all {
            let more = if all > n { format!(", or {all} with one for each position") } else { String::new() };
            let message = format!("there must be a weight for each variable: {n}{more}, not {given}");
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let mut positions = weights[n..].to_vec();
        positions.resize(ring.shifts().len(), 0);
        Ok(Weights { variables: weights[..n].to_vec(), positions })
    }
}

impl<F: Field> Ideal<F> {
    /// The flat family whose fibre at 1 is this ideal, and at 0 its [initial forms](Self::initial_forms).
    ///
    /// It lives in a grevlex ring with `parameter` as a last variable. The grading is by the weights, and the parameter
    /// has degree 1, which makes the family homogeneous.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let family = Ideal::parse(&ring, "x^3 + x - y^2")?.flat_family(&[2, 3], "t")?;
    /// assert!(family.equals(&Ideal::parse(family.parent(), "x^3 + x*t^4 - y^2")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless `parameter` is a new name, [`ErrorKind::Overflow`] if its exponent is out of
    /// range, or as [`initial_forms`](Self::initial_forms).
    pub fn flat_family(&self, weights: &[i64], parameter: &str) -> Result<Self> {
        Ok(self.to_submodule().flat_family(weights, parameter)?.first_entries())
    }
}

impl<F: Field> Submodule<F> {
    /// As [`Ideal::flat_family`] (Bayer, I.2.12). The weights of the positions become the shifts.
    ///
    /// # Errors
    /// As [`Ideal::flat_family`].
    pub fn flat_family(&self, weights: &[i64], parameter: &str) -> Result<Self> {
        let (names, weights) = (self.ring().variables(), self.split_weights(weights)?);
        let ring = Ring::new(self.ring().field().clone(), names.iter().map(String::as_str).chain([parameter]))?
            .with_grading(Grading::new([[&weights.variables[..], &[1]].concat()])?)?
            .with_control(self.control().clone());
        let module = FreeModule::graded(&ring, weights.positions.iter().map(|&weight| [weight]))?
            .with_positions(self.parent().positions().unwrap_or_default());
        let basis = self.weighted_basis(&weights, self.ring().term_order().steps())?;
        let generators = basis.iter().map(|f| weights.homogenized(Vector::flat_ring(&module), f));
        self.spanned(&module, generators.try_collect_vec()?)
    }
}
