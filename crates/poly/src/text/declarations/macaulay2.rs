//! Macaulay2: `R = QQ[x, y]` with its options, and `I = ideal(…)`; or a free module, a submodule and their quotient.

use super::blocks::{Block, Blocks, local_order, not_an_order};
use super::fields;
use super::session::{Session, not_a_declaration, set_rank};
use super::syntax::{
    after_word, applied, bare, call, count, enclosed, entries, expected, integer, integers, is_identifier, repeated,
    split, string,
};
use crate::text::AnyField;
use crate::text::dialect::Dialect;
use crate::text::header::{Header, Setting};
use crate::text::source::Source;
use crate::text::variables::{LETTERS, Variables};
use crate::{Grading, Positions, Rationals, Result};

pub(super) fn statement<'a>(session: &mut Session<'a>, statement: Source<'a>) -> Result<()> {
    let assignment = split(statement, "=").filter(|(name, _)| is_identifier(*name));
    let (name, value) = assignment.map_or(("", statement), |(name, value)| (name.text(), value));
    let is_named = |text: Source, name: Option<&str>| Some(text.text()) == name;
    let ring_name = session.ring.as_ref().map(|(name, _)| *name);
    if let Some(argument) = after_word(value, "ideal").or_else(|| after_word(value, "monomialIdeal")) {
        ideal(session, name, argument, statement)
    } else if let Some(map) = after_word(value, "image").and_then(|rest| call(rest, &["map"])) {
        submodule(session, name, map, statement)
    } else if let Some((coefficients, list)) = applied(value, '[') {
        let header = ring(field(session, coefficients)?, list, session)?;
        session.declare_ring(name, header, statement)
    } else if let Some((_, twists)) = split(value, "^").filter(|(base, _)| is_named(*base, ring_name)) {
        if session.free_module.replace(name).or(session.generated).is_some() {
            return Err(not_a_declaration(statement));
        }
        free_module(session, twists)
    } else if split(value, "/").is_some_and(|(f, n)| is_named(f, session.free_module) && is_named(n, session.generated))
    {
        // The quotient is what a submodule stands for anyway.
        Ok(())
    } else if !name.is_empty()
        && ["QQ", "ZZ", "GF", "toField", "frac"].iter().any(|word| after_word(value, word).is_some())
    {
        let field = field(session, value)?;
        session.fields.insert(name, field);
        Ok(())
    } else {
        Err(not_a_declaration(statement))
    }
}

fn ideal<'a>(session: &mut Session<'a>, name: &'a str, argument: Source, statement: Source) -> Result<()> {
    if session.free_module.is_some() {
        return Err(not_a_declaration(statement));
    }
    let inside = ['(', '{'].into_iter().find_map(|open| enclosed(argument, open));
    let short = string(inside.unwrap_or(argument));
    let body = match after_word(inside.unwrap_or(argument), "matrix") {
        Some(matrix) => {
            let row = enclosed(matrix_rows(session, matrix)?, '{');
            row.ok_or_else(|| expected("a matrix of one row", matrix))?
        }
        None => short
            .or(inside)
            .or(Some(argument).filter(|a| is_identifier(*a)))
            .ok_or_else(|| not_a_declaration(statement))?,
    };
    let header = session.declare_generators(name, body, statement)?;
    header.positions = Positions::default();
    header.dialect.short_notation = short.is_some();
    Ok(())
}

/// The list of rows in what follows the word `matrix`: `{{…}, …}` or `(R, {{…}, …})`.
fn matrix_rows<'a>(session: &mut Session, matrix: Source<'a>) -> Result<Source<'a>> {
    let arguments = enclosed(matrix, '(').unwrap_or(matrix);
    let rows = match split(arguments, ",") {
        Some((ring, rows)) => session.ring(Some(ring), ring).map(|_| rows)?,
        None => arguments,
    };
    enclosed(rows, '{').ok_or_else(|| expected("the rows of a matrix, as `{{x, y}}`", rows))
}

/// `R^3`, or `R^{0, -1}` with a twist for each position. A generator of degree d spans R(−d).
fn free_module(session: &mut Session, twists: Source) -> Result<()> {
    let has_position_down = session.first_position_is_greatest;
    let header = session.ring(None, twists)?;
    match enclosed(twists, '{') {
        Some(list) => {
            let negated = |degree: Vec<i64>| degree.iter().map(|entry| entry.saturating_neg()).collect();
            header.shifts = Setting::at(Some(degrees(list)?.into_iter().map(negated).collect()), twists);
        }
        None => set_rank(header, count(twists)?, twists)?,
    }
    if !has_position_down && header.shifts.value.as_ref().is_some_and(|shifts| shifts.len() > 1) {
        header.warnings.push(twists.warning("the positions are ordered as by `Position => Down`, the first greatest"));
    }
    Ok(())
}

