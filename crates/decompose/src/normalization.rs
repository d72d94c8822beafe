//! The normalisation of a reduced ring, as a user meets it.

use crate::normal::Overring;
use crate::{BigInt, DynField, Field, Ideal, Polynomial, Result, Ring, RingMap};
use escalier_control::Collect;
use std::fmt;

/// The integral closure of a reduced ring R = S/I in its ring of fractions. If I has several components, it is the product
/// of their closures. It comes from [`Geometry::normalization`](crate::Geometry::normalization).
///
/// ```
/// use escalier_decompose::{Geometry, Ideal, Rationals, Ring};
///
/// let ring = Ring::new(Rationals, ["x", "y"])?;
/// let cusp = Ideal::parse(&ring, "y^2 - x^3")?.normalization()?;
/// assert_eq!(cusp.delta()?, Some(1.into()));
/// assert!(cusp.conductor()?.equals(&Ideal::parse(&ring, "x, y")?)?);
/// // One fraction is adjoined, and with it the curve is smooth.
/// assert!(cusp.map(["t"])?.target().singular_locus()?.is_unit()?);
/// # Ok::<(), escalier_decompose::Error>(())
/// ```
#[derive(Clone)]
pub struct Normalization<F: Field> {
    pub(crate) ideal: Ideal<F>,
    /// The denominator, and then the numerators.
    pub(crate) parts: Vec<Polynomial<F>>,
    pub(crate) closure: Overring,
}

impl<F: Field> Normalization<F> {
    pub(crate) fn new(ideal: &Ideal<F>) -> Result<Self> {
        let closure = Overring::closure(&ideal.plain()?)?;
        let parts = closure.numerators.iter().map(|f| ideal.parent().transfer(f)).try_collect_vec()?;
        Ok(Self { ideal: ideal.clone(), parts, closure })
    }

    /// The numerators of fractions that, together with 1, generate the closure as a module over R. There are none exactly
    /// if R is normal.
    pub fn numerators(&self) -> &[Polynomial<F>] {
        &self.parts[1..]
    }

    /// The denominator of those fractions, which is not a zero divisor in R.
    pub fn denominator(&self) -> &Polynomial<F> {
        &self.parts[0]
    }

    /// The inclusion of R in its closure. That is a quotient of the ring with the variables of S and one more for each
    /// fraction, which has these names.
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) unless there is one new name for each fraction, or as [`Ideal::groebner_basis`].
    pub fn map(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<RingMap<F>> {
        let (source, names) =
            (self.ideal.parent(), Vec::from_iter(names.into_iter().map(|name| name.as_ref().to_owned())));
        if names.len() != self.numerators().len() {
            let message = format!(
                "the closure needs a new name for each fraction: {}, not {}",
                self.numerators().len(),
                names.len()
            );
            return Err(crate::Error::new(crate::ErrorKind::Invalid, message));
        }
        let ring = Ring::new(source.field().clone(), source.variables().iter().chain(&names))?;
        let equations = self.closure.equations(&ring.over(DynField::of(ring.field())))?.concat();
        let target = Ideal::new(&ring, equations.iter().map(|f| ring.transfer(f)).try_collect_vec()?)?;
        let target = target.with_control(self.ideal.control().clone()).with_options(self.ideal.options());
        RingMap::between_quotients(&self.ideal, &target, ring.generators().into_iter().take(source.variables().len()))
    }

    /// The conductor, which is the largest ideal that R shares with its closure, as an ideal of S that contains I.
    ///
    /// # Errors
    /// As [`Ideal::groebner_basis`].
    pub fn conductor(&self) -> Result<Ideal<F>> {
        self.closure.conductor()?.transferred(self.ideal.parent())
    }

    /// The invariant δ: the dimension over the field of the closure modulo R, or `None` if it is infinite.
    ///
    /// # Errors
    /// As [`Ideal::groebner_basis`].
    pub fn delta(&self) -> Result<Option<BigInt>> {
        self.closure.delta()
    }
}

impl<F: Field> fmt::Debug for Normalization<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Normalization");
        fields.field("numerators", &self.numerators()).field("denominator", self.denominator()).finish_non_exhaustive()
    }
}
