//! The way to a basis in a given order, over a field that is not served by restriction of scalars.
//!
//! | Input | Route | Reason |
//! |---|---|---|
//! | The order refines the degree, or the input is homogeneous | F4 | It then works degree by degree. |
//! | Any other | F4 with a small budget | Such input is often nearly a basis. |
//! | If that fails | A basis in grevlex first | Grevlex has the smallest bases. |
//! | Then, in dimension zero | FGLM | Its cost is cubic at worst. |
//! | Or else | F4 on the homogenised grevlex basis | That basis adds no component at infinity. |
//!
//! Sparse generators of high degree, such as those of a graph, can have a small basis in the given order and a huge
//! one in grevlex or when homogenised. So both of these steps take turns with F4 in the given order.
//! FGLM is dense whatever the basis, and over Q it is repeated in full for each prime. So over an infinite field a
//! sparse basis with a large quotient first gets the last route, with a budget of about one change of order.

use crate::orders::{grevlex, leading_degrees, refines_degree};
use crate::turns::{EVEN, RELUCTANT, in_turns};
use crate::{Basis, Context, Degrees, Engine, Native, Request, f4, fglm, sort_by_leads};
use crate::{Field, Method, Monomial, Polynomial, Result, Ring};
use escalier_control::Collect;
use escalier_monomial::{Step, TermOrder};
use escalier_poly::{map_each, resorted};
use std::ops::ControlFlow::{Break, Continue};

/// Below this dimension FGLM is quick enough for any basis.
const LARGE_QUOTIENT: usize = 256;

/// The steps that the routes are made of. The defaults compute in the field itself.
pub(crate) trait Ground: Native {
    fn f4(
        ring: &Ring<Self>,
        generators: &[Polynomial<Self>],
        request: &Request,
        context: &Context,
    ) -> Result<Basis<Self>> {
        f4::basis(ring, generators, request, context)
    }

    /// As `f4`, but gives up if the matrices have more than `budget` entries.
    fn attempt(
        ring: &Ring<Self>,
        generators: &[Polynomial<Self>],
        request: &Request,
        context: &Context,
        budget: usize,
    ) -> Result<Option<Basis<Self>>> {
        f4::attempt(ring, generators, request, context, budget)
    }

    fn normal_forms(
        ring: &Ring<Self>,
        basis: &[Polynomial<Self>],
        polynomials: &[Polynomial<Self>],
        context: &Context,
    ) -> Result<Vec<Polynomial<Self>>> {
        f4::normal_forms(ring, basis, polynomials, context)
    }

    fn fglm(change: &Change<Self>, context: &Context) -> Result<Vec<Polynomial<Self>>> {
        fglm::convert(change.ring, change.basis, change.staircase, change.target, context)
    }
}

/// A change of order in dimension zero.
pub(crate) struct Change<'a, F: Field> {
    pub(crate) ring: &'a Ring<F>,
    pub(crate) basis: &'a [Polynomial<F>],
    pub(crate) staircase: &'a [Monomial],
    pub(crate) target: &'a Ring<F>,
    /// Generators, in the target's order.
    pub(crate) generators: &'a [Polynomial<F>],
}

pub(crate) struct Routes;

