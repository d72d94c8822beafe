//! Rational functions in several variables from their values, one variable after another (Zippel 1979).
//!
//! A random *base point* s is fixed. After k stages, each numerator and denominator is known as a polynomial in the
//! first k variables, with the others set to s, and scaled so that the denominator is 1 at s. The next stage takes
//! lines parallel to the next axis, through the powers of a random point. On each line the function is a fraction in one
//! variable, and the known denominator fixes its scale. Each coefficient of that fraction is a polynomial whose
//! monomials are among those already known, so as many lines as there are monomials determine it.
//!
//! Functions with the same denominator form a *class*. Only one of them is interpolated as a fraction on each line.
//!
//! The coefficients lie in the prime field, so f(zᵖ) = f(z)ᵖ. With a single variable, one value in GF(pᵏ) thus gives k.

use super::nodes::{Nodes, powers};
use super::vandermonde::solve;
use crate::{Field, Result};
use escalier_arith::Terms;
use escalier_control::Arrange;
use fastrand::Rng;
use hashbrown::HashMap;

/// The most points on a line. The tables of interpolation grow with the square of this number.
pub(super) const MAX_NODES: usize = 4096;

/// How often a random choice is repeated before the whole attempt is given up.
const RETRIES: usize = 4;

/// A list of rational functions that can be evaluated.
pub(super) trait Functions<K: Field> {
    /// The values of all functions at each of some points, or nothing where they cannot be had. The points differ from
    /// `point` only in one variable, which takes these values.
    fn on_line(&self, point: &[K::Element], variable: usize, values: &[K::Element]) -> Result<Samples<K>>;
}

pub(super) type Samples<K> = Vec<Option<Vec<<K as Field>::Element>>>;

/// The values of all functions at each node of a line.
type Values<K> = Vec<Vec<<K as Field>::Element>>;

/// Functions with one denominator.
pub(super) struct Class {
    /// The degree of the denominator in each variable.
    degrees: Vec<usize>,
    /// The number of each function, and the degree of its numerator in each variable.
    members: Vec<(usize, Vec<usize>)>,
}

impl Class {
    /// The numbers of the functions.
    pub(super) fn members(&self) -> impl Iterator<Item = usize> {
        self.members.iter().map(|member| member.0)
    }

    /// The function whose fraction in a variable needs the fewest values, and its two degrees.
    fn simplest(&self, variable: usize) -> (usize, [usize; 2]) {
        let least = self.members.iter().map(|(number, degrees)| (degrees[variable], *number)).min().unwrap_or_default();
        (least.1, [least.0, self.degrees[variable]])
    }

    /// The number of values that a line along a variable needs.
    fn nodes(&self, variable: usize) -> usize {
        let [above, below] = self.simplest(variable).1;
        self.members.iter().map(|member| member.1[variable]).fold(above + below, usize::max) + 1
    }
}

/// For each class, the denominator and then the numerators.
pub(super) type Fractions<E> = Vec<Vec<Terms<E>>>;

/// The functions, in one field and around one base point.
pub(super) struct Interpolation<'a, K: Field> {
    field: &'a K,
    functions: &'a dyn Functions<K>,
    base: Vec<K::Element>,
    /// The values at the base point, none of which is zero.
    at_base: Vec<K::Element>,
    /// The values on the line along the first variable, if the search for the classes has left them.
    first_line: Option<(Nodes<K>, Values<K>)>,
    rng: &'a mut Rng,
}

impl<'a, K: Field> Interpolation<'a, K> {
    /// Chooses a base point, unless some function vanishes or has no value at each one that is tried.
    pub(super) fn new(
        field: &'a K,
        functions: &'a dyn Functions<K>,
        variables: usize,
        rng: &'a mut Rng,
    ) -> Result<Option<Self>> {
        for _ in 0..2 * RETRIES {
            let base = Vec::from_iter((0..variables).map(|_| field.random(rng)));
            let values = functions.on_line(&base, 0, &base[..1])?.pop().flatten();
            if let Some(at_base) = values.filter(|values| !values.iter().any(|a| field.is_zero(a))) {
                return Ok(Some(Self { field, functions, base, at_base, first_line: None, rng }));
            }
        }
        Ok(None)
    }

