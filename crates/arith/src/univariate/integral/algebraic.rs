//! Gcds and factors over a number field K, from images over K modulo primes.
//!
//! Those images are products of fields, and a prime is passed over if Euclid's algorithm meets a zero divisor
//! (Encarnación 1995). Factors come from the norm, the product of the conjugates of f. If it is squarefree, the gcds of f
//! with its factors over Q are irreducible, and almost every shift of the variable makes it so (Trager 1976).

use super::dense::{Integral, norm_bits, numerators, primitive};
use super::factor::irreducible_factors;
use super::gcd::lift_shortest;
use crate::lift::{Primes, exhausted, integers, residues};
use crate::{Control, DynField, Extension, Field, PrimeField, Rational, Result, Univariate};
use escalier_control::Collect;
use num_traits::{Pow, Zero};

type Polynomial = Univariate<DynField>;
type Image = Univariate<Extension<PrimeField>>;

/// The coordinates of all coefficients, with as many for each as the degree of the field.
fn coordinates(f: &Polynomial) -> Vec<Rational> {
    let (rationals, mut numbers) = (f.field.prime_field(), Vec::new());
    for (k, c) in f.coefficients.iter().enumerate() {
        numbers.extend(f.field.coordinates(c).iter().filter_map(|c| rationals.to_rational(c)));
        numbers.resize((k + 1) * f.field.degree(), Rational::zero());
    }
    numbers
}

/// The monic multiple of a polynomial over Z.
pub(super) fn monic(field: &DynField, f: Integral) -> Polynomial {
    let leading = f[f.len() - 1].clone();
    let fraction = |c| field.fraction(&Rational::new_raw(c, leading.clone())).expect("the characteristic is zero");
    Univariate::trimmed(field.clone(), f.into_iter().map(fraction).collect())
}

/// The minimal polynomial of the generator.
fn modulus(field: &DynField) -> Vec<Rational> {
    coordinates(&Univariate::trimmed(field.prime_field(), field.modulus().unwrap_or_default().to_vec()))
}

/// The number field modulo a prime, unless that divides a denominator or the discriminant of the modulus.
fn residue_ring(modulus: &[Rational], field: PrimeField) -> Option<Extension<PrimeField>> {
    let modulus = Univariate::trimmed(field, residues(modulus, field)?);
    modulus.derivative().inverse_mod(&modulus).map(|_| Extension::unchecked("a", modulus))
}

/// The monic image of the polynomial with these coordinates, unless its leading coefficient is no unit there.
fn monic_image(coordinates: &[Rational], ring: &Extension<PrimeField>) -> Option<Image> {
    let residues = residues(coordinates, ring.prime_field())?;
    let coefficients = residues.chunks(ring.degree()).map(|c| ring.combine_own(c.to_vec())).collect();
    with_leading_one(Univariate { field: ring.clone(), coefficients })
}

fn with_leading_one(f: Image) -> Option<Image> {
    let inverse = f.coefficients.last().filter(|c| !f.field.is_zero(c)).and_then(|c| f.field.inv(c))?;
    Some(f.with(f.coefficients.iter().map(|c| f.field.mul(c, &inverse))))
}

/// The monic gcd of two nonzero polynomials.
pub(super) fn gcd(a: &Polynomial, b: &Polynomial, control: &Control) -> Result<Polynomial> {
    let (field, degree) = (&a.field, a.field.degree());
    let (modulus, inputs) = (modulus(field), [a, b].map(coordinates));
    let tail = |prime| {
        let images = residue_ring(&modulus, prime)
            .and_then(|ring| monic_image(&inputs[0], &ring).zip(monic_image(&inputs[1], &ring)));
        let Some((mut a, mut b)) = images else { return Ok(None) };
        loop {
            control.check()?;
            let rest = a.schoolbook_div_rem(&b).1;
            if rest.is_zero() {
                let padded =
                    |c| b.field.coordinates(c).iter().copied().chain(std::iter::repeat(prime.zero())).take(degree);
                return Ok(Some(b.coefficients[..b.len() - 1].iter().flat_map(padded).collect()));
            }
            let Some(rest) = with_leading_one(rest) else { return Ok(None) };
            (a, b) = (b, rest);
        }
    };
    let rationals = field.prime_field();
    let accept = |tail: Vec<Rational>| {
        let element = |c: &[Rational]| field.combine_own(c.iter().filter_map(|c| rationals.fraction(c)).collect());
        let gcd = a.with(tail.chunks(degree).map(element).chain([field.one()]));
        Ok((gcd.is_constant() || [a, b].iter().all(|f| f.remainder(&gcd).is_zero())).then_some(gcd))
    };
    lift_shortest(&tail, &accept, control)
}

