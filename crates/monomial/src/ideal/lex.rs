//! Lex segments: the first monomials of a degree in the lexicographic order. The multiples of one in the next degree
//! are again a lex segment (Macaulay 1927).

use super::{Listing, MonomialIdeal, within_limit};
use crate::{Error, ErrorKind, Monomial, Result};
use escalier_control::counted;

impl MonomialIdeal {
    /// The ideal of the `count` lexicographically greatest monomials of one degree.
    ///
    /// ```
    /// use escalier_monomial::MonomialIdeal;
    ///
    /// let segment = MonomialIdeal::lex_segment(3, 2, 4)?;
    /// assert_eq!(segment.display(&["x", "y", "z"]).to_string(), "(x^2, x*y, x*z, y^2)");
    /// # Ok::<(), escalier_monomial::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if the degree has fewer monomials, [`ErrorKind::Limit`], or [`ErrorKind::Overflow`].
    pub fn lex_segment(variables: usize, degree: u32, count: usize) -> Result<Self> {
        within_limit(variables, "variables")?;
        within_limit(count, "generators")?;
        let first = Monomial::from_powers([(0, degree)])?;
        let first = (variables > 0 || degree == 0).then_some(first);
        let mut segment = Listing::new("generators");
        std::iter::successors(first, |m| next_smaller(m, variables)).take(count).try_for_each(|m| segment.push(m))?;
        let found = segment.monomials.len();
        if found < count {
            let message = format!(
                "degree {degree} in {} has {}, fewer than {count}",
                counted(variables, "variable", "variables"),
                counted(found, "monomial", "monomials")
            );
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        Ok(Self::from_minimal(variables, 1, segment.monomials))
    }

    /// Whether its monomials of each degree are a lex segment. For a submodule, whether that holds at each position.
    ///
    /// # Errors
    /// If the control stops the run.
    pub fn is_lex_segment(&self) -> Result<bool> {
        // Borel moves reach all that is greater than m from the least monomials that first exceed it at some x_(j−1).
        let reaches_above = |m: &Monomial| {
            m.powers().filter(|&(j, _)| j > 0).all(|(j, _)| {
                let rest = m.powers().filter(|&(v, _)| v >= j).map(|(_, e)| u64::from(e)).sum::<u64>() - 1;
                let tail = [(j - 1, 1), (self.variables - 1, rest.try_into().unwrap_or(u32::MAX))];
                self.contains_product(m.position(), m.powers().filter(|&(v, _)| v < j).chain(tail))
            })
        };
        Ok(self.is_strongly_stable()? && self.all_generators(reaches_above)?)
    }
}

/// The next monomial of the same degree, which must be in range as an exponent.
fn next_smaller(monomial: &Monomial, variables: usize) -> Option<Monomial> {
    let mut next = monomial.clone();
    let last = next.powers.last().copied().filter(|power| power.0 as usize + 1 == variables);
    let carried = last.and_then(|_| next.powers.pop()).map_or(0, |power| power.1);
    let (variable, exponent) = next.powers.pop()?;
    next.powers.extend((exponent > 1).then_some((variable, exponent - 1)));
    next.powers.push((variable + 1, carried + 1));
    Some(next)
}
