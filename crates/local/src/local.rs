//! A span in the local ring of a point.
//!
//! Every question goes to the leading monomials in the local degree order. For an ideal they are those of its tangent cone,
//! which is found quickly at an isolated point.

use crate::{
    BigInt, Element, Field, Hilbert, Ideal, LocalOrder, Monomial, MonomialIdeal, Order, Result, Span, StandardBasis,
};
use std::sync::OnceLock;

/// The most monomials of one degree that are added to cut off the high terms of a standard basis.
const MOST_MONOMIALS: u64 = 20_000;

pub(crate) mod sealed {
    pub trait Sealed {}
    impl<E: crate::Element> Sealed for crate::Span<E> {}
}

/// The passage from an ideal or a submodule to the local ring of a point.
pub trait Localize<E: Element>: sealed::Sealed {
    /// The span at the origin.
    fn at_origin(&self) -> Local<E>;

    /// The span at a point with coordinates in the field.
    ///
    /// # Errors
    /// [`Invalid`](crate::ErrorKind::Invalid) unless there is a coordinate for each variable, or if the control stops it.
    fn at(&self, point: &[<E::Field as Field>::Element]) -> Result<Local<E>>;
}

impl<E: Element> Localize<E> for Span<E> {
    fn at_origin(&self) -> Local<E> {
        let ring = E::flat_ring(self.parent());
        Local::new(self.clone(), self.clone(), vec![ring.field().zero(); ring.variables().len()])
    }

    fn at(&self, point: &[<E::Field as Field>::Element]) -> Result<Local<E>> {
        Ok(Local::new(self.clone(), self.translated(point)?, point.to_vec()))
    }
}

/// An ideal or a submodule over the local ring of a point, where every polynomial that does not vanish is a unit.
///
/// ```
/// use escalier_local::{Ideal, LocalOrder, Localize, Rationals, Ring};
///
/// let ring = Ring::new(Rationals, ["x", "y"])?;
/// let local = Ideal::parse(&ring, "x^2, x*y + y^3")?.at_origin();
/// let basis = local.standard_basis(&LocalOrder::default())?;
/// let exponents: Vec<_> = basis.leading_monomials().iter().map(|lead| lead.exponents(2)).collect();
/// assert_eq!(exponents, [[2, 0], [1, 1], [0, 5]]);
/// # Ok::<(), escalier_local::Error>(())
/// ```
///
/// Each method fails as [`Span::groebner_basis`] does.
#[derive(Clone, Debug)]
pub struct Local<E: Element> {
    given: Span<E>,
    /// The same span, in coordinates that have the point as their origin.
    centred: Span<E>,
    point: Vec<<E::Field as Field>::Element>,
    initial: OnceLock<MonomialIdeal>,
}

#[expect(clippy::missing_errors_doc, reason = "the errors are the same for all methods")]
impl<E: Element> Local<E> {
    fn new(given: Span<E>, centred: Span<E>, point: Vec<<E::Field as Field>::Element>) -> Self {
        Self { given, centred, point, initial: OnceLock::new() }
    }

    /// The span of other generators at the same point.
    pub(crate) fn with_generators(&self, generators: Vec<E>) -> Result<Self> {
        self.given.with_generators(generators)?.at(&self.point)
    }

    pub(crate) fn generators(&self) -> &[E] {
        self.given.generators()
    }

    /// The leading monomials of all elements, in the local degree order.
    fn initial(&self) -> Result<&MonomialIdeal> {
        if let Some(initial) = self.initial.get() {
            return Ok(initial);
        }
        let module = E::free_module(self.centred.parent());
        let count = module.ring().variables().len();
        let leads = if module.rank() == 1 {
            let ideal: Ideal<_> = self.centred.transferred(&module.ring().with_order(Order::grevlex())?)?;
            ideal.tangent_cone()?.groebner_basis()?.leading_monomials().cloned().collect()
        } else {
            Vec::from_iter(self.centred.standard_elements(&vec![1; count])?.into_iter().map(|element| element.0))
        };
        let initial = MonomialIdeal::submodule(count, module.rank(), leads)?.with_control(self.given.control().clone());
        Ok(self.initial.get_or_init(|| initial))
    }

    /// A minimal standard basis, in coordinates that have the point as their origin.
    ///
    /// If the quotient has finite length, the terms of the degrees that lie wholly in the local span are cut off.
    pub fn standard_basis(&self, order: &LocalOrder) -> Result<StandardBasis<E>> {
        let (parent, ring) = (self.centred.parent(), E::flat_ring(self.centred.parent()));
        let (count, mut span) = (ring.variables().len(), self.centred.clone());
        let weights = order.weights(count)?;
        if ring.shifts().len() == 1
            && self.generators().len() >= count.max(1)
            && self.initial()?.dimension()? <= Some(0)
        {
            let initial = self.initial()?;
            let degree = initial.hilbert_series()?.regularity_index()?.unwrap_or(0).max(0) as u64;
            let size = (1..count as u64).try_fold(1u64, |size, k| Some(size.checked_mul(degree + k)? / k));
            if size.is_some_and(|size| size <= MOST_MONOMIALS) {
                let power = MonomialIdeal::new(count, (0..count).map(Monomial::variable))?.pow(degree as u32)?;
                let low = |f: &E| {
                    ring.gather(f.flat().terms().filter(|t| t.1.degree() < degree).map(|(c, m)| (c.clone(), m.clone())))
                };
                let monomials = power.generators().iter().map(|m| ring.gather([(ring.field().one(), m.clone())]));
                let generators =
                    span.generators().iter().map(low).chain(monomials).map(|f| Ok(E::from_flat(parent, f?)));
                let truncated = span.with_generators(generators.collect::<Result<_>>()?)?;
                span = span.with_generators(truncated.groebner_basis()?.elements().to_vec())?;
            }
        }
        let (leads, elements) = span.standard_elements(&weights)?.into_iter().unzip();
        Ok(StandardBasis { elements, leads })
    }

    /// The length of the quotient, which is its dimension over the field, or `None` if that is infinite.
    pub fn length(&self) -> Result<Option<BigInt>> {
        let initial = self.initial()?;
        (initial.dimension()? <= Some(0)).then(|| initial.degree()).transpose()
    }

    /// Whether the product of `element` and some polynomial that does not vanish at the point lies in the span.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings), or as the other methods.
    pub fn contains(&self, element: &E) -> Result<bool> {
        let larger = self.with_generators([self.generators(), std::slice::from_ref(element)].concat())?;
        Ok(larger.initial()?.generators() == self.initial()?.generators())
    }

    /// Some of the generators that generate the local span, and are as few as any that do.
    pub fn minimal_generators(&self) -> Result<Vec<E>> {
        // By Nakayama's lemma, generators of which none is redundant are minimal.
        let mut kept = self.generators().to_vec();
        for last in (0..kept.len()).rev() {
            let others = self.with_generators([&kept[..last], &kept[last + 1..]].concat())?;
            if others.initial()?.generators() == self.initial()?.generators() {
                kept.remove(last);
            }
        }
        Ok(kept)
    }
}