/// The monic irreducible factors of a monic squarefree polynomial.
pub(super) fn factors(f: &Polynomial, control: &Control) -> Result<Vec<Polynomial>> {
    let Some((_, generator)) = f.field.generator().filter(|_| f.len() > 2) else { return Ok(vec![f.clone()]) };
    let (mut shift, mut primes) = (f.field.zero(), Primes::new(0));
    let (mut rest, norm) = loop {
        let shifted = shifted(f, &shift, control)?;
        if let Some(norm) = squarefree_norm(&shifted, &mut primes, control)? {
            break (shifted, norm);
        }
        shift = f.field.add(&shift, &generator);
    };
    let (mut parts, mut factors) = (irreducible_factors(norm, control)?, Vec::new());
    if parts.pop().is_some() && parts.is_empty() {
        return Ok(vec![f.clone()]);
    }
    for part in parts {
        let factor = gcd(&monic(&f.field, part), &rest, control)?;
        rest = rest.quotient(&factor);
        factors.push(factor);
    }
    factors.iter().chain([&rest]).map(|factor| shifted(factor, &f.field.neg(&shift), control)).try_collect_vec()
}

/// The polynomial f(x + shift).
fn shifted(f: &Polynomial, shift: &crate::DynElement, control: &Control) -> Result<Polynomial> {
    let (field, mut c) = (&f.field, f.coefficients.clone());
    for start in (0..c.len()).filter(|_| !field.is_zero(shift)) {
        control.check()?;
        (start..c.len() - 1).rev().for_each(|k| c[k] = field.add(&c[k], &field.mul(shift, &c[k + 1])));
    }
    Ok(f.with(c))
}

/// The primitive multiple of the norm of a monic polynomial, if the next prime shows that it is squarefree.
fn squarefree_norm(f: &Polynomial, primes: &mut Primes, control: &Control) -> Result<Option<Integral>> {
    let (modulus, coordinates, degree) = (modulus(&f.field), coordinates(f), f.field.degree());
    // With this scale the norm is the resultant of two polynomials over Z, which Hadamard's inequality bounds.
    let height = f.coefficients.iter().map(|c| f.field.coordinates(c).len()).fold(1, usize::max) - 1;
    let ((first, leading), (second, denominator)) =
        (numerators(&modulus, control)?, numerators(&coordinates, control)?);
    let scale = Pow::pow(leading, height) * Pow::pow(denominator, degree);
    let bits = norm_bits(&first) * height as u64 + norm_bits(&second) * degree as u64;
    let norm = |field| {
        let image = residue_ring(&modulus, field).and_then(|ring| monic_image(&coordinates, &ring));
        image.map(|image| Ok(local_norm(&image, control)?.scale(&field.big_integer(&scale)))).transpose()
    };
    let first = primes.find_map(|field| norm(field).transpose()).ok_or_else(exhausted)??;
    if !first.gcd(&first.derivative(), control)?.is_constant() {
        return Ok(None);
    }
    Ok(Some(primitive(integers(bits, &|field| Ok(norm(field)?.map(Univariate::into_coefficients)), control)?)))
}

/// The norm of a monic polynomial modulo a prime. The power sums of its roots are the traces of those of `f`.
fn local_norm(f: &Image, control: &Control) -> Result<Univariate<PrimeField>> {
    let (ring, field) = (&f.field, f.field.prime_field());
    let traces = power_sums(&field, ring.modulus().unwrap_or_default(), ring.degree(), control)?;
    let sums = power_sums(ring, &f.coefficients, (f.len() - 1) * ring.degree() + 1, control)?;
    let sums: Vec<_> = sums.iter().skip(1).map(|sum| field.dot(ring.coordinates(sum), &traces)).collect();
    let (degree, mut norm) = (sums.len(), vec![field.one(); sums.len() + 1]);
    for k in (0..degree).rev() {
        let count = field.integer(k as i64 - degree as i64);
        norm[k] = field.div(&field.dot(&norm[k + 1..], &sums), &count).expect("the prime is above the degree");
    }
    Ok(Univariate::trimmed(field, norm))
}

/// The first sums of powers of the roots of a monic polynomial, from the 0th, by Newton's identities.
fn power_sums<F: Field>(field: &F, f: &[F::Element], count: usize, control: &Control) -> Result<Vec<F::Element>> {
    let degree = f.len() - 1;
    let mut sums = vec![field.integer(degree as i64)];
    for k in 1..count {
        control.check()?;
        let terms = degree.min(k - 1);
        let mut sum = field.dot(&f[degree - terms..degree], &sums[k - terms..]);
        if k <= degree {
            sum = field.add(&sum, &field.mul(&f[degree - k], &field.integer(k as i64)));
        }
        sums.push(field.neg(&sum));
    }
    Ok(sums)
}
