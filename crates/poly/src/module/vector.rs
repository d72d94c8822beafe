//! An element of a free module, kept as one sorted list of terms whose monomials carry their positions.

use crate::element::Sealed;
use crate::polynomial::Heap;
use crate::{Element, Error, ErrorKind, Field, FreeModule, Monomial, Polynomial, Result, Ring};
use escalier_control::{Collect, counted};
use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};

/// A sparse vector of polynomials, which knows its [`FreeModule`]. Cloning one is cheap.
///
/// Vectors add and subtract, and a polynomial multiplies one from the left. As for polynomials, the operators return a
/// [`Result`] and also take one.
///
/// ```
/// use escalier_poly::{FreeModule, PrimeField, Ring};
///
/// let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
/// let (module, x) = (FreeModule::new(&ring, 2)?, ring.variable(0)?);
/// let v = (&x * module.parse("[y, 1]")? - module.basis_vector(0)?)?;
/// assert_eq!(v.to_string(), "[x*y - 1, x]");
/// assert_eq!(v.component(1), Some(x));
/// # Ok::<(), escalier_poly::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Vector<F: Field> {
    module: FreeModule<F>,
    flat: Polynomial<F>,
}

impl<F: Field> Vector<F> {
    /// The module that this belongs to.
    pub fn module(&self) -> &FreeModule<F> {
        &self.module
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.flat.is_zero()
    }

    /// The component at this position, counted from 0, if the module has that position.
    pub fn component(&self, position: usize) -> Option<Polynomial<F>> {
        let ring = self.module.ring();
        let here = self.terms().filter(|(_, monomial)| monomial.position() as usize == position);
        (position < self.module.rank()).then(|| match self.module.rank() {
            1 => self.flat.moved_to(ring),
            _ => ring.collect(here.map(|(c, monomial)| (c.clone(), monomial.at(0)))),
        })
    }

    /// A component for each position.
    pub fn components(&self) -> Vec<Polynomial<F>> {
        let mut components = vec![Vec::new(); self.module.rank()];
        self.terms().for_each(|(c, m)| components[m.position() as usize].push((c.clone(), m.at(0))));
        components.into_iter().map(|terms| self.module.ring().collect(terms)).collect()
    }

    /// The vector of `target` whose entries come from these by [`Polynomial::substitute`].
    ///
    /// # Errors
    /// If the ranks differ, or as [`Polynomial::substitute`].
    pub fn substitute(&self, target: &FreeModule<F>, images: &[Polynomial<F>]) -> Result<Self> {
        let entries = self.components().into_iter().map(|entry| entry.substitute(target.ring(), images));
        target.vector(entries.try_collect_vec()?)
    }

    /// The terms of all components, in decreasing order. Each monomial has its [`position`](Monomial::position).
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&F::Element, &Monomial)> + ExactSizeIterator + Clone {
        self.flat.terms()
    }

    /// The greatest monomial, with its position, unless this is zero.
    pub fn leading_monomial(&self) -> Option<&Monomial> {
        self.flat.leading_monomial()
    }

    /// The greatest term as a vector, or zero.
    #[must_use]
    pub fn leading_term(&self) -> Self {
        self.with_flat(self.flat.leading_term())
    }

    /// This times a constant.
    #[must_use]
    pub fn scale(&self, factor: &F::Element) -> Self {
        self.with_flat(self.flat.scale(factor))
    }

    /// This divided by its leading coefficient. Zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.with_flat(self.flat.monic())
    }

    /// Whether all terms have the same degree: that of the monomial in the ring's grading, plus its position's shift.
    pub fn is_homogeneous(&self) -> bool {
        self.flat.is_homogeneous()
    }

    /// The degree of all terms, shifts included. Zero has none.
    ///
    /// # Errors
    /// As [`Polynomial::multidegree`].
    pub fn multidegree(&self) -> Result<Option<Vec<i64>>> {
        self.flat.multidegree()
    }

    /// The nonzero homogeneous components, by their degrees.
    ///
    /// # Errors
    /// As [`Polynomial::homogeneous_components`].
    pub fn homogeneous_components(&self) -> Result<BTreeMap<Vec<i64>, Self>> {
        Ok(self.flat.homogeneous_components()?.into_iter().map(|(d, flat)| (d, self.with_flat(flat))).collect())
    }

    pub(crate) fn with_flat(&self, flat: Polynomial<F>) -> Self {
        Self::from_flat(&self.module, flat)
    }
}

impl<F: Field> FreeModule<F> {
    /// The sum of each vector times its coefficient.
    ///
    /// # Errors
    /// If the lists differ in length, the rings or modules are mixed, an exponent overflows, or the control stops it.
    pub fn combination(&self, coefficients: &[Polynomial<F>], vectors: &[Vector<F>]) -> Result<Vector<F>> {
        if coefficients.len() != vectors.len() {
            let message = format!(
                "{} given for {}",
                counted(coefficients.len(), "coefficient was", "coefficients were"),
                counted(vectors.len(), "vector", "vectors")
            );
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let mut heap = Heap::new(self.flat());
        for (f, v) in coefficients.iter().zip(vectors) {
            self.ring().check_same(f.ring())?;
            self.flat().check_same(v.flat.ring())?;
            f.cloned_terms().try_for_each(|(c, monomial)| heap.push(c, monomial, &v.flat, 0))?;
        }
        Ok(Vector::from_flat(self, heap.total()?))
    }
}

impl<F: Field> Sealed for Vector<F> {}

impl<F: Field> Element for Vector<F> {
    type Field = F;
    type Parent = FreeModule<F>;

    fn parent(&self) -> &FreeModule<F> {
        &self.module
    }

    fn flat(&self) -> &Polynomial<F> {
        &self.flat
    }

    fn from_flat(module: &FreeModule<F>, flat: Polynomial<F>) -> Self {
        Self { module: module.clone(), flat }
    }

    fn flat_ring(module: &FreeModule<F>) -> &Ring<F> {
        module.flat()
    }

    fn free_module(module: &FreeModule<F>) -> FreeModule<F> {
        module.clone()
    }

    fn parse_list(module: &FreeModule<F>, text: &str) -> Result<Vec<Self>> {
        module.parse_list(text)
    }
}

impl<F: Field> Hash for Vector<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.flat.hash(state);
    }
}

impl<F: Field> fmt::Debug for Vector<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
