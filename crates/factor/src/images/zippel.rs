//! Sparse interpolation, one variable after another (Zippel 1979).
//!
//! The unknown polynomials are divisors of some inputs, and each has a single term as its leading coefficient in t. At
//! the start they are known with random values for all variables but t. To free the next variable y, assume that no
//! new monomial in the earlier ones appears. Images in t and y at the powers of a point then give a Vandermonde system
//! for each power of t.

use super::evaluate::{Progression, collapse, random_point, times_monomials};
use super::plane::Plane;
use crate::Terms;
use escalier_arith::{Control, Field, Result, Univariate};
use escalier_control::Collect;
use fastrand::Rng;
use std::collections::HashSet;
use std::ops::Range;

/// The points that are tried for distinct nodes.
const TRIES: usize = 40;

/// The extent in y of an unknown polynomial.
#[derive(Clone, Copy)]
pub(super) struct Window {
    /// The exponent of y in the leading coefficient.
    pub(super) lead: usize,
    /// One more than the degree in y.
    pub(super) height: usize,
}

/// What an image of the unknown polynomials in t and y is found from.
pub(super) struct Problem<'a, 'b, F: Field> {
    /// The variable that is y.
    pub(super) variable: usize,
    /// The images of the inputs.
    pub(super) inputs: Vec<Plane<'a, F>>,
    /// A value of y, and the monic images of the unknown polynomials there.
    pub(super) known: (&'b F::Element, Vec<Univariate<F>>),
    /// The shapes that the answers must have. Without them, y must divide no answer.
    pub(super) windows: Option<&'b [Window]>,
}

/// Finds the images, each with a power of y as its leading coefficient.
pub(super) type Solver<'a, 's, F> =
    &'s mut dyn FnMut(Problem<'a, '_, F>, &mut Rng) -> Result<Option<Vec<Plane<'a, F>>>>;

/// Each polynomial in the first one, two, … variables, with the point for the others. The last is the polynomial.
pub(super) fn tower<F: Field>(field: &F, f: Terms<F::Element>, point: &[F::Element]) -> Vec<Terms<F::Element>> {
    let next = |f: &Terms<F::Element>| (f.variables > 1).then(|| collapse(field, f, &point[f.variables - 1]));
    let mut tower: Vec<_> = std::iter::successors(Some(f), next).collect();
    tower.reverse();
    tower
}

/// The monic unknown polynomials, up to monomials, from their monic images at a point and the towers of the inputs.
pub(super) fn interpolate<'a, F: Field>(
    field: &'a F,
    towers: &[Vec<Terms<F::Element>>],
    (point, start): (&[F::Element], &[Univariate<F>]),
    solve: Solver<'a, '_, F>,
    rng: &mut Rng,
    control: &Control,
) -> Result<Option<Vec<Terms<F::Element>>>> {
    let mut known: Vec<_> = start.iter().map(sparse).collect();
    for (variable, y) in point.iter().enumerate().skip(1) {
        let Some((beta, nodes)) = (0..TRIES).find_map(|_| distinct_nodes(field, &known, rng)) else { return Ok(None) };
        let longest = known.iter().flat_map(columns).map(|terms| terms.len()).max().unwrap_or(0);
        // One image more than the unknowns tests the assumption.
        let count = longest + usize::from(variable > 1);
        let (mut inputs, mut starts) = (Vec::new(), Vec::new());
        for f in towers.iter().map(|tower| &tower[variable]) {
            let nodes = times_monomials(field, vec![field.one(); f.len()], f, 1, &beta);
            inputs.push(Progression::new(field, f, &nodes, Some(variable), count)?);
        }
        for (f, nodes) in known.iter().zip(&nodes) {
            starts.push(Progression::new(field, f, nodes, None, count)?);
        }
        let (mut images, mut windows) = (vec![Vec::new(); known.len()], None::<Vec<_>>);
        for _ in 0..count {
            let inputs = inputs.iter_mut().map(|f| f.next(control)).try_collect_vec()?;
            let start = |f: &mut Progression<F>| Ok(Univariate::new(field.clone(), f.next(control)?.rows.remove(0)));
            let known = (y, starts.iter_mut().map(start).try_collect_vec()?);
            let Some(planes) = solve(Problem { variable, inputs, known, windows: windows.as_deref() }, rng)? else {
                return Ok(None);
            };
            let window = |plane: &Plane<F>| Window { lead: plane.leading_order(), height: plane.height() };
            windows.get_or_insert_with(|| planes.iter().map(window).collect());
            images.iter_mut().zip(planes).for_each(|(images, plane)| images.push(plane));
        }
        for ((f, nodes), images) in known.iter_mut().zip(&nodes).zip(&images) {
            let Some(extended) = extend(field, f, nodes, images, control)? else { return Ok(None) };
            *f = extended;
        }
    }
    Ok(Some(known))
}