/// The arguments of `map(F, , transpose matrix(R, {…}))`, or of `map(F, R^0, 0)` for no generators.
fn submodule<'a>(session: &mut Session<'a>, name: &'a str, map: Source, statement: Source) -> Result<()> {
    let body = match entries(map)[..] {
        [target, ..] if Some(target.text()) != session.free_module => None,
        [_, _, zero] if zero.text() == "0" => Some(zero.split_at(0).0),
        [_, _, matrix] => after_word(matrix, "transpose")
            .and_then(|rest| after_word(rest, "matrix"))
            .map(|matrix| matrix_rows(session, matrix))
            .transpose()?,
        _ => None,
    };
    let body = body.ok_or_else(|| not_a_declaration(statement))?;
    session.declare_generators(name, body, statement).map(|header| header.dialect.vectors_in_braces = true)
}

fn field(session: &Session, text: Source) -> Result<AnyField> {
    let text = enclosed(text, '(').unwrap_or(text);
    if let Some(ring) = after_word(text, "frac") {
        let malformed = || expected("a field such as `frac(QQ[a, b])`", text);
        let (constants, list) = enclosed(ring, '(').and_then(|ring| applied(ring, '[')).ok_or_else(malformed)?;
        let mut parameters = Variables::default();
        entries(list).into_iter().try_for_each(|entry| read_variables(&mut parameters, entry))?;
        return prime_field(session, bare(constants))?.with_parameters(&parameters.names).map_err(|e| text.locate(e));
    }
    let Some(argument) = after_word(text, "GF").or_else(|| after_word(text, "toField")) else {
        return prime_field(session, text);
    };
    let mut arguments = entries(enclosed(argument, '(').unwrap_or(argument));
    let option = arguments.last().and_then(|last| split(*last, "=>")).filter(|(key, _)| key.text() == "Variable");
    arguments.truncate(arguments.len() - usize::from(option.is_some()));
    let generator = option.map_or("a", |(_, name)| symbol(name).text());
    let (base, degree) = match arguments[..] {
        [quotient] if quotient.text().contains('[') && option.is_none() => return extension(session, quotient),
        [size] => fields::prime_power(size)?,
        [p, n] => (fields::prime_field(p)?, count(n)? as u32),
        _ => return Err(expected("a finite field such as `GF(9)`", text)),
    };
    fields::finite_field(base, degree, generator, text)
}

fn prime_field(session: &Session, text: Source) -> Result<AnyField> {
    match (text.text(), after_word(text, "ZZ").and_then(|rest| rest.strip_prefix("/"))) {
        ("QQ", _) => Ok(AnyField::Rationals(Rationals)),
        (_, Some(p)) => fields::prime_field(bare(p)),
        _ => session.named_field(text, "`QQ`, `ZZ/101`, `GF(9)` or `toField(QQ[a]/(a^2-2))`"),
    }
}

/// `QQ[a]/(a^2-2)`.
fn extension(session: &Session, quotient: Source) -> Result<AnyField> {
    let malformed = || expected("a quotient such as `QQ[a]/(a^2-2)`", quotient);
    let (base, rest) = quotient.split_once(|c| c == '[').ok_or_else(malformed)?;
    let (generator, rest) = rest.split_once(|c| c == ']').ok_or_else(malformed)?;
    let modulus = rest.trim().strip_prefix("/").ok_or_else(malformed)?;
    let modulus = after_word(modulus, "ideal").unwrap_or(modulus);
    let dialect = Dialect::of(session.system);
    prime_field(session, bare(base))?.extend(symbol(generator.trim()).text(), modulus, Some(&dialect))
}

