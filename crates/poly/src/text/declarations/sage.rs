//! Sage: `R.<x, y> = PolynomialRing(QQ, order='lex')` or `R.<x, y> = QQ[]`, and `I = R.ideal([…])`.

use super::blocks::{Block, Blocks, local_order, not_an_order};
use super::fields;
use super::session::{Session, not_a_declaration};
use super::syntax::{applied, bare, call, count, enclosed, entries, expected, integers, is_identifier, split, string};
use crate::text::AnyField;
use crate::text::characters::is_blank;
use crate::text::header::Header;
use crate::text::source::Source;
use crate::text::variables::Variables;
use crate::{Rationals, Result};

pub(super) fn statement<'a>(session: &mut Session<'a>, statement: Source<'a>) -> Result<()> {
    let ring_name = session.ring.as_ref().map_or("", |(name, _)| *name);
    let is_method = |text: Source, method: &str| {
        text.strip_prefix(ring_name).and_then(|rest| rest.strip_prefix(".")).is_some_and(|rest| rest.text() == method)
    };
    if is_method(statement, "inject_variables()") {
        return Ok(());
    }
    let (left, value) = split(statement, "=").unwrap_or((statement.split_at(0).0, statement));
    if is_method(value, "gens()") {
        // This binds names to the variables, which changes nothing if they are the names that the variables have.
        let names = entries(bare(left)).into_iter().map(Source::text);
        let is_same = names.eq(session.ring(None, statement)?.variables.iter().map(String::as_str));
        return if is_same { Ok(()) } else { Err(left.error("these are not the names of the variables, in sequence")) };
    }
    let (name, generators) = split(left, ".<").map_or((left, None), |(name, rest)| (name, rest.strip_suffix(">")));
    if !name.is_empty() && !is_identifier(name) {
        return Err(not_a_declaration(statement));
    }
    let is_ideal = |function: Source| matches!(function.text(), "ideal" | "Ideal") || is_method(function, "ideal");
    let multiple = || {
        let list = value.strip_suffix(ring_name).and_then(|rest| rest.strip_suffix("*"));
        let list = list.or_else(|| value.strip_prefix(ring_name)?.strip_prefix("*"))?;
        enclosed(list, '(').or_else(|| enclosed(list, '['))
    };
    let arguments = applied(value, '(').filter(|(function, _)| is_ideal(*function)).map(|(_, list)| list);
    if let Some(list) = arguments.or_else(multiple).or_else(|| enclosed(value, '[')) {
        let list = split(list, ",").filter(|(first, _)| first.text() == ring_name).map_or(list, |(_, rest)| rest);
        return session.declare_generators(name.text(), bare(list), statement).map(drop);
    }
    let mut header = if let Some(list) = call(value, &["PolynomialRing"]) {
        let Arguments { plain, named } = Arguments::of(list);
        let (&base, plain) = plain.split_first().ok_or_else(|| expected("a field", list))?;
        ring(coefficients(session, base)?, generators, Arguments { plain: plain.into(), named }, list)?
    } else if let Some((base, names)) = applied(value, '[') {
        ring(coefficients(session, base)?, generators, Arguments::of(names), value)?
    } else {
        let field = field(session, value, generators)?.ok_or_else(|| not_a_declaration(statement))?;
        session.fields.insert(name.text(), field);
        return Ok(());
    };
    header.number_variables(name.text(), 0);
    session.declare_ring(name.text(), header, statement)
}

/// The arguments of a call in Python.
struct Arguments<'a> {
    plain: Vec<Source<'a>>,
    named: Vec<(Source<'a>, Source<'a>)>,
}

impl<'a> Arguments<'a> {
    fn of(list: Source<'a>) -> Self {
        let (named, plain): (Vec<_>, _) = entries(list).into_iter().partition(|entry| split(*entry, "=").is_some());
        Self { plain, named: named.into_iter().filter_map(|entry| split(entry, "=")).collect() }
    }

    fn take(&mut self, key: &str) -> Option<Source<'a>> {
        let at = self.named.iter().position(|(name, _)| name.text() == key)?;
        Some(self.named.remove(at).1)
    }

    /// Refuses a named argument that nothing has taken.
    fn finish(&self) -> Result<()> {
        self.named.first().map_or(Ok(()), |(key, _)| Err(key.error("this argument is not read")))
    }
}

fn coefficients(session: &Session, text: Source) -> Result<AnyField> {
    let named = || session.named_field(text, "`QQ`, `GF(101)` or `NumberField(x^2-2, 'a')`");
    field(session, text, None)?.map_or_else(named, Ok)
}