    /// The number of nodes that one evaluation serves.
    fn conjugates(&self) -> usize {
        if self.base.len() == 1 { self.field.degree() } else { 1 }
    }

    /// Sorts `count` functions into classes and finds their degrees, from the lines through the base point.
    pub(super) fn classes(&mut self, count: usize) -> Result<Option<Vec<Class>>> {
        let (base, mut shapes) = (self.base.clone(), vec![(Vec::new(), Vec::new()); count]);
        for variable in 0..base.len() {
            let (mut nodes, mut samples) = (Nodes::new(self.field), Vec::new());
            for (number, (degrees, denominators)) in shapes.iter_mut().enumerate() {
                let (degree, denominator) = loop {
                    if let Some(found) = nodes.guess(&column(&samples, number, samples.len()), self.conjugates()) {
                        break found;
                    }
                    let more = (samples.len() + samples.len() / 2 + 1).next_multiple_of(8);
                    if more > MAX_NODES || !self.extend(&base, variable, more, &mut nodes, &mut samples)? {
                        return Ok(None);
                    }
                };
                degrees.push(degree);
                denominators.push(denominator);
            }
            self.first_line.get_or_insert((nodes, samples));
        }
        let (mut places, mut classes) = (HashMap::new(), Vec::new());
        for (number, (degrees, denominators)) in shapes.into_iter().enumerate() {
            let class = Class { degrees: denominators.iter().map(|f| f.len() - 1).collect(), members: Vec::new() };
            let place = *places.entry(denominators).or_insert(classes.len());
            classes.extend((place == classes.len()).then_some(class));
            classes[place].members.push((number, degrees));
        }
        Ok(Some(classes))
    }

    /// Adds random nodes on a line, with the values there, until there are `count` or more. Returns false if too many fail.
    fn extend(
        &mut self,
        point: &[K::Element],
        variable: usize,
        count: usize,
        nodes: &mut Nodes<K>,
        samples: &mut Vec<Vec<K::Element>>,
    ) -> Result<bool> {
        let (field, conjugates, mut failures) = (self.field, self.conjugates(), 0);
        let p = u64::try_from(field.characteristic()).unwrap_or(1);
        while samples.len() < count && failures < RETRIES {
            let before = samples.len();
            let fresh = Vec::from_iter((0..(count - before).div_ceil(conjugates)).map(|_| field.random(self.rng)));
            for (mut values, mut node) in self.functions.on_line(point, variable, &fresh)?.into_iter().zip(fresh) {
                for left in (0..conjugates).rev() {
                    let Some(own) = values.take().filter(|_| nodes.push(node.clone())) else { break };
                    if left > 0 {
                        (node, values) = (field.pow(&node, p), Some(own.iter().map(|a| field.pow(a, p)).collect()));
                    }
                    samples.push(own);
                }
            }
            failures += usize::from(samples.len() == before);
        }
        Ok(samples.len() >= count)
    }

    /// The values at `count` nodes on a line. The nodes of the last line serve again unless one of them fails.
    fn sample(
        &mut self,
        point: &[K::Element],
        variable: usize,
        count: usize,
        nodes: &mut Nodes<K>,
    ) -> Result<Option<Vec<Vec<K::Element>>>> {
        if let Some((known, mut samples)) = self.first_line.take() {
            *nodes = known;
            return Ok(self.extend(point, variable, count, nodes, &mut samples)?.then_some(samples));
        }
        let known = &nodes.points[..count.min(nodes.points.len())];
        let found = self.functions.on_line(point, variable, known)?;
        if found.iter().any(Option::is_none) {
            let kept = Vec::from_iter(known.iter().zip(&found).filter(|(_, at)| at.is_some()).map(|(z, _)| z.clone()));
            *nodes = Nodes::new(self.field);
            kept.into_iter().for_each(|z| _ = nodes.push(z));
        }
        let mut samples = found.into_iter().flatten().collect();
        Ok(self.extend(point, variable, count, nodes, &mut samples)?.then_some(samples))
    }

