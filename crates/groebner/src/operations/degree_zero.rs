//! A graded module over the subring of the variables whose degree is not zero.
//!
//! Call those variables y, and the others x. The monomials in x that no leading monomial divides generate the module
//! over k\[y\]. Each of them times a monomial in y may become divisible, and its normal form then gives a relation.

use super::eliminate::subring;
use crate::{Element, Error, ErrorKind, Field, FreeModule, Monomial, MonomialIdeal, Result, Submodule, Vector};
use escalier_control::Collect;
use escalier_monomial::StandardMonomials;
use std::collections::HashMap;

/// The most generators over the subring.
const MAX_RANK: usize = 1 << 20;

impl<F: Field> Submodule<F> {
    /// The relations of the same quotient F/N as a module over the subring of the variables whose degree is not zero.
    /// The presentation need not be minimal. If no variable has degree zero, it is the given one.
    ///
    /// An [associated graded ring](crate::Ideal::associated_graded) has variables of degree zero, and this gives it a
    /// minimal resolution.
    ///
    /// ```
    /// use escalier_groebner::{Grading, Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["x", "y"])?.with_grading(Grading::new([[0, 1]])?)?;
    /// let relations = Ideal::parse(&ring, "x^2, x*y^3")?.to_submodule().without_degree_zero()?;
    /// assert_eq!((relations.ring().variables().len(), relations.parent().rank()), (1, 2));
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::NotPositive`] if the quotient is not finitely generated over the subring,
    /// [`ErrorKind::NotHomogeneous`], [`ErrorKind::Limit`] for more than 2²⁰ generators, or as
    /// [`groebner_basis`](Self::groebner_basis).
    pub fn without_degree_zero(&self) -> Result<Self> {
        let (module, ring) = (self.parent(), self.ring());
        let has_degree = |i: &usize| ring.grading().rows().iter().any(|row| row[*i] != 0);
        let (ys, xs): (Vec<_>, Vec<_>) = (0..ring.variables().len()).partition(has_degree);
        if xs.is_empty() {
            return Ok(self.clone());
        }
        self.graded()?;
        let part = |m: &Monomial, variables: &[usize]| Monomial::new(variables.iter().map(|&i| m.exponent(i)));
        let split = |m: &Monomial| Ok((part(m, &xs)?.at(m.position()), part(m, &ys)?));
        let basis = self.groebner_basis()?;
        let leads = basis.leading_monomials().map(split).try_collect_vec()?;
        let pure = leads.iter().filter(|(_, y)| y.is_one()).map(|(x, _)| x);
        let standard = StandardMonomials::new(xs.len(), module.rank(), pure);
        if !standard.is_finite() {
            let message = "the grading is not of positive type: it has variables of degree zero, and they make a \
                graded piece of the quotient infinite";
            return Err(Error::new(ErrorKind::NotPositive, message));
        }
        let generators = standard.all(MAX_RANK, self.control())?;
        let shifts = generators.iter().map(|x| module.shifts()[x.position() as usize].clone());
        let target = FreeModule::graded(&subring(ring, &ys)?, shifts)?;
        let positions: HashMap<_, _> = generators.iter().zip(0u32..).collect();

        let mut divisible = Vec::new();
        for x in &generators {
            self.control().check()?;
            let factors = leads.iter().filter(|lead| lead.0.divides(x)).map(|lead| lead.1.clone());
            for y in MonomialIdeal::new(ys.len(), factors)?.generators() {
                let powers = x.powers().map(|(i, e)| (xs[i], e)).chain(y.powers().map(|(i, e)| (ys[i], e)));
                divisible.push(module.gather([(ring.field().one(), Monomial::from_powers(powers)?.at(x.position()))])?);
            }
        }
        let relation = |(monomial, form): (&Vector<F>, Vector<F>)| {
            let difference = (monomial.flat() - form.flat())?;
            let terms = difference.terms().map(|(c, m)| split(m).map(|(x, y)| (c.clone(), y.at(positions[&x]))));
            Vector::flat_ring(&target).gather(terms.try_collect_vec()?)
        };
        let relations = divisible.iter().zip(basis.normal_forms(&divisible)?).map(relation);
        self.spanned(&target, relations.try_collect_vec()?)
    }
}
