//! The invariants of a hypersurface f = 0 at a point.

use crate::{BigInt, Error, ErrorKind, Field, Local, Polynomial, Result};

/// The singularity of one polynomial f at a point. It is not required that f vanishes there.
///
/// All variables of the ring count, so an affine chart of a projective hypersurface needs a smaller ring.
///
/// ```
/// use escalier_local::{Hypersurface, Ideal, Localize, Rationals, Ring};
///
/// let curve = Ring::new(Rationals, ["x", "y", "z"])?.parse("y^3*z^2 - x^5")?;
/// let chart = Ring::new(Rationals, ["x", "y"])?;
/// let f = chart.adopt(&curve.dehomogenize(2)?)?;
/// let cusp = Hypersurface::new(&Ideal::new(&chart, [f])?.at_origin())?;
/// assert_eq!((cusp.milnor_number()?, cusp.tjurina_number()?), (Some(8.into()), Some(8.into())));
/// # Ok::<(), escalier_local::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hypersurface<F: Field> {
    equation: Polynomial<F>,
    /// The ideal of the partial derivatives.
    jacobian: Local<Polynomial<F>>,
}

impl<F: Field> Hypersurface<F> {
    /// The hypersurface of a local ideal with one generator.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless there is exactly one generator.
    pub fn new(ideal: &Local<Polynomial<F>>) -> Result<Self> {
        let [f] = ideal.generators() else {
            let message = format!("a hypersurface has one equation, not {}", ideal.generators().len());
            return Err(Error::new(ErrorKind::Invalid, message));
        };
        let partials = (0..f.ring().variables().len()).map(|variable| f.derivative(variable));
        Ok(Self { equation: f.clone(), jacobian: ideal.with_generators(partials.collect::<Result<_>>()?)? })
    }

    /// The length of the local ring modulo the partial derivatives of f, or `None` if it is infinite.
    ///
    /// # Errors
    /// As [`Local::length`].
    pub fn milnor_number(&self) -> Result<Option<BigInt>> {
        self.jacobian.length()
    }

    /// The length of the local ring modulo f and its partial derivatives, or `None` if it is infinite.
    ///
    /// # Errors
    /// As [`Local::length`].
    pub fn tjurina_number(&self) -> Result<Option<BigInt>> {
        self.jacobian
            .with_generators([self.jacobian.generators(), std::slice::from_ref(&self.equation)].concat())?
            .length()
    }
}
