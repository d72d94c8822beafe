//! Greatest common divisors.
//!
//! Images in one variable bound the degree of the gcd in each variable, which mostly shows at once that it is 1. A
//! common divisor that reaches all the bounds is the gcd, so a candidate is proved by two divisions.

use crate::arithmetic::{are_associates, divide, exact_quotient, monic, scale};
use crate::fastest::{erased, typed, with_fastest};
use crate::images::{Part, dense, gcd_part, lower_bounds, sparse};
use crate::modular::{Enlarged, Reductions};
use crate::parameters::Parameters;
use crate::shape::{
    Deflation, changed, check_degree, coefficients_in, degrees, monomial_factor, over_monomial, strides,
};
use crate::shear::Shear;
use crate::{Poly, Terms};
use escalier_arith::{Control, DynElement, DynField, Field, Result};
use fastrand::Rng;
use num_integer::Integer;
use num_traits::Zero;

/// The gcd of a and b, which is monic in lex, and the quotients of a and of b by it. For two zeros all three are zero.
///
/// # Errors
/// [`Limit`](escalier_arith::ErrorKind::Limit) for degrees in the millions, or if `control` stops the work.
pub fn gcd(
    field: &DynField,
    a: &Terms<DynElement>,
    b: &Terms<DynElement>,
    control: &Control,
) -> Result<[Terms<DynElement>; 3]> {
    let constant =
        |f: &Poly| f.coefficients.first().map_or_else(|| f.clone(), |c| Terms::constant(f.variables, c.clone()));
    if a.is_empty() || b.is_empty() {
        return Ok([monic(field, if a.is_empty() { b } else { a }.clone()), constant(a), constant(b)]);
    }
    if let Some(parameters) = Parameters::of(field) {
        let [common, _, _] = gcd(parameters.constants(), &parameters.cleared(a).1, &parameters.cleared(b).1, control)?;
        let common = monic(field, parameters.restored(&common));
        let (a, b) = (exact_quotient(field, a, &common, control)?, exact_quotient(field, b, &common, control)?);
        return Ok([common, a, b]);
    }
    let (a_factor, b_factor) = (monomial_factor(a), monomial_factor(b));
    let shared: Vec<_> = a_factor.iter().zip(&b_factor).map(|(a, b)| *a.min(b)).collect();
    let found = match a.len().min(b.len()) {
        1 => None,
        _ => deflated(field, &over_monomial(a, &a_factor), &over_monomial(b, &b_factor), control)?,
    };
    let [common, a, b] = match found {
        None => [Terms::constant(a.variables, field.one()), a.clone(), b.clone()],
        Some([common, a, b]) => [common, changed(a, &a_factor, |e, m| e + m), changed(b, &b_factor, |e, m| e + m)],
    };
    Ok([changed(common, &shared, |e, m| e + m), changed(a, &shared, |e, m| e - m), changed(b, &shared, |e, m| e - m)])
}

/// The monic gcd of the coefficients of f as a polynomial in one variable. That of zero is zero.
///
/// # Errors
/// As for [`gcd`].
pub fn content(
    field: &DynField,
    f: &Terms<DynElement>,
    variable: usize,
    control: &Control,
) -> Result<Terms<DynElement>> {
    let mut common = Terms::new(f.variables);
    for coefficient in coefficients_in(f, variable) {
        [common, _, _] = gcd(field, &common, &coefficient, control)?;
        if common.is_constant() {
            break;
        }
    }
    Ok(common)
}

/// The gcd and the cofactors, or nothing if the gcd is 1.
type Found = Option<[Poly; 3]>;

/// For operands without monomial factors.
fn deflated(field: &DynField, a: &Poly, b: &Poly, control: &Control) -> Result<Found> {
    if are_associates(field, a, b) {
        let constant = |f: &Poly| Terms::constant(f.variables, f.coefficients[0].clone());
        return Ok(Some([monic(field, a.clone()), constant(a), constant(b)]));
    }
    let (a_strides, b_strides) = (strides(a), strides(b));
    let is_linear = |f: &Poly| crate::shape::total_degree(f) == 1;
    if a_strides.iter().zip(&b_strides).all(|(a, b)| *a.min(b) == 0) || is_linear(a) && is_linear(b) {
        return Ok(None);
    }
    let deflation = Deflation(a_strides.iter().zip(&b_strides).map(|(a, b)| a.gcd(b)).collect());
    if deflation.is_trivial() {
        return ordered(field, a, b, control);
    }
    Ok(ordered(field, &deflation.apply(a), &deflation.apply(b), control)?.map(|found| found.map(|f| deflation.undo(f))))
}

fn ordered(field: &DynField, a: &Poly, b: &Poly, control: &Control) -> Result<Found> {
    if a.len() > b.len() {
        return Ok(ordered(field, b, a, control)?.map(|[common, b, a]| [common, a, b]));
    }
    let (degrees, rng) = ([a, b].map(degrees), Rng::with_seed(control.seed()));
    check_degree(degrees.iter().flatten().copied().max().unwrap_or(0).into())?;
    let is_finite = !field.characteristic().is_zero();
    if a.variables == 1 && is_finite {
        let common = with_fastest!(field, |k| {
            let [a, b] = [a, b].map(|f| typed(k, f)).map(|f| dense(k, &f, &f.coefficients, 0));
            erased(k, sparse(&a.gcd(&b, control)?))
        });
        if common.is_constant() {
            return Ok(None);
        }
        let (a, b) = (exact_quotient(field, a, &common, control)?, exact_quotient(field, b, &common, control)?);
        return Ok(Some([common, a, b]));
    }
    let bounds = degrees[0].iter().zip(&degrees[1]).map(|(a, b)| *a.min(b)).collect();
    Search { field, a, b, degrees, bounds, rng, control }.run(is_finite)
}

