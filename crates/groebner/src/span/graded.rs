//! What a graded span allows: a basis degree by degree, and minimal generators (Kreuzer and Robbiano).
//!
//! The engine needs one positive weight for each variable. For a grading of positive type that is a combination of its
//! rows, and the same combination gives the shifts.

use crate::engine::{self, Degrees};
use crate::list::flatten;
use crate::{
    Element, Error, ErrorKind, Field, Grading, GroebnerBasis, Ideal, Monomial, Polynomial, Result, Ring, Span,
    Submodule,
};
use escalier_control::Collect;
use escalier_poly::map_each;
use num_bigint::BigInt;
use std::borrow::Cow;

/// The elements of a reduced Gröbner basis up to some degree. It comes from [`Span::truncated_basis`].
///
/// They need not be a Gröbner basis, nor generate the span.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TruncatedBasis<E: Element> {
    elements: Vec<E>,
    limit: i64,
}

impl<E: Element> TruncatedBasis<E> {
    /// The elements, by increasing leading monomial.
    pub fn elements(&self) -> &[E] {
        &self.elements
    }

    /// The degree up to which no element is missing.
    pub fn limit(&self) -> i64 {
        self.limit
    }
}

impl<E: Element> Span<E> {
    /// The elements of degree at most `limit` in the reduced Gröbner basis. If the generators are homogeneous,
    /// nothing of a higher degree is computed.
    ///
    /// The degree is that of the grading's first row, shifts included.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, PrimeField, Ring};
    ///
    /// let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
    /// let ideal = Ideal::parse(&ring, "x^2 - y^2, x*y")?;
    /// assert_eq!(ideal.truncated_basis(2)?.elements().len(), 2);
    /// assert_eq!(ideal.truncated_basis(3)?.elements()[2], ring.parse("y^3")?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::NotPositive`] unless the first row is positive, [`ErrorKind::NotHomogeneous`] unless the span
    /// is homogeneous, or as [`groebner_basis`](Self::groebner_basis).
    pub fn truncated_basis(&self, limit: i64) -> Result<TruncatedBasis<E>> {
        let ring = E::flat_ring(self.parent());
        let (degrees, generators) = (first_degrees(ring)?, flatten(self.graded()?.generators()));
        let basis = engine::truncated_basis(ring, &generators, degrees, limit.into(), None, &self.context)?;
        let elements = basis.into_iter().map(|f| E::from_flat(self.parent(), f)).collect();
        Ok(TruncatedBasis { elements, limit })
    }

    /// Homogeneous generators of which none can be dropped. How many have each degree depends only on the span.
    ///
    /// They are elements of the reduced Gröbner basis. If the given generators are homogeneous, it is computed only up
    /// to the degree of the last.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, PrimeField, Ring};
    ///
    /// let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
    /// let ideal = Ideal::parse(&ring, "y^3, x^2 - y^2, x*y")?;
    /// assert_eq!(ideal.minimal_generators()?, ring.parse_list("x*y, x^2 - y^2")?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::NotPositive`] unless the grading is of positive type, [`ErrorKind::NotHomogeneous`] unless the
    /// span is homogeneous, or as [`groebner_basis`](Self::groebner_basis).
    pub fn minimal_generators(&self) -> Result<Vec<E>> {
        let generators = flatten(self.graded()?.generators());
        let (ring, degrees) = (E::flat_ring(self.parent()), self.positive_degrees()?);
        let minimal = engine::minimal_generators(ring, &generators, degrees, &self.context)?;
        Ok(minimal.into_iter().map(|f| E::from_flat(self.parent(), f)).collect())
    }

    /// The hook for Hilbert-driven bases. From the leading monomials so far, `guide` gives the first degree in which
    /// some are missing and how many, or nothing once none is. Degrees are combined by the grading's witness.
    /// The result is only as good as the guide, so it is not kept.
    #[doc(hidden)]
    pub fn guided_basis(
        &self,
        guide: impl Fn(&[Monomial]) -> Result<Option<(i128, usize)>> + Sync,
    ) -> Result<GroebnerBasis<E>> {
        let generators = flatten(self.graded()?.generators());
        let (ring, degrees) = (E::flat_ring(self.parent()), self.positive_degrees()?);
        let elements = engine::guided_basis(ring, &generators, degrees, &guide, &self.context)?;
        Ok(GroebnerBasis::new(self.parent(), elements, self.context.clone()))
    }

