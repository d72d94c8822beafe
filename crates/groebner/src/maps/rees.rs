//! The Rees algebra ⊕ Iᵈ of I = (f₁, …, fₖ), and the associated graded ring ⊕ Iᵈ/Iᵈ⁺¹.
//!
//! Both are quotients of the ring with new variables yᵢ. The first is what remains of yᵢ = fᵢt without t. With
//! these equations in each position, the same gives ⊕ IᵈM for a module M.

use super::graph::moved;
use super::{Terms, terms};
use crate::engine::{Context, turns::in_turns};
use crate::operations::{eliminate_flat, term_over_position};
use crate::{Element, Error, ErrorKind, Field, FreeModule, Grading, Ideal, Monomial, Result, Ring};
use crate::{Order, Polynomial, Submodule, Vector, engine};
use escalier_control::{Arrange, Collect};
use escalier_monomial::{Step, TermOrder, homogeneous_weights};
use escalier_poly::resorted;
use std::ops::Range;

/// The milliseconds for eliminating t at once, and for the way through an order of blocks. The second is often a hundred
/// times faster on generators that have no grading.
const TURNS: &[(u64, u64)] = &[(10, 200), (200, 1500), (2000, 6000)];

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
        let (flat, t) = (Vector::flat_ring(&module), module.ring().variables().len());
        let at_once = |context: &Context| eliminate_flat(flat, t + 1, equations.clone(), &[t], context);
        let supports = equations.iter().map(|f| f.iter().map(|term| &term.1));
        if homogeneous_weights(t + 1, module.rank().max(1), supports, self.control())?.is_some() {
            return self.spanned_by_basis(&module, at_once(&self.context)?);
        }
        let in_two_steps = |context: &Context| self.rees_in_two_steps(flat, &equations, context);
        self.spanned_by_basis(&module, in_turns(TURNS, &at_once, &in_two_steps, &self.context)?)
    }

    /// The same ideal as [`rees_algebra`](Self::rees_algebra), with generators of which none is redundant. They can be
    /// far fewer than the elements of its Gröbner basis, which is not computed.
    ///
    /// # Errors
    /// As [`rees_algebra`](Self::rees_algebra).
    pub fn minimal_rees_algebra(&self, base: &Self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let (module, equations) = self.rees_graph(&base.to_submodule(), names)?;
        let ring = module.ring();
        let (work, basis) = self.rees_in_blocks(ring, &equations, &self.context)?;
        self.offspring(ring, resorted(ring, &self.offspring(&work, basis)?.irredundant_generators()?)?)
    }

    /// Eliminates t in a ring of its own, whose order tends to keep the basis small. There the new variables lead, those
    /// of the generators of high degree first, which writes such generators in terms of the others.
    fn rees_in_blocks(
        &self,
        ring: &Ring<F>,
        equations: &[Terms<F>],
        context: &Context,
    ) -> Result<(Ring<F>, Vec<Polynomial<F>>)> {
        let (n, t) = (self.parent().variables().len(), ring.variables().len());
        let mut new: Vec<_> = (n..t).collect();
        new.arrange_by_key(|&y| self.generators()[y - n].degree());
        let degree = |variables: Range<usize>| Step::Weight(variables.map(|variable| (variable, 1)).collect());
        let ties = new.into_iter().map(|y| Step::RevLex(y..y + 1));
        let steps =
            [Step::Lex(t..t + 1), degree(n..t)].into_iter().chain(ties).chain([degree(0..n), Step::RevLex(0..n)]);
        let order = TermOrder::from_steps(steps.collect()).with_places(term_over_position(ring));
        let work = Ring::internal(ring.field().clone(), t + 1, order);
        let equations = equations.iter().map(|terms| work.gather(terms.clone())).try_collect_vec()?;
        let basis = engine::reduced_part(&work, &equations, &|lead| lead.exponent(t) == 0, context)?;
        Ok((work, basis))
    }

    /// The basis in grevlex, term over position, which is what [`eliminate_flat`] gives for equations without a grading.
    fn rees_in_two_steps(&self, ring: &Ring<F>, equations: &[Terms<F>], context: &Context) -> Result<Vec<Terms<F>>> {
        let count = ring.variables().len();
        let order = Order::grevlex().on(count)?.with_places(term_over_position(ring));
        let grevlex = Ring::internal(ring.field().clone(), count, order);
        let (_, basis) = self.rees_in_blocks(ring, equations, context)?;
        Ok(engine::reduced_basis(&grevlex, &resorted(&grevlex, &basis)?, context)?.iter().map(terms).collect())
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::PrimeField;

    #[test]
    fn two_steps_give_the_basis_of_the_elimination() -> Result<()> {
        let (ring, mut rng) = (Ring::new(PrimeField::new(101)?, ["x", "y"])?, fastrand::Rng::with_seed(2));
        for rank in [1, 2].repeat(5) {
            let mut draw = || format!("x^{}*y + {}*x^{} + y^2 + y", rng.u8(1..3), rng.u8(1..100), rng.u8(1..3));
            let ideal = Ideal::parse(&ring, &[draw(), draw(), draw()].join(", "))?;
            let relation = if rank == 1 { "0".into() } else { format!("[x + y, {}]", draw()) };
            let relations = Submodule::parse(&FreeModule::new(&ring, rank)?, &relation)?;
            let (module, equations) = ideal.rees_graph(&relations, ["u", "v", "w"])?;
            let (flat, context) = (Vector::flat_ring(&module), &ideal.context);
            let found = ideal.rees_in_two_steps(flat, &equations, context)?;
            assert_eq!(found, eliminate_flat(flat, 6, equations, &[5], context)?);
        }
        Ok(())
    }
}