/// The field, if the text makes one.
fn field(session: &Session, text: Source, generator: Option<Source>) -> Result<Option<AnyField>> {
    let rationals = AnyField::Rationals(Rationals);
    if matches!(text.text(), "QQ" | "RationalField()" | "Rationals()") {
        return Ok(Some(rationals));
    }
    let Some((function, list)) = applied(text, '(') else { return Ok(None) };
    if !matches!(function.text(), "GF" | "FiniteField" | "NumberField" | "QuadraticField" | "Zmod" | "Integers") {
        return Ok(None);
    }
    let mut arguments = Arguments::of(list);
    let (name, modulus) = (arguments.take("name").or_else(|| arguments.take("names")), arguments.take("modulus"));
    arguments.finish()?;
    let (&[first] | &[first, _]) = &arguments.plain[..] else { return Err(expected("one argument and a name", list)) };
    let name = generator.or(name.or(arguments.plain.get(1).copied()).and_then(string)).map(Source::text);
    let field = match function.text() {
        "NumberField" => session.extension(rationals, name.unwrap_or("a"), first),
        "QuadraticField" => fields::quadratic_field(first, name.unwrap_or("a")),
        "Zmod" | "Integers" => fields::prime_field(first),
        _ => {
            let (base, degree) = fields::prime_power(first)?;
            let name = name.map_or_else(|| format!("z{degree}"), String::from);
            match modulus {
                Some(modulus) => session.extension(base, &name, modulus),
                None => fields::finite_field(base, degree, &name, text),
            }
        }
    };
    field.map(Some)
}

fn ring(field: AnyField, generators: Option<Source>, mut arguments: Arguments, place: Source) -> Result<Header> {
    let (order, named) = (arguments.take("order"), arguments.take("names"));
    arguments.finish()?;
    let is_count = |argument: &Source| argument.text().starts_with(|c: char| c.is_ascii_digit());
    let (counts, lists): (Vec<_>, Vec<_>) = arguments.plain.into_iter().chain(named).partition(is_count);
    let n = counts.first().map(|n| count(*n)).transpose()?;
    let mut names: Vec<_> = generators.map(entries).unwrap_or_default();
    for list in lists.into_iter().flat_map(|list| entries(bare(list))) {
        let mut rest = string(list).ok_or_else(|| expected("the names of the variables in quotes", list))?;
        while let Some((name, after)) = rest.split_once(|c| c == ',' || is_blank(c)) {
            names.extend((!name.is_empty()).then_some(name));
            rest = after;
        }
        names.push(rest);
    }
    let mut variables = Variables::default();
    match (&names[..], n) {
        (&[stem], Some(n @ 2..)) => variables.push_numbered(stem.text(), 0, n, stem)?,
        _ => names.iter().try_for_each(|name| variables.push(name.text().into(), *name))?,
    }
    if variables.names.is_empty() || n.is_some_and(|n| n != variables.names.len()) || counts.len() > 1 {
        return Err(place.error("expected as many names as the ring has variables"));
    }
    let mut header = Header::new(variables.names, field);
    if let Some(order) = order {
        let mut blocks = Blocks::new(header.variables.len());
        read_order(&mut blocks, order)?;
        header.order = blocks.order(order)?;
        header.grade_by(blocks.degrees(), order)?;
    }
    Ok(header)
}

/// `'lex'`, `'degrevlex(2),lex(1)'`, `TermOrder('wdegrevlex', (1, 2))`, or a sum of calls of `TermOrder`.
fn read_order(blocks: &mut Blocks, mut order: Source) -> Result<()> {
    loop {
        let (term, rest) = split(order, "+").map_or((order, None), |(term, rest)| (term, Some(rest)));
        let arguments = call(term, &["TermOrder"]).map_or(vec![term], entries);
        let names = arguments.first().and_then(|names| string(*names)).filter(|_| arguments.len() <= 2);
        for part in entries(names.ok_or_else(|| expected("the name of an order in quotes", term))?) {
            let (name, value) =
                applied(part, '(').map_or((part, arguments.get(1).copied()), |(name, n)| (name, Some(n)));
            let size = || value.map_or(Ok(blocks.rest().len()), count);
            let weights = || integers(value.ok_or_else(|| expected("weights", term))?);
            let block = match name.text() {
                "lex" | "lp" => Block::Lex(size()?),
                "invlex" | "rp" => Block::InverseLex(size()?),
                "degrevlex" | "dp" => Block::grevlex(size()?),
                "deglex" | "Dp" => Block::grlex(size()?),
                "wdegrevlex" => Block::Grevlex(weights()?),
                "wdeglex" => Block::Grlex(weights()?),
                "M" => Block::Matrix(weights()?),
                other if other.starts_with("neg") => return Err(local_order(name)),
                _ => return Err(not_an_order(name, "expected lex, invlex, degrevlex, deglex, wdegrevlex or wdeglex")),
            };
            blocks.push(block, part)?;
        }
        let Some(rest) = rest else { return Ok(()) };
        order = rest;
    }
}
