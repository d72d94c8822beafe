//! Standard bases at the origin, by homogenisation (Lazard 1983).
//!
//! In a local order the terms of the lowest degree lead. Homogenise any generators by h, and take a Gröbner basis in an
//! order that prefers high powers of h. With h set to 1, its elements are a standard basis.
//!
//! That basis describes the whole scheme, and most of it is redundant at the origin. So the leading monomials of the standard
//! basis are found first, by `mora` or modulo primes. Only the elements with those are computed, and the run ends with the last.

use super::mora::{self, without};
use super::{Terms, terms};
use crate::engine::turns::{Way, in_turns};
use crate::engine::{self, Context, Degrees, Exact};
use crate::list::flatten;
use crate::operations::term_over_position;
use crate::{DivisorIndex, DynField, Element, Error, ErrorKind, Field, Monomial, Polynomial, Result, Ring, Span};
use escalier_control::{Arrange, Collect};
use escalier_monomial::{Step, TermOrder};
use hashbrown::HashSet;
use std::ops::ControlFlow::{Break, Continue};

/// The milliseconds for F4 and for Mora's algorithm, in each turn.
const TURNS: &[(u64, u64)] = &[(4, 4), (150, 50), (2000, 400)];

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
    let order = TermOrder::from_steps(vec![degree, Step::Lex(h..h + 1), Step::RevLex(0..h)]);
    let larger = Ring::internal(DynField::of(ring.field()), h + 1, order.with_places(term_over_position(ring)));
    let weight = |m: &Monomial| m.powers().map(|(i, e)| i128::from(weights[i]) * i128::from(e)).sum::<i128>();
    let homogenize = |f: &Polynomial<F>| {
        let top = f.monomials().map(weight).max().unwrap_or(0);
        let fill =
            |m: &Monomial| m.mul(&Monomial::from_powers([(h, (top - weight(m)).try_into().unwrap_or(u32::MAX))])?);
        larger.gather(f.terms().map(|(c, m)| Ok((ring.field().erase(c.clone()), fill(m)?))).try_collect_vec()?)
    };
    let forms = generators.iter().map(homogenize).try_collect_vec()?;
    let degrees = Degrees { weights: [weights, &[1]].concat(), shifts: vec![0; ring.shifts().len()] };
    let basis = enough_of_basis(&larger, &forms, degrees, context)?;
    let term = |(c, m): (_, Monomial)| Ok((ring.field().restore(c), without(&m, h)?));
    let affine = |f: &Form| terms(f).into_iter().map(term).try_collect_vec();
    let (mut basis, mut leads) = (basis.iter().map(affine).try_collect_vec()?, DivisorIndex::new());
    basis.arrange_by(|f, g| {
        weight(&f[0].1).cmp(&weight(&g[0].1)).then_with(|| larger.term_order().compare(&g[0].1, &f[0].1))
    });
    basis.retain(|f| leads.find_divisor(&f[0].1).is_none().then(|| leads.insert(f[0].1.clone())).is_some());
    Ok(basis)
}

type Form = Polynomial<DynField>;

/// Some elements of the reduced basis of homogenised generators, among which are those of the minimal standard basis.
fn enough_of_basis(ring: &Ring<DynField>, forms: &[Form], degrees: Degrees, context: &Context) -> Result<Vec<Form>> {
    let h = ring.variables().len() - 1;
    let whole = |context: &Context| engine::reduced_basis(ring, forms, context);
    if forms.iter().filter_map(Polynomial::leading_monomial).all(|lead| lead.exponent(h) == 0) {
        return whole(context);
    }
    // Over a finite field the leading monomials cost as much as the basis.
    let by_f4: Way<_> = &|context| match ring.field().is_finite() || context.options.certify {
        true => whole(context).map(Break),
        false => engine::leading_monomials(ring, forms, context).map(Continue),
    };
    let mora: Exact<_> = &|ring, forms, context| mora::leading_monomials(ring, forms, &context.control);
    let by_mora: Way<_> = &|context| engine::guarded(mora, ring, forms, context).map(Continue);
    match in_turns(TURNS, by_f4, by_mora, context)? {
        Break(basis) => Ok(basis),
        Continue(leads) => elements_with_leads(ring, forms, degrees, &leads, context),
    }
}