/// The terms of a polynomial in one variable.
pub(crate) fn sparse<F: Field>(f: &Univariate<F>) -> Terms<F::Element> {
    let mut terms = Terms::new(1);
    for (e, c) in f.coefficients().iter().enumerate().rev().filter(|(_, c)| !f.field().is_zero(c)) {
        terms.push(&[e as u32], c.clone());
    }
    terms
}

/// The terms with each power of t that occurs.
fn columns<E>(f: &Terms<E>) -> impl Iterator<Item = Range<usize>> {
    let after = |start: usize| {
        let length = (start..f.len()).take_while(|&term| f.monomial(term)[0] == f.monomial(start)[0]).count();
        (length > 0).then_some(start..start + length)
    };
    std::iter::successors(after(0), move |last| after(last.end))
}

/// A point, and for each polynomial the node of each term.
type Nodes<E> = (Vec<E>, Vec<Vec<E>>);

/// A random point and the nodes there, if they are distinct for each power of t. They are divided by the node of the
/// leading term, which makes all images monic.
fn distinct_nodes<F: Field>(field: &F, known: &[Terms<F::Element>], rng: &mut Rng) -> Option<Nodes<F::Element>> {
    let beta = random_point(field, known[0].variables - 1, rng);
    let nodes = |f: &Terms<F::Element>| {
        let lead = beta.iter().zip(&f.monomial(0)[1..]);
        let lead = lead.fold(field.one(), |node, (a, &e)| field.mul(&node, &field.pow(a, e.into())));
        let nodes = times_monomials(field, vec![field.inv(&lead)?; f.len()], f, 1, &beta);
        let distinct = |terms: Range<usize>| {
            terms.len() == 1 || nodes[terms.clone()].iter().collect::<HashSet<_>>().len() == terms.len()
        };
        columns(f).all(distinct).then_some(nodes)
    };
    let nodes = known.iter().map(nodes).collect::<Option<_>>()?;
    Some((beta, nodes))
}

/// The polynomial in one more variable that has these images, and the monomials of f in the other variables.
fn extend<F: Field>(
    field: &F,
    f: &Terms<F::Element>,
    nodes: &[F::Element],
    images: &[Plane<F>],
    control: &Control,
) -> Result<Option<Terms<F::Element>>> {
    let (mut result, mut monomial) = (Terms::new(f.variables + 1), vec![0; f.variables + 1]);
    for terms in columns(f) {
        let (e, size) = (f.monomial(terms.start)[0] as usize, terms.len());
        let values = |k: usize| images.iter().take(size + 1).map(|image| image.rows[k][e].clone()).collect::<Vec<_>>();
        let values = (0..images[0].height()).rev().map(|k| (k, values(k)));
        let values: Vec<_> = values.filter(|(_, values)| values.iter().any(|c| !field.is_zero(c))).collect();
        // The values satisfy the recurrence whose characteristic polynomial has the nodes as its roots.
        let mut master = vec![field.one()];
        for node in &nodes[terms.clone()] {
            control.check()?;
            let mut next = [&[field.zero()], &master[..]].concat();
            field.add_multiple(&mut next, &field.neg(node), &master);
            master = next;
        }
        if images.len() > size && values.iter().any(|(_, values)| !field.is_zero(&field.dot(&master, values))) {
            return Ok(None);
        }
        let mut cofactor = master[1..].to_vec();
        for (term, node) in terms.clone().zip(&nodes[terms]) {
            control.check()?;
            // The quotient of that polynomial by z − node annihilates all other terms.
            let mut value = field.one();
            for k in (0..size - 1).rev() {
                cofactor[k] = field.add(&master[k + 1], &field.mul(node, &cofactor[k + 1]));
                value = field.add(&cofactor[k], &field.mul(node, &value));
            }
            let weight = field.inv(&field.mul(&value, node)).expect("the nodes are distinct and not zero");
            monomial[..f.variables].copy_from_slice(f.monomial(term));
            for (k, values) in &values {
                let sum = field.dot(&cofactor, values);
                if !field.is_zero(&sum) {
                    monomial[f.variables] = *k as u32;
                    result.push(&monomial, field.mul(&sum, &weight));
                }
            }
        }
    }
    let has_single_lead = columns(&result).next().is_some_and(|terms| terms.len() == 1);
    Ok((has_single_lead && result.exponents[0] == f.exponents[0]).then_some(result))
}
