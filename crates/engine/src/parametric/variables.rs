//! A basis over K(a), from one in the ring K\[x, a\] in which the parameters are variables (Gianni, Trager and Zacharias).
//!
//! For an order that compares the terms in x first, a Gröbner basis in K\[x, a\] is also one over K(a).

use crate::{Context, DynField, Field, Monomial, Polynomial, Result, Ring, reduced_basis};
use escalier_control::Collect;
use escalier_monomial::{DivisorIndex, Place, Step, TermOrder};

/// A minimal basis over a field with parameters, which is neither monic nor reduced. Its coefficients are polynomials,
/// and it is part of a basis over K\[a\] of the generators, cleared of denominators.
pub fn polynomial_basis(
    ring: &Ring<DynField>,
    generators: &[Polynomial<DynField>],
    context: &Context,
) -> Result<Vec<Polynomial<DynField>>> {
    let (own, all) = (ring.variables().len(), ring.variables().len() + ring.field().parameters().len());
    let larger = Ring::internal(ring.constants(), all + 1, terms_first(ring.term_order(), own, all)?);
    let cleared = generators.iter().map(|f| f.without_symbols().and_then(|[_, terms]| larger.gather(terms)));
    let (mut leads, mut basis) = (DivisorIndex::new(), Vec::new());
    for g in reduced_basis(&larger, &cleared.try_collect_vec()?, context)? {
        let Some(lead) = g.leading_monomial() else { continue };
        let lead = Monomial::from_powers(lead.powers().filter(|power| power.0 < own))?.at(lead.position());
        if leads.find_divisor(&lead).is_none() {
            basis.push(ring.with_symbols(g.terms().map(|(c, m)| (c.clone(), m.clone())))?);
            leads.insert(lead);
        }
    }
    Ok(basis)
}

/// An order on the terms in `own` variables, refined by grevlex in the further ones below `all`. A position must be
/// compared before those, so its rank is written as a power of one more variable.
fn terms_first(order: &TermOrder, own: usize, all: usize) -> Result<TermOrder> {
    let degree = Step::Weight((own..all).map(|variable| (variable, 1)).collect());
    let steps = order.steps().iter().cloned().chain([Step::Lex(all..all + 1), degree, Step::RevLex(own..all)]);
    let place = |place: &Place| {
        Ok(Place { offset: place.offset.mul(&Monomial::from_powers([(all, place.rank)])?)?, ..place.clone() })
    };
    Ok(TermOrder::from_steps(steps.collect()).with_places(order.places().iter().map(place).try_collect_vec()?))
}
