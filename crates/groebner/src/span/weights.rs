//! Weights on the variables and the positions of a free module, and bases in the orders that refine them.

use crate::list::flatten;
use crate::{Element, Error, ErrorKind, Field, Monomial, Order, Polynomial, Result, Ring, Span, engine};
use escalier_control::Collect;
use escalier_monomial::{Place, Step, TermOrder};
use escalier_poly::resorted;

/// A weight for each variable and each position. That of a monomial of a free module is their sum.
pub(crate) struct Weights {
    pub(crate) variables: Vec<i64>,
    pub(crate) positions: Vec<i64>,
}

impl Weights {
    /// By how much the weight of each term falls short of the greatest.
    fn deficits<F: Field>(&self, f: &Polynomial<F>) -> Vec<i128> {
        let weight = |m: &Monomial| {
            let powers = m.powers().map(|(i, e)| i128::from(self.variables[i]) * i128::from(e));
            powers.sum::<i128>() + i128::from(self.positions[m.position() as usize])
        };
        let weights: Vec<_> = f.monomials().map(weight).collect();
        let top = weights.iter().copied().max().unwrap_or(0);
        weights.into_iter().map(|weight| top - weight).collect()
    }

    /// The terms of `f` of greatest weight, in `ring`.
    pub(crate) fn initial_form<F: Field>(&self, ring: &Ring<F>, f: &Polynomial<F>) -> Result<Polynomial<F>> {
        let top = f.terms().zip(self.deficits(f)).filter(|(_, deficit)| *deficit == 0);
        ring.gather(top.map(|((c, m), _)| (c.clone(), m.clone())))
    }

    /// `f` in a ring with one more variable, whose powers bring all terms to the same weight.
    pub(crate) fn homogenized<F: Field>(&self, ring: &Ring<F>, f: &Polynomial<F>) -> Result<Polynomial<F>> {
        let terms = f.terms().zip(self.deficits(f)).map(|((c, m), deficit)| {
            let overflow = |_| Error::new(ErrorKind::Overflow, format!("a new variable needs the exponent {deficit}"));
            let power = (self.variables.len(), u32::try_from(deficit).map_err(overflow)?);
            Ok((c.clone(), Monomial::from_powers(m.powers().chain([power]))?.at(m.position())))
        });
        ring.gather(terms.try_collect_vec()?)
    }

    /// A nameless ring whose order compares these weights, which are not negative on the variables, and then `ties`.
    /// Unequal weights of positions are powers of one more variable, which occurs in no polynomial.
    pub(super) fn ring<F: Field>(&self, field: &F, ties: &[Step]) -> Result<Ring<F>> {
        let (n, least) = (self.variables.len(), self.positions.iter().copied().min().unwrap_or(0));
        let extra = self.positions.iter().any(|&weight| weight != least).then_some(1);
        let row: Vec<_> = self.variables.iter().copied().chain(extra).enumerate().collect();
        let place = |(&weight, rank): (&i64, u32)| {
            let refusal = || {
                Error::new(
                    ErrorKind::Overflow,
                    "two shifts, or weights of positions, differ by more than the greatest exponent",
                )
            };
            let gap = u32::try_from(weight.abs_diff(least)).map_err(|_| refusal())?;
            Ok(Place { class: 0, offset: Monomial::from_powers([(n, gap)]).map_err(|_| refusal())?, rank })
        };
        let ranks = (0..self.positions.len() as u32).rev();
        let places = self.positions.iter().zip(ranks).map(place).try_collect_vec()?;
        let variables = row.len();
        let steps = match ties {
            [Step::RevLex(_)] => vec![Step::Weight(row), Step::RevLex(0..variables)],
            _ => [&[Step::Weight(row)], ties, &[Step::Lex(n..variables)]].concat(),
        };
        let order = TermOrder::from_steps(steps);
        Ok(Ring::internal(field.clone(), variables, if places.len() > 1 { order.with_places(places) } else { order }))
    }
}

impl<E: Element> Span<E> {
    /// Flat elements whose initial forms generate all initial forms. The steps of `ties` suggest an order within a weight.
    pub(crate) fn weighted_basis(&self, weights: &Weights, ties: &[Step]) -> Result<Vec<Polynomial<E::Field>>> {
        let (ring, n) = (E::flat_ring(self.parent()), weights.variables.len());
        let Some(&least) = weights.variables.iter().min().filter(|&&least| least < 0) else {
            let weighted = weights.ring(ring.field(), ties)?;
            return engine::reduced_basis(&weighted, &resorted(&weighted, &flatten(self.generators()))?, &self.context);
        };
        // Negative weights give no term order. But on homogeneous polynomials, a constant may be added to all of them.
        let raised: Option<_> = weights.variables.iter().chain(&[0]).map(|weight| weight.checked_sub(least)).collect();
        let variables = raised.ok_or_else(|| Error::new(ErrorKind::Overflow, "two weights differ by 2^63 or more"))?;
        let raised = Weights { variables, positions: weights.positions.clone() };
        let above = raised.ring(ring.field(), Order::grevlex().on(n + 1)?.steps())?;
        let degree = Weights { variables: vec![1; n], positions: vec![0; weights.positions.len()] };
        let generators = self.generators().iter().map(|f| degree.homogenized(&above, f.flat()));
        let basis = engine::reduced_basis(&above, &generators.try_collect_vec()?, &self.context)?;
        basis.iter().map(|f| f.dehomogenize(n)).try_collect_vec()
    }
}
