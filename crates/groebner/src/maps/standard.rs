//! Standard bases at the origin, by homogenisation (Lazard 1983).
//!
//! In a local order the terms of the lowest degree lead. Homogenise any generators by h, and take a Gröbner basis in an
//! order that prefers high powers of h. With h set to 1, its elements are a standard basis.

use super::{Terms, terms};
use crate::engine::{self, Context};
use crate::list::flatten;
use crate::{DivisorIndex, Element, Error, ErrorKind, Field, Monomial, Polynomial, Result, Ring, Span};
use escalier_control::Arrange;
use escalier_monomial::{Place, Step, TermOrder};

/// A minimal standard basis for positive weights, with ties broken by reverse lex and then by the first position. Each
/// element is monic, and has its terms in that order.
pub(super) fn standard_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    weights: &[i64],
    context: &Context,
) -> Result<Vec<Terms<F>>> {
    let h = weights.len();
    let degree = Step::Weight(weights.iter().copied().chain([1]).enumerate().collect());
    let places = (0..ring.term_order().places().len() as u32).rev().map(|rank| Place { rank, ..Place::default() });
    let order = TermOrder::from_steps(vec![degree, Step::Lex(h..h + 1), Step::RevLex(0..h)]);
    let larger = Ring::internal(ring.field().clone(), h + 1, order.with_places(places.collect()));
    let weight = |m: &Monomial| m.powers().map(|(i, e)| i128::from(weights[i]) * i128::from(e)).sum::<i128>();
    let homogenize = |f: &Polynomial<F>| {
        let top = f.monomials().map(weight).max().unwrap_or(0);
        let fill =
            |m: &Monomial| m.mul(&Monomial::from_powers([(h, (top - weight(m)).try_into().unwrap_or(u32::MAX))])?);
        larger.gather(f.terms().map(|(c, m)| Ok((c.clone(), fill(m)?))).collect::<Result<Vec<_>>>()?)
    };
    let basis =
        engine::reduced_basis(&larger, &generators.iter().map(homogenize).collect::<Result<Vec<_>>>()?, context)?;
    let without_h = |m: &Monomial| Ok(Monomial::from_powers(m.powers().filter(|power| power.0 < h))?.at(m.position()));
    let affine = |f: &Polynomial<F>| terms(f).into_iter().map(|(c, m)| Ok((c, without_h(&m)?))).collect();
    let (mut basis, mut leads) = (basis.iter().map(affine).collect::<Result<Vec<Terms<F>>>>()?, DivisorIndex::new());
    basis.arrange_by(|f, g| {
        weight(&f[0].1).cmp(&weight(&g[0].1)).then_with(|| larger.term_order().compare(&g[0].1, &f[0].1))
    });
    basis.retain(|f| leads.find_divisor(&f[0].1).is_none().then(|| leads.insert(f[0].1.clone())).is_some());
    Ok(basis)
}

/// The coordinates of a point that a caller has given.
pub(super) fn coordinates<F: Field>(ring: &Ring<F>, point: &[F::Element]) -> Result<Vec<F::Element>> {
    let (count, variables) = (point.len(), ring.variables().len());
    if count != variables {
        let message = format!("the point needs a coordinate for each variable: {variables}, not {count}");
        return Err(Error::new(ErrorKind::Invalid, message));
    }
    ring.field().normalize_all(point.iter().cloned())
}

impl<E: Element> Span<E> {
    /// A minimal standard basis at the origin for positive weights, each element with its leading monomial.
    #[doc(hidden)]
    pub fn standard_elements(&self, weights: &[i64]) -> Result<Vec<(Monomial, E)>> {
        let ring = E::flat_ring(self.parent());
        let element = |f: Terms<E::Field>| Ok((f[0].1.clone(), E::from_flat(self.parent(), ring.gather(f)?)));
        standard_basis(ring, &flatten(self.generators()), weights, &self.context)?.into_iter().map(element).collect()
    }

    /// The span in the coordinates that have `point` as their origin.
    #[doc(hidden)]
    pub fn translated(&self, point: &[<E::Field as Field>::Element]) -> Result<Self> {
        let (module, flat) = (E::free_module(self.parent()), E::flat_ring(self.parent()));
        let ring = module.ring().with_control(self.context.control.clone());
        let point = coordinates(&ring, point)?;
        if point.iter().all(|c| ring.field().is_zero(c)) {
            return Ok(self.clone());
        }
        let images = point.into_iter().enumerate().map(|(i, c)| ring.variable(i)? + ring.constant(c));
        let images = images.collect::<Result<Vec<_>>>()?;
        let translate = |f: &E| {
            let mut translated = Vec::new();
            for (entry, position) in crate::Vector::from_flat(&module, f.flat().clone()).components().iter().zip(0..) {
                translated.extend(entry.substitute(&ring, &images)?.terms().map(|(c, m)| (c.clone(), m.at(position))));
            }
            flat.gather(translated)
        };
        self.spanned(self.parent(), self.generators().iter().map(translate).collect::<Result<_>>()?)
    }
}