/// The search for the gcd of a and b, where a is the shorter.
struct Search<'a> {
    field: &'a DynField,
    a: &'a Poly,
    b: &'a Poly,
    degrees: [Vec<u32>; 2],
    /// The degrees of the gcd are no higher than these.
    bounds: Vec<u32>,
    rng: Rng,
    control: &'a Control,
}

impl Search<'_> {
    fn run(mut self, is_finite: bool) -> Result<Found> {
        let Self { field, a, b, control, .. } = self;
        // Each variable needs points for its degree, and no image in one variable may be unlucky.
        let degree = self.bounds.iter().copied().max().map_or(0, u64::from);
        let wanted = 4 * degree + 4 * (a.variables * a.len().isqrt()) as u64;
        let mut attempt = 0;
        loop {
            let enlarged = if is_finite {
                // The field's own points often show that the gcd is 1.
                self.lower_bounds(field, a, b)?;
                if self.is_coprime() {
                    return Ok(None);
                }
                let enlarged = Enlarged::new(field, wanted, attempt, &mut self.rng, control)?;
                if enlarged.field != *field {
                    self.lower_bounds(&enlarged.field, &enlarged.up(a), &enlarged.up(b))?;
                }
                Some(enlarged)
            } else {
                let place = Reductions::new(field, &[a, b], self.rng.u64(..), control).next()?.1.swap_remove(0);
                self.lower_bounds(&place.field, &place.images[0], &place.images[1])?;
                None
            };
            if self.is_coprime() {
                return Ok(None);
            }
            let found = match self.degrees.iter().position(|degrees| *degrees == self.bounds) {
                Some(operand) => self.accept([a, b][operand].clone(), Part::Common)?,
                None => self.interpolate(enlarged.as_ref(), attempt)?,
            };
            if found.is_some() {
                return Ok(found);
            }
            attempt += 1;
        }
    }

    fn is_coprime(&self) -> bool {
        self.bounds.iter().all(|&bound| bound == 0)
    }

    fn lower_bounds(&mut self, field: &DynField, a: &Poly, b: &Poly) -> Result<()> {
        let Self { bounds, rng, control, .. } = self;
        with_fastest!(field, |k| lower_bounds(k, [&typed(k, a), &typed(k, b)], bounds, rng, control))
    }

    /// Makes one attempt, over an extension if the field is finite, and otherwise modulo primes.
    fn interpolate(&mut self, enlarged: Option<&Enlarged>, attempt: u32) -> Result<Found> {
        let (control, mut rng) = (self.control, self.rng.fork());
        let rest: Vec<_> = self.degrees[0].iter().zip(&self.bounds).map(|(a, bound)| a - bound).collect();
        let size = |degrees: &[u32]| degrees.iter().copied().map(u64::from).sum::<u64>();
        let (part, degrees) =
            if size(&rest) < size(&self.bounds) { (Part::Cofactor, &rest) } else { (Part::Common, &self.bounds) };
        let shear = Shear::isolating(self.a, 0, &mut rng, control)?;
        let (a, b, degrees, seed) = (shear.apply(self.a)?, shear.apply(self.b)?, shear.permuted(degrees), rng.u64(..));
        let mut image = |field: &DynField, a: &Poly, b: &Poly| -> Result<Option<Poly>> {
            with_fastest!(field, |k| {
                Ok(gcd_part(k, [typed(k, a), typed(k, b)], (part, &degrees), &mut rng, control)?.map(|f| erased(k, f)))
            })
        };
        let Some(enlarged) = enlarged else {
            return Reductions::new(self.field, &[&a, &b], seed, control).lift(
                attempt,
                &mut |place| Ok(image(&place.field, &place.images[0], &place.images[1])?.map(|f| vec![f])),
                &mut |mut found| self.accept(shear.undo(found.swap_remove(0)), part),
            );
        };
        let Some(found) = image(&enlarged.field, &enlarged.up(&a), &enlarged.up(&b))? else { return Ok(None) };
        enlarged.down(found, control)?.map_or(Ok(None), |found| self.accept(shear.undo(found), part))
    }

    /// The gcd and the cofactors, if a candidate for the part is right.
    fn accept(&self, candidate: Poly, part: Part) -> Result<Found> {
        let Self { field, a, b, control, .. } = *self;
        let Some(other) = divide(field, a, &candidate, control)? else { return Ok(None) };
        let (common, cofactor) = match part {
            Part::Common => (candidate, other),
            Part::Cofactor => (other, candidate),
        };
        if degrees(&common) != self.bounds {
            return Ok(None);
        }
        let (cofactor, common) = (scale(field, &cofactor, &common.coefficients[0]), monic(field, common));
        Ok(divide(field, b, &common, control)?.map(|b| [common, cofactor, b]))
    }
}
