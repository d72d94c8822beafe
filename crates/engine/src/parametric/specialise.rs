//! Polynomials with parameters, and the result of a computation on them, at values of the parameters.

use super::interpolate::{Functions, Samples};
use super::nodes::{inverses, powers};
use crate::f4::Trace;
use crate::{Basis, Context, DynElement, DynField, Field, Polynomial, PrimeField, RationalFunctions, Result, Ring};
use escalier_arith::{TableField, Terms};
use escalier_control::Collect;
use escalier_linalg::sparse::{Lanes, Moduli};
use fastrand::Rng;
use hashbrown::HashMap;
use std::array::from_fn;

/// A computation over a field without parameters.
pub(crate) type Work<'a, T = Basis<DynField>> = &'a dyn Fn(&Ring<DynField>, &[Polynomial<DynField>]) -> Result<T>;

/// The coefficients of some polynomials, as fractions of polynomials in the parameters over a finite field.
pub(super) struct Coefficients<K: Field> {
    field: K,
    /// The distinct numerators, and the distinct denominators.
    parts: [Vec<Terms<K::Element>>; 2],
    /// For each coefficient of each polynomial, the places of its numerator and its denominator.
    places: Vec<Vec<[usize; 2]>>,
    /// The greatest exponent of each parameter.
    degrees: Vec<u32>,
}

impl<K: Field> Coefficients<K> {
    pub(super) fn new(functions: &RationalFunctions, polynomials: &[Polynomial<DynField>], field: &K) -> Self {
        // Over Q the coefficients are integers, so each has an image.
        let image = |c: &DynElement| {
            let number = functions.constants().to_rational(c)?;
            Some(field.big_integer(number.numer())).filter(|c| !field.is_zero(c))
        };
        let (mut seen, mut parts) = ([HashMap::new(), HashMap::new()], [Vec::new(), Vec::new()]);
        let mut places = Vec::new();
        for f in polynomials {
            let fractions = f.coefficients().iter().filter_map(DynElement::function);
            places.push(Vec::from_iter(fractions.map(|c| {
                from_fn(|side| {
                    *seen[side].entry(c.parts()[side]).or_insert_with(|| {
                        parts[side].push(c.parts()[side].filter_map(image));
                        parts[side].len() - 1
                    })
                })
            })));
        }
        let mut degrees = vec![0; functions.parameters().len()];
        for (monomial, _) in parts.iter().flatten().flat_map(Terms::iter) {
            degrees.iter_mut().zip(monomial).for_each(|(degree, &exponent)| *degree = exponent.max(*degree));
        }
        Self { field: field.clone(), parts, places, degrees }
    }

    /// The coefficients at each point of a line, unless a denominator vanishes there.
    fn on_line(&self, point: &[K::Element], variable: usize, values: &[K::Element]) -> Vec<Option<Rows<K>>> {
        let field = &self.field;
        let table = |a: &K::Element, variable: usize| powers(field, a, self.degrees[variable] as usize + 1);
        let tables = Vec::from_iter(point.iter().zip(0..).map(|(a, variable)| table(a, variable)));
        let restrict = |f: &Terms<K::Element>| {
            let mut restricted = Vec::new();
            for (monomial, c) in f.iter() {
                let others = monomial.iter().enumerate().filter(|&(other, &e)| other != variable && e > 0);
                let term = others.fold(c.clone(), |term, (other, &e)| field.mul(&term, &tables[other][e as usize]));
                let power = monomial[variable] as usize;
                restricted.resize(restricted.len().max(power + 1), field.zero());
                restricted[power] = field.add(&restricted[power], &term);
            }
            restricted
        };
        let parts = self.parts.each_ref().map(|parts| Vec::from_iter(parts.iter().map(restrict)));
        let at = |value: &K::Element| {
            let powers = table(value, variable);
            let [above, below] =
                parts.each_ref().map(|parts| Vec::from_iter(parts.iter().map(|f| field.dot(f, &powers))));
            let below = inverses(field, &below)?;
            let row = |places: &Vec<[usize; 2]>| places.iter().map(|&[i, j]| field.mul(&above[i], &below[j])).collect();
            Some(self.places.iter().map(row).collect())
        };
        values.iter().map(at).collect()
    }

    /// The `polynomials` that these are the coefficients of, at a random point where no denominator and no term vanishes,
    /// if one is soon found.
    fn anywhere(
        &self,
        polynomials: &[Polynomial<DynField>],
        ring: &Ring<DynField>,
        rng: &mut Rng,
    ) -> Option<Vec<Polynomial<DynField>>> {
        (0..8).find_map(|_| {
            let point = Vec::from_iter(self.degrees.iter().map(|_| self.field.random(rng)));
            self.polynomials(self.on_line(&point, 0, &point[..1]).pop()??, polynomials, ring)
        })
    }

