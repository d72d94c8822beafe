//! Division by a list of polynomials (Bayer 1982, chapter I, §2).
//!
//! Assign each monomial to the first divisor whose leading monomial divides it, or else to the remainder. There is
//! exactly one way to write f = Σ qᵢgᵢ + r in which qᵢ·in(gᵢ) and r have only the monomials assigned to them. It is
//! found from the greatest term down, while a heap holds f − Σ qᵢgᵢ unexpanded.

use super::Heap;
use crate::{Error, ErrorKind, Field, Monomial, Polynomial, Result};
use hashbrown::HashMap;

/// The quotients qᵢ and the remainder r in f = Σ qᵢgᵢ + r, from [`Polynomial::divide`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Division<F: Field> {
    quotients: Vec<Polynomial<F>>,
    remainder: Polynomial<F>,
}

impl<F: Field> Division<F> {
    /// A quotient for each divisor, in their sequence.
    pub fn quotients(&self) -> &[Polynomial<F>] {
        &self.quotients
    }

    /// The remainder. No leading monomial of a divisor divides any of its terms.
    pub fn remainder(&self) -> &Polynomial<F> {
        &self.remainder
    }
}

impl<F: Field> Polynomial<F> {
    /// Divides by a list. Each term goes to the first divisor that can take it, and a zero divisor takes none.
    ///
    /// So the result is determined, and linear in `self`. Unless the divisors are a Gröbner basis, the remainder may
    /// depend on their sequence.
    ///
    /// ```
    /// use escalier_poly::{PrimeField, Ring};
    ///
    /// let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
    /// let [x, y] = &ring.generator_array()?;
    /// let division = (x * x)?.divide(&[(x - y)?])?;
    /// assert_eq!(division.quotients(), [(x + y)?]);
    /// assert_eq!(division.remainder(), &(y * y)?);
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a divisor belongs to another ring, an exponent overflows, or the ring's control stops it.
    pub fn divide(&self, divisors: &[Self]) -> Result<Division<F>> {
        self.divide_until(divisors, usize::MAX)
    }

    /// The quotient by `divisor`, or `None` if there is a remainder.
    ///
    /// ```
    /// use escalier_poly::{Rationals, Ring};
    ///
    /// let [x] = &Ring::new(Rationals, ["x"])?.generator_array()?;
    /// let f = x.pow(2)? - 1;
    /// assert_eq!(f.divide_exact(&(x - 1))?, Some(x + 1));
    /// assert_eq!(f.divide_exact(x)?, None);
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if the divisor is zero, or as [`divide`](Self::divide).
    pub fn divide_exact(&self, divisor: &Self) -> Result<Option<Self>> {
        if divisor.is_zero() {
            return Err(Error::new(ErrorKind::Invalid, "the divisor is zero"));
        }
        let Division { mut quotients, remainder } = self.divide_until(std::slice::from_ref(divisor), 1)?;
        Ok(quotients.pop().filter(|_| remainder.is_zero()))
    }

    /// Divides until the remainder has `limit` terms.
    #[inline(never)]
    fn divide_until(&self, divisors: &[Self], limit: usize) -> Result<Division<F>> {
        let (ring, field) = (self.ring(), self.ring().field());
        divisors.iter().try_for_each(|divisor| ring.check_same(divisor.ring()))?;
        let leaders = Leaders::new(divisors);
        let (mut quotients, mut remainder) = (vec![Vec::new(); divisors.len()], Vec::new());
        let mut rest = Heap::new(ring);
        rest.push(field.one(), Monomial::one(), self, 0)?;
        while remainder.len() < limit
            && let Some((c, monomial)) = rest.pop()?
        {
            let Some(Leader { index, inverse, monomial: leading }) = leaders.first_divisor(&monomial) else {
                remainder.push((c, monomial));
                continue;
            };
            let (c, monomial) = (field.mul(&c, inverse), monomial.colon(leading));
            rest.push(field.neg(&c), monomial.clone(), &divisors[*index], 1)?;
            quotients[*index].push((c, monomial));
        }
        let quotients = quotients.into_iter().map(|terms| ring.collect(terms)).collect();
        Ok(Division { quotients, remainder: ring.collect(remainder) })
    }
}

/// The leading terms of the divisors, each filed under one of its variables, and a constant under none.
///
/// A search reads only the files of the variables that occur. A `DivisorIndex` would visit all variables of all
/// divisors for each term, which is quadratic when there are very many.
struct Leaders<'a, F: Field>(HashMap<Option<usize>, Vec<Leader<'a, F>>>);

struct Leader<'a, F: Field> {
    index: usize,
    inverse: F::Element,
    monomial: &'a Monomial,
}

impl<'a, F: Field> Leaders<'a, F> {
    fn new(divisors: &'a [Polynomial<F>]) -> Self {
        let leaders = divisors.iter().enumerate().filter_map(|(index, divisor)| {
            let (c, monomial) = divisor.terms().next()?;
            Some(Leader { index, inverse: divisor.ring().field().inv(c)?, monomial })
        });
        let mut files = HashMap::<_, Vec<_>>::new();
        for leader in leaders {
            let variables = leader.monomial.powers().map(|(variable, _)| variable);
            let thinnest = variables.min_by_key(|&variable| files.get(&Some(variable)).map_or(0, Vec::len));
            files.entry(thinnest).or_default().push(leader);
        }
        Self(files)
    }

    fn first_divisor(&self, monomial: &Monomial) -> Option<&Leader<'a, F>> {
        let files = monomial.powers().map(|(variable, _)| Some(variable)).chain([None]);
        let first = |file| self.0.get(&file)?.iter().find(|leader| leader.monomial.divides(monomial));
        files.filter_map(first).min_by_key(|leader| leader.index)
    }
}
