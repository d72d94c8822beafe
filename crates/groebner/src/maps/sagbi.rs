//! SAGBI bases of subalgebras (Robbiano and Sweedler 1990; Kapur and Madlener 1989).
//!
//! *Subduction* subtracts from a polynomial the products of basis elements that have its terms as leading terms. A set is
//! a SAGBI basis if each relation among its leading monomials gives a polynomial that subducts to zero. The others join
//! the set, by increasing degree.

use super::RingMap;
use crate::{Control, Field, Ideal, Monomial, Order, Polynomial, Progress, Result, Ring, engine};
use escalier_control::{Arrange, Collect};
use hashbrown::HashSet;

/// A reduced SAGBI basis of a subalgebra, or the part of one up to a degree. [`Ideal::sagbi_basis`] makes it.
#[derive(Clone, Debug)]
pub struct SagbiBasis<F: Field> {
    pub(crate) ring: Ring<F>,
    elements: Vec<Polynomial<F>>,
    is_complete: bool,
}

impl<F: Field> Ideal<F> {
    /// The reduced SAGBI basis of the algebra that the *generators* span. Their leading monomials generate the algebra
    /// of all leading monomials.
    ///
    /// Such a basis may be infinite, and then only `degree_limit` or the control ends the search. With a limit, the result
    /// has the elements of at most that total degree, which are all of them if the generators are homogeneous.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// let symmetric = Ideal::parse(&ring, "x + y, x^2 + y^2")?.sagbi_basis(None)?;
    /// assert_eq!(symmetric.elements(), ring.parse_list("x + y, x*y")?);
    /// assert!(symmetric.subduct(&ring.parse("x^5 + y^5")?)?.is_zero());
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`groebner_basis`](Self::groebner_basis).
    pub fn sagbi_basis(&self, degree_limit: Option<u64>) -> Result<SagbiBasis<F>> {
        let ring = self.parent().with_control(self.control().clone());
        let mut basis = SagbiBasis { ring: ring.clone(), elements: Vec::new(), is_complete: true };
        let is_within = |degree: u64| degree_limit.is_none_or(|limit| degree <= limit);
        let mut generators =
            Vec::from_iter(self.generators().iter().filter(|f| !f.is_zero()).map(|f| f.with_ring(&ring)));
        engine::sort_by_leads(&ring, &mut generators);
        for f in &generators {
            basis.add(f)?;
        }
        let mut done = HashSet::new();
        loop {
            self.control().report(Progress::new("SAGBI elements", basis.elements.len()))?;
            let (count, mut relations) = (basis.elements.len(), basis.relations(self)?);
            relations.retain(|relation| !done.contains(relation));
            relations.arrange();
            basis.is_complete = relations.iter().all(|relation| is_within(relation.0));
            for alike in relations.chunk_by(|a, b| a.0 == b.0).take_while(|alike| is_within(alike[0].0)) {
                for relation @ (_, left, right) in alike {
                    basis.add(&(basis.product(left)? - basis.product(right)?)?)?;
                    done.insert(relation.clone());
                }
                if basis.elements.len() > count {
                    break;
                }
            }
            if basis.elements.len() == count {
                break;
            }
        }
        let mut basis = basis.reduced()?;
        basis.is_complete &= basis.elements.iter().filter_map(Polynomial::degree).all(is_within);
        basis.elements.retain(|f| f.degree().is_some_and(is_within));
        Ok(basis)
    }
}

impl<F: Field> SagbiBasis<F> {
    /// The monic elements, by increasing leading monomial.
    pub fn elements(&self) -> &[Polynomial<F>] {
        &self.elements
    }

    /// Whether the elements are known to be the whole basis, in spite of any limit on the degree.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// What is left of `f` when no term is a product of leading monomials any more. For a complete basis it is zero exactly
    /// if `f` lies in the subalgebra.
    ///
    /// # Errors
    /// [`MixedRings`](crate::ErrorKind::MixedRings) if `f` is from another ring, or the control's error.
    pub fn subduct(&self, f: &Polynomial<F>) -> Result<Polynomial<F>> {
        self.ring.check_same(f.ring())?;
        let (leads, mut rest, mut kept) = (self.leads(), f.clone(), 0);
        let mut failed = HashSet::new();
        let term = |f: &Polynomial<F>, place: usize| f.terms().nth(place).map(|(c, m)| (c.clone(), m.clone()));
        // Subtracting a product changes no term that is greater than its leading term.
        while let Some((c, m)) = term(&rest, kept) {
            match factorization(&m, &leads, &mut failed, self.ring.control())? {
                Some(exponents) => rest = (&rest - self.product(&exponents)?.scale(&c))?,
                None => kept += 1,
            }
        }
        Ok(rest)
    }

