//! Maps between quotients of polynomial rings, studied through their graphs (Shannon and Sweedler 1988).
//!
//! Modulo the graph of y ↦ f(x), in an order that eliminates x, the normal form of g(x) is free of x exactly when g
//! lies in the image, and then it says how.

use super::graph::{check_images, equations, moved};
use super::terms;
use crate::{Control, Error, ErrorKind, Field, Ideal, Monomial, Options, Order, Polynomial, Result, Ring};
use escalier_control::Collect;
use std::fmt;
use std::sync::OnceLock;

/// A map of algebras R/I → S/J, given by the images of the variables of R.
///
/// An ideal of a quotient is written as the ideal above it. Control and options are those of J, unless they are set.
///
/// ```
/// use escalier_groebner::{Ideal, Rationals, Ring, RingMap};
///
/// let (plane, line) = (Ring::new(Rationals, ["x", "y"])?, Ring::new(Rationals, ["t"])?);
/// let cusp = RingMap::new(&plane, &line, line.parse_list("t^2, t^3")?)?;
/// assert!(cusp.kernel()?.equals(&Ideal::parse(&plane, "x^3 - y^2")?)?);
/// assert_eq!(cusp.express(&line.parse("t^5")?)?, Some(plane.parse("x*y")?));
/// assert_eq!(cusp.express(&line.parse("t")?)?, None);
/// # Ok::<(), escalier_groebner::Error>(())
/// ```
#[derive(Clone)]
pub struct RingMap<F: Field> {
    source: Ideal<F>,
    target: Ideal<F>,
    images: Vec<Polynomial<F>>,
    /// Made on first use, and kept for the sake of its basis.
    graph: OnceLock<Ideal<F>>,
}

impl<F: Field> RingMap<F> {
    /// The map between polynomial rings that sends the variables of `source` to `images`.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless there is an image for each variable, and [`ErrorKind::MixedRings`] unless the
    /// images are in `target` and the fields agree.
    pub fn new(source: &Ring<F>, target: &Ring<F>, images: impl IntoIterator<Item = Polynomial<F>>) -> Result<Self> {
        Self::between_quotients(&Ideal::new(source, [])?, &Ideal::new(target, [])?, images)
    }

    /// The map from the quotient by `source` to the quotient by `target`.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the map is well defined, which means that it sends `source` into `target`. Also
    /// as [`new`](Self::new) and [`apply`](Self::apply).
    pub fn between_quotients(
        source: &Ideal<F>,
        target: &Ideal<F>,
        images: impl IntoIterator<Item = Polynomial<F>>,
    ) -> Result<Self> {
        let images: Vec<_> = images.into_iter().collect();
        check_images(source.parent(), target.parent(), images.iter())?;
        let map = Self { source: source.clone(), target: target.clone(), images, graph: OnceLock::new() };
        for (relation, number) in source.generators().iter().zip(1..) {
            if !map.apply(relation)?.is_zero() {
                let message = format!("the map is not well defined: relation {number} of its source does not go to 0");
                return Err(Error::new(ErrorKind::Invalid, message));
            }
        }
        Ok(map)
    }

    /// The same map, whose computations `control` stops and watches. What is derived from it inherits this.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        self.configured(|ideal| ideal.with_control(control.clone()))
    }

    /// The same map, which computes by `options`. What is derived from it inherits them.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        self.configured(|ideal| ideal.with_options(options.clone()))
    }

    fn configured(self, set: impl Fn(Ideal<F>) -> Ideal<F>) -> Self {
        let graph = self.graph.into_inner().map(&set).map_or_else(OnceLock::new, OnceLock::from);
        Self { source: set(self.source), target: set(self.target), images: self.images, graph }
    }

    /// The ideal I of the source R/I.
    pub fn source(&self) -> &Ideal<F> {
        &self.source
    }

    /// The ideal J of the target S/J.
    pub fn target(&self) -> &Ideal<F> {
        &self.target
    }

    /// The images of the variables, as they were given.
    pub fn images(&self) -> &[Polynomial<F>] {
        &self.images
    }

    /// The image of `f`, in normal form modulo J.
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`] unless `f` is in R, or as [`Ideal::groebner_basis`].
    pub fn apply(&self, f: &Polynomial<F>) -> Result<Polynomial<F>> {
        self.source.parent().check_same(f.ring())?;
        let ring = self.target.parent().with_control(self.target.context.control.clone());
        self.target.groebner_basis()?.normal_form(&f.substitute(&ring, &self.images)?)
    }

    /// The kernel: all relations among the images. It contains I.
    ///
    /// # Errors
    /// As [`Ideal::groebner_basis`].
    pub fn kernel(&self) -> Result<Ideal<F>> {
        self.target.implicitize(self.source.parent(), &self.fractions())
    }

    /// The ideal of all that goes into `ideal` + J.
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`] unless `ideal` is in S, or as [`Ideal::groebner_basis`].
    pub fn preimage(&self, ideal: &Ideal<F>) -> Result<Ideal<F>> {
        let ring = self.target.parent();
        ring.check_same(ideal.parent())?;
        let sum = self.target.offspring(ring, [self.target.generators(), ideal.generators()].concat())?;
        sum.implicitize(self.source.parent(), &self.fractions())
    }

    /// A polynomial that goes to `g` modulo J, if `g` lies in the subalgebra that the images generate.
    ///
    /// Of all such polynomials it is the normal form modulo the kernel in grevlex, so it has the least degree.
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`] unless `g` is in S, or as [`Ideal::groebner_basis`].
    #[doc(alias = "subalgebra")]
    pub fn express(&self, g: &Polynomial<F>) -> Result<Option<Polynomial<F>>> {
        self.target.parent().check_same(g.ring())?;
        let (graph, k) = (self.graph()?, self.images.len());
        let g = graph.parent().gather(moved(g, k, &Monomial::one())?)?;
        let form = graph.groebner_basis()?.normal_form(&g)?;
        let is_member = form.leading_monomial().is_none_or(|lead| lead.powers().all(|(i, _)| i < k));
        is_member.then(|| self.source.parent().gather(terms(&form))).transpose()
    }

    fn fractions(&self) -> Vec<(Polynomial<F>, Polynomial<F>)> {
        self.images.iter().map(|image| (image.clone(), image.ring().one())).collect()
    }

    fn graph(&self) -> Result<&Ideal<F>> {
        if let Some(graph) = self.graph.get() {
            return Ok(graph);
        }
        let (target, k) = (self.target.parent(), self.images.len());
        let variables = k + target.variables().len();
        let ring = Ring::internal(target.field().clone(), variables, Order::elimination(k..variables).on(variables)?);
        let generators = equations(&self.target, &self.fractions())?.into_iter().map(|terms| ring.gather(terms));
        let graph = self.target.offspring(&ring, generators.try_collect_vec()?)?;
        Ok(self.graph.get_or_init(|| graph))
    }
}

impl<F: Field> fmt::Debug for RingMap<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.source.parent().variables().iter().zip(&self.images)).finish()
    }
}
