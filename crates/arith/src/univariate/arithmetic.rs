//! Products and power series over one field, with the constants of its transforms kept from one call to the next.

use super::Univariate;
use crate::transform::{Convolution, Plans, Spectrum, convolution_of_any, size_for};
use crate::{DynElement, DynField, Field, TableField};
use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

/// The fast algorithms over a finite field, in the type that has the fastest arithmetic for it.
#[derive(Clone)]
pub(super) struct Arithmetic<K: Field> {
    pub(super) field: K,
    /// From this many coefficients in both factors on, a transform is faster than the schoolbook method. In
    /// characteristic zero there is none, and this is never reached.
    pub(super) long: usize,
    convolution: Option<Arc<dyn Convolution<K::Element>>>,
}

impl Arithmetic<DynField> {
    pub(super) fn of_any(field: &DynField) -> Self {
        let convolution = convolution_of_any(field).map(Arc::from);
        Self { field: field.clone(), long: if convolution.is_some() { 6 } else { usize::MAX >> 8 }, convolution }
    }
}

impl Arithmetic<TableField> {
    pub(super) fn of_tables(field: TableField) -> Self {
        let plain = convolution_of_any(&field.kind().into()).expect("the field is finite");
        Self { long: 64 * field.degree(), convolution: Some(Arc::new(Tabulated(field.clone(), plain))), field }
    }
}

/// The convolutions of a small extension, for its elements as numbers in its tables.
struct Tabulated(TableField, Box<dyn Convolution<DynElement>>);

impl Convolution<u16> for Tabulated {
    fn spectrum(&self, coefficients: &[u16], size: usize) -> Spectrum {
        self.1.spectrum(&coefficients.iter().map(|&c| self.0.erase(c)).collect::<Vec<_>>(), size)
    }

    fn coefficients(&self, terms: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<u16> {
        self.1.coefficients(terms, range).into_iter().map(|c| self.0.restore(c)).collect()
    }
}

impl<K: Field> Arithmetic<K> {
    pub(super) fn of_prime(field: K, long: usize) -> Self
    where
        Plans<K>: Convolution<K::Element>,
    {
        Self { convolution: Some(Arc::new(Plans::new(&field))), field, long }
    }

    pub(super) fn polynomial(&self, coefficients: Vec<K::Element>) -> Univariate<K> {
        Univariate::trimmed(self.field.clone(), coefficients)
    }

    fn convolution(&self) -> &dyn Convolution<K::Element> {
        self.convolution.as_deref().expect("nothing is long in characteristic zero")
    }

    /// The remainder modulo x^size − 1.
    pub(super) fn folded<'a>(&self, a: &'a [K::Element], size: usize) -> Cow<'a, [K::Element]> {
        if a.len() <= size {
            return Cow::Borrowed(a);
        }
        let mut sum = a[..size].to_vec();
        a[size..].chunks(size).for_each(|part| self.add(&mut sum, part));
        Cow::Owned(sum)
    }

    fn add(&self, target: &mut [K::Element], source: &[K::Element]) {
        target.iter_mut().zip(source).for_each(|(t, s)| *t = self.field.add(t, s));
    }

    /// The spectrum of the remainder modulo x^size − 1.
    pub(super) fn spectrum(&self, a: &[K::Element], size: usize) -> Spectrum {
        self.convolution().spectrum(&self.folded(a, size), size)
    }

    /// Some coefficients of a cyclic product, or of the sum of two.
    pub(super) fn cyclic(&self, terms: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<K::Element> {
        if range.is_empty() { Vec::new() } else { self.convolution().coefficients(terms, range) }
    }

    pub(super) fn mul(&self, a: &Univariate<K>, b: &Univariate<K>) -> Univariate<K> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.len() < self.long {
            // In characteristic zero the operator has a fast method of its own.
            return if self.convolution.is_some() { a.schoolbook_product(b) } else { a * b };
        }
        let length = a.len() + b.len() - 1;
        let size = size_for(length.min(4 * short.len()));
        let spectrum = self.spectrum(&short.coefficients, size);
        if std::ptr::eq(a, b) {
            return self.polynomial(self.cyclic(&[(&spectrum, &spectrum)], 0..length));
        }
        // A much longer factor goes in pieces, whose products overlap.
        let (overlap, mut product) = (short.len() - 1, Vec::new());
        for piece in long.coefficients.chunks(size - overlap) {
            let part = self.cyclic(&[(&spectrum, &self.spectrum(piece, size))], 0..piece.len() + overlap);
            if let Some(start) = product.len().checked_sub(overlap) {
                self.add(&mut product[start..], &part);
                product.extend_from_slice(&part[overlap..]);
            } else {
                product = part;
            }
        }
        self.polynomial(product)
    }

    /// The first terms of the inverse of a power series whose constant term is not zero, by Newton's iteration.
    pub(super) fn series_inverse(&self, f: &[K::Element], terms: usize) -> Vec<K::Element> {
        let (field, f) = (&self.field, &f[..terms.min(f.len())]);
        if terms <= 2 * self.long {
            let first = field.inv(&f[0]).expect("the constant term is not zero");
            let (mut reversed, factor) = (vec![first.clone(); terms], field.neg(&first));
            for k in (0..terms - 1).rev() {
                reversed[k] = field.mul(&field.dot(&reversed[k + 1..], &f[1..]), &factor);
            }
            reversed.reverse();
            return reversed;
        }
        let (known, size) = (terms.div_ceil(2), size_for(terms));
        let mut inverse = self.series_inverse(f, known);
        let spectrum = self.spectrum(&inverse, size);
        // The product wraps around only into the terms that are known to be 1, 0, 0, …
        let error = self.cyclic(&[(&spectrum, &self.spectrum(f, size))], known..terms);
        let correction = self.cyclic(&[(&spectrum, &self.spectrum(&error, size))], 0..terms - known);
        inverse.extend(correction.iter().map(|c| field.neg(c)));
        inverse
    }
}
