//! Singular: `ring r = 0, (x, y), dp;`, perhaps `minpoly = …;`, and `ideal i = …;` or `module m = …;`.

use super::blocks::{Block, Blocks, local_order, not_an_order};
use super::fields;
use super::session::{Session, not_a_declaration, set_rank};
use super::syntax::{
    after_word, applied, bare, call, count, enclosed, entries, expected, integers, is_identifier, split, string,
};
use crate::text::header::{Header, Setting};
use crate::text::source::Source;
use crate::text::variables::Variables;
use crate::text::{AnyField, enclosure};
use crate::{Grading, Positions, Rationals, Result};

pub(super) fn statement<'a>(session: &mut Session<'a>, statement: Source<'a>) -> Result<()> {
    let (left, right) = split(statement, "=").map_or((statement, None), |(left, right)| (left, Some(right)));
    let declared = |kind: &str| after_word(left, kind).filter(|name| is_identifier(*name)).map(Source::text);
    let nothing = statement.split_at(0).0;
    if let Some(name) = declared("ring") {
        let header = ring(session, right, statement)?;
        session.declare_ring(name, header, statement)
    } else if let Some(name) = declared("ideal") {
        let header = session.declare_generators(name, right.unwrap_or(nothing), statement)?;
        header.positions = Positions::default();
        Ok(())
    } else if let Some(name) = declared("module") {
        module(session, name, right.unwrap_or(nothing), statement)
    } else if let (Some(modulus), "minpoly", None) = (right, left.text(), session.generated) {
        let (base, generator) =
            session.parameter.take().ok_or_else(|| statement.error("a `minpoly` needs one parameter"))?;
        let header = session.ring(None, statement)?;
        header.field = base.extend(generator.text(), modulus, Some(&header.dialect))?;
        Ok(())
    } else if let Some(matrix) = call(statement, &["setBaseMultigrading"]) {
        let grading = Grading::new(matrix_rows(matrix)?).map_err(|error| matrix.locate(error))?;
        session.ring(None, statement).map(|header| header.grading = Setting::at(Some(grading), matrix))
    } else if after_word(statement, "LIB").and_then(string).is_some_and(|name| name.text() == "multigrading.lib") {
        Ok(())
    } else {
        module_attribute(session, right.unwrap_or(statement), statement)
    }
}

fn module<'a>(session: &mut Session<'a>, name: &'a str, body: Source, statement: Source) -> Result<()> {
    let is_ordered_alike = session.first_position_is_greatest;
    let header = session.declare_generators(name, body, statement)?;
    let rank = enclosure::lengths(body).max().unwrap_or(1);
    if !is_ordered_alike && rank > 1 {
        header.warnings.push(statement.warning("the positions are ordered as by Singular's `c`, the first greatest"));
    }
    set_rank(header, rank, statement)
}

/// `attrib(m, "rank", 2)`, `attrib(m, "isHomog", intvec(0, 1))` and `m = setModuleGrading(m, …)`.
fn module_attribute(session: &mut Session, value: Source, statement: Source) -> Result<()> {
    let arguments = call(value, &["attrib", "setModuleGrading"]).map(entries).unwrap_or_default();
    let is_module = arguments.first().is_some_and(|name| Some(name.text()) == session.generated);
    let header = session.ring.as_mut().map(|(_, header)| header).filter(|_| is_module);
    let header = header.ok_or_else(|| not_a_declaration(statement))?;
    let rows = match arguments[1..] {
        [key, rank] if key.text() == "\"rank\"" => return set_rank(header, count(rank)?, statement),
        [key, shifts] if key.text() == "\"isHomog\"" => vec![integers(call(shifts, &["intvec"]).unwrap_or(shifts))?],
        [matrix] if value.text().starts_with("set") => matrix_rows(matrix)?,
        _ => return Err(not_a_declaration(statement)),
    };
    let shifts = (0..rows[0].len()).map(|position| rows.iter().map(|row| row[position]).collect()).collect();
    header.shifts = Setting::at(Some(shifts), statement);
    Ok(())
}

/// The rows of `intmat(intvec(…), rows, columns)`. There is at least one.
fn matrix_rows(matrix: Source) -> Result<Vec<Vec<i64>>> {
    let malformed = || expected("a matrix such as `intmat(intvec(1, 2, 0, 1), 2, 2)`", matrix);
    let [list, rows, columns] = entries(call(matrix, &["intmat"]).ok_or_else(malformed)?)[..] else {
        return Err(malformed());
    };
    let (list, columns) = (integers(call(list, &["intvec"]).ok_or_else(malformed)?)?, count(columns)?);
    if list.is_empty() || list.len() != count(rows)? * columns {
        return Err(malformed());
    }
    Ok(list.chunks(columns).map(<[i64]>::to_vec).collect())
}