    fn polynomials<G: Field>(
        &self,
        rows: Rows<K>,
        polynomials: &[Polynomial<DynField>],
        ring: &Ring<G>,
    ) -> Option<Vec<Polynomial<G>>> {
        let image = |(f, row): (&Polynomial<DynField>, Vec<K::Element>)| {
            let row = row.into_iter().map(|a| ring.field().restore(self.field.erase(a)));
            Some(f.with_coefficients(ring, row.collect())).filter(|image| image.len() == f.len())
        };
        polynomials.iter().zip(rows).map(image).collect()
    }
}

/// Gives the values of some polynomials at a fresh random point.
pub(super) type Sampler<'a> = Box<dyn Fn(&mut Rng) -> Option<Vec<Polynomial<DynField>>> + 'a>;

/// The sampler of `polynomials` with parameters. Its values lie in `ring`, which is over a finite field.
pub(super) fn sampler<'a>(
    functions: &RationalFunctions,
    polynomials: &'a [Polynomial<DynField>],
    ring: Ring<DynField>,
) -> Sampler<'a> {
    fn boxed<K: Field>(own: Coefficients<K>, list: &[Polynomial<DynField>], ring: Ring<DynField>) -> Sampler<'_> {
        Box::new(move |rng| own.anywhere(list, &ring, rng))
    }
    let kind = ring.field().kind();
    match (PrimeField::of_kind(&kind), TableField::of_kind(&kind)) {
        (Some(field), _) => boxed(Coefficients::new(functions, polynomials, &field), polynomials, ring),
        (_, Some(field)) => boxed(Coefficients::new(functions, polynomials, &field), polynomials, ring),
        _ => boxed(Coefficients::new(functions, polynomials, ring.field()), polynomials, ring),
    }
}

type Rows<K> = Vec<Vec<<K as Field>::Element>>;

/// Called before each line. It stops the work by an error.
pub(super) type Poll<'a> = &'a dyn Fn(usize) -> Result<()>;

/// The coefficients of a result, computed afresh at each point.
pub(super) struct Afresh<'a, K: Field> {
    pub(super) coefficients: Coefficients<K>,
    /// The ring of the inputs, over the finite field.
    pub(super) ring: Ring<DynField>,
    pub(super) inputs: &'a [Polynomial<DynField>],
    pub(super) work: Work<'a>,
    /// The result at the first point, which gives the monomials.
    pub(super) first: &'a [Polynomial<DynField>],
    pub(super) poll: Poll<'a>,
}

impl<K: Field> Functions<K> for Afresh<'_, K> {
    fn on_line(&self, point: &[K::Element], variable: usize, values: &[K::Element]) -> Result<Samples<K>> {
        let sample = |rows: Option<Rows<K>>| {
            (self.poll)(1)?;
            let inputs = rows.and_then(|rows| self.coefficients.polynomials(rows, self.inputs, &self.ring));
            let Some(inputs) = inputs else { return Ok(None) };
            let result = (self.work)(&self.ring, &inputs)?.elements;
            let leads = result.iter().map(Polynomial::leading_monomial);
            let (mut values, field) = (Vec::new(), &self.coefficients.field);
            let mut fits = leads.eq(self.first.iter().map(Polynomial::leading_monomial));
            for (f, first) in result.iter().zip(self.first) {
                let mut terms = f.terms().peekable();
                let value = |m| terms.next_if(|term| term.1 == m).map_or(field.zero(), |t| field.restore(t.0.clone()));
                values.extend(first.monomials().map(value));
                fits &= terms.next().is_none();
            }
            Ok(fits.then_some(values))
        };
        self.coefficients.on_line(point, variable, values).into_iter().map(sample).try_collect_vec()
    }
}

/// The coefficients of a basis, by replays of a trace at eight points at once.
pub(super) struct Replayed<'a> {
    pub(super) coefficients: Coefficients<PrimeField>,
    pub(super) trace: &'a Trace,
    pub(super) context: &'a Context,
    pub(super) poll: Poll<'a>,
}

impl Functions<PrimeField> for Replayed<'_> {
    fn on_line(
        &self,
        point: &[crate::Residue],
        variable: usize,
        values: &[crate::Residue],
    ) -> Result<Samples<PrimeField>> {
        let (moduli, mut samples) = (Moduli::new([self.coefficients.field; 8]), Vec::new());
        for points in self.coefficients.on_line(point, variable, values).chunks(8) {
            (self.poll)(points.len())?;
            // A lane without a point of its own repeats another.
            let rows = points.iter().flatten().next().map(|spare| {
                let lanes: [_; 8] = from_fn(|lane| points.get(lane).and_then(Option::as_ref).unwrap_or(spare));
                let row = |i: usize| (0..spare[i].len()).map(|j| Lanes::new(lanes.map(|rows| rows[i][j]))).collect();
                self.trace.replay(&moduli, (0..spare.len()).map(row).collect(), false, self.context)
            });
            let rows = rows.transpose()?.flatten();
            let values = |lane: usize| Some(rows.as_ref()?.iter().flatten().map(|value| value.lane(lane)).collect());
            samples.extend(points.iter().enumerate().map(|(lane, point)| point.as_ref().and_then(|_| values(lane))));
        }
        Ok(samples)
    }
}