    /// The functions in lowest terms with monic denominators, unless a random choice is seen to be unlucky.
    pub(super) fn fractions(&mut self, classes: &[Class]) -> Result<Option<Fractions<K::Element>>> {
        let (field, variables) = (self.field, self.base.len());
        let start = |class: &Class| {
            let values = [field.one()].into_iter().chain(class.members().map(|number| self.at_base[number].clone()));
            values.map(|value| Terms::constant(variables, value)).collect()
        };
        let mut fractions: Fractions<_> = classes.iter().map(start).collect();
        for variable in 0..variables {
            let attempts = (0..RETRIES).filter_map(|_| self.stage(classes, &fractions, variable).transpose());
            let Some(next) = attempts.take(1).last().transpose()? else { return Ok(None) };
            fractions = next;
        }
        for class in &mut fractions {
            let Some(inverse) = field.inv(&class[0].coefficients[0]) else { return Ok(None) };
            class.iter_mut().flat_map(|f| &mut f.coefficients).for_each(|c| *c = field.mul(c, &inverse));
        }
        Ok(self.explains_a_fresh_point(classes, &fractions)?.then_some(fractions))
    }

    /// Whether the fractions have the values of the functions at a random point. An unlucky base point shows here.
    fn explains_a_fresh_point(&mut self, classes: &[Class], fractions: &Fractions<K::Element>) -> Result<bool> {
        let field = self.field;
        for _ in 0..RETRIES {
            let point = Vec::from_iter(self.base.iter().map(|_| field.random(self.rng)));
            let Some(values) = self.functions.on_line(&point, 0, &point[..1])?.pop().flatten() else { continue };
            let tables = Vec::from_iter((0..point.len()).map(|variable| {
                let most = classes.iter().map(|class| class.nodes(variable)).max().unwrap_or(0);
                powers(field, &point[variable], most)
            }));
            let value = |f: &Terms<K::Element>| {
                let monomial = |exponents: &[u32]| {
                    let factors = tables.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
                    factors
                        .fold(field.one(), |product, (table, &exponent)| field.mul(&product, &table[exponent as usize]))
                };
                field.dot(&f.coefficients, &Vec::from_iter(f.iter().map(|term| monomial(term.0))))
            };
            return Ok(classes.iter().zip(fractions).all(|(class, parts)| {
                let below = value(&parts[0]);
                class.members().zip(&parts[1..]).all(|(number, f)| field.mul(&values[number], &below) == value(f))
            }));
        }
        Ok(false)
    }

    /// The fractions in one more variable.
    fn stage(
        &mut self,
        classes: &[Class],
        known: &Fractions<K::Element>,
        variable: usize,
    ) -> Result<Option<Fractions<K::Element>>> {
        let field = self.field;
        let step = Vec::from_iter((0..variable).map(|_| field.random(self.rng)));
        let value = |monomial: &[u32]| {
            let factors = step.iter().zip(monomial).filter(|(_, exponent)| **exponent > 0);
            factors.fold(field.one(), |product, (a, &exponent)| field.mul(&product, &field.pow(a, exponent.into())))
        };
        let monomials = |f: &Terms<K::Element>| Vec::from_iter(f.iter().map(|term| value(term.0)));
        let mut lines: Vec<_> = known.iter().map(|class| Lines::<K>::new(class, monomials(&class[0]))).collect();
        let (mut point, mut nodes) = (self.base.clone(), Nodes::new(field));
        point[..variable].fill(field.one());
        for line in 0..lines.iter().map(|lines| lines.needed).max().unwrap_or(0) {
            point.iter_mut().zip(&step).for_each(|(x, step)| *x = field.mul(x, step));
            let active = || classes.iter().zip(known).zip(&lines).filter(|(_, lines)| line < lines.needed);
            let count = active().map(|((class, _), _)| class.nodes(variable)).max().unwrap_or(1);
            let Some(samples) = self.sample(&point, variable, count, &mut nodes)? else { return Ok(None) };
            let most = active().map(|((class, _), _)| class.degrees[variable]).max().unwrap_or(0);
            let table = nodes.points[..count].iter().chain([&self.base[variable]]).map(|z| powers(field, z, most + 1));
            let line = Line { field, number: line, variable, nodes: &nodes, samples, powers: table.collect() };
            for ((class, known), lines) in classes.iter().zip(known).zip(&mut lines) {
                if line.number < lines.needed && lines.add(&line, class, known).is_none() {
                    return Ok(None);
                }
            }
        }
        // Polynomials with the same monomials share their linear system.
        let mut places =
            Vec::from_iter(known.iter().enumerate().flat_map(|(i, class)| (0..class.len()).map(move |j| (i, j))));
        places.arrange_by(|&(i, j), &(k, l)| known[i][j].exponents.cmp(&known[k][l].exponents));
        let mut next = known.clone();
        for alike in places.chunk_by(|&(i, j), &(k, l)| known[i][j].exponents == known[k][l].exponents) {
            let support = &known[alike[0].0][alike[0].1];
            let sequences = Vec::from_iter(alike.iter().map(|&(i, j)| std::mem::take(&mut lines[i].sequences[j])));
            let Some(found) = solve(field, support, &monomials(support), variable, &sequences) else { return Ok(None) };
            alike.iter().zip(found).for_each(|(&(i, j), f)| next[i][j] = f);
        }
        Ok(next.iter().flatten().all(|f| !f.is_empty()).then_some(next))
    }
}

