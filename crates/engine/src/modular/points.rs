//! The ideal of rational points, from the ideals of their images modulo primes.

use super::images::{self, Image, Source, out_of_primes, ring_modulo};
use crate::checkpoint::Fingerprint;
use crate::checkpoint::Residues;
use crate::{Basis, Context, points::Locus};
use crate::{Field, Polynomial, PrimeField, Rationals, Result};
use escalier_arith::lift::{Primes, residues};
use escalier_control::Collect;

pub(crate) fn basis(locus: &Locus<Rationals>, context: &Context) -> Result<Vec<Polynomial<Rationals>>> {
    let mut primes = Primes::new(context.control.seed());
    loop {
        let basis = images::lift(&locus.ring, &Interpolation { locus, context }, &mut primes, context)?.elements;
        // Modulo a prime the points impose no more conditions than over Q. So the leading monomials of an image leave
        // too few standard monomials, if anything, and a lift that vanishes at the points is their basis.
        if !context.options.certify || vanishes(&basis, locus, context)? {
            return Ok(basis);
        }
    }
}

fn vanishes(basis: &[Polynomial<Rationals>], locus: &Locus<Rationals>, context: &Context) -> Result<bool> {
    for (f, point) in basis.iter().flat_map(|f| locus.points.iter().map(move |point| (f, point))) {
        context.control.check()?;
        if !Rationals.is_zero(&f.evaluate(point)?) {
            return Ok(false);
        }
    }
    Ok(true)
}

struct Interpolation<'a> {
    locus: &'a Locus<Rationals>,
    context: &'a Context,
}

impl Interpolation<'_> {
    /// None if the prime divides a denominator, or all the coordinates of a projective point.
    fn image(&self, field: PrimeField) -> Option<Result<Image>> {
        let (ring, projective) = (ring_modulo(&self.locus.ring, field), self.locus.projective);
        let points: Vec<_> = self.locus.points.iter().map(|point| residues(point, field)).collect::<Option<_>>()?;
        if projective && points.iter().any(|point| point.iter().all(|x| field.is_zero(x))) {
            return None;
        }
        let elements = Locus { ring: ring.clone(), points, projective }.basis_in_field(self.context);
        Some(elements.map(|elements| Image { ring, basis: Basis { elements, minimal: Vec::new() } }))
    }
}

impl Source for Interpolation<'_> {
    type Recording = ();

    fn describe(&self, print: &mut Fingerprint) {
        print.bytes(b"points").ring(&self.locus.ring).count(self.locus.projective.into());
        print.list(&self.locus.points, |print, point| print.list(point, Fingerprint::rational));
    }

    fn learn(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<(Image, ())> {
        Ok((self.compute(primes)?, ()))
    }

    fn compute(&self, primes: &mut dyn Iterator<Item = PrimeField>) -> Result<Image> {
        primes.filter_map(|field| self.image(field)).next().ok_or_else(out_of_primes)?
    }

    fn repeats_in_full(&self, (): &()) -> bool {
        true
    }

    fn repeat(&self, first: &Image, (): &(), fields: [PrimeField; 8], _full: bool) -> Result<Residues> {
        let images = fields.into_iter().filter_map(|field| self.image(field)).try_collect_vec()?;
        let alike = images.iter().filter(|image| image.has_shape_of(first));
        Ok(alike.map(|image| (*image.ring.field(), image.residues())).collect())
    }
}
