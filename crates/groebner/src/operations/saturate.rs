//! Saturation and radical membership.
//!
//! In a reverse lexicographic order whose last variable is y, a homogeneous element is divisible by y if its leading
//! term is. So dividing a basis of N by all it can of y gives a basis of N : y^∞ (Bayer 1982). Another homogeneous f
//! becomes a variable through the relation f − y. Without a grading, N : f^∞ is what remains of N + (t·f − 1)·F once t
//! is eliminated (Rabinowitsch 1930).

use super::{Terms, eliminate_flat, terms, times};
use crate::engine::{self, Degrees};
use crate::{Element, Error, ErrorKind, Field, Ideal, Monomial, Order, Polynomial, Result, Ring, Span};
use escalier_control::{Arrange, Collect};
use escalier_monomial::{Place, Step, TermOrder};

impl<E: Element> Span<E> {
    /// The saturation N : I^∞ of this span N, which holds the elements that some power of I takes into N.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let line = Ideal::parse(&ring, "x^3, x*y^2")?.saturation(&Ideal::parse(&ring, "x, y")?)?;
    /// assert!(line.equals(&Ideal::parse(&ring, "x")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`MixedRings`](ErrorKind::MixedRings), or as [`groebner_basis`](Self::groebner_basis).
    pub fn saturation(&self, ideal: &Ideal<E::Field>) -> Result<Self> {
        let mut divisors = self.scalars(ideal)?;
        engine::sort_by_leads(ideal.parent(), &mut divisors);
        let Some((first, rest)) = divisors.split_first() else { return self.whole(self.parent()) };
        if first.is_constant() || self.nonzero().is_empty() {
            return Ok(self.clone());
        }
        // The answer is the intersection of the N : f^∞, and often the first of them is all of it.
        let mut result = self.saturate_by(first)?;
        for f in rest {
            if !self.soon_absorbs(&result, f)? {
                result = result.intersection(&self.saturate_by(f)?)?;
            }
        }
        Ok(result)
    }

