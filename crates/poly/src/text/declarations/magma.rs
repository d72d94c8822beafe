//! Magma: `P<x, y> := PolynomialRing(Rationals(), 2);` and `I := ideal<P | …>;`. The default order is lex.

use super::blocks::{Block, Blocks, not_an_order};
use super::fields;
use super::session::{Session, not_a_declaration};
use super::syntax::{
    after_word, applied, bare, call, count, enclosed, entries, expected, integers, is_identifier, split, string,
};
use crate::text::AnyField;
use crate::text::header::Header;
use crate::text::source::Source;
use crate::text::variables::Variables;
use crate::{Rationals, Result};

pub(super) fn statement<'a>(session: &mut Session<'a>, statement: Source<'a>) -> Result<()> {
    let (left, value) = split(statement, ":=").ok_or_else(|| not_a_declaration(statement))?;
    let (name, generators) = split(left, "<").map_or((left, None), |(name, rest)| (name, rest.strip_suffix(">")));
    if !is_identifier(name) {
        return Err(not_a_declaration(statement));
    }
    let constructor =
        after_word(value, "ideal").and_then(|rest| split(rest.strip_prefix("<")?.strip_suffix(">")?, "|"));
    if let Some((ring, body)) = constructor {
        session.ring(Some(ring), statement)?;
        session.declare_generators(name.text(), enclosed(body, '[').unwrap_or(body), statement).map(drop)
    } else if let Some(body) = call(value, &["Ideal"]).or_else(|| enclosed(value, '[')) {
        session.declare_generators(name.text(), enclosed(body, '[').unwrap_or(body), statement).map(drop)
    } else if let Some(arguments) = call(value, &["PolynomialRing", "PolynomialAlgebra"]) {
        let header = ring(session, name.text(), generators, arguments)?;
        session.declare_ring(name.text(), header, statement)
    } else {
        let generator = generators.map_or_else(|| format!("{}.1", name.text()), |generator| generator.text().into());
        let field = field(session, value, &generator)?.ok_or_else(|| not_a_declaration(statement))?;
        session.fields.insert(name.text(), field);
        Ok(())
    }
}

/// The field, if the text calls a function that makes one.
fn field(session: &Session, text: Source, generator: &str) -> Result<Option<AnyField>> {
    let rationals = AnyField::Rationals(Rationals);
    let extension = after_word(text, "ext").and_then(|rest| split(rest.strip_prefix("<")?.strip_suffix(">")?, "|"));
    if let Some((base, modulus)) = extension {
        let base = or_named(simple_field(base, generator)?, session, base)?;
        return match count(modulus) {
            Ok(degree) => fields::finite_field(base, degree as u32, generator, text).map(Some),
            Err(_) => session.extension(base, generator, modulus).map(Some),
        };
    }
    match call(text, &["NumberField"]) {
        Some(modulus) => session.extension(rationals, generator, modulus).map(Some),
        None => simple_field(text, generator),
    }
}

/// As [`field`], for the functions that take only numbers.
fn simple_field(text: Source, generator: &str) -> Result<Option<AnyField>> {
    let Some((function, arguments)) = applied(text, '(') else { return Ok(None) };
    let (base, degree) = match (function.text(), &entries(arguments)[..]) {
        ("Rationals" | "RationalField", []) => return Ok(Some(AnyField::Rationals(Rationals))),
        ("QuadraticField", &[square]) => return fields::quadratic_field(square, generator).map(Some),
        ("GF" | "FiniteField" | "GaloisField", &[size]) => fields::prime_power(size)?,
        ("GF" | "FiniteField" | "GaloisField", &[p, n]) => (fields::prime_field(p)?, count(n)? as u32),
        _ => return Ok(None),
    };
    fields::finite_field(base, degree, generator, text).map(Some)
}

/// The field that `text` has made, or else the one that it names.
fn or_named(made: Option<AnyField>, session: &Session, text: Source) -> Result<AnyField> {
    made.map_or_else(|| session.named_field(text, "`Rationals()`, `GF(101)` or `NumberField(x^2-2)`"), Ok)
}

fn ring(session: &Session, name: &str, generators: Option<Source>, list: Source) -> Result<Header> {
    let arguments = entries(list);
    let Some((&base, arguments)) = arguments.split_first() else { return Err(expected("a field", list)) };
    let weights = arguments.first().and_then(|first| enclosed(*first, '[')).map(integers).transpose()?;
    let n =
        weights.as_ref().map_or_else(|| arguments.first().map_or(Ok(1), |n| count(*n)), |weights| Ok(weights.len()))?;
    let mut variables = Variables::default();
    match generators.map(|list| (list, enclosed(list, '['))) {
        Some((_, Some(stem))) => {
            variables.check_room(n, stem.text().len(), stem)?;
            (1..=n).try_for_each(|i| variables.push(format!("{}[{i}]", stem.text()), stem))?;
        }
        Some((names, None)) => variables.read(names)?,
        None => variables.push_numbered(&format!("{name}."), 1, n, list)?,
    }
    if variables.names.len() != n {
        return Err(list.error("the number of variables is not the number of their names"));
    }
    let mut header = Header::new(variables.names, or_named(field(session, base, "a")?, session, base)?);
    header.number_variables(name, 1);

    let mut blocks = Blocks::new(n);
    let order = arguments.get(1).map(|order| string(*order).map_or("", Source::text));
    let parts = match (order, arguments.get(2..).unwrap_or_default(), weights) {
        (None, _, Some(weights)) => vec![Block::Grevlex(weights)],
        (None | Some("lex"), [], None) => vec![Block::Lex(n)],
        (Some("glex"), [], None) => vec![Block::grlex(n)],
        (Some("grevlex"), [], None) => vec![Block::grevlex(n)],
        (Some("grevlexw"), &[weights], None) => vec![Block::Grevlex(integers(weights)?)],
        (Some("elim"), &[k], None) => vec![Block::grevlex(count(k)?), Block::grevlex(n.saturating_sub(count(k)?))],
        (Some("weight"), &[matrix], None) => vec![Block::Matrix(integers(bare(matrix))?)],
        _ => return Err(not_an_order(arguments[1], "expected the order lex, glex, grevlex, grevlexw, elim or weight")),
    };
    parts.into_iter().try_for_each(|block| blocks.push(block, list))?;
    header.order = blocks.order(list)?;
    // Only weights in place of the number of variables grade the ring.
    header.grade_by(blocks.degrees().filter(|_| order.is_none()), list)?;
    Ok(header)
}
