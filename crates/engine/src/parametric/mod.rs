//! Computations over Q(a, b, …) and GF(p)(a, b, …), by evaluation and interpolation.
//!
//! Arithmetic with rational functions swells on the way, as that with fractions does. So the computation is done at
//! many values of the parameters (`specialise`), and the coefficients of the result are found from their values
//! (`interpolate`, `recover`). The cost of that grows with the degrees of the result and the number of parameters, while
//! direct arithmetic is quick if little has to be reduced, and so is a basis with the parameters as `variables` if it is
//! sparse. These exact ways get the first turns, and a share of the time after that. Only they are certified.

mod interpolate;
mod nodes;
mod recover;
mod specialise;
#[cfg(test)]
mod tests;
mod vandermonde;
mod variables;

pub use variables::polynomial_basis;

use crate::guard::{Exact, guarded};
use crate::routes::Routes;
use crate::turns::{EVEN, in_turns, within};
use crate::{Basis, Context, DynField, Engine, Error, ErrorKind, Field, Native, Polynomial, Progress};
use crate::{RationalFunctions, Request, Result, Ring};
use recover::{Job, Recovery};
use specialise::Work;
use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

/// The first turn of each exact way.
const FIRST_TURN: Duration = Duration::from_millis(1);

/// In a characteristic of fewer bits the values lie in an extension, where no trace is replayed. With several parameters
/// the exact ways then get turns that are longer by these factors: the first turn, and each later one.
const SMALL_BITS: u64 = 15;
const LONGER: (u32, u32) = (20, 2);

/// The time of interpolation after which the exact ways have their second turns.
const SECOND_TURN_AFTER: Duration = Duration::from_millis(200);

/// The engine of a field with parameters.
pub(crate) struct Parametric;

impl Engine<DynField> for Parametric {
    fn basis(
        &self,
        ring: &Ring<DynField>,
        generators: &[Polynomial<DynField>],
        request: &Request,
        context: &Context,
    ) -> Result<Basis<DynField>> {
        let work: Work = &|ring, generators| ring.field().engine().basis(ring, generators, request, context);
        let direct: Exact<_> = &|ring, generators, context| Routes.basis(ring, generators, request, context);
        let as_variables: Exact<_> = &|ring, generators, context| {
            let mut elements = crate::interreduced(ring, &polynomial_basis(ring, generators, context)?, context)?;
            elements.retain(|element| element.leading_monomial().is_some_and(|lead| request.keeps(lead)));
            Ok(Basis { elements, minimal: Vec::new() })
        };
        let is_whole = request.limit.is_none() && request.dehomogenize.is_none() && !request.minimal;
        let exact: &[_] = if is_whole { &[direct, as_variables] } else { &[direct] };
        by_any_way(ring, generators, work, Some(request), exact, context)
    }

    fn normal_forms(
        &self,
        ring: &Ring<DynField>,
        basis: &[Polynomial<DynField>],
        polynomials: &[Polynomial<DynField>],
        context: &Context,
    ) -> Result<Vec<Polynomial<DynField>>> {
        let work = |ring: &Ring<DynField>, all: &[Polynomial<DynField>]| {
            ring.field().engine().normal_forms(ring, &all[..basis.len()], &all[basis.len()..], context)
        };
        let direct: Exact<_> =
            &|ring, all, context| Routes.normal_forms(ring, &all[..basis.len()], &all[basis.len()..], context);
        generic(ring, &[basis, polynomials].concat(), &work, direct, context)
    }

    fn is_basis(&self, ring: &Ring<DynField>, elements: &[Polynomial<DynField>], context: &Context) -> Result<bool> {
        guarded(&|ring, elements, context| Routes.is_basis(ring, elements, context), ring, elements, context)
    }
}

type Polynomials = Vec<Polynomial<DynField>>;

/// The polynomials of `ring` that `direct` computes. At almost every value of the parameters, `work` must give their
/// values from those of the `inputs`.
pub(crate) fn generic(
    ring: &Ring<DynField>,
    inputs: &[Polynomial<DynField>],
    work: Work<Polynomials>,
    direct: Exact<Polynomials>,
    context: &Context,
) -> Result<Polynomials> {
    let listed = |elements| Basis { elements, minimal: Vec::new() };
    let work: Work = &|ring, inputs| work(ring, inputs).map(listed);
    let direct: Exact<_> = &|ring, inputs, context| direct(ring, inputs, context).map(listed);
    Ok(by_any_way(ring, inputs, work, None, &[direct], context)?.elements)
}

/// The result of `work` by interpolation, or of one of the `exact` ways if that is sooner done.
fn by_any_way(
    ring: &Ring<DynField>,
    inputs: &[Polynomial<DynField>],
    work: Work,
    request: Option<&Request>,
    exact: &[Exact<Basis<DynField>>],
    context: &Context,
) -> Result<Basis<DynField>> {
    let way = |k: usize| move |context: &Context| Ok(guarded(exact[k], ring, inputs, context)?.into_ring(ring));
    let exactly = || if exact.len() > 1 { in_turns(EVEN, &way(1), &way(0), context) } else { way(0)(context) };
    let functions = RationalFunctions::of_kind(&ring.field().kind()).filter(|_| !context.options.certify);
    let Some(functions) = &functions else { return exactly() };
    let is_small = (1..SMALL_BITS).contains(&ring.field().characteristic().bits());
    let longer = match (is_small, functions.parameters().len()) {
        (false, _) => (1, 1),
        // Even with one parameter, the tables of the extension take some milliseconds.
        (true, 1) => (4, 1),
        (true, _) => LONGER,
    };
    let turns = |time: Duration| (0..exact.len()).find_map(|k| within(&way(k), time, context).ok());
    if let Some(result) = turns(FIRST_TURN * longer.0) {
        return Ok(result);
    }
    let (start, due) = (Instant::now(), Cell::new(SECOND_TURN_AFTER));
    let (points, found) = (Cell::new(0), RefCell::new(None));
    // Interpolation keeps its state while the exact ways have their turns.
    let poll = |more: usize| {
        context.control.report(Progress::new("values of the parameters", points.replace(points.get() + more)))?;
        if start.elapsed() > due.get()
            && let Some(result) = turns(due.replace(4 * start.elapsed()) / 4 * longer.1)
        {
            found.replace(Some(result));
            return Err(Error::new(ErrorKind::Cancelled, "an exact way has found the result"));
        }
        Ok(())
    };
    let job = Job { functions, ring, inputs, work, request, context };
    let Some(mut recovery) = Recovery::new(&job, &poll) else { return exactly() };
    let result = if request.is_some_and(|request| request.leads_suffice) {
        let term = |lead| Polynomial::from_sorted(ring, vec![lead], vec![ring.field().one()]);
        let basis = |leads: Vec<_>| Basis { elements: leads.into_iter().map(term).collect(), minimal: Vec::new() };
        recovery.leading_monomials().map(|leads| leads.map(basis))
    } else {
        recovery.result()
    };
    match found.take() {
        Some(result) => Ok(result),
        None => result?.map_or_else(exactly, Ok),
    }
}
