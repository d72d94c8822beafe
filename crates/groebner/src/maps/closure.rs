//! Projective closure. Homogenising generators may add components at infinity; homogenising a Gröbner basis in an
//! order that refines the degree does not (Eisenbud, *Commutative Algebra*, §15.10).

use crate::list::flatten;
use crate::span::Weights;
use crate::{
    Element, Error, ErrorKind, Field, FreeModule, Grading, GroebnerBasis, Ideal, Order, Polynomial, Positions,
};
use crate::{Result, Span, Submodule, Vector};
use escalier_control::Collect;
use escalier_monomial::Step;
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
        Ok(self.to_submodule().projective_closure(name)?.first_entries())
    }

    /// The closure in Pˢ × Aʳ⁻ˢ, where only s of the r variables, counted from 0, are homogenised (Eisenbud,
    /// proposition 15.31).
    ///
    /// They have their weights if the grading is one row of positive weights, and degree 1 otherwise. This degree is the
    /// last row of the new grading. If the generators are homogeneous, the old rows that are zero at those variables
    /// come before it. So a second closure, in the other variables, lies in a product of projective spaces.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "t"])?;
    /// let closure = Ideal::parse(&ring, "t*x^2 - t^5")?.projective_closure_in(&[0], "h")?;
    /// assert!(closure.equals(&Ideal::parse(closure.parent(), "t*x^2 - t^5*h^2")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the variables exist and `name` is a new name, or as
    /// [`groebner_basis`](Self::groebner_basis).
    pub fn projective_closure_in(&self, variables: &[usize], name: &str) -> Result<Self> {
        Ok(self.to_submodule().projective_closure_in(variables, name)?.first_entries())
    }
}

impl<F: Field> Submodule<F> {
    /// As [`Ideal::projective_closure`]: the span of the homogenisations of all vectors. Their degrees include the
    /// shifts, which the new free module keeps.
    ///
    /// # Errors
    /// As [`Ideal::projective_closure`].
    pub fn projective_closure(&self, name: &str) -> Result<Self> {
        self.projective_closure_in(&self.all_affine()?, name)
    }

    /// As [`Ideal::projective_closure_in`]. The shifts count if the grading is one row of positive weights.
    ///
    /// # Errors
    /// As [`Ideal::projective_closure_in`].
    pub fn projective_closure_in(&self, variables: &[usize], name: &str) -> Result<Self> {
        let (weights, old) = (self.degree_in(variables)?, self.ring().grading().rows());
        let mut kept = Vec::from_iter((0..old.len()).filter(|&k| variables.iter().all(|&i| old[k][i] == 0)));
        if !kept.is_empty() && self.check_homogeneous().is_err() {
            kept.clear();
        }
        let rows = kept.iter().map(|&k| [&old[k][..], &[0]].concat()).chain([[&weights.variables[..], &[1]].concat()]);
        let ring = self.extended_ring([name])?.with_grading(Grading::new(rows)?)?;
        let shifts = self.parent().shifts().iter().zip(&weights.positions);
        let shifts = shifts.map(|(old, &new)| Vec::from_iter(kept.iter().map(|&k| old[k]).chain([new])));
        let module = FreeModule::graded(&ring, shifts)?.with_positions(self.parent().positions().unwrap_or_default());
        let homogenize = |_, f: &Polynomial<F>| weights.homogenized(Vector::flat_ring(&module), f);
        let generators = map_each(&self.basis_by(&weights)?, homogenize).into_iter().try_collect_vec()?;
        let mut closure: Self = self.spanned(&module, generators.clone())?;
        if ring.grading().is_standard() && *ring.order() == Order::grevlex() && self.positions_only_break_ties(&weights)
        {
            // The last variable enters no leading monomial, so the basis is still reduced.
            closure.basis = GroebnerBasis::new(&module, generators, self.context.clone()).into();
        }
        Ok(closure)
    }
}

impl<E: Element> Span<E> {
    /// The span of the forms of highest degree of all elements, in the same ring. It cuts out the part of the
    /// [projective closure](Ideal::projective_closure) that lies at infinity.
    ///
    /// # Errors
    /// [`ErrorKind::NotPositive`] unless the grading is one row of positive weights, or as
    /// [`groebner_basis`](Self::groebner_basis).
    pub fn at_infinity(&self) -> Result<Self> {
        self.at_infinity_in(&self.all_affine()?)
    }

    /// As [`at_infinity`](Self::at_infinity), for the [closure in some variables](Ideal::projective_closure_in).
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the variables exist, or as [`groebner_basis`](Self::groebner_basis).
    pub fn at_infinity_in(&self, variables: &[usize]) -> Result<Self> {
        let (ring, weights) = (E::flat_ring(self.parent()), self.degree_in(variables)?);
        let basis = self.basis_by(&weights)?;
        self.spanned(self.parent(), basis.iter().map(|f| weights.initial_form(ring, f)).try_collect_vec()?)
    }

    fn affine_weights(&self) -> Option<&[i64]> {
        match E::flat_ring(self.parent()).grading().rows() {
            [row] if row.iter().all(|&weight| weight > 0) => Some(row),
            _ => None,
        }
    }

    /// All variables, if the grading lets them be homogenised together.
    fn all_affine(&self) -> Result<Vec<usize>> {
        let message = "points at infinity need a grading by one row of positive weights";
        let weights = self.affine_weights().ok_or_else(|| Error::new(ErrorKind::NotPositive, message))?;
        Ok((0..weights.len()).collect())
    }

    /// The degree in some of the variables.
    fn degree_in(&self, chosen: &[usize]) -> Result<Weights> {
        let (ring, affine) = (E::flat_ring(self.parent()), self.affine_weights());
        let n = ring.variables().len();
        let mut variables = vec![0; n];
        for &i in chosen {
            let missing = || Error::new(ErrorKind::Invalid, format!("there is no variable of index {i} among {n}"));
            *variables.get_mut(i).ok_or_else(missing)? = affine.and_then(|row| row.get(i).copied()).unwrap_or(1);
        }
        let positions = ring.shifts().iter().map(|shift| if affine.is_some() { shift[0] } else { 0 }).collect();
        Ok(Weights { variables, positions })
    }

    fn positions_only_break_ties(&self, weights: &Weights) -> bool {
        E::free_module(self.parent()).positions() == Some(Positions::TermOverPosition)
            && weights.positions.windows(2).all(|pair| pair[0] == pair[1])
    }

    /// The flat reduced basis in an order that refines a degree. For the total degree that is grevlex.
    fn basis_by(&self, weights: &Weights) -> Result<Vec<Polynomial<E::Field>>> {
        let (row, ring) = (&weights.variables, E::flat_ring(self.parent()));
        let order = if row.iter().all(|&weight| weight == 1) { Order::grevlex() } else { Order::weights(row.clone()) };
        if order == *ring.order() && self.positions_only_break_ties(weights) {
            return Ok(flatten(self.groebner_basis()?.elements()));
        }
        match row.contains(&0) {
            true => self.weighted_basis(weights, Order::grevlex().on(row.len())?.steps()),
            false => self.weighted_basis(weights, &[Step::RevLex(0..row.len())]),
        }
    }
}