/// The first `count` values of one function.
fn column<E: Clone>(samples: &[Vec<E>], number: usize, count: usize) -> Vec<E> {
    samples[..count].iter().map(|values| values[number].clone()).collect()
}

/// The values of all functions on one line.
struct Line<'a, K: Field> {
    field: &'a K,
    number: usize,
    variable: usize,
    nodes: &'a Nodes<K>,
    samples: Vec<Vec<K::Element>>,
    /// The powers of each node, and then those of the base point's coordinate.
    powers: Vec<Vec<K::Element>>,
}

/// What the lines of one stage have shown of a class.
struct Lines<K: Field> {
    /// The number of lines that determine the class.
    needed: usize,
    /// The values of the monomials of the known denominator at the first line, and of its terms at the last.
    monomials: Vec<K::Element>,
    terms: Vec<K::Element>,
    /// For each polynomial and each power of the new variable, its coefficient on each line.
    sequences: Vec<Vec<Vec<K::Element>>>,
}

impl<K: Field> Lines<K> {
    fn new(known: &[Terms<K::Element>], monomials: Vec<K::Element>) -> Self {
        let (needed, terms) = (known.iter().map(Terms::len).max().unwrap_or(0), known[0].coefficients.clone());
        Self { needed, monomials, terms, sequences: vec![Vec::new(); known.len()] }
    }

    fn add(&mut self, line: &Line<K>, class: &Class, known: &[Terms<K::Element>]) -> Option<()> {
        let Line { field, variable, nodes, ref samples, ref powers, .. } = *line;
        let (simplest, degrees) = class.simplest(variable);
        let unscaled = nodes.denominator(&column(samples, simplest, degrees[0] + degrees[1] + 1), degrees)?;
        let at_base = field.dot(&self.terms, &self.monomials);
        self.terms.iter_mut().zip(&self.monomials).for_each(|(term, monomial)| *term = field.mul(term, monomial));
        let scale = field.div(&at_base, &field.dot(&unscaled, powers.last()?))?;
        let denominator = Vec::from_iter(unscaled.iter().map(|c| field.mul(c, &scale)));
        let below =
            Vec::from_iter(powers[..class.nodes(variable)].iter().map(|powers| field.dot(&denominator, powers)));
        let mut record = |place: usize, f: Vec<K::Element>| {
            self.sequences[place].resize(f.len(), Vec::new());
            self.sequences[place].iter_mut().zip(f).for_each(|(sequence, c)| sequence.push(c));
        };
        record(0, denominator);
        for ((number, degrees), place) in class.members.iter().zip(1..) {
            if line.number < known[place].len() {
                let values = samples.iter().zip(&below[..=degrees[variable]]).map(|(at, d)| field.mul(&at[*number], d));
                record(place, nodes.polynomial(&Vec::from_iter(values)));
            }
        }
        Some(())
    }
}
