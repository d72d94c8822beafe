//! The geometric genus of a curve: the arithmetic genus of its projective closure, less δ for each singular point.

use crate::normal::{Overring, components, fresh_names};
use crate::primary::series;
use crate::singular::singular_locus;
use crate::{BigInt, Error, ErrorKind, Hilbert, Monomial, Plain, Poly, Polynomial, Result, Ring};
use escalier_control::Collect;

pub(crate) fn geometric_genus(ideal: &Plain) -> Result<BigInt> {
    let cone = match ideal.dimension()? {
        Some(1) => ideal.projective_closure(&fresh_names(ideal.parent(), 1)[0])?,
        Some(2) if ideal.groebner_basis()?.elements().iter().all(Polynomial::is_homogeneous) => ideal.clone(),
        _ => {
            let message = "this is not a curve: that needs dimension 1, or a homogeneous ideal of dimension 2";
            return Err(Error::new(ErrorKind::Invalid, message));
        }
    };
    let (ring, mut genus) = (cone.parent(), series(&cone)?.genus()?);
    // Each point is counted in the chart of its last coordinate that is not zero.
    for variable in (0..ring.variables().len()).rev() {
        let names = ring.variables().iter().enumerate().filter(|name| name.0 != variable).map(|name| name.1);
        let affine = Ring::new(ring.field().clone(), names)?.with_control(ring.control().clone());
        let restrict = |f: &Poly| {
            let rest = |m: &Monomial| {
                let others = m.powers().filter(|power| power.0 != variable);
                Monomial::from_powers(others.map(|(other, e)| (other - usize::from(other > variable), e)))
            };
            affine.gather(f.terms().map(|(c, m)| Ok((c.clone(), rest(m)?))).try_collect_vec()?)
        };
        let chart = Plain::new(&affine, cone.generators().iter().map(restrict).try_collect_vec()?)?;
        let chart = chart.with_control(ideal.control().clone()).with_options(ideal.options());
        let later = chart.with_generators(affine.generators().split_off(variable))?;
        if chart.sum(&later)?.is_unit()? {
            continue;
        }
        let primes = components(&chart)?;
        if primes.iter().any(|prime| prime.dimension() == Ok(Some(0))) {
            return Err(Error::new(ErrorKind::Invalid, "this is not a curve: it has an isolated point"));
        }
        genus -= Overring::new(&chart, &primes, &singular_locus(&chart)?.sum(&later)?)?.delta()?.unwrap_or_default();
    }
    Ok(genus)
}
