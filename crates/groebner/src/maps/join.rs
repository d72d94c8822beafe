//! The join of two cones is the closure of the set of sums of their points.

use super::terms;
use crate::operations::eliminate_flat;
use crate::{Field, Ideal, Order, Result, Ring};
use escalier_control::Collect;

impl<F: Field> Ideal<F> {
    /// The ideal of the sums p + q of a zero of this ideal and a zero of the other. For homogeneous ideals it defines the
    /// closure of the union of all lines that join the two projective varieties.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y", "z"])?;
    /// let line = Ideal::parse(&ring, "x, y")?.join(&Ideal::parse(&ring, "x, z")?)?;
    /// assert_eq!(line.groebner_basis()?.to_string(), "(x)");
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings) if the rings differ, or as [`groebner_basis`](Self::groebner_basis).
    pub fn join(&self, other: &Self) -> Result<Self> {
        let (ring, n) = (self.parent(), self.parent().variables().len());
        ring.check_same(other.parent())?;
        let pairs = Ring::internal(ring.field().clone(), 2 * n, Order::grevlex().on(2 * n)?);
        let pairs = pairs.with_control(self.control().clone());
        // The first variables are the sum, and the others are the point p.
        let mut sum = pairs.generators();
        let point = sum.split_off(n);
        let difference = sum.iter().zip(&point).map(|(s, p)| s - p).try_collect_vec()?;
        let first = self.generators().iter().map(|f| f.substitute(&pairs, &point));
        let second = other.generators().iter().map(|f| f.substitute(&pairs, &difference));
        let generators = first.chain(second).try_collect_vec()?;
        let unwanted = Vec::from_iter(n..2 * n);
        self.spanned_by_basis(
            ring,
            eliminate_flat(ring, 2 * n, generators.iter().map(terms), &unwanted, &self.context)?,
        )
    }

    /// The [join](Self::join) of the ideal with itself. For a homogeneous ideal it defines the variety of secant lines.
    ///
    /// # Errors
    /// As [`groebner_basis`](Self::groebner_basis).
    pub fn secant(&self) -> Result<Self> {
        self.join(self)
    }
}
