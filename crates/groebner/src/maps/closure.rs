//! Projective closure. Homogenising generators may add components at infinity; homogenising a Gröbner basis in an
//! order that refines the degree does not (Eisenbud, *Commutative Algebra*, §15.10).

use super::terms;
use crate::{Error, ErrorKind, Field, Grading, GroebnerBasis, Ideal, Order, Polynomial, Result};
use escalier_poly::map_each;

impl<F: Field> Ideal<F> {
    /// The ideal of the projective closure, in a ring with the new last variable `name`, of degree 1.
    ///
    /// Degrees are those of the ring's grading, so weights give the closure in a weighted projective space. The new
    /// ring keeps the order if that is lex or grlex, and has grevlex otherwise.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y", "z"])?;
    /// let cubic = Ideal::parse(&ring, "y - x^2, z - x^3")?.projective_closure("h")?;
    /// assert!(cubic.contains(&cubic.parent().parse("y^2 - x*z")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless `name` is a new name, [`ErrorKind::NotPositive`] unless the grading is one row of
    /// positive weights, or as [`groebner_basis`](Self::groebner_basis).
    #[doc(alias = "homogenize")]
    pub fn projective_closure(&self, name: &str) -> Result<Self> {
        let weights = self.affine_weights()?;
        let ring = self.extended_ring([name])?.with_grading(Grading::new([[weights, &[1][..]].concat()])?)?;
        let homogenize = |_, f: &Polynomial<F>| ring.gather(terms(f))?.homogenize(weights.len());
        let generators =
            map_each(self.basis_by_degree()?.elements(), homogenize).into_iter().collect::<Result<Vec<_>>>()?;
        let mut closure = self.offspring(&ring, generators.iter().cloned())?;
        if ring.grading().is_standard() && *ring.order() == Order::grevlex() {
            // The last variable enters no leading monomial, so the basis is still reduced.
            closure.basis = GroebnerBasis::new(&ring, generators, self.context.clone()).into();
        }
        Ok(closure)
    }

    /// The ideal of the forms of highest degree of all elements, in the same ring. It cuts out the part of the
    /// [projective closure](Self::projective_closure) that lies at infinity.
    ///
    /// # Errors
    /// [`ErrorKind::NotPositive`] unless the grading is one row of positive weights, or as
    /// [`groebner_basis`](Self::groebner_basis).
    pub fn at_infinity(&self) -> Result<Self> {
        let (ring, basis) = (self.parent(), self.basis_by_degree()?);
        let tops = basis.elements().iter().zip(basis.leading_monomials());
        let tops = tops.map(|(f, lead)| ring.gather(terms(&f.homogeneous_component(&ring.degree_of(lead)?)?)));
        self.offspring(ring, tops.collect::<Result<Vec<_>>>()?)
    }

    fn affine_weights(&self) -> Result<&[i64]> {
        match self.parent().grading().rows() {
            [row] if row.iter().all(|&weight| weight > 0) => Ok(row),
            _ => {
                let message = "points at infinity need a grading by one row of positive weights";
                Err(Error::new(ErrorKind::NotPositive, message))
            }
        }
    }

    /// The basis by degree and then grevlex.
    fn basis_by_degree(&self) -> Result<GroebnerBasis<Polynomial<F>>> {
        let (ring, weights) = (self.parent(), self.affine_weights()?);
        let order = if ring.grading().is_standard() { Order::grevlex() } else { Order::weights(weights.to_vec()) };
        if order == *ring.order() {
            return self.groebner_basis().cloned();
        }
        let ring = ring.with_order(order)?;
        let generators = self.generators().iter().map(|f| ring.adopt(f)).collect::<Result<Vec<_>>>()?;
        self.offspring(&ring, generators)?.groebner_basis().cloned()
    }
}
