//! What one asks of the zeros of an ideal, over any type of field and in any order.

use crate::component::Sealed;
use crate::{BigInt, Field, Ideal, Normalization, Polynomial, Result, closure, curve, noether, primary, singular};
use escalier_control::Collect;

/// The singularities of the zeros of an ideal, and the ideals and rings that remove them. The ring's grading plays no part.
///
/// ```
/// use escalier_decompose::{Geometry, Ideal, Rationals, Ring};
///
/// let ring = Ring::new(Rationals, ["x", "y"])?;
/// let node = Ideal::parse(&ring, "y^2 - x^3 - x^2")?;
/// assert!(node.singular_locus()?.equals(&Ideal::parse(&ring, "x, y")?)?);
/// assert_eq!(node.geometric_genus()?, 0.into());
/// assert!(Ideal::parse(&ring, "x^2, y^2")?.integral_closure()?.contains(&ring.parse("x*y")?)?);
/// # Ok::<(), escalier_decompose::Error>(())
/// ```
///
/// Each method can fail as [`Ideal::radical`] does.
#[expect(clippy::missing_errors_doc, reason = "the errors are the same for all methods")]
pub trait Geometry<F: Field>: Sealed {
    /// An ideal whose zeros are the points at which the scheme is not smooth. If all minimal primes have the same
    /// codimension c, it is the ideal plus the minors of size c of its Jacobian matrix.
    fn singular_locus(&self) -> Result<Ideal<F>>;

    /// The intersection of the primary components of the k-th power at the minimal primes of the ideal.
    fn symbolic_power(&self, k: u32) -> Result<Ideal<F>>;

    /// The integral closure of the quotient ring.
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) unless the ring is reduced. Over GF(p)(a) it must stay so over the
    /// algebraic closure.
    fn normalization(&self) -> Result<Normalization<F>>;

    /// The integral closure of the ideal I: the roots f of equations fⁿ + a₁fⁿ⁻¹ + … + aₙ = 0 with each aᵢ in Iⁱ.
    fn integral_closure(&self) -> Result<Ideal<F>>;

    /// The genus of the smooth projective model of a reduced curve. The ideal has dimension 1, or is homogeneous of
    /// dimension 2. For a curve with r components over the algebraic closure, this is the sum of their genera less r − 1.
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) unless it is a curve, or as [`normalization`](Self::normalization).
    fn geometric_genus(&self) -> Result<BigInt>;

    /// Algebraically independent forms over which the quotient is a finite module. They are linear unless the field is very
    /// small. The unit ideal has none.
    fn noether_normalization(&self) -> Result<Vec<Polynomial<F>>>;
}

impl<F: Field> Geometry<F> for Ideal<F> {
    fn singular_locus(&self) -> Result<Self> {
        singular::singular_locus(&self.plain()?)?.transferred(self.parent())
    }

    fn symbolic_power(&self, k: u32) -> Result<Self> {
        primary::symbolic_power(&self.plain()?, k)?.transferred(self.parent())
    }

    fn normalization(&self) -> Result<Normalization<F>> {
        Normalization::new(self)
    }

    fn integral_closure(&self) -> Result<Self> {
        closure::integral_closure(&self.plain()?)?.transferred(self.parent())
    }

    fn geometric_genus(&self) -> Result<BigInt> {
        curve::geometric_genus(&self.plain()?)
    }

    fn noether_normalization(&self) -> Result<Vec<Polynomial<F>>> {
        noether::parameters(&self.plain()?)?.iter().map(|f| self.parent().transfer(f)).try_collect_vec()
    }
}
