//! The printed form of a polynomial, `x^2 - 3*x*y + 1`, and of a vector, `[x, 0]`.
//!
//! A basis can run to hundreds of megabytes, so text is appended to a `String` without the formatting machinery, and
//! a monomial of a shared table is spelled once and copied from then on.

use crate::polynomial::Support;
use crate::{Element, Field, Monomial, Polynomial, PrimeField, Rational, Rationals, Residue, Vector};
use escalier_arith::BigInt;
use escalier_arith::integer::{short_decimal, write_decimal};
use hashbrown::HashMap;
use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

impl<F: Field> Polynomial<F> {
    /// Appends what `Display` prints.
    #[doc(hidden)]
    pub fn write_to(&self, text: &mut String) {
        self.write_terms(Terms::All, text);
    }

    /// Appends the sum of the terms with these indices, without their positions.
    fn write_terms(&self, terms: Terms, text: &mut String) {
        let (support, names) = (self.support(), self.ring().variables());
        match (self.residues(), self.fractions()) {
            (Some((field, residues)), _) => write_residues(field, residues, support, names, terms, text),
            (_, Some(fractions)) => write_fractions(fractions, support, names, terms, text),
            _ => write_sum(self.ring().field(), self.coefficients(), support, names, terms, text),
        }
    }
}

/// Which terms of a polynomial are printed.
#[derive(Clone, Copy)]
enum Terms<'a> {
    All,
    /// The terms of one component of a vector, each as its position and its index.
    Listed(&'a [(usize, usize)]),
}

/// The largest results have such coefficients, so this is compiled here, whatever the caller's optimisation.
#[inline(never)]
fn write_residues(
    field: &PrimeField,
    residues: &[Residue],
    support: &Support,
    names: &[String],
    terms: Terms,
    text: &mut String,
) {
    let (Terms::All, Some((table, ids)), 16..) = (terms, support.shared(), residues.len()) else {
        return write_sum(field, residues, support, names, terms, text);
    };
    write_sum(field, residues, support, names, Terms::Listed(&[(0, 0)]), text);
    // Pieces are copied at a fixed length, and the next piece overwrites the excess.
    let (mut buffer, mut len) = ([0; 2048], 0);
    let flush = |bytes: &[u8], text: &mut String| text.push_str(str::from_utf8(bytes).expect("terms are whole"));
    for (residue, &id) in residues.iter().zip(ids).skip(1) {
        let (spelling, size) = table.text.padded(id as usize, table.monomials(), names);
        let is_plain = (1..=Spellings::PADDING).contains(&size) && residue.value().unsigned_abs() != 1;
        if !is_plain || len > buffer.len() - 2 * Spellings::PADDING {
            flush(&buffer[..std::mem::take(&mut len)], text);
        }
        if !is_plain {
            write_coefficient(field, residue, false, size == 0, text);
            flush(&spelling[..size], text);
            continue;
        }
        let (term, (digits, count)) = (&mut buffer[len..], short_decimal(residue.value().unsigned_abs()));
        term[..3].copy_from_slice(&[b' ', b'+' + 2 * u8::from(residue.value() < 0), b' ']);
        term[3..][..digits.len()].copy_from_slice(&digits);
        term[3 + count] = b'*';
        term[4 + count..][..Spellings::PADDING].copy_from_slice(&spelling[..Spellings::PADDING]);
        len += 4 + count + size;
    }
    flush(&buffer[..len], text);
}

/// As [`write_residues`], for fractions. Long denominators recur among the terms, and are then copied and not converted again.
#[inline(never)]
fn write_fractions(fractions: &[Rational], support: &Support, names: &[String], terms: Terms, text: &mut String) {
    let (Terms::All, Some((table, ids)), 2..) = (terms, support.shared(), fractions.len()) else {
        return write_sum(&Rationals, fractions, support, names, terms, text);
    };
    write_sum(&Rationals, fractions, support, names, Terms::Listed(&[(0, 0)]), text);
    let mut places = HashMap::<_, Range<usize>>::new();
    for (c, &id) in fractions.iter().zip(ids).skip(1) {
        let monomial = table.text.get(id as usize, table.monomials(), names);
        if c.is_integer() {
            write_coefficient(&Rationals, c, false, monomial.is_empty(), text);
        } else {
            text.push_str([" + ", " - "][usize::from(*c.numer() < BigInt::ZERO)]);
            write_decimal(c.numer().magnitude(), text);
            text.push('/');
            let (start, long) = (text.len(), Some(c.denom()).filter(|denominator| denominator.bits() > 512));
            match long.and_then(|denominator| places.get(denominator)) {
                Some(place) => text.extend_from_within(place.clone()),
                None => {
                    write_decimal(c.denom().magnitude(), text);
                    places.extend(long.map(|denominator| (denominator, start..text.len())));
                }
            }
            text.push_str(if monomial.is_empty() { "" } else { "*" });
        }
        text.push_str(monomial);
    }
}

