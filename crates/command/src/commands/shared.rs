//! The arguments that several commands take, and their reading and printing of ideals and short answers.

use crate::failure::{Failure, Outcome, note};
use crate::input::{Input, Takes, ideal};
use crate::join::join;
use crate::operand::Operand;
use crate::session::Session;
use crate::variables::Variables;
use escalier_facade::{BigInt, DynElement, DynField, Error, Field, Ideal, Matrix, Monomial, Ring, RingMap, Submodule};
use serde_json::{Value, json};

// Where a file's generators live, and the variables that stand for them.
#[derive(clap::Args)]
pub(super) struct MapArgs {
    #[command(flatten)]
    pub(super) modulo: ModuloArgs,
    /// The new variables, one for each generator: a,b,c [default: y1,y2,…]
    #[arg(long, value_name = "NAMES", value_parser = Variables::names)]
    pub(super) names: Option<Variables>,
}

impl MapArgs {
    /// The new names, which must be able to join those that are `taken`.
    pub(super) fn names(&self, ideal: &Ideal<DynField>, taken: &[String]) -> Outcome<Vec<String>> {
        let count = ideal.generators().len();
        let names: Vec<_> = match &self.names {
            Some(names) => names.0.clone(),
            None => (1..=count).map(|i| format!("y{i}")).collect(),
        };
        if names.len() != count {
            return Err(Failure::Input(format!("--names needs one for each generator: {count}, not {}", names.len())));
        }
        Ring::new(ideal.parent().field().clone(), taken.iter().chain(&names))
            .map_err(|error| Failure::Input(format!("{error}: choose the new variables with --names")))?;
        Ok(names)
    }

    /// The map that sends the new variables to the generators.
    pub(super) fn map(&self, span: &Submodule<DynField>, session: &Session) -> Outcome<RingMap<DynField>> {
        let images = ideal(span)?;
        let source = Ring::new(images.parent().field().clone(), self.names(&images, &[])?)?;
        let (source, ring) = (session.adopt(Ideal::new(&source, [])?), images.parent());
        let target = self.modulo.read(ring, session)?.unwrap_or(session.adopt(Ideal::new(ring, [])?));
        Ok(RingMap::between_quotients(&source, &target, images.generators().to_vec())?)
    }
}

#[derive(clap::Args)]
pub(super) struct PointArgs {
    /// The point, with a coordinate for each variable: 1,-2,1/3 [default: the origin]
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    pub(super) at: Option<String>,
}

impl PointArgs {
    pub(super) fn read(&self, ring: &Ring<DynField>) -> Outcome<Vec<DynElement>> {
        let Some(text) = &self.at else { return Ok(vec![ring.field().zero(); ring.variables().len()]) };
        let coordinates = ring.parse_list(text).map_err(blame("--at"))?;
        if let Some(other) = coordinates.iter().find(|c| !c.is_zero() && !c.is_constant()) {
            return Err(Failure::Input(format!("--at: the coordinate `{other}` is not a constant")));
        }
        Ok(coordinates.iter().map(|c| c.coefficient(&Monomial::one())).collect())
    }
}

/// The matrix whose columns are the generators.
pub(super) fn matrix(span: &Submodule<DynField>) -> Outcome<Matrix<DynField>> {
    Ok(Matrix::from_columns(span.parent(), span.generators().to_vec())?)
}

/// The indices of the variables that `--vars` names.
pub(super) fn indices(names: &Variables, ring: &Ring<DynField>) -> Outcome<Vec<usize>> {
    let unknown = |name| Failure::Input(format!("--vars: the ring has no variable `{name}`"));
    names.0.iter().map(|name| ring.variable_index(name).ok_or_else(|| unknown(name))).collect()
}

/// Names the flag in an error about its value.
pub(super) fn blame(flag: &'static str) -> impl Fn(Error) -> Failure {
    move |error| match error.into() {
        Failure::Input(why) => Failure::Input(format!("{flag}: {why}")),
        other => other,
    }
}

/// The ideal in a second file over `ring`.
pub(super) fn read(operand: &Operand, ring: &Ring<DynField>, session: &Session) -> Outcome<Ideal<DynField>> {
    Ok(session.adopt(Input::beside(operand, ring, session)?.to_ideal(ring)?))
}

