//! Primary decomposition as a user meets it, over any type of field and in any order.

use crate::primary::{self, Part};
use crate::{BigInt, DynField, Element, FreeModule, Ideal, Result, Span, Submodule, plain_ring};
use escalier_control::Collect;

mod sealed {
    pub trait Sealed {}
    impl<E: crate::Element> Sealed for crate::Span<E> {}
}
pub(crate) use sealed::Sealed;

/// A component of a primary decomposition.
#[derive(Clone, Debug)]
pub struct Component<E: Element> {
    pub(crate) primary: Span<E>,
    pub(crate) prime: Ideal<E::Field>,
    pub(crate) is_embedded: bool,
    pub(crate) dimension: usize,
    pub(crate) degree: BigInt,
}

impl<E: Element> Component<E> {
    /// The primary ideal or submodule.
    pub fn primary(&self) -> &Span<E> {
        &self.primary
    }

    /// Its associated prime.
    pub fn prime(&self) -> &Ideal<E::Field> {
        &self.prime
    }

    /// Whether the prime contains another associated prime. Only then is the primary component not unique.
    pub fn is_embedded(&self) -> bool {
        self.is_embedded
    }

    /// The Krull dimension of the quotient.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The degree of the quotient by the primary component, where each variable counts 1.
    pub fn degree(&self) -> &BigInt {
        &self.degree
    }
}

/// The primary decomposition of an ideal, or of a submodule N in its free module F. The primes are those of F/N.
///
/// ```
/// use escalier_decompose::{Decompose, Ideal, Rationals, Ring};
///
/// let ring = Ring::new(Rationals, ["x", "y"])?;
/// let [line, point] = &Ideal::parse(&ring, "x^2, x*y")?.primary_decomposition()?[..] else { panic!() };
/// assert_eq!((line.primary().to_string(), line.dimension()), ("(x)".into(), 1));
/// assert_eq!((point.prime().to_string(), point.is_embedded()), ("(y, x)".into(), true));
/// # Ok::<(), escalier_decompose::Error>(())
/// ```
///
/// Each method fails as [`Ideal::radical`] does.
#[expect(clippy::missing_errors_doc, reason = "the errors are the same for all methods")]
pub trait Decompose<E: Element>: Sealed {
    /// An irredundant primary decomposition, by decreasing dimension. The whole ring or module has no component.
    ///
    /// Embedded components are not unique, but these depend on nothing but the span. If the options ask for
    /// [certification](crate::Options::with_certification), their intersection is proved to be the span.
    fn primary_decomposition(&self) -> Result<Vec<Component<E>>>;

    /// The associated primes, in the same sequence.
    fn associated_primes(&self) -> Result<Vec<Ideal<E::Field>>> {
        Ok(self.primary_decomposition()?.into_iter().map(|component| component.prime).collect())
    }

    /// Whether there is exactly one associated prime.
    fn is_primary(&self) -> Result<bool> {
        Ok(self.primary_decomposition()?.len() == 1)
    }

    /// For each dimension that occurs, from the greatest down, the intersection of the primary components that have it.
    /// The first is the equidimensional hull.
    fn equidimensional_parts(&self) -> Result<Vec<(usize, Span<E>)>> {
        let part = |alike: &[Component<E>]| {
            let others = Vec::from_iter(alike[1..].iter().map(|component| component.primary.clone()));
            Ok((alike[0].dimension, alike[0].primary.intersection_with_all(&others)?))
        };
        self.primary_decomposition()?.chunk_by(|a, b| a.dimension == b.dimension).map(part).try_collect_vec()
    }
}

impl<E: Element> Decompose<E> for Span<E> {
    fn primary_decomposition(&self) -> Result<Vec<Component<E>>> {
        let module = E::free_module(self.parent());
        let ring = plain_ring(module.ring())?.with_control(self.control().clone());
        let plain: Submodule<DynField> = self.transferred(&FreeModule::new(&ring, module.rank())?)?;
        let component = |Part { primary, prime, is_embedded, dimension, degree }| {
            let (primary, prime) = (primary.transferred(self.parent())?, prime.transferred(module.ring())?);
            Ok(Component { primary, prime, is_embedded, dimension, degree })
        };
        primary::decompose(&plain)?.into_iter().map(component).try_collect_vec()
    }
}