/// A name without the word `symbol`, or the quotes, that keep it from being evaluated.
fn symbol(name: Source<'_>) -> Source<'_> {
    after_word(name, "symbol").filter(|rest| !rest.is_empty()).or_else(|| string(name)).unwrap_or(name)
}

/// Degrees, each an integer or a list of them.
fn degrees(list: Source) -> Result<Vec<Vec<i64>>> {
    let mut degrees = Vec::new();
    for entry in entries(list) {
        let (times, degree) = repeated(entry, degrees.len())?;
        if enclosed(degree, '{').is_none() {
            degrees.extend(integers(entry)?.into_iter().map(|degree| vec![degree]));
            continue;
        }
        let degree = integers(degree)?;
        super::syntax::check_size((degrees.len() + times).saturating_mul(degree.len()), entry)?;
        degrees.extend(std::iter::repeat_n(degree, times));
    }
    Ok(degrees)
}

fn ring(field: AnyField, list: Source, session: &mut Session) -> Result<Header> {
    let (mut variables, mut order, mut weights, mut grading) = (Variables::default(), None, None, None);
    for entry in entries(list) {
        match split(entry, "=>").map(|(key, value)| (key.text(), value)) {
            None => read_variables(&mut variables, entry)?,
            Some(("Variables", n)) => variables.push_numbered("p_", 0, count(n)?, n)?,
            Some(("MonomialOrder", value)) => order = Some(value),
            Some(("Weights", value)) => weights = Some(value),
            Some(("Degrees", value)) => grading = Some((degrees(bare(value))?, value)),
            Some(("DegreeRank", rank)) if variables.names.is_empty() => {
                let grading = Grading::new(vec![Vec::new(); count(rank)?]).map_err(|error| rank.locate(error))?;
                return Ok(Header { grading: Setting::at(Some(grading), rank), ..Header::new(Vec::new(), field) });
            }
            Some(("MonomialSize", _)) => {}
            Some(_) => {
                return Err(expected("a variable, `Degrees`, `MonomialOrder`, `Weights` or `MonomialSize`", entry));
            }
        }
    }
    let mut header = Header::new(variables.names, field);
    if let Some((columns, place)) = grading {
        let rank = columns.first().map_or(1, Vec::len);
        if columns.len() != header.variables.len() || columns.iter().any(|column| column.len() != rank) {
            return Err(place.error("`Degrees` needs a degree for each variable, all of one length"));
        }
        let rows = (0..rank).map(|row| columns.iter().map(|column| column[row]).collect::<Vec<_>>());
        header.grading = Setting::at(Some(Grading::new(rows).map_err(|error| place.locate(error))?), place);
    }
    read_order(session, &mut header, weights, order, list)?;
    Ok(header)
}

fn read_variables(variables: &mut Variables, entry: Source) -> Result<()> {
    let Some(indices) = call(entry, &["vars"]) else { return variables.read(symbol(entry)) };
    integers(indices)?.into_iter().try_for_each(|index| {
        let letter = usize::try_from(index).ok().and_then(|index| LETTERS.get(index..=index));
        variables.push(letter.ok_or_else(|| expected("indices from 0 to 51", indices))?.into(), entry)
    })
}

/// The weights of the variables in a block of grevlex that states none, and whether they are certain.
///
/// Macaulay2 takes the degrees under a linear form that makes them all positive, and all ones if there is no such form.
fn default_weights(header: &Header) -> (Vec<i64>, bool) {
    let ones = vec![1; header.variables.len()];
    let Some(grading) = &header.grading.value else { return (ones, true) };
    let rows = grading.rows();
    let nonzero = |i: usize| rows.iter().map(move |row| row[i]).filter(|&entry| entry != 0);
    if let Some(first) = rows.first().filter(|row| row.iter().all(|&d| d > 0) || row.iter().all(|&d| d < 0)) {
        (first.iter().map(|degree| degree.saturating_abs()).collect(), true)
    } else if (0..ones.len()).all(|i| nonzero(i).count() == 1 && nonzero(i).all(|entry| entry > 0)) {
        ((0..ones.len()).flat_map(nonzero).collect(), true)
    } else {
        (ones, rows.len() == 1)
    }
}

fn read_order(
    session: &mut Session,
    header: &mut Header,
    weights: Option<Source>,
    order: Option<Source>,
    list: Source,
) -> Result<()> {
    let (degrees, is_certain) = default_weights(header);
    let (mut blocks, mut uses_degrees) = (Blocks::new(degrees.len()), false);
    let mut graded = |blocks: &mut Blocks, size: usize, place: Source| {
        uses_degrees |= size > 0;
        let weights = degrees[blocks.rest()].iter().chain(std::iter::repeat(&1)).take(size);
        blocks.push(Block::Grevlex(weights.copied().collect()), place)
    };
    weights.map_or(Ok(()), |weights| blocks.push(Block::Weights(integers(weights)?), weights))?;
    for (i, part) in order.map(|order| entries(bare(order))).unwrap_or_default().into_iter().enumerate() {
        let word = part.split_at(part.text().len() - part.text().trim_start_matches(char::is_alphabetic).len()).0;
        let value = part.strip_prefix(word.text()).unwrap_or(part);
        let value = value.strip_prefix("=>").unwrap_or(value);
        let size = if value.is_empty() { Ok(blocks.rest().len()) } else { count(bare(value)) };
        match word.text() {
            "Lex" => blocks.push(Block::Lex(size?), part)?,
            "GLex" => blocks.push(Block::grlex(size?), part)?,
            "GRevLex" if value.text().starts_with('{') => blocks.push(Block::Grevlex(integers(value)?), part)?,
            "GRevLex" | "" => graded(&mut blocks, size?, part)?,
            "ProductOrder" => entries(bare(value)).into_iter().try_for_each(|n| graded(&mut blocks, count(n)?, n))?,
            "Weights" => blocks.push(Block::Weights(integers(value)?), part)?,
            "Eliminate" => blocks.push(Block::Weights(vec![1; size?]), part)?,
            "Position" => {
                header.positions =
                    if i == 0 && weights.is_none() { Positions::PositionOverTerm } else { Positions::default() };
                session.first_position_is_greatest = value.text() == "Down";
            }
            "MonomialSize" => integer(value).map(drop)?,
            "RevLex" | "GroupLex" | "GroupRevLex" => return Err(local_order(part)),
            _ => {
                return Err(not_an_order(
                    part,
                    "expected Lex, GLex, GRevLex, Weights, Eliminate, ProductOrder or Position",
                ));
            }
        }
    }
    let rest = blocks.rest().len();
    graded(&mut blocks, rest, list)?;
    if uses_degrees && !is_certain {
        header
            .warnings
            .push(list.warning("the order ignores these degrees, and Macaulay2 may weigh the variables by them"));
    }
    header.order = blocks.order(order.unwrap_or(list))?;
    Ok(())
}