fn ring<'a>(session: &mut Session<'a>, definition: Option<Source<'a>>, statement: Source) -> Result<Header> {
    let Some(definition) = definition else {
        return Ok(Header::new(["x", "y", "z"].map(String::from).into(), "32003".parse()?));
    };
    let (coefficients, names, order) = match (&entries(definition)[..], applied(definition, '[')) {
        (&[coefficients, names, order], _) => (coefficients, bare(names), Some(order)),
        (&[_], Some((coefficients, names))) => (coefficients, names, None),
        _ => return Err(statement.error("expected a ring such as `ring r = 0, (x, y), dp;`")),
    };
    let mut variables = Variables::default();
    variables.read(names)?;
    let mut header = Header::new(variables.names, field(session, coefficients)?);
    order.map_or(Ok(()), |order| read_order(session, &mut header, order))?;
    Ok(header)
}

fn field<'a>(session: &mut Session<'a>, coefficients: Source<'a>) -> Result<AnyField> {
    let prime = |text: Source| match text.text() {
        "0" | "QQ" => Ok(AnyField::Rationals(Rationals)),
        digits if digits.starts_with(|c: char| c.is_ascii_digit()) => {
            digits.parse().map_err(|error| text.locate(error))
        }
        _ => Err(expected("an exact field: `0` or a prime, perhaps with parameters", coefficients)),
    };
    match entries(enclosed(coefficients, '(').unwrap_or(coefficients))[..] {
        [p] => prime(p.strip_prefix("ZZ/").unwrap_or(p)),
        [kind, p] if matches!(kind.text(), "integer" | "ZZ") && p.text() != "0" => prime(p),
        [size, first, ref others @ ..] if size.text().starts_with(|c: char| c.is_ascii_digit()) => {
            let (base, degree) = if size.text() == "0" { (prime(size)?, 1) } else { fields::prime_power(size)? };
            let is_single = others.is_empty() && is_identifier(first);
            if degree > 1 && is_single {
                return fields::finite_field(base, degree, first.text(), size);
            } else if degree > 1 {
                return Err(expected("a prime before a list of parameters", size));
            }
            session.parameter = is_single.then(|| (base.clone(), first));
            let mut parameters = Variables::default();
            parameters.read(first.through(*others.last().unwrap_or(&first)))?;
            base.with_parameters(&parameters.names).map_err(|error| coefficients.locate(error))
        }
        _ => Err(expected("an exact field", coefficients)),
    }
}

fn read_order(session: &mut Session, header: &mut Header, order: Source) -> Result<()> {
    let parts: Vec<_> = entries(enclosed(order, '(').unwrap_or(order))
        .into_iter()
        .map(|part| applied(part, '(').map_or((part, None), |(name, arguments)| (name, Some(arguments))))
        .collect();
    let takes_variables = |name: Source| !matches!(name.text(), "c" | "C" | "L" | "a");
    let (last, mut blocks) =
        (parts.iter().rposition(|(name, _)| takes_variables(*name)), Blocks::new(header.variables.len()));
    for (i, &(name, arguments)) in parts.iter().enumerate() {
        // The last block takes all remaining variables, whatever size it states.
        let size = || match arguments.map_or(Ok(1), count)? {
            size if Some(i) == last => Ok(size.max(blocks.rest().len())),
            size => Ok::<_, crate::Error>(size),
        };
        let weights = || integers(arguments.ok_or_else(|| expected("weights in brackets", name))?);
        let block = match name.text() {
            "lp" => Block::Lex(size()?),
            "rp" => Block::InverseLex(size()?),
            "dp" => Block::grevlex(size()?),
            "Dp" => Block::grlex(size()?),
            "wp" => Block::Grevlex(weights()?),
            "Wp" => Block::Grlex(weights()?),
            "a" => Block::Weights(weights()?),
            "M" => Block::Matrix(weights()?),
            "c" | "C" => {
                header.positions = if i == 0 { Positions::PositionOverTerm } else { Positions::default() };
                session.first_position_is_greatest = name.text() == "c";
                continue;
            }
            "L" => continue,
            "ls" | "rs" | "ds" | "Ds" | "ws" | "Ws" => return Err(local_order(name)),
            _ => return Err(not_an_order(name, "expected one of the orders lp, rp, dp, Dp, wp, Wp, a, M, c and C")),
        };
        blocks.push(block, name)?;
    }
    header.order = blocks.order(order)?;
    header.grade_by(blocks.degrees(), order)
}
