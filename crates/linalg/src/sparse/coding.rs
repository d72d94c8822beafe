//! How the values of a matrix are put into the lanes of a batch.
//!
//! Residues of small primes go in as they are, and form one plane. Those of a larger prime are spread over several
//! [`Planes`]. A list of *entries* holds the planes of a list of values, one after another.

use super::cell::{Entry, Factors, Moduli};
use super::workspace::Layers;
use super::{Pattern, dense_row};
use crate::kernel::{Simd, with_simd};
use crate::planes::{Limbed, Planes};
use crate::{Kernel, Residue};
use std::borrow::Cow;
use std::marker::PhantomData;
use std::sync::{Arc, OnceLock};

/// The arithmetic of a matrix that is reduced in batches.
pub(super) trait Coding: Sync {
    type Value: Copy + Default + PartialEq + Send + Sync;
    type Entry: Entry;

    /// What a workspace must know of the planes.
    fn layers(&self) -> Layers;
    /// The entries of a row. If they have to be computed, they may be kept in `cache`.
    fn entries<'a>(&self, values: &'a [Self::Value], cache: &'a OnceLock<Vec<Self::Entry>>) -> Cow<'a, [Self::Entry]>;
    /// The entries of each list of values that the pattern uses.
    fn all_entries<'a>(&self, pattern: &Pattern, values: &'a [Vec<Self::Value>]) -> Cow<'a, [Vec<Self::Entry>]>;
    /// Writes one column of `rows`, given the residues of its cell in each plane.
    fn write<S: Simd>(&self, simd: S, residues: &[Factors], rows: &mut [Vec<Self::Value>], column: usize);
    /// Subtracts the multiple of the monic `pivot` that makes the first value of `row` zero.
    fn cancel(&self, row: &mut [Self::Value], pivot: &[Self::Value]);
    /// Divides by the first value.
    fn make_monic(&self, row: &mut [Self::Value]);
}

/// The coding of one small prime, or of eight side by side.
pub(super) struct Direct<E>(Moduli, PhantomData<E>);

impl<E> Direct<E> {
    pub(super) fn new(moduli: Moduli, kernel: Kernel) -> Self {
        Self(moduli.with_kernel(kernel), PhantomData)
    }
}

impl<E: Entry> Coding for Direct<E> {
    type Value = E;
    type Entry = E;

    fn layers(&self) -> Layers {
        Layers { moduli: vec![self.0], shorten: None }
    }

    fn entries<'a>(&self, values: &'a [E], _: &'a OnceLock<Vec<E>>) -> Cow<'a, [E]> {
        Cow::Borrowed(values)
    }

    fn all_entries<'a>(&self, _: &Pattern, values: &'a [Vec<E>]) -> Cow<'a, [Vec<E>]> {
        Cow::Borrowed(values)
    }

    #[inline(always)]
    fn write<S: Simd>(&self, _: S, residues: &[Factors], rows: &mut [Vec<E>], column: usize) {
        rows.iter_mut().enumerate().for_each(|(slot, row)| row[column] = E::get(&residues[0], slot));
    }

    fn cancel(&self, row: &mut [E], pivot: &[E]) {
        dense_row::cancel(&self.0, row, pivot);
    }

    fn make_monic(&self, row: &mut [E]) {
        dense_row::make_monic(&self.0, row);
    }
}

/// The coding of a prime above 2³¹.
pub(super) struct Spread<F>(Arc<Planes<F>>);

impl<F: Limbed> Spread<F> {
    pub(super) fn new(field: &F, pattern: &Pattern, kernel: Kernel) -> Self {
        Self(Arc::new(Planes::new(field, kernel, pattern.longest_sum())))
    }
}

impl<F: Limbed> Coding for Spread<F> {
    type Value = F::Element;
    type Entry = Residue;

    fn layers(&self) -> Layers {
        let (planes, moduli) = (self.0.clone(), Vec::from_iter(self.0.fields().map(|field| Moduli::new([field; 8]))));
        let kernel = moduli[0].kernel;
        let shorten = move |residues: &mut [Factors]| {
            with_simd!(kernel, |simd| {
                for half in [0, 1] {
                    let elements = planes.join(simd, |plane| residues[plane][half]);
                    planes.split(simd, &elements, |plane, values| residues[plane][half] = values);
                }
            });
        };
        Layers { moduli, shorten: Some(Arc::new(shorten)) }
    }

    fn entries<'a>(&self, values: &'a [F::Element], cache: &'a OnceLock<Vec<Residue>>) -> Cow<'a, [Residue]> {
        // The planes of one limb take three times its memory, and little time.
        if F::LIMBS == 1 { self.0.encode(values).into() } else { cache.get_or_init(|| self.0.encode(values)).into() }
    }

    fn all_entries<'a>(&self, pattern: &Pattern, values: &'a [Vec<F::Element>]) -> Cow<'a, [Vec<Residue>]> {
        Cow::Owned(pattern.convert(values, |row| self.0.encode(row)))
    }

    #[inline(always)]
    fn write<S: Simd>(&self, simd: S, residues: &[Factors], rows: &mut [Vec<F::Element>], column: usize) {
        for (half, rows) in rows.chunks_mut(8).enumerate() {
            let elements = self.0.join(simd, |plane| residues[plane][half]);
            rows.iter_mut().zip(elements).for_each(|(row, element)| row[column] = element);
        }
    }

    fn cancel(&self, row: &mut [F::Element], pivot: &[F::Element]) {
        let field = &self.0.field;
        if !field.is_zero(&row[0]) {
            field.add_multiple(row, &field.neg(&row[0]), pivot);
        }
    }

    fn make_monic(&self, row: &mut [F::Element]) {
        super::accumulator::Scalars::make_monic(&self.0.field, row);
    }
}
