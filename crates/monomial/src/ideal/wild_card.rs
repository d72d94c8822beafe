//! The wild card partition of the monomials outside a strongly stable ideal (Bayer 1982, II.5).
//!
//! A maximal card with the fixed exponents (p, a) has a parent (p) that meets the ideal, and then some p·x_r^e with
//! e > a is a minimal generator. So each generator gives the cards that lower its last exponent far enough to miss
//! the ideal. By stability, a card misses it if no power of its first free variable leads into it.

use super::{Listing, MonomialIdeal};
use crate::{Error, ErrorKind, Monomial, Result};
use escalier_control::Arrange;
use std::fmt;

/// All monomials that have given exponents in the first variables and any in the others, such as `(1,0,*)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct WildCard {
    least: Monomial,
    fixed: usize,
    variables: usize,
}

impl WildCard {
    /// The monomial with the fixed exponents, which divides all the others. Its degree is the card's height.
    pub fn least(&self) -> &Monomial {
        &self.least
    }

    /// How many of the last variables are free. This is one more than the card's rank.
    pub fn stars(&self) -> usize {
        self.variables - self.fixed
    }

    /// Whether `monomial` matches.
    pub fn contains(&self, monomial: &Monomial) -> bool {
        monomial.position() == self.least.position()
            && monomial.powers().filter(|&(v, _)| !(self.fixed..self.variables).contains(&v)).eq(self.least.powers())
    }
}

/// `(1,0,*)`, followed by the basis vector if the position is not 0.
impl fmt::Display for WildCard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut entries: Vec<_> = self.least.exponents(self.fixed).iter().map(u32::to_string).collect();
        entries.resize(self.variables, "*".into());
        write!(f, "({})", entries.join(","))?;
        if self.least.position() > 0 { write!(f, "e{}", self.least.position()) } else { Ok(()) }
    }
}

impl MonomialIdeal {
    /// The one finite partition of the standard monomials into wild cards, by position and then lexicographically.
    ///
    /// ```
    /// use escalier_monomial::{Monomial, MonomialIdeal};
    ///
    /// // A line in the plane with an embedded point.
    /// let cards = MonomialIdeal::new(3, [Monomial::new([2, 0])?, Monomial::new([1, 1])?])?.wild_cards()?;
    /// assert_eq!(cards.iter().map(|card| card.to_string()).collect::<Vec<_>>(), ["(0,*,*)", "(1,0,*)"]);
    /// # Ok::<(), escalier_monomial::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless it [`is_strongly_stable`](Self::is_strongly_stable), [`ErrorKind::Limit`], or
    /// if the control stops the run.
    pub fn wild_cards(&self) -> Result<Vec<WildCard>> {
        if !self.is_strongly_stable()? {
            return Err(Error::new(ErrorKind::Invalid, "the wild card partition needs a strongly stable ideal"));
        }
        let (mut least, mut fixed) = (Listing::new("wild cards"), Vec::new());
        for position in self.positions().filter(|&position| self.generators_at(position).is_empty()) {
            least.push(Monomial::one().at(position))?;
            fixed.push(0);
        }
        for generator in self.generators() {
            let mut prefix = generator.powers();
            let Some((last, exponent)) = prefix.next_back() else { continue };
            for powers in (0..exponent).map(|lower| prefix.clone().chain([(last, lower)])) {
                self.control.check()?;
                if self.contains_product(generator.position(), powers.clone().chain([(last + 1, u32::MAX)])) {
                    break;
                }
                least.push(Monomial::from_powers(powers)?.at(generator.position()))?;
                fixed.push(last + 1);
            }
        }
        let card = |(least, fixed)| WildCard { least, fixed, variables: self.variables };
        let mut cards: Vec<_> = least.monomials.into_iter().zip(fixed).map(card).collect();
        let key = |(variable, exponent)| (std::cmp::Reverse(variable), exponent);
        cards.arrange_by(|WildCard { least: a, .. }, WildCard { least: b, .. }| {
            a.position().cmp(&b.position()).then_with(|| a.powers().map(key).cmp(b.powers().map(key)))
        });
        Ok(cards)
    }
}
