//! Buchberger's algorithm: the plain reference that the fast engines are tested against.
//!
//! A set is a Gröbner basis when all its S-polynomials reduce to zero, so add their remainders until they do.
//! The criteria of Gebauer and Möller (1988) spare most pairs. Pairs are taken by least sugar, the degree that
//! the S-polynomial would have if the input were homogenised (Giovini, Mora, Niesi, Robbiano, Traverso 1991).

use crate::{Control, Field, Monomial, Polynomial, Progress, Result, Ring};
use escalier_control::{Arrange, Collect};
use escalier_poly::Division;

/// The reduced Gröbner basis, by increasing leading monomial.
pub(crate) fn reduced_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    control: &Control,
) -> Result<Vec<Polynomial<F>>> {
    let mut basis = Basis::new(ring, control);
    for generator in generators {
        basis.insert_remainder(generator, generator.degree().unwrap_or(0))?;
    }
    while let Some(pair) = basis.next_pair() {
        let progress = Progress::new("Buchberger", basis.elements.len()).waiting(basis.pairs.len() + 1);
        control.report(progress.in_degree(pair.sugar.try_into().unwrap_or(i64::MAX)))?;
        basis.insert_remainder(&basis.s_polynomial(&pair)?, pair.sugar)?;
    }

    // Every element was a remainder, so the active ones are minimal. Only smaller leads can divide a tail.
    basis.active.arrange_by(|&i, &j| ring.term_order().compare(&basis.leads[i], &basis.leads[j]));
    let mut reduced = Vec::new();
    for &i in &basis.active {
        reduced.push(remainder(&basis.elements[i], &reduced, control)?);
    }
    Ok(reduced)
}

/// The remainder of each polynomial on division by `basis`.
pub(crate) fn normal_forms<F: Field>(
    basis: &[Polynomial<F>],
    polynomials: &[Polynomial<F>],
    control: &Control,
) -> Result<Vec<Polynomial<F>>> {
    polynomials.iter().map(|f| remainder(f, basis, control)).try_collect_vec()
}

/// Buchberger's criterion.
pub(crate) fn is_groebner_basis<F: Field>(
    ring: &Ring<F>,
    polynomials: &[Polynomial<F>],
    control: &Control,
) -> Result<bool> {
    let mut basis = Basis::new(ring, control);
    polynomials.iter().try_for_each(|f| basis.insert(f, 0))?;
    for pair in &basis.pairs {
        if !remainder(&basis.s_polynomial(pair)?, &basis.elements, control)?.is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn remainder<F: Field>(f: &Polynomial<F>, divisors: &[Polynomial<F>], control: &Control) -> Result<Polynomial<F>> {
    Ok(moved(divide(f, divisors, control)?.remainder(), f.ring()))
}

/// One division may be long, and it obeys the control of the dividend's ring.
fn divide<F: Field>(f: &Polynomial<F>, divisors: &[Polynomial<F>], control: &Control) -> Result<Division<F>> {
    moved(f, &f.ring().with_control(control.clone())).divide(divisors)
}

/// The same polynomial in an equal ring, which may have another control.
fn moved<F: Field>(f: &Polynomial<F>, ring: &Ring<F>) -> Polynomial<F> {
    f.with_coefficients(ring, f.coefficients().to_vec())
}

/// Two elements whose leading monomials have the same position.
struct Pair {
    members: [usize; 2],
    lcm: Monomial,
    sugar: u64,
}

/// A growing list of monic polynomials, with the pairs among them that are yet to be reduced.
struct Basis<'a, F: Field> {
    ring: &'a Ring<F>,
    control: &'a Control,
    elements: Vec<Polynomial<F>>,
    leads: Vec<Monomial>,
    sugars: Vec<u64>,
    /// The elements whose lead no later lead divides. Only these form new pairs.
    active: Vec<usize>,
    pairs: Vec<Pair>,
}

impl<'a, F: Field> Basis<'a, F> {
    fn new(ring: &'a Ring<F>, control: &'a Control) -> Self {
        Self { ring, control, elements: vec![], leads: vec![], sugars: vec![], active: vec![], pairs: vec![] }
    }

    fn next_pair(&mut self) -> Option<Pair> {
        let order = self.ring.term_order();
        let pairs = self.pairs.iter().enumerate();
        let (least, _) =
            pairs.min_by(|(_, p), (_, q)| p.sugar.cmp(&q.sugar).then_with(|| order.compare(&p.lcm, &q.lcm)))?;
        Some(self.pairs.swap_remove(least))
    }

    fn s_polynomial(&self, pair: &Pair) -> Result<Polynomial<F>> {
        self.elements[pair.members[0]].s_polynomial(&self.elements[pair.members[1]])
    }

    fn insert_remainder(&mut self, f: &Polynomial<F>, sugar: u64) -> Result<()> {
        let division = divide(f, &self.elements, self.control)?;
        let multiples = division.quotients().iter().zip(&self.sugars);
        let sugar = multiples.filter_map(|(q, &sugar)| Some(sugar.saturating_add(q.degree()?))).fold(sugar, u64::max);
        self.insert(division.remainder(), sugar)
    }

    /// Adds `f` unless it is zero, and updates the pairs as Gebauer and Möller do.
    fn insert(&mut self, f: &Polynomial<F>, sugar: u64) -> Result<()> {
        let Some(lead) = f.leading_monomial() else { return Ok(()) };
        let new = self.elements.len();
        self.elements.push(moved(f, self.ring).monic());
        self.leads.push(lead.clone());
        self.sugars.push(sugar);

        // The chain criterion: the syzygy of an old pair follows from those of its members with `f`.
        self.pairs.retain(|pair| {
            !lead.divides(&pair.lcm) || pair.members.iter().any(|&i| self.leads[i].lcm(lead) == pair.lcm)
        });

        // Of the new pairs keep one for each minimal lcm. One that meets the product criterion is preferred, since it
        // is then dropped too.
        let partners = self.active.iter().filter(|&&i| self.leads[i].position() == lead.position());
        let mut fresh: Vec<Pair> = partners.map(|&i| self.pair([i, new])).collect();
        fresh.arrange_by_key(|pair| (pair.lcm.degree(), !self.is_trivial(pair), pair.sugar));
        let mut minimal: Vec<Pair> = Vec::new();
        for pair in fresh {
            self.control.check()?;
            if !minimal.iter().any(|kept| kept.lcm.divides(&pair.lcm)) {
                minimal.push(pair);
            }
        }
        minimal.retain(|pair| !self.is_trivial(pair));
        self.pairs.extend(minimal);

        self.active.retain(|&i| !lead.divides(&self.leads[i]));
        self.active.push(new);
        Ok(())
    }

    fn pair(&self, members: [usize; 2]) -> Pair {
        let lcm = self.leads[members[0]].lcm(&self.leads[members[1]]);
        let [a, b] = members.map(|i| self.sugars[i].saturating_add(lcm.degree() - self.leads[i].degree()));
        Pair { members, lcm, sugar: a.max(b) }
    }

    /// The product criterion. It rests on fg = gf, which means nothing for vectors of more than one entry.
    fn is_trivial(&self, pair: &Pair) -> bool {
        let [i, j] = pair.members;
        self.ring.term_order().places().len() <= 1 && self.leads[i].is_coprime(&self.leads[j])
    }
}
