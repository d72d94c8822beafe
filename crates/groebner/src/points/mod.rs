//! Finite sets of affine or projective points, and their ideals.

#[cfg(test)]
mod tests;

use crate::engine::{Context, Locus};
use crate::{Control, Error, ErrorKind, Field, GroebnerBasis, Ideal, Options, Result, Ring};
use escalier_control::Collect;

/// Finitely many points with coordinates in `F`. A point that is repeated counts once.
///
/// ```
/// use escalier_groebner::{Field, Points, Rationals, Ring};
///
/// let ring = Ring::new(Rationals, ["x", "y"])?;
/// let points = [[0, 0], [1, 1], [2, 4]].map(|point| point.map(|x| Rationals.integer(x)));
/// let ideal = Points::affine(&ring, points)?.ideal()?;
/// assert!(ideal.contains(&ring.parse("y - x^2")?)?);
/// # Ok::<(), escalier_groebner::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Points<F: Field> {
    pub(crate) locus: Locus<F>,
    context: Context,
}

impl<F: Field> Points<F> {
    /// Points of the affine space whose coordinates are the variables of `ring`.
    ///
    /// # Errors
    /// [`Invalid`](ErrorKind::Invalid) unless each point has a coordinate for each variable, and no denominator is zero.
    pub fn affine(ring: &Ring<F>, points: impl IntoIterator<Item = impl Into<Vec<F::Element>>>) -> Result<Self> {
        let points = points.into_iter().map(|point| ring.field().normalize_all(point.into()));
        let (points, variables) = (points.try_collect_vec()?, ring.variables().len());
        if let Some(i) = points.iter().position(|point| point.len() != variables) {
            let message = format!(
                "point {} has {} coordinate(s), but the ring has {variables} variable(s)",
                i + 1,
                points[i].len()
            );
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let context = Context { control: ring.control().clone(), ..Context::default() };
        Ok(Self { locus: Locus { ring: ring.clone(), points, projective: false }, context })
    }

    /// Points of the projective space whose homogeneous coordinates are the variables of `ring`.
    ///
    /// # Errors
    /// As [`affine`](Self::affine), and also if a point is the zero vector or the grading is not the standard one.
    pub fn projective(ring: &Ring<F>, points: impl IntoIterator<Item = impl Into<Vec<F::Element>>>) -> Result<Self> {
        if !ring.grading().is_standard() {
            return Err(Error::new(ErrorKind::Invalid, "projective points need the standard grading"));
        }
        let Self { locus, context } = Self::affine(ring, points)?;
        if let Some(i) = locus.points.iter().position(|point| point.iter().all(|x| ring.field().is_zero(x))) {
            let message = format!("point {} is the zero vector, which is not in projective space", i + 1);
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok(Self { locus: Locus { projective: true, ..locus }, context })
    }

    /// The same points, whose computations `control` stops and watches. Their ideal inherits this.
    #[must_use]
    pub fn with_control(mut self, control: Control) -> Self {
        self.context.control = control;
        self
    }

    /// The same points, which compute by `options`. Their ideal inherits them.
    #[must_use]
    pub fn with_options(mut self, options: Options) -> Self {
        self.context.options = options.0;
        self
    }

    /// The polynomials that vanish at the points, or for projective points on their lines. The generators are the
    /// reduced Gröbner basis in the ring's order. Without points this is the unit ideal.
    ///
    /// # Errors
    /// If the control stops the run.
    pub fn ideal(&self) -> Result<Ideal<F>> {
        let ring = &self.locus.ring;
        let basis = escalier_engine::solve::vanishing_ideal(&self.locus, &self.context)?;
        let mut ideal = Ideal::new(ring, basis.iter().cloned())?;
        ideal.context = self.context.clone();
        ideal.basis = GroebnerBasis::new(ring, basis, self.context.clone()).into();
        Ok(ideal)
    }
}
