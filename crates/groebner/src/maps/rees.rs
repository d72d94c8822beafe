//! The Rees algebra ⊕ Iᵈ of I = (f₁, …, fₖ), and the associated graded ring ⊕ Iᵈ/Iᵈ⁺¹.
//!
//! Both are quotients of the ring with new variables yᵢ. The first is what remains of yᵢ = fᵢt without t. With
//! these equations in each position, the same gives ⊕ IᵈM for a module M.

use super::graph::moved;
use super::{Terms, terms};
use crate::operations::eliminate_flat;
use crate::{Element, Error, ErrorKind, Field, FreeModule, Grading, Ideal, Monomial, Result, Ring};
use crate::{Submodule, Vector, engine};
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
        Ok(self.rees_module(&base.to_submodule(), names)?.first_entries())
    }

    /// The relations of ⊕ IᵈM, for this ideal I and the quotient M of a free module by `relations`. It has the
    /// generators of M, over a ring as for the [Rees algebra](Self::rees_algebra).
    ///
    /// # Errors
    /// As [`rees_algebra`](Self::rees_algebra).
    pub fn rees_module(
        &self,
        relations: &Submodule<F>,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Submodule<F>> {
        let (module, equations) = self.rees_graph(relations, names)?;
        let t = module.ring().variables().len();
        self.spanned_by_basis(
            &module,
            eliminate_flat(Vector::flat_ring(&module), t + 1, equations, &[t], &self.context)?,
        )
    }

    /// The same ideal as [`rees_algebra`](Self::rees_algebra), with generators of which none is redundant. They can be
    /// far fewer than the elements of its Gröbner basis, which is not computed.
    ///
    /// # Errors
    /// As [`rees_algebra`](Self::rees_algebra).
    pub fn minimal_rees_algebra(&self, base: &Self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let (module, equations) = self.rees_graph(&base.to_submodule(), names)?;
        let ring = module.ring();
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
        self.offspring(ring, resorted(ring, &self.offspring(&work, basis)?.irredundant_generators()?)?)
    }

    /// The free module of the Rees module, and the equations yᵢ = fᵢt and those of `base`, with t as one further variable.
    fn rees_graph(
        &self,
        base: &Submodule<F>,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<(FreeModule<F>, Vec<Terms<F>>)> {
        self.parent().check_same(base.ring())?;
        let ring = self.extended_ring(names)?;
        let (n, k, t) = (self.parent().variables().len(), self.generators().len(), ring.variables().len());
        if t != n + k {
            let message = format!("a new variable is needed for each generator: {k}, not {}", t - n);
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let is_graded = self.check_homogeneous().is_ok() && base.check_homogeneous().is_ok();
        let ring = ring.with_grading(self.rees_grading(is_graded)?)?;
        let shifts = base.parent().shifts().iter().map(|old| [if is_graded { &old[..] } else { &[] }, &[0]].concat());
        let module = FreeModule::graded(&ring, shifts)?.with_positions(base.parent().positions().unwrap_or_default());
        let mut equations: Vec<_> = base.generators().iter().map(|v| terms(v.flat())).collect();
        for (f, y) in self.generators().iter().zip(n..) {
            let equation = [terms(&ring.variable(y)?), moved(&-f, 0, &Monomial::variable(t))?].concat();
            equations.extend(in_each_position(&equation, module.rank()));
        }
        Ok((module, equations))
    }

    /// The equations of the associated graded ring of this ideal in the quotient by `base`, which may be the zero
    /// ideal. They are in the ring of the [Rees algebra](Self::rees_algebra), and cut out the normal cone.
    ///
    /// # Errors
    /// As [`rees_algebra`](Self::rees_algebra).
    pub fn associated_graded(&self, base: &Self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Ok(self.associated_graded_module(&base.to_submodule(), names)?.first_entries())
    }

    /// The relations of ⊕ IᵈM/Iᵈ⁺¹M, in the free module of the [Rees module](Self::rees_module).
    ///
    /// ```
    /// use escalier_groebner::{FreeModule, Ideal, Rationals, Ring, Submodule};
    ///
    /// let ring = Ring::new(Rationals, ["x"])?;
    /// let relations = Submodule::parse(&FreeModule::new(&ring, 2)?, "[x^2, x^3]")?;
    /// let graded = Ideal::parse(&ring, "x")?.associated_graded_module(&relations, ["u"])?;
    /// assert!(graded.equals(&Submodule::parse(graded.parent(), "[x, 0], [0, x], [u^2, 0]")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`rees_algebra`](Self::rees_algebra).
    pub fn associated_graded_module(
        &self,
        relations: &Submodule<F>,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Submodule<F>> {
        let rees = self.rees_module(relations, names)?;
        let (module, mut generators) = (rees.parent(), rees.generators().to_vec());
        for f in self.generators() {
            for multiple in in_each_position(&terms(f), module.rank()) {
                generators.push(module.gather(multiple)?);
            }
        }
        rees.with_generators(generators)
    }

    fn rees_grading(&self, is_graded: bool) -> Result<Grading> {
        let (old, generators) = (self.parent().grading(), self.generators());
        let mut rows = Vec::new();
        if is_graded {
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

/// The terms of a polynomial times each basis vector of a free module.
fn in_each_position<C: Clone>(terms: &[(C, Monomial)], rank: usize) -> impl Iterator<Item = Vec<(C, Monomial)>> {
    (0..rank as u32).map(move |position| terms.iter().map(|(c, m)| (c.clone(), m.at(position))).collect())
}
