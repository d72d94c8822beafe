//! Ideals and submodules, as the span of some generators. Questions about one go to its Gröbner basis, which is
//! found once.

mod cofactors;
mod graded;
mod graph;
mod ideal;
mod leading;
mod membership;
mod random;
mod specialization;
mod submodule;
mod weights;

pub use cofactors::Cofactors;
pub use graded::TruncatedBasis;
pub use graph::Graph;
pub use submodule::Submodule;
pub(crate) use weights::Weights;

use crate::engine::{self, Context};
use crate::list::{flatten, same_parent, write_list};
use crate::{Control, Element, GroebnerBasis, Monomial, Options, Polynomial, Result};
use std::fmt;
use std::sync::OnceLock;

/// An ideal of a polynomial ring over `F`.
///
/// ```
/// use escalier_groebner::{Ideal, PrimeField, Ring};
///
/// let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
/// let ideal = Ideal::parse(&ring, "x + y, x - y")?;
/// assert!(ideal.contains(&ring.parse("x*y")?)?);
/// assert!(ideal.equals(&Ideal::parse(&ring, "x, y")?)?);
/// # Ok::<(), escalier_groebner::Error>(())
/// ```
pub type Ideal<F> = Span<Polynomial<F>>;

/// All combinations of some generators with polynomial coefficients. A span of polynomials is an [`Ideal`], and a
/// span of vectors a [`Submodule`](crate::Submodule).
#[derive(Clone)]
pub struct Span<E: Element> {
    parent: E::Parent,
    generators: Vec<E>,
    /// How many of the first generators are known to be a reduced basis by themselves.
    known: usize,
    pub(crate) context: Context,
    pub(crate) basis: OnceLock<GroebnerBasis<E>>,
    /// The leading monomials of the basis, if they were found without it.
    pub(crate) leads: OnceLock<Vec<Monomial>>,
}

impl<E: Element> Span<E> {
    /// The span of `generators`. There may be none, and they may be zero.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings) if a generator does not belong to `parent`.
    pub fn new(parent: &E::Parent, generators: impl IntoIterator<Item = E>) -> Result<Self> {
        let generators: Vec<E> = generators.into_iter().collect();
        generators.iter().try_for_each(|generator| same_parent::<E>(parent, generator.parent()))?;
        let context = Context { control: E::flat_ring(parent).control().clone(), ..Context::default() };
        Ok(Self {
            parent: parent.clone(),
            generators,
            known: 0,
            context,
            basis: OnceLock::new(),
            leads: OnceLock::new(),
        })
    }

    /// The span of a list of generators in text, split by commas.
    ///
    /// # Errors
    /// If the text is not such a list. The error has the line and the column.
    pub fn parse(parent: &E::Parent, text: &str) -> Result<Self> {
        Self::new(parent, E::parse_list(parent, text)?)
    }

    /// The same span, whose computations `control` stops and watches. What is derived from it inherits this.
    #[must_use]
    pub fn with_control(mut self, control: Control) -> Self {
        if let Some(basis) = self.basis.get_mut() {
            basis.context.control = control.clone();
        }
        self.context.control = control;
        self
    }

    /// Asks a question under a control of its own, beside the span's. Whether or not that control stops the work, the
    /// span stays usable, and keeps a basis that was found on the way. What `work` returns is free of the control.
    ///
    /// ```
    /// use escalier_groebner::{Control, ErrorKind, Ideal, Rationals, Ring};
    /// use std::time::Duration;
    ///
    /// let ideal = Ideal::parse(&Ring::new(Rationals, ["x", "y"])?, "x^2 - y, x*y - 1")?;
    /// let hurried = Control::new().with_timeout(Duration::ZERO);
    /// assert_eq!(ideal.under(&hurried, Ideal::radical).unwrap_err().kind(), ErrorKind::Timeout);
    /// assert_eq!(ideal.solution_count()?, Some(3));
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    pub fn under<T>(&self, control: &Control, work: impl FnOnce(&Self) -> T) -> T {
        let (result, span) = self.context.control.during(control, |both| {
            let span = self.clone().with_control(both);
            (work(&span), span.with_control(self.context.control.clone()))
        });
        if let Some(basis) = span.basis.into_inner() {
            self.basis.get_or_init(|| basis);
        }
        if let Some(leads) = span.leads.into_inner() {
            self.leads.get_or_init(|| leads);
        }
        result
    }

