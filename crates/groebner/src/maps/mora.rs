//! The leading monomials of a standard basis, by Mora's algorithm (1982).
//!
//! Polynomials are kept homogenised by the last variable h, and as little as they can be. The exponent of h in the leading
//! term is then the *écart*, by which the highest degree exceeds the lowest. Division goes on only while the divisor has no
//! greater écart, so it ends. A remainder whose leading monomial is still divisible joins the basis too, and the rest of its
//! division waits as a pair. Pairs are formed as if h were 1. So, unlike a Gröbner basis of the homogenised generators, the
//! work need not describe the zeros far from the origin.

use crate::{Control, DynField, Field, Monomial, Polynomial, Progress, Result, Ring};

type Form = Polynomial<DynField>;

/// A polynomial that is not zero, with its leading monomial split into the power of h and the rest.
struct Element {
    form: Form,
    lead: Monomial,
    ecart: u32,
}

/// A monomial with h set to 1.
pub(super) fn without(m: &Monomial, h: usize) -> Result<Monomial> {
    Ok(Monomial::from_powers(m.powers().filter(|power| power.0 != h))?.at(m.position()))
}

impl Element {
    /// The element that generates the same as `form` in the local ring.
    fn new(form: &Form) -> Result<Option<Self>> {
        let (ring, h) = (form.ring(), form.ring().variables().len() - 1);
        let (Some(first), Some(last)) = (form.leading_monomial(), form.monomials().next_back()) else {
            return Ok(None);
        };
        let (lead, surplus) = (without(first, h)?, Monomial::from_powers([(h, last.exponent(h))])?);
        let form = if form.monomials().all(|m| lead.divides(m)) {
            // This is the monomial times a unit.
            ring.gather([(ring.field().one(), lead.clone())])?
        } else if surplus.is_one() {
            form.monic()
        } else {
            ring.gather(form.terms().map(|(c, m)| (c.clone(), m.at(0).colon(&surplus).at(m.position()))))?.monic()
        };
        Ok(Some(Self { ecart: form.leading_monomial().map_or(0, |first| first.exponent(h)), form, lead }))
    }

    /// The remainder on division by those elements of `basis` that do not raise the degree.
    fn reduced(mut self, basis: &[Self], control: &Control) -> Result<Option<Self>> {
        loop {
            control.check()?;
            let divisors = basis.iter().filter(|g| g.ecart <= self.ecart && g.lead.divides(&self.lead));
            let Some(divisor) = divisors.min_by_key(|g| (g.ecart, g.form.len())) else { return Ok(Some(self)) };
            let Some(next) = Self::new(&self.form.s_polynomial(&divisor.form)?)? else { return Ok(None) };
            self = next;
        }
    }
}

/// Generators, not always minimal, of the leading monomials in the local order. The `generators` are homogenised, and the
/// order of `ring` prefers high powers of h among the terms of one degree.
pub(super) fn leading_monomials(
    ring: &Ring<DynField>,
    generators: &[Form],
    control: &Control,
) -> Result<Vec<Monomial>> {
    let (mut waiting, mut basis, mut pairs) = (Vec::new(), Vec::<Element>::new(), Vec::<(Monomial, [usize; 2])>::new());
    for f in generators {
        waiting.extend(Element::new(f)?);
    }
    loop {
        control.report(Progress::new("Mora", basis.len()).waiting(waiting.len() + pairs.len()))?;
        let generator = (0..waiting.len()).min_by_key(|&k| (waiting[k].lead.degree(), waiting[k].ecart));
        let top =
            |(lcm, [i, j]): &(Monomial, [usize; 2])| lcm.degree() + u64::from(basis[*i].ecart.max(basis[*j].ecart));
        let next = match (generator, (0..pairs.len()).min_by_key(|&k| top(&pairs[k]))) {
            (Some(k), _) => Some(waiting.swap_remove(k)),
            (None, Some(k)) => {
                let [i, j] = pairs.swap_remove(k).1;
                Element::new(&basis[i].form.s_polynomial(&basis[j].form)?)?
            }
            (None, None) => return Ok(basis.into_iter().map(|element| element.lead).collect()),
        };
        let Some(new) = next.map(|f| f.reduced(&basis, control)).transpose()?.flatten() else { continue };
        // The pairs with the new element whose lcms are minimal generate all syzygies that involve its leading monomial.
        let lcms = basis.iter().zip(0..).filter(|(g, _)| g.lead.position() == new.lead.position());
        let lcms = Vec::from_iter(lcms.map(|(g, i)| (g.lead.lcm(&new.lead), i)));
        for (lcm, i) in &lcms {
            let is_better = |j: usize| (basis[j].ecart, j) < (basis[*i].ecart, *i);
            let is_minimal = !lcms.iter().any(|(other, j)| other.divides(lcm) && (other != lcm || is_better(*j)));
            let is_trivial = ring.term_order().places().len() <= 1 && basis[*i].lead.is_coprime(&new.lead);
            pairs.extend((is_minimal && !is_trivial).then(|| (lcm.clone(), [*i, basis.len()])));
        }
        basis.push(new);
    }
}
