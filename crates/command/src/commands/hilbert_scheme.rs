//! `escalier hilbert-scheme`: equations for a Hilbert scheme or one of its charts, and Hilbert points.

use crate::failure::{Failure, Outcome};
use crate::json::Json;
use crate::session::Session;
use crate::variables::Variables;
use escalier_facade::{DynField, Field, HilbertScheme, Ideal, MonomialIdeal, Rationals, Ring};

const EXAMPLE: &str = "\
Example:
  escalier hilbert-scheme --polynomial 1 --variables 2 --degree 3
  escalier hilbert-scheme --polynomial 2 --variables 3 --chart 'x1, x2^2'";

/// The arguments that name a Hilbert scheme.
#[derive(clap::Args)]
pub(super) struct SchemeArgs {
    /// The Hilbert polynomial of the quotient, in t
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    polynomial: String,
    /// The variables: x,y,z; or 3 for x1,x2,x3
    #[arg(long, value_name = "NAMES", value_parser = Variables::names_or_count)]
    variables: Variables,
}

impl SchemeArgs {
    /// The scheme, and the ring of its ideals.
    pub(super) fn read(&self, session: &Session) -> Outcome<(HilbertScheme, Ring<DynField>)> {
        let polynomial = self.polynomial.parse().map_err(|error| Failure::Input(format!("--polynomial: {error}")))?;
        let scheme = HilbertScheme::new(polynomial, self.variables.0.len())?.with_control(session.control());
        let ring = Ring::new(DynField::of(&Rationals), &self.variables.0)?;
        Ok((scheme, ring.with_control(session.control())))
    }
}

/// Print equations for a Hilbert scheme, in Plücker coordinates or on a chart
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Equations {
    #[command(flatten)]
    scheme: SchemeArgs,
    /// The degree through which the scheme is embedded [default: the Gotzmann number]
    #[arg(long, value_name = "DEGREE")]
    degree: Option<u32>,
    /// Print the equations of the chart around the ideal of these monomials
    #[arg(long, value_name = "MONOMIALS", conflicts_with = "point")]
    chart: Option<String>,
    /// Print the Plücker coordinates of the ideal of these forms
    #[arg(long, value_name = "FORMS", allow_hyphen_values = true)]
    point: Option<String>,
}

impl Equations {
    pub(super) fn run(&self, session: &Session) -> Outcome {
        let (mut scheme, ring) = self.scheme.read(session)?;
        if let Some(degree) = self.degree {
            scheme = scheme.with_degree(degree)?;
        }
        let read = |flag: &str, text: &str| {
            Ideal::parse(&ring, text).map_err(|error| Failure::Input(format!("--{flag}: {error}")))
        };
        if let Some(text) = &self.point {
            let point = scheme.point(&session.adopt(read("point", text)?))?;
            let coordinates = point.iter().map(|c| ring.field().display(c));
            if session.json() {
                return session.output().json(Json::Object(vec![("point", Json::texts(coordinates))]));
            }
            return session.output().text(&(Vec::from_iter(coordinates).join(" : ") + "\n"));
        }
        let equations = match &self.chart {
            Some(text) => scheme.chart(DynField::of(&Rationals), &center(&read("chart", text)?)?)?,
            None => scheme.equations(DynField::of(&Rationals))?,
        };
        let equations = equations.to_submodule();
        session.output().generators(equations.parent(), equations.generators())
    }
}

fn center(ideal: &Ideal<DynField>) -> Outcome<MonomialIdeal> {
    if let Some(f) = ideal.generators().iter().find(|f| f.len() > 1) {
        return Err(Failure::Input(format!("--chart: {f} is not a monomial")));
    }
    Ok(ideal.groebner_basis()?.initial())
}