#[inline(never)]
fn write_sum<F: Field>(
    field: &F,
    coefficients: &[F::Element],
    support: &Support,
    names: &[String],
    terms: Terms,
    text: &mut String,
) {
    let count = if let Terms::Listed(list) = terms { list.len() } else { coefficients.len() };
    let terms = (0..count).map(|i| (i == 0, if let Terms::Listed(list) = terms { list[i].1 } else { i }));
    if count == 0 {
        text.push('0');
    } else if let Some((table, ids)) = support.shared() {
        for (is_first, term) in terms {
            let monomial = table.text.get(ids[term] as usize, table.monomials(), names);
            write_coefficient(field, &coefficients[term], is_first, monomial.is_empty(), text);
            text.push_str(monomial);
        }
    } else {
        for (is_first, term) in terms {
            let monomial = support.get(term);
            write_coefficient(field, &coefficients[term], is_first, monomial.powers().len() == 0, text);
            write_monomial(monomial, names, text);
        }
    }
}

impl<F: Field> Vector<F> {
    /// Appends what `Display` prints.
    #[doc(hidden)]
    pub fn write_to(&self, text: &mut String) {
        let (rank, mut next) = (self.module().rank(), 0);
        text.push('[');
        self.write_components(["", ", "], text, &mut |position, text| {
            write_zeros(position - std::mem::replace(&mut next, position + 1), text);
        });
        write_zeros(rank - next, text);
        text.truncate(text.len() - if rank > 0 { ", ".len() } else { 0 });
        text.push(']');
    }

    /// Appends each component that is not zero, between the two `marks`. Before that, `lead` is called with its position.
    /// The work does not depend on the number of the other components.
    #[doc(hidden)]
    pub fn write_components(&self, marks: [&str; 2], text: &mut String, lead: &mut dyn FnMut(usize, &mut String)) {
        let mut terms: Vec<_> = self.flat().monomials().map(|m| m.position() as usize).zip(0..).collect();
        terms.sort_unstable();
        for component in terms.chunk_by(|a, b| a.0 == b.0) {
            lead(component[0].0, text);
            text.push_str(marks[0]);
            self.flat().write_terms(Terms::Listed(component), text);
            text.push_str(marks[1]);
        }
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
    /// So many bytes can be read from the start of any spelling.
    const PADDING: usize = 64;

    pub(crate) fn new(monomials: usize) -> Self {
        Self(vec![OnceLock::new(); monomials.div_ceil(Self::PAGE)])
    }

    #[inline]
    fn get(&self, id: usize, monomials: &[Monomial], names: &[String]) -> &str {
        let (text, range) = self.find(id, monomials, names);
        &text[range]
    }

    /// Bytes that start with the spelling, and the length of that.
    #[inline(always)]
    fn padded(&self, id: usize, monomials: &[Monomial], names: &[String]) -> (&[u8], usize) {
        let (text, range) = self.find(id, monomials, names);
        (&text.as_bytes()[range.start..], range.end - range.start)
    }

    /// The text of a page, and where the spelling is in it.
    #[inline(always)]
    fn find(&self, id: usize, monomials: &[Monomial], names: &[String]) -> (&str, Range<usize>) {
        let (page, place) = (id / Self::PAGE, id % Self::PAGE);
        let (text, bounds) = self.0[page].get_or_init(|| {
            let (mut text, mut bounds) = (String::new(), vec![0]);
            for monomial in monomials[page * Self::PAGE..].iter().take(Self::PAGE) {
                write_monomial(monomial, names, &mut text);
                bounds.push(text.len());
            }
            text.extend([' '; Self::PADDING]);
            (text, bounds)
        });
        (text, bounds[place]..bounds[place + 1])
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