    /// The same span with homogeneous generators: its own if they are so, and otherwise their homogeneous components.
    /// In that case a reduced basis decides whether they span the same, for it is homogeneous exactly if the span is.
    ///
    /// # Errors
    /// [`ErrorKind::NotHomogeneous`] if the span has no homogeneous generators, or as
    /// [`groebner_basis`](Self::groebner_basis).
    #[doc(hidden)]
    pub fn graded(&self) -> Result<Cow<'_, Self>> {
        let Err(refusal) = self.check_homogeneous() else { return Ok(Cow::Borrowed(self)) };
        if !self.some_reduced_basis()?.iter().all(Polynomial::is_homogeneous) {
            return Err(refusal);
        }
        let mut generators = Vec::new();
        for generator in self.generators() {
            let components = generator.flat().homogeneous_components()?.into_values();
            generators.extend(components.map(|f| E::from_flat(self.parent(), f)));
        }
        Ok(Cow::Owned(Self { generators, ..self.clone() }))
    }

    /// The reduced basis in an order that is cheap. If that is the ring's order, the span keeps it.
    pub(crate) fn some_reduced_basis(&self) -> Result<Vec<Polynomial<E::Field>>> {
        let ring = E::flat_ring(self.parent());
        if self.basis.get().is_some() || engine::refines_degree(ring) {
            return Ok(flatten(self.groebner_basis()?.elements()));
        }
        engine::grevlex_basis(ring, &flatten(self.generators()), &self.context)
    }

    /// Refuses generators that are not homogeneous, and names the first.
    #[doc(hidden)]
    pub fn check_homogeneous(&self) -> Result<()> {
        let homogeneous = map_each(self.generators().iter().map(E::flat), |_, g| g.is_homogeneous());
        let Some(i) = homogeneous.into_iter().position(|homogeneous| !homogeneous) else { return Ok(()) };
        let message = format!("generator {} is not homogeneous for the given grading and shifts", i + 1);
        Err(Error::new(ErrorKind::NotHomogeneous, message))
    }

    fn positive_degrees(&self) -> Result<Degrees> {
        let ring = E::flat_ring(self.parent());
        let (rows, witness) = (ring.grading().rows(), ring.grading().required_witness(&self.context.control)?);
        let combine = |entry: &dyn Fn(usize) -> i64| {
            let sum: BigInt = witness.iter().enumerate().map(|(row, factor)| factor * entry(row)).sum();
            i64::try_from(sum).map_err(|_| Error::new(ErrorKind::Overflow, "a positive degree does not fit in 64 bits"))
        };
        Ok(Degrees {
            weights: (0..ring.variables().len()).map(|i| combine(&|row| rows[row][i])).try_collect_vec()?,
            shifts: ring.shifts().iter().map(|shift| combine(&|row| shift[row])).try_collect_vec()?,
        })
    }

    fn finest(&self) -> Result<(Grading, Vec<Vec<i64>>)> {
        let (ring, supports) = (E::flat_ring(self.parent()), self.generators().iter().map(|g| g.flat().monomials()));
        Grading::finest(ring.variables().len(), ring.shifts().len(), supports, &self.context.control)
    }
}

/// The degrees in the first row of the grading, which a limit refers to.
pub(super) fn first_degrees<F: Field>(ring: &Ring<F>) -> Result<Degrees> {
    let weights = ring.grading().rows()[0].clone();
    if weights.iter().any(|&weight| weight <= 0) {
        let message = "a degree limit needs a grading whose first row is positive at every variable";
        return Err(Error::new(ErrorKind::NotPositive, message));
    }
    Ok(Degrees { weights, shifts: ring.shifts().iter().map(|shift| shift[0]).collect() })
}

impl<F: Field> Ideal<F> {
    /// The finest grading in which the generators, as given, are homogeneous. The rows of any other combine its rows.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, PrimeField, Ring};
    ///
    /// let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
    /// assert_eq!(Ideal::parse(&ring, "x^3 - y^2")?.finest_grading()?.rows(), [[2, 3]]);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Grading::finest`].
    pub fn finest_grading(&self) -> Result<Grading> {
        Ok(self.finest()?.0)
    }
}

impl<F: Field> Submodule<F> {
    /// The finest grading in which the generators, as given, are homogeneous, and the shifts that go with it.
    ///
    /// # Errors
    /// As [`Grading::finest`].
    pub fn finest_grading(&self) -> Result<(Grading, Vec<Vec<i64>>)> {
        self.finest()
    }
}