impl<F: Ground> Engine<F> for Routes {
    fn basis(
        &self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        request: &Request,
        context: &Context,
    ) -> Result<Basis<F>> {
        if request.graded.is_some() || refines_degree(ring) || context.options.algorithm == Method::F4 {
            return F::f4(ring, generators, request, context);
        }
        let terms: usize = generators.iter().map(Polynomial::len).sum();
        if let Some(degrees) = leading_degrees(ring, generators, context)? {
            return F::f4(ring, generators, &Request { graded: Some(degrees), ..request.clone() }, context);
        }
        if let Some(basis) = F::attempt(ring, generators, request, context, 20_000 + 20 * terms)? {
            return Ok(basis);
        }
        let easy = grevlex(ring)?;
        let direct = |context: &Context| F::f4(ring, generators, request, context);
        let easy_generators = resorted(&easy, generators)?;
        let in_grevlex = |context: &Context| F::f4(&easy, &easy_generators, &Request::default(), context).map(Continue);
        // With so few generators FGLM is unlikely to follow, and the detour is less sure to pay.
        let turns = if generators.len() < ring.variables().len() * ring.shifts().len() { EVEN } else { RELUCTANT };
        let basis = match in_turns(turns, &in_grevlex, &|context| direct(context).map(Break), context)? {
            Continue(basis) => basis.elements,
            Break(result) => return Ok(result),
        };
        let keeps_lead = |f: &Polynomial<F>| {
            f.leading_monomial().is_none_or(|lead| f.monomials().all(|m| ring.term_order().compare(m, lead).is_le()))
        };
        let mut elements = if basis.iter().all(keeps_lead) {
            resorted(ring, &basis)?
        } else {
            // Beyond these dimensions the dense matrices of FGLM cost more than F4.
            let lex = matches!(ring.term_order().steps(), [Step::Lex(_)]) && ring.term_order().places().len() <= 1;
            let cone = || homogenized(ring, &resorted(ring, &basis)?, request);
            let Some(staircase) = fglm::staircase(&easy, &basis, if lex { 16_384 } else { 2048 }) else {
                let (cone, generators, request) = cone()?;
                let homogeneous = |context: &Context| Ok(F::f4(&cone, &generators, &request, context)?.into_ring(ring));
                return in_turns(EVEN, &homogeneous, &direct, context);
            };
            let is_sparse = staircase.len() >= basis.iter().map(Polynomial::len).sum::<usize>().max(LARGE_QUOTIENT);
            if is_sparse && !ring.field().is_finite() {
                let (cone, generators, request) = cone()?;
                let budget = (2 * staircase.len().pow(2)).min(1 << 24);
                if let Some(basis) = F::attempt(&cone, &generators, &request, context, budget)? {
                    return Ok(basis.into_ring(ring));
                }
            }
            F::fglm(&Change { ring: &easy, basis: &basis, staircase: &staircase, target: ring, generators }, context)?
        };
        elements.retain(|element| element.leading_monomial().is_some_and(|lead| request.keeps(lead)));
        sort_by_leads(ring, &mut elements);
        Ok(Basis { elements, minimal: Vec::new() })
    }

    fn normal_forms(
        &self,
        ring: &Ring<F>,
        basis: &[Polynomial<F>],
        polynomials: &[Polynomial<F>],
        context: &Context,
    ) -> Result<Vec<Polynomial<F>>> {
        F::normal_forms(ring, basis, polynomials, context)
    }

    fn is_basis(&self, ring: &Ring<F>, elements: &[Polynomial<F>], context: &Context) -> Result<bool> {
        f4::is_groebner_basis(ring, elements, context)
    }
}

/// The homogenised polynomials in a ring with one more variable, and the request that sets it to 1 at the end.
pub(crate) fn homogenized<'a, F: Field>(
    ring: &Ring<F>,
    polynomials: &[Polynomial<F>],
    request: &Request<'a>,
) -> Result<(Ring<F>, Vec<Polynomial<F>>, Request<'a>)> {
    let (order, last, degrees) = (ring.term_order(), ring.variables().len(), Degrees::total(ring));
    let steps = order.steps().iter().cloned().chain([Step::Lex(last..last + 1)]).collect();
    let cone = Ring::internal(
        ring.field().clone(),
        last + 1,
        TermOrder::from_steps(steps).with_places(order.places().to_vec()),
    );
    let homogenize = |_, f: &Polynomial<F>| {
        let top = degrees.top(f);
        let fill = |m: &Monomial| {
            m.mul(&Monomial::from_powers([(last, (top - degrees.of(m)).try_into().unwrap_or(u32::MAX))])?)
        };
        Ok(Polynomial::from_sorted(&cone, f.monomials().map(fill).try_collect_vec()?, f.coefficients().to_vec()))
    };
    let polynomials = map_each(polynomials, homogenize).into_iter().try_collect_vec()?;
    let request =
        Request { graded: Some(Degrees::total(&cone)), dehomogenize: Some(last), known: 0, ..request.clone() };
    Ok((cone, polynomials, request))
}