    /// The same span, which computes by `options`. What is derived from it inherits them.
    ///
    /// A basis that was found with other options is forgotten, so that a certified one is never taken on trust.
    #[must_use]
    pub fn with_options(mut self, options: Options) -> Self {
        if options.0 != self.context.options {
            self.basis.take();
            self.leads.take();
            self.known = 0;
            self.context.options = options.0;
        }
        self
    }

    /// Where the elements live: for an ideal, its ring.
    pub fn parent(&self) -> &E::Parent {
        &self.parent
    }

    /// The generators, as they were given.
    pub fn generators(&self) -> &[E] {
        &self.generators
    }

    /// The reduced Gröbner basis in the ring's order. The first call that succeeds computes it.
    ///
    /// # Errors
    /// If the control stops the run, or an exponent overflows. A later call starts afresh.
    pub fn groebner_basis(&self) -> Result<&GroebnerBasis<E>> {
        if let Some(basis) = self.basis.get() {
            return Ok(basis);
        }
        // No lock is held meanwhile: a rayon worker that waited on one could be the very thread that holds it.
        let (ring, generators) = (E::flat_ring(&self.parent), flatten(&self.generators));
        let flat = engine::extended_basis(ring, &generators, self.known, None, &self.context)?;
        Ok(self.basis.get_or_init(|| GroebnerBasis::new(&self.parent, flat, self.context.clone())))
    }

    /// Whether the generators, as they are, form a Gröbner basis. It need not be reduced. The check is exact.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, PrimeField, Ring};
    ///
    /// let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
    /// assert!(!Ideal::parse(&ring, "x^2 - y, x*y")?.is_groebner_basis()?);
    /// assert!(Ideal::parse(&ring, "x^2 - y, x*y, y^2")?.is_groebner_basis()?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the control stops the run, or an exponent overflows.
    pub fn is_groebner_basis(&self) -> Result<bool> {
        engine::is_groebner_basis(E::flat_ring(&self.parent), &flatten(&self.generators), &self.context)
    }

    /// Whether `element` lies in the span.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings), or as [`groebner_basis`](Self::groebner_basis).
    pub fn contains(&self, element: &E) -> Result<bool> {
        Ok(self.normal_forms(std::slice::from_ref(element))?.iter().all(|form| form.flat().is_zero()))
    }

    /// Whether all of `other` lies in this span. Only this one's basis is needed.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let (point, parabola) = (Ideal::parse(&ring, "x - 2, y - 4")?, Ideal::parse(&ring, "y - x^2")?);
    /// assert!(point.includes(&parabola)? && !parabola.includes(&point)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings), or as [`groebner_basis`](Self::groebner_basis).
    pub fn includes(&self, other: &Self) -> Result<bool> {
        same_parent::<E>(&self.parent, &other.parent)?;
        Ok(self.normal_forms(&other.generators)?.iter().all(|form| form.flat().is_zero()))
    }

    /// Whether the two spans have the same elements. Each finds its basis under its own control.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings), or as [`groebner_basis`](Self::groebner_basis).
    pub fn equals(&self, other: &Self) -> Result<bool> {
        same_parent::<E>(&self.parent, &other.parent)?;
        Ok(self.groebner_basis()? == other.groebner_basis()?)
    }

    /// The same span with another type of element, by a map that keeps the order of terms.
    pub(crate) fn recast<T: Element>(&self, parent: &T::Parent, map: impl Fn(&E) -> T) -> Span<T> {
        let basis = self.basis.get().map(|basis| {
            let flat = basis.elements().iter().map(|element| map(element).flat().clone()).collect();
            GroebnerBasis::new(parent, flat, self.context.clone())
        });
        let (generators, context) = (self.generators.iter().map(map).collect(), self.context.clone());
        Span {
            parent: parent.clone(),
            generators,
            known: self.known,
            context,
            basis: basis.map_or_else(OnceLock::new, OnceLock::from),
            leads: OnceLock::new(),
        }
    }
}

/// The generators in round brackets: `(x^2-y, x*y)`.
impl<E: Element> fmt::Display for Span<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_list(f, &self.generators)
    }
}

impl<E: Element> fmt::Debug for Span<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Span").field(&self.generators).finish()
    }
}
