//! Bases over Q from their images modulo primes (Arnold 2003).
//!
//! One prime gives the shape of the basis and a trace, further primes give its coefficients eight at a time, and
//! a fresh one confirms the result by a whole run. A prime that disagrees is dropped, and when the others keep
//! disagreeing with the first, everything starts again. `certify` turns the confirmation into a proof.

mod certify;
#[cfg(test)]
mod checkpoint_tests;
mod direct;
mod images;
mod leads;
pub(super) mod points;
#[cfg(test)]
mod tests;
mod traced;
mod vectors;

pub(crate) use images::{modulo, ring_modulo};
pub(crate) use vectors::{dense, lift_vectors};

use crate::routes::{Change, Ground};
use crate::turns::in_turns;
use crate::{Basis, Context, Polynomial, Request, Result, Ring, f4};
use escalier_arith::Rationals;
use escalier_arith::lift::Primes;
use images::next_image;

/// Up to this many matrix entries, fractions are cheaper than primes.
const TINY: usize = 1500;

impl Ground for Rationals {
    fn f4(
        ring: &Ring<Self>,
        generators: &[Polynomial<Self>],
        request: &Request,
        context: &Context,
    ) -> Result<Basis<Self>> {
        if let Some(basis) = f4::attempt(ring, generators, request, context, TINY)? {
            return Ok(basis);
        }
        if context.options.certify {
            return certify::basis(ring, generators, request, context);
        }
        let basis = if request.leads_suffice { leads::basis } else { traced::basis };
        basis(ring, generators, request, context, &mut Primes::new(context.control.seed()))
    }

    fn attempt(
        ring: &Ring<Self>,
        generators: &[Polynomial<Self>],
        request: &Request,
        context: &Context,
        budget: usize,
    ) -> Result<Option<Basis<Self>>> {
        if let Some(basis) = f4::attempt(ring, generators, request, context, TINY)? {
            return Ok(Some(basis));
        }
        let primes = &mut Primes::new(context.control.seed());
        if !context.options.certify && !request.leads_suffice && context.options.checkpoint.is_none() {
            return traced::attempt(ring, generators, request, context, primes, budget);
        }
        let (small, images) = next_image(ring, generators, primes)?;
        let easy = f4::attempt(&small, &images, request, context, budget)?.is_some();
        easy.then(|| Self::f4(ring, generators, request, context)).transpose()
    }

    /// Division with fractions is quickest while they stay short. They can grow far beyond those of the result.
    fn normal_forms(
        ring: &Ring<Self>,
        basis: &[Polynomial<Self>],
        polynomials: &[Polynomial<Self>],
        context: &Context,
    ) -> Result<Vec<Polynomial<Self>>> {
        let exact = |context: &Context| f4::normal_forms(ring, basis, polynomials, context);
        if context.options.certify {
            return exact(context);
        }
        let lifted = |context: &Context| direct::normal_forms(ring, basis, polynomials, context);
        in_turns(&[(20, 200), (400, 4000), (4000, 40_000)], &exact, &lifted, context)
    }

    fn fglm(change: &Change<Self>, context: &Context) -> Result<Vec<Polynomial<Self>>> {
        let mut primes = Primes::new(!context.control.seed());
        loop {
            let basis = direct::convert(change, &mut primes, context)?;
            if !context.options.certify || certify::spans_at_least(change.target, &basis, change.generators, context)? {
                return Ok(basis);
            }
        }
    }
}
