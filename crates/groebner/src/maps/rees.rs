//! The Rees algebra ⊕ Iᵈ of I = (f₁, …, fₖ), and the associated graded ring ⊕ Iᵈ/Iᵈ⁺¹.
//!
//! Both are quotients of the ring with new variables yᵢ. The first is what remains of yᵢ = fᵢt without t.

use super::graph::moved;
use super::{Terms, terms};
use crate::{Error, ErrorKind, Field, Grading, Ideal, Monomial, Polynomial, Result, Ring, engine};
use escalier_control::Arrange;
use escalier_monomial::{Step, TermOrder};
use escalier_poly::resorted;
use std::ops::Range;

impl<F: Field> Ideal<F> {
    /// The equations of the Rees algebra of this ideal in the quotient by `base`, which may be the zero ideal. They
    /// are in a ring with a new variable for each generator, and cut out the blow-up.
    ///
    /// The last row of the new grading counts the power of the ideal. If both ideals have homogeneous generators,
    /// the old rows come before it. The order is kept if it is lex or grlex, and is grevlex otherwise.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let blowup = Ideal::parse(&ring, "x, y")?.rees_algebra(&Ideal::new(&ring, [])?, ["u", "v"])?;
    /// assert!(blowup.equals(&Ideal::parse(blowup.parent(), "x*v - y*u")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless there is one new name for each generator, [`ErrorKind::MixedRings`], or as
    /// [`groebner_basis`](Self::groebner_basis).
    pub fn rees_algebra(&self, base: &Self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let (ring, equations) = self.rees_graph(base, names)?;
        self.projection(&ring, ring.variables().len() + 1, equations)
    }

    /// The same ideal as [`rees_algebra`](Self::rees_algebra), with generators of which none is redundant. They can be
    /// far fewer than the elements of its Gröbner basis, which is not computed.
    ///
    /// # Errors
    /// As [`rees_algebra`](Self::rees_algebra).
    pub fn minimal_rees_algebra(&self, base: &Self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let (ring, equations) = self.rees_graph(base, names)?;
        let (n, t) = (self.parent().variables().len(), ring.variables().len());
        // Any order will do. In this one the new variables lead, those of the generators of high degree first, which
        // writes such generators in terms of the others and tends to keep the basis small.
        let mut new: Vec<_> = (n..t).collect();
        new.arrange_by_key(|&y| self.generators()[y - n].degree());
        let degree = |variables: Range<usize>| Step::Weight(variables.map(|variable| (variable, 1)).collect());
        let ties = new.into_iter().map(|y| Step::RevLex(y..y + 1));
        let steps =
            [Step::Lex(t..t + 1), degree(n..t)].into_iter().chain(ties).chain([degree(0..n), Step::RevLex(0..n)]);
        let work = Ring::internal(ring.field().clone(), t + 1, TermOrder::from_steps(steps.collect()));
        let equations = equations.into_iter().map(|terms| work.gather(terms)).collect::<Result<Vec<_>>>()?;
        let basis = engine::reduced_part(&work, &equations, &|lead| lead.exponent(t) == 0, &self.context)?;
        self.offspring(&ring, resorted(&ring, &self.offspring(&work, basis)?.irredundant_generators()?)?)
    }

    /// The ring of the Rees algebra, and the equations yᵢ = fᵢt and those of `base`, with t as one further variable.
    fn rees_graph(
        &self,
        base: &Self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<(Ring<F>, Vec<Terms<F>>)> {
        self.parent().check_same(base.parent())?;
        let ring = self.extended_ring(names)?;
        let (n, k, t) = (self.parent().variables().len(), self.generators().len(), ring.variables().len());
        if t != n + k {
            let message = format!("a new variable is needed for each generator: {k}, not {}", t - n);
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let ring = ring.with_grading(self.rees_grading(base)?)?;
        let mut equations: Vec<_> = base.generators().iter().map(terms).collect();
        for (f, y) in self.generators().iter().zip(n..) {
            equations.push([terms(&ring.variable(y)?), moved(&-f, 0, &Monomial::variable(t))?].concat());
        }
        Ok((ring, equations))
    }

    /// The equations of the associated graded ring of this ideal in the quotient by `base`, which may be the zero
    /// ideal. They are in the ring of the [Rees algebra](Self::rees_algebra), and cut out the normal cone.
    ///
    /// # Errors
    /// As [`rees_algebra`](Self::rees_algebra).
    pub fn associated_graded(&self, base: &Self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let rees = self.rees_algebra(base, names)?;
        let own = self.generators().iter().map(|f| rees.parent().gather(terms(f))).collect::<Result<Vec<_>>>()?;
        self.offspring(rees.parent(), rees.generators().iter().cloned().chain(own))
    }

    fn rees_grading(&self, base: &Self) -> Result<Grading> {
        let (old, generators) = (self.parent().grading(), self.generators());
        let mut rows = Vec::new();
        if generators.iter().chain(base.generators()).all(Polynomial::is_homogeneous) {
            rows = old.rows().to_vec();
            for f in generators {
                let degree = f.multidegree()?.unwrap_or_else(|| vec![0; old.rank()]);
                rows.iter_mut().zip(degree).for_each(|(row, entry)| row.push(entry));
            }
        }
        rows.push([vec![0; old.variable_count()], vec![1; generators.len()]].concat());
        Grading::new(rows)
    }
}
