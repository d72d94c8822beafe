//! The saturated strongly stable ideals with a given Hilbert polynomial (Reeves; Moore and Nagel).
//!
//! The saturated hyperplane section of such an ideal is one too, with the polynomial p(t) − p(t − 1). The ideal lies
//! in the cone over that section, and is reached from it by *expansions*: each takes one generator out, and raises the
//! Hilbert polynomial by 1. Taking them out by increasing degree, then lex order, reaches every ideal just once.

use super::{HilbertScheme, within};
use crate::{Hilbert, IntegerPolynomial, Monomial, MonomialIdeal, Progress, Result};
use escalier_control::Arrange;
use num_traits::{Signed, ToPrimitive};
use std::cmp::Ordering;

/// The most generators in all the ideals that are held at once.
const MAX_GENERATORS: usize = 5_000_000;

impl HilbertScheme {
    /// All saturated strongly stable ideals with the Hilbert polynomial, the first variable being the greatest. In
    /// characteristic 0 they are the Borel-fixed points, and every component of the scheme has one.
    ///
    /// # Errors
    /// `Limit` if they, or those of a hyperplane section, have more than 5,000,000 generators in all, or if the control
    /// stops the work.
    pub fn borel_ideals(&self) -> Result<Vec<MonomialIdeal>> {
        let lex = self.polynomial.saturated_lex_ideal(self.variables)?.with_control(self.control.clone());
        if lex.is_zero() || lex.is_whole() {
            return Ok(vec![lex]);
        }
        let nonzero = |p: IntegerPolynomial| (!p.is_zero()).then_some(p);
        let sections: Vec<_> =
            std::iter::successors(Some(self.polynomial.clone()), |p| nonzero(p.difference())).collect();
        let mut ideals = vec![vec![Monomial::one()]];
        for (cuts, polynomial) in sections.iter().enumerate().rev() {
            ideals = self.lift(ideals, polynomial, self.variables - cuts)?;
        }
        Ok(ideals.into_iter().map(|generators| self.ideal(self.variables, generators)).collect())
    }

    fn ideal(&self, variables: usize, generators: Vec<Monomial>) -> MonomialIdeal {
        MonomialIdeal::from_minimal(variables, 1, generators).with_control(self.control.clone())
    }

    /// The ideals in `n` variables with this polynomial that have one of the sections. Generators are kept sorted by
    /// [`removal_order`].
    fn lift(
        &self,
        sections: Vec<Vec<Monomial>>,
        polynomial: &IntegerPolynomial,
        n: usize,
    ) -> Result<Vec<Vec<Monomial>>> {
        let (mut found, mut held) = (Vec::new(), 0);
        for section in sections {
            let cone = self.ideal(n, section.clone()).hilbert_series()?.polynomial()?;
            let deficit = (polynomial - &cone).value(&0.into());
            if deficit.is_negative() {
                continue;
            }
            held += section.len();
            // Each entry has generators, the first of them that may be taken out, and the expansions still to make.
            let mut stack = vec![(section, 0, deficit.to_usize().unwrap_or(usize::MAX))];
            while let Some((generators, first, left)) = stack.pop() {
                self.control.report(Progress::new("Borel ideals", found.len()).waiting(stack.len() + 1))?;
                if left == 0 {
                    found.push(generators);
                    continue;
                }
                held -= generators.len();
                for i in first..generators.len() {
                    if let Some(expanded) = expand(&generators, i, n)? {
                        // No branch dies or loses generators, so the result is at least this large.
                        held =
                            within(held + expanded.len(), MAX_GENERATORS, "a lower bound on the generators to list")?;
                        stack.push((expanded, i, left - 1));
                    }
                }
            }
        }
        Ok(found)
    }
}

/// By degree, then lex.
fn removal_order(a: &Monomial, b: &Monomial) -> Ordering {
    let key = |(variable, exponent): (usize, u32)| (std::cmp::Reverse(variable), exponent);
    a.degree().cmp(&b.degree()).then_with(|| a.powers().map(key).cmp(b.powers().map(key)))
}

/// The ideal without its `i`-th generator, if that is strongly stable. The last of the `n` variables is never used.
fn expand(generators: &[Monomial], i: usize, n: usize) -> Result<Option<Vec<Monomial>>> {
    let taken = &generators[i];
    for (x, _) in taken.powers().filter(|&(x, _)| x + 2 < n) {
        let lower = taken.colon(&Monomial::variable(x)).mul(&Monomial::variable(x + 1))?;
        if generators.binary_search_by(|m| removal_order(m, &lower)).is_ok() {
            return Ok(None);
        }
    }
    let mut expanded = [&generators[..i], &generators[i + 1..]].concat();
    for x in (taken.powers().next_back().map_or(0, |(x, _)| x)..n - 1).rev() {
        expanded.push(taken.mul(&Monomial::variable(x))?);
    }
    expanded[i..].arrange_by(removal_order);
    Ok(Some(expanded))
}
