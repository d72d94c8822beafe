//! An extension of a finite field that has too few points.

use crate::Poly;
use crate::arithmetic::{monic, product};
use crate::fastest::map;
use escalier_arith::{Control, DynElement, DynField, ErrorKind, Extension, Field, Logarithms, Result, Univariate};
use escalier_linalg::dense::Echelon;
use fastrand::Rng;
use std::borrow::Cow;

/// The attempts that are made in a field with fast arithmetic, however small it seems for the problem.
const PATIENCE: u32 = 6;

/// A finite field and an extension of it, which may be the field itself.
pub(crate) struct Enlarged<'a> {
    base: &'a DynField,
    pub(crate) field: DynField,
    /// The images of 1, a, a², … for the generator a of the base. There are none if the fields are equal.
    basis: Vec<DynElement>,
}

/// The number of elements, as far as a word reaches.
fn size(field: &DynField) -> u64 {
    u64::try_from(field.characteristic()).map_or(u64::MAX, |p| p.saturating_pow(field.degree() as u32))
}

impl<'a> Enlarged<'a> {
    /// The field for an attempt, counted from 0, at a problem that `wanted` elements mostly suffice for.
    pub(crate) fn new(base: &'a DynField, wanted: u64, attempt: u32, rng: &mut Rng, control: &Control) -> Result<Self> {
        let (q, needed) = (size(base), wanted.saturating_mul(1 << attempt.min(60)));
        let mut relative = needed.saturating_sub(1).max(1).ilog(q) + 1;
        if attempt < PATIENCE {
            relative = relative.min(Logarithms::MAX_SIZE.ilog(q));
        }
        // For a small problem, a failure costs less than the tables of an extension.
        if relative <= 1 || wanted.saturating_mul(u64::from(attempt) + 1) < q.saturating_mul(8) && attempt < 3 {
            return Ok(Self { base, field: base.clone(), basis: Vec::new() });
        }
        let (prime, degree) = (base.prime_field(), base.degree() * relative as usize);
        let field = loop {
            control.check()?;
            let modulus = (0..degree).map(|_| prime.random(rng)).chain([prime.one()]);
            match Extension::new(prime.clone(), "z", modulus) {
                Err(error) if error.kind() == ErrorKind::NotAField => {}
                result => break DynField::of(&result?),
            }
        };
        let root = match base.modulus() {
            None => field.one(),
            Some(modulus) => {
                let modulus = modulus.iter().map(|c| field.combine_own(vec![c.clone()]));
                Univariate::new(field.clone(), modulus).roots(control)?.swap_remove(0)
            }
        };
        let basis = (0..base.degree()).map(|e| field.pow(&root, e as u64)).collect();
        Ok(Self { base, field, basis })
    }

    /// A polynomial over the base as one over the extension.
    pub(crate) fn up<'f>(&self, f: &'f Poly) -> Cow<'f, Poly> {
        if self.basis.is_empty() {
            return Cow::Borrowed(f);
        }
        let embed = |c: &DynElement| self.field.combine_own(vec![c.clone()]);
        Cow::Owned(map(f, |c| match self.base.coordinates(c) {
            [constant] => embed(constant),
            coordinates => self.field.dot(&coordinates.iter().map(embed).collect::<Vec<_>>(), &self.basis),
        }))
    }

    /// The inverse of [`up`](Self::up), if all coefficients lie in the base.
    pub(crate) fn down(&self, f: Poly, control: &Control) -> Result<Option<Poly>> {
        if self.basis.is_empty() {
            return Ok(Some(f));
        }
        let rows: Vec<_> =
            self.basis.iter().chain(&f.coefficients).map(|c| self.field.coordinates(c).to_vec()).collect();
        let relations = Echelon::new(&self.field.prime_field(), self.field.degree()).insert(&rows, control)?;
        let coefficients = relations.into_iter().skip(self.basis.len()).map(|row| Some(self.base.combine_own(row?)));
        Ok(coefficients.collect::<Option<_>>().map(|coefficients| Poly { coefficients, ..f }))
    }

    /// The irreducible factors over the base, from those over the extension: the products of conjugate ones.
    pub(crate) fn norms(&self, factors: Vec<Poly>, control: &Control) -> Result<Option<Vec<Poly>>> {
        if self.basis.is_empty() {
            return Ok(Some(factors));
        }
        let mut factors: Vec<_> = factors.into_iter().map(|f| monic(&self.field, f)).collect();
        let (mut norms, q) = (Vec::new(), size(self.base));
        while let Some(first) = factors.pop() {
            let mut orbit = vec![first];
            loop {
                let next = map(&orbit[orbit.len() - 1], |c| self.field.pow(c, q));
                let Some(index) = factors.iter().position(|f| *f == next) else { break };
                orbit.push(factors.swap_remove(index));
            }
            let Some(norm) = self.down(product(&self.field, orbit, control)?, control)? else { return Ok(None) };
            norms.push(norm);
        }
        Ok(Some(norms))
    }
}
