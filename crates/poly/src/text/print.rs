//! The printed form of a polynomial, `x^2 - 3*x*y + 1`, and of a vector, `[x, 0]`.
//!
//! A basis can run to hundreds of megabytes, so text is appended to a `String` without the formatting machinery, and
//! a monomial of a shared table is spelled once and copied from then on.

use crate::{Element, Field, Monomial, Polynomial, Vector};
use std::fmt;
use std::sync::OnceLock;

impl<F: Field> Polynomial<F> {
    /// Appends what `Display` prints.
    #[doc(hidden)]
    pub fn write_to(&self, text: &mut String) {
        self.write_terms(0..self.len(), text);
    }

    /// Appends the sum of the terms with these indices, without their positions.
    fn write_terms(&self, terms: impl ExactSizeIterator<Item = usize>, text: &mut String) {
        match self.residues() {
            Some((field, residues)) => self.write_terms_with(field, residues, terms, text),
            None => self.write_terms_with(self.ring().field(), self.coefficients(), terms, text),
        }
    }

    fn write_terms_with<G: Field>(
        &self,
        field: &G,
        coefficients: &[G::Element],
        terms: impl ExactSizeIterator<Item = usize>,
        text: &mut String,
    ) {
        let names = self.ring().variables();
        if terms.len() == 0 {
            text.push('0');
        } else if let Some((table, ids)) = self.support().shared() {
            for (i, term) in terms.enumerate() {
                let monomial = table.text.get(ids[term] as usize, table.monomials(), names);
                write_coefficient(field, &coefficients[term], i == 0, monomial.is_empty(), text);
                text.push_str(monomial);
            }
        } else {
            for (i, term) in terms.enumerate() {
                let monomial = self.support().get(term);
                write_coefficient(field, &coefficients[term], i == 0, monomial.powers().len() == 0, text);
                write_monomial(monomial, names, text);
            }
        }
    }
}

impl<F: Field> Vector<F> {
    /// Appends what `Display` prints.
    #[doc(hidden)]
    pub fn write_to(&self, text: &mut String) {
        let mut terms: Vec<_> = self.flat().monomials().map(|m| m.position() as usize).zip(0..).collect();
        terms.sort_unstable();
        let (rank, mut next) = (self.module().rank(), 0);
        text.push('[');
        for component in terms.chunk_by(|a, b| a.0 == b.0) {
            write_zeros(component[0].0 - next, text);
            self.flat().write_terms(component.iter().map(|term| term.1), text);
            text.push_str(", ");
            next = component[0].0 + 1;
        }
        write_zeros(rank - next, text);
        text.truncate(text.len() - if rank > 0 { ", ".len() } else { 0 });
        text.push(']');
    }
}

/// Appends components that are zero, each with a comma after it.
fn write_zeros(count: usize, text: &mut String) {
    let (start, end) = (text.len(), text.len() + count * "0, ".len());
    text.push_str(if count > 0 { "0, " } else { "" });
    while text.len() < end {
        text.extend_from_within(start..text.len().min(start + end - text.len()));
    }
}

/// Appends all of a term that comes before its monomial.
#[inline]
fn write_coefficient<F: Field>(field: &F, c: &F::Element, is_first: bool, is_constant: bool, text: &mut String) {
    if !is_first {
        text.push(' ');
    }
    let sign = text.len();
    field.write_signed(c, text);
    if !is_constant {
        if &text.as_bytes()[sign + 1..] == b"1" { text.truncate(sign + 1) } else { text.push('*') }
    }
    if !is_first {
        text.insert(sign + 1, ' ');
    } else if text.as_bytes()[sign] == b'+' {
        text.remove(sign);
    }
}

/// Appends a product of powers, which for the monomial 1 is nothing.
fn write_monomial(monomial: &Monomial, names: &[String], text: &mut String) {
    for (i, (variable, exponent)) in monomial.powers().enumerate() {
        if i > 0 {
            text.push('*');
        }
        text.push_str(&names[variable]);
        if exponent > 1 {
            text.push('^');
            text.push_str(itoa::Buffer::new().format(exponent));
        }
    }
}

/// The text of the monomials of a table. It is made a page at a time, by whichever thread first needs that page.
#[derive(Debug)]
pub(crate) struct Spellings(Vec<OnceLock<(String, Vec<usize>)>>);

impl Spellings {
    const PAGE: usize = 256;

    pub(crate) fn new(monomials: usize) -> Self {
        Self(vec![OnceLock::new(); monomials.div_ceil(Self::PAGE)])
    }

    #[inline]
    fn get(&self, id: usize, monomials: &[Monomial], names: &[String]) -> &str {
        let (page, place) = (id / Self::PAGE, id % Self::PAGE);
        let (text, bounds) = self.0[page].get_or_init(|| {
            let (mut text, mut bounds) = (String::new(), vec![0]);
            for monomial in monomials[page * Self::PAGE..].iter().take(Self::PAGE) {
                write_monomial(monomial, names, &mut text);
                bounds.push(text.len());
            }
            (text, bounds)
        });
        &text[bounds[place]..bounds[place + 1]]
    }
}

fn display(f: &mut fmt::Formatter<'_>, write: impl FnOnce(&mut String)) -> fmt::Result {
    let mut text = String::new();
    write(&mut text);
    // A precision would cut the text short, and so print another polynomial.
    if f.precision().is_some() { f.write_str(&text) } else { f.pad(&text) }
}

impl<F: Field> fmt::Display for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |text| self.write_to(text))
    }
}

impl<F: Field> fmt::Display for Vector<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |text| self.write_to(text))
    }
}