/// The ideal or submodule in a second file over `ring`, in that file's own free module.
pub(super) fn read_module(operand: &Operand, ring: &Ring<DynField>, session: &Session) -> Outcome<Submodule<DynField>> {
    Ok(session.adopt(Input::beside(operand, ring, session)?.into_span(ring, Takes::Vectors)?))
}

/// The submodule that a second file spans in the free module of `span`.
pub(super) fn read_like(
    operand: &Operand,
    span: &Submodule<DynField>,
    session: &Session,
) -> Outcome<Submodule<DynField>> {
    let module = span.parent();
    Ok(session.adopt(Submodule::new(module, Input::beside(operand, module.ring(), session)?.vectors(module)?)?))
}

// The ideal of a quotient ring to work over.
#[derive(clap::Args)]
pub(super) struct ModuloArgs {
    /// Work over the quotient ring by the ideal in this file; or -e and the generators
    #[arg(long, value_name = "FILE")]
    modulo: Option<Operand>,
}

impl ModuloArgs {
    pub(super) fn read(&self, ring: &Ring<DynField>, session: &Session) -> Outcome<Option<Ideal<DynField>>> {
        self.modulo.as_ref().map(|operand| read(operand, ring, session)).transpose()
    }

    /// The same for a command that also takes a submodule there. Without the flag it is the zero ideal.
    pub(super) fn read_module(&self, ring: &Ring<DynField>, session: &Session) -> Outcome<Submodule<DynField>> {
        match &self.modulo {
            Some(operand) => read_module(operand, ring, session),
            None => Ok(session.adopt(Ideal::new(ring, [])?).to_submodule()),
        }
    }
}

/// Relations that are just `1` stand for the zero module, but whoever writes them often means the ring.
pub(super) fn note_if_zero(relations: &Submodule<DynField>) {
    if matches!(relations.generators(), [only] if matches!(&only.components()[..], [entry] if entry.is_unit())) {
        note("a module is given by its relations, so `1` is the zero module; the ring itself is `0`");
    }
}

pub(super) fn print(ideal: &Ideal<DynField>, session: &Session) -> Outcome {
    session.output().reduced(&ideal.to_submodule())
}

/// The text of each element of the reduced basis.
pub(super) fn basis_texts(span: &Submodule<DynField>) -> Outcome<Vec<String>> {
    let text = |vector| {
        let mut text = String::new();
        crate::layout::plain(vector, &mut text);
        text
    };
    Ok(span.groebner_basis()?.into_iter().map(text).collect())
}

/// Generators on one line, as `-e` takes them.
pub(super) fn listed(generators: &[String]) -> String {
    if generators.is_empty() { "0".into() } else { generators.join(", ") }
}

/// A number of any size in JSON, which is null if it is infinite.
pub(super) fn length(number: Option<BigInt>) -> Value {
    json!(number.map(|number| number.to_string()))
}

fn spelled(value: &Value) -> String {
    match value {
        Value::Null => "infinite".into(),
        Value::String(text) => text.clone(),
        Value::Array(items) if items.is_empty() => "none".into(),
        Value::Array(items) => join(items.iter().map(spelled), ", "),
        other => other.to_string(),
    }
}

/// Prints one value, or in JSON an object that has it under `key`.
pub(super) fn answer(key: &str, value: impl Into<Value>, session: &Session) -> Outcome {
    let value = value.into();
    session
        .output()
        .text(&format!("{}\n", if session.json() { json!({ key: value }).to_string() } else { spelled(&value) }))
}

/// Prints a line for each key and its value, or a JSON object.
pub(super) fn table(rows: Vec<(&str, Value)>, session: &Session) -> Outcome {
    if session.json() {
        return session.output().text(&format!("{}\n", Value::from_iter(rows)));
    }
    let width = rows.iter().map(|row| row.0.len()).max().unwrap_or(0);
    session.output().text(&join(rows.iter().map(|(key, value)| format!("{key:width$}  {}\n", spelled(value))), ""))
}
