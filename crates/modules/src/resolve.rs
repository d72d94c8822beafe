//! The questions that are asked of an ideal most often, without the step to a [`Module`].

use crate::{BettiTable, Complex, Element, Field, Hilbert, Invariants, Module, Result, Span};

/// The resolution of the quotient by an ideal or a submodule. As in [`Hilbert`], each method is about S/I or F/N.
///
/// `Module::from` gives that quotient itself, which has limits, functors and much else.
///
/// ```
/// use escalier_modules::{Ideal, Rationals, Resolve, Ring};
///
/// let ring = Ring::new(Rationals, ["x", "y", "z", "w"])?;
/// let cubic = Ideal::parse(&ring, "x*z - y^2, x*w - y*z, y*w - z^2")?;
/// assert_eq!(cubic.betti()?.totals(), [1, 3, 2]);
/// assert_eq!(cubic.resolution()?.betti()?, cubic.betti()?);
/// assert!(cubic.invariants()?.is_cohen_macaulay());
/// # Ok::<(), escalier_modules::Error>(())
/// ```
pub trait Resolve<F: Field>: Hilbert {
    /// The graded Betti numbers, without the maps.
    ///
    /// # Errors
    /// As [`Module::betti`].
    fn betti(&self) -> Result<BettiTable>;

    /// A free resolution with its maps. It is minimal when the span is homogeneous.
    ///
    /// # Errors
    /// As [`Module::resolution`].
    fn resolution(&self) -> Result<Complex<F>>;

    /// The regularity, projective dimension and depth, and the Cohen–Macaulay and Gorenstein tests.
    ///
    /// # Errors
    /// As [`Module::invariants`].
    fn invariants(&self) -> Result<Invariants>
    where
        Self: Clone,
        Module<F>: From<Self>,
    {
        Module::from(self.clone()).invariants()
    }
}

impl<E: Element> Resolve<E::Field> for Span<E>
where
    Module<E::Field>: From<Self>,
{
    fn betti(&self) -> Result<BettiTable> {
        Module::from(self.clone()).betti()
    }

    fn resolution(&self) -> Result<Complex<E::Field>> {
        Module::from(self.clone()).resolution()
    }
}