    /// Whether a low power of f takes `other` into this span. The bound affects only the speed of a saturation.
    fn soon_absorbs(&self, other: &Self, f: &Polynomial<E::Field>) -> Result<bool> {
        let top = self.groebner_basis()?.leading_monomials().map(Monomial::degree).max().unwrap_or(0);
        let mut left = self.remainders(&other.nonzero())?;
        // One element goes first, since failure is costly and usually shows in all of them.
        let rest = left.split_off(left.len().min(1));
        for mut left in [left, rest] {
            for _ in 0..top.min(64).div_ceil(f.degree().unwrap_or(1).max(1)) {
                if !left.is_empty() {
                    left = self.remainders(&left.iter().map(|r| times(r, f, self.control())).try_collect_vec()?)?;
                }
            }
            if !left.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// N : f^∞, for an f that is not constant.
    fn saturate_by(&self, f: &Polynomial<E::Field>) -> Result<Self> {
        let ring = E::flat_ring(self.parent());
        let (n, minus_one) = (ring.variables().len(), ring.field().neg(&ring.field().one()));
        let mut generators: Vec<_> = self.nonzero().iter().map(terms).collect();
        match (self.degrees_with(f)?, f.leading_monomial()) {
            (Some(degrees), Some(lead)) if f.len() == 1 => {
                for (variable, _) in lead.powers() {
                    let found = self.divided(&generators, &degrees, variable)?;
                    generators.extend(found);
                }
                if generators.len() == self.nonzero().len() {
                    return Ok(self.clone());
                }
                let flat = generators.into_iter().map(|g| ring.gather(g)).try_collect_vec()?;
                return self.spanned(self.parent(), flat);
            }
            (Some(mut degrees), Some(lead)) => {
                let weight = lead.powers().map(|(i, e)| i128::from(degrees.weights[i]) * i128::from(e)).sum::<i128>();
                degrees.weights.push(weight.try_into().map_err(|_| overflow())?);
                generators.extend(everywhere(ring, [terms(f), vec![(minus_one, Monomial::variable(n))]].concat()));
                let found = self.divided(&generators, &degrees, n)?;
                if found.is_empty() {
                    return Ok(self.clone());
                }
                generators.extend(found);
            }
            _ => generators.extend(everywhere(ring, inverse_relation(f, &Monomial::variable(n))?)),
        }
        self.spanned_by_basis(self.parent(), eliminate_flat(ring, n + 1, generators, &[n], &self.context)?)
    }

    /// Positive degrees in which f and the generators are homogeneous.
    fn degrees_with(&self, f: &Polynomial<E::Field>) -> Result<Option<Degrees>> {
        let all = [self.nonzero(), vec![f.clone()]].concat();
        engine::positive_degrees(E::flat_ring(self.parent()), &all, &self.context)
    }

    /// What homogeneous generators lack to generate their saturation by the variable y.
    fn divided(&self, generators: &[Terms<E::Field>], degrees: &Degrees, y: usize) -> Result<Vec<Terms<E::Field>>> {
        let work = reverse_lexicographic(E::flat_ring(self.parent()).field(), degrees, y)?;
        let generators = generators.iter().map(|g| work.gather(g.iter().cloned())).try_collect_vec()?;
        let part = engine::reduced_part(&work, &generators, &|lead| lead.exponent(y) > 0, &self.context)?;
        let mut quotients = Vec::new();
        for g in &part {
            let power = Monomial::from_powers([(y, g.leading_monomial().map_or(0, |lead| lead.exponent(y)))])?;
            let divide = |m: &Monomial| m.at(0).colon(&power).at(m.position());
            quotients.push(g.terms().map(|(c, m)| (c.clone(), divide(m))).collect::<Terms<E::Field>>());
        }
        quotients.arrange_by_key(|g| g[0].1.degree());
        let mut minimal: Vec<Terms<E::Field>> = Vec::new();
        for g in quotients {
            if !minimal.iter().any(|earlier| earlier[0].1.divides(&g[0].1)) {
                minimal.push(g);
            }
        }
        Ok(minimal)
    }
}

impl<F: Field> Ideal<F> {
    /// Whether some power of `f` lies in the ideal: whether `f` vanishes on its zeros over the algebraic closure.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// assert!(Ideal::parse(&ring, "x^2, y^3")?.radical_contains(&ring.parse("x + y")?)?);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`MixedRings`](ErrorKind::MixedRings), or as [`groebner_basis`](Self::groebner_basis).
    pub fn radical_contains(&self, f: &Polynomial<F>) -> Result<bool> {
        self.parent().check_same(f.ring())?;
        let n = self.parent().variables().len();
        // On a cone, a form that is somewhere not zero is somewhere 1.
        let is_form = !f.is_constant() && self.degrees_with(f)?.is_some();
        let relation = inverse_relation(f, &if is_form { Monomial::one() } else { Monomial::variable(n) })?;
        let work = Ring::internal(self.parent().field().clone(), n + 1, Order::grevlex().on(n + 1)?);
        let generators = self.generators().iter().map(terms).chain([relation]).map(|g| work.gather(g));
        let generators = generators.try_collect_vec()?;
        Ok(!engine::reduced_part(&work, &generators, &Monomial::is_one, &self.context)?.is_empty())
    }
}

/// t·f − 1.
fn inverse_relation<F: Field>(f: &Polynomial<F>, t: &Monomial) -> Result<Terms<F>> {
    let field = f.ring().field();
    f.terms()
        .map(|(c, m)| Ok((c.clone(), m.mul(t)?)))
        .chain([Ok((field.neg(&field.one()), Monomial::one()))])
        .try_collect_vec()
}

/// A polynomial times each basis vector.
fn everywhere<F: Field>(ring: &Ring<F>, f: Terms<F>) -> impl Iterator<Item = Terms<F>> {
    (0..ring.shifts().len() as u32).map(move |position| f.iter().map(|(c, m)| (c.clone(), m.at(position))).collect())
}

/// The order by `degrees` and then reverse lexicographic, with y last. A spare variable carries the shifts.
fn reverse_lexicographic<F: Field>(field: &F, degrees: &Degrees, y: usize) -> Result<Ring<F>> {
    let (n, least) = (degrees.weights.len(), degrees.shifts.iter().copied().min().unwrap_or(0));
    let mut places = Vec::new();
    if degrees.shifts.len() > 1 {
        for (&shift, rank) in degrees.shifts.iter().zip((0..degrees.shifts.len() as u32).rev()) {
            let offset = Monomial::from_powers([(n, shift.abs_diff(least).try_into().map_err(|_| overflow())?)])?;
            places.push(Place { class: 0, offset, rank });
        }
    }
    let variables = n + usize::from(!places.is_empty());
    let weights = degrees.weights.iter().copied().chain([1]).take(variables).enumerate().collect();
    let ties = if y + 1 == n { vec![0..n, n..variables] } else { vec![y..y + 1, y + 1..n, 0..y, n..variables] };
    let steps = [Step::Weight(weights)].into_iter().chain(ties.into_iter().map(Step::RevLex)).collect();
    Ok(Ring::internal(field.clone(), variables, TermOrder::from_steps(steps).with_places(places)))
}

fn overflow() -> Error {
    Error::new(ErrorKind::Overflow, "the degrees that make the input homogeneous are too large")
}