    /// The basis that stored elements claim to be.
    #[cfg(feature = "serde")]
    pub(crate) fn checked(elements: &Ideal<F>, is_complete: bool) -> Result<Self> {
        use escalier_control::serial::require;
        let given = Self { ring: elements.ring().clone(), elements: elements.generators().to_vec(), is_complete };
        require(given.elements.iter().all(|f| !f.is_constant()), "an element of a SAGBI basis is constant")?;
        require(
            given.clone().reduced()?.elements == given.elements,
            "the SAGBI basis is not reduced, monic and sorted",
        )?;
        for (_, left, right) in if is_complete { given.relations(elements)? } else { Vec::new() } {
            let rest = given.subduct(&(given.product(&left)? - given.product(&right)?)?)?;
            require(rest.is_zero(), "the SAGBI basis is not complete")?;
        }
        Ok(given)
    }

    fn leads(&self) -> Vec<Monomial> {
        self.elements.iter().filter_map(Polynomial::leading_monomial).cloned().collect()
    }

    fn add(&mut self, f: &Polynomial<F>) -> Result<()> {
        let rest = self.subduct(f)?;
        self.elements.extend((!rest.is_zero()).then(|| rest.monic()));
        Ok(())
    }

    /// The value at the elements of a monomial that has a variable for each.
    fn product(&self, exponents: &Monomial) -> Result<Polynomial<F>> {
        exponents.powers().try_fold(self.ring.one(), |product, (i, e)| product * self.elements[i].pow(e)?)
    }

    /// Pairs of products that generate the relations among the leading monomials, each after its degree.
    fn relations(&self, like: &Ideal<F>) -> Result<Vec<(u64, Monomial, Monomial)>> {
        let (leads, field) = (self.leads(), self.ring.field());
        let source = Ring::internal(field.clone(), leads.len(), Order::grevlex().on(leads.len())?);
        let images = leads.iter().map(|m| self.ring.gather([(field.one(), m.clone())])).try_collect_vec()?;
        let map = RingMap::new(&source, &self.ring, images)?;
        let kernel = map.with_control(like.control().clone()).with_options(like.options()).kernel()?;
        let pair = |binomial: &Polynomial<F>| {
            let (left, right) = (binomial.monomials().next()?.clone(), binomial.monomials().next_back()?.clone());
            let degrees = left.powers().map(|(i, e)| leads[i].degree().saturating_mul(e.into()));
            Some((degrees.fold(0, u64::saturating_add), left, right))
        };
        Ok(kernel.generators().iter().filter_map(pair).collect())
    }

    /// Drops the elements whose leading monomials are products of others, and subducts the other terms of the rest.
    fn reduced(mut self) -> Result<Self> {
        let mut sorted = std::mem::take(&mut self.elements);
        engine::sort_by_leads(&self.ring, &mut sorted);
        for f in sorted {
            self.add(&f)?;
        }
        Ok(self)
    }
}

/// Exponents with which the product of the `factors` is `target`. The search takes the last factor as often as it can
/// first. It remembers in `failed` each target that some number of the first factors cannot make.
fn factorization(
    target: &Monomial,
    factors: &[Monomial],
    failed: &mut HashSet<(usize, Monomial)>,
    control: &Control,
) -> Result<Option<Monomial>> {
    control.check()?;
    let Some(index) = factors.iter().rposition(|factor| factor.divides(target)) else {
        return Ok(target.is_one().then(Monomial::one));
    };
    let (factor, others) = (&factors[index], &factors[..index]);
    if failed.contains(&(index, target.clone())) {
        return Ok(None);
    }
    let most = factor.powers().map(|(i, e)| target.exponent(i) / e).min().unwrap_or(0);
    // A variable that no other factor has must be used up by this one.
    let is_forced = factor.powers().any(|(i, _)| others.iter().all(|other| other.exponent(i) == 0));
    for count in (if is_forced { most } else { 0 }..=most).rev() {
        let rest = Monomial::from_powers(target.powers().map(|(i, e)| (i, e - count * factor.exponent(i))))?;
        if let Some(found) = factorization(&rest, others, failed, control)? {
            return found.mul(&Monomial::from_powers([(index, count)])?).map(Some);
        }
    }
    failed.insert((index, target.clone()));
    Ok(None)
}