/// The elements of the reduced basis whose leading monomials, with h set to 1, are the minimal ones among `leads`.
fn elements_with_leads(
    ring: &Ring<DynField>,
    forms: &[Form],
    degrees: Degrees,
    leads: &[Monomial],
    context: &Context,
) -> Result<Vec<Form>> {
    let (h, mut index) = (ring.variables().len() - 1, DivisorIndex::new());
    let mut leads = leads.iter().map(|lead| without(lead, h)).try_collect_vec()?;
    leads.arrange_by_key(Monomial::degree);
    leads.retain(|lead| index.find_divisor(lead).is_none().then(|| index.insert(lead.clone())).is_some());
    let wanted = HashSet::<_>::from_iter(leads);
    let keep = |lead: &Monomial| without(lead, h).is_ok_and(|lead| wanted.contains(&lead));
    let guide = |found: &[Monomial]| {
        let is_complete = found.iter().filter(|lead| keep(lead)).count() == wanted.len();
        Ok((!is_complete).then_some((i128::MIN, 0)))
    };
    engine::guided_part(ring, forms, degrees, (&guide, &keep), context)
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
        standard_basis(ring, &flatten(self.generators()), weights, &self.context)?
            .into_iter()
            .map(element)
            .try_collect_vec()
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
        let images = images.try_collect_vec()?;
        let translate = |f: &E| {
            let mut translated = Vec::new();
            for (entry, position) in crate::Vector::from_flat(&module, f.flat().clone()).components().iter().zip(0..) {
                translated.extend(entry.substitute(&ring, &images)?.terms().map(|(c, m)| (c.clone(), m.at(position))));
            }
            flat.gather(translated)
        };
        self.spanned(self.parent(), self.generators().iter().map(translate).try_collect_vec()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::AnyField;
    use escalier_monomial::Place;

    /// The homogenised generators have degree 3 in x, y, z and h, and every third round they are vectors.
    #[test]
    fn mora_leads_to_the_elements_of_the_whole_basis_that_are_minimal_at_the_origin() {
        let (mut rng, context) = (fastrand::Rng::with_seed(1), Context::default());
        for round in 0..60 {
            let field = ["2", "32003", "Q", "GF(3)[w]/(w^2+1)"][round % 4].parse::<AnyField>().unwrap();
            let (weights, rank) = (vec![1; 4], if round % 3 == 0 { 2 } else { 1 });
            let steps = vec![Step::Weight((0..4).map(|i| (i, 1)).collect()), Step::Lex(3..4), Step::RevLex(0..3)];
            let places = (0..rank).rev().map(|rank| Place { rank, ..Place::default() });
            let ring =
                Ring::internal(DynField::from(field), 4, TermOrder::from_steps(steps).with_places(places.collect()));
            let mut term = |_| {
                let (degree, position, c) = (rng.u32(1..=3), rng.u32(..rank), ring.field().integer(rng.i64(1..6)));
                let powers = (0..degree).map(|_| (rng.usize(..3), 1)).chain([(3, 3 - degree)]);
                (c, Monomial::from_powers(powers).unwrap().at(position))
            };
            let forms = Vec::from_iter((0..3).map(|_| ring.gather((0..3).map(&mut term)).unwrap()));
            let mut expected = engine::reduced_basis(&ring, &forms, &context).unwrap();
            let lead = |f: &Form| without(f.leading_monomial().unwrap(), 3).unwrap();
            let all = Vec::from_iter(expected.iter().map(lead));
            expected.retain(|f| all.iter().filter(|other| other.divides(&lead(f))).count() == 1);
            // Over Q the fractions in Mora's algorithm can grow for a long time.
            let leads = match ring.field().is_finite() {
                true => mora::leading_monomials(&ring, &forms, &context.control).unwrap(),
                false => engine::leading_monomials(&ring, &forms, &context).unwrap(),
            };
            let found = elements_with_leads(&ring, &forms, Degrees { weights, shifts: Vec::new() }, &leads, &context);
            assert_eq!(found.unwrap(), expected, "{forms:?}");
            assert!(leads.iter().all(|m| all.iter().any(|other| other.divides(m))), "{forms:?}");
        }
    }
}
