//! `escalier solve`: the solutions of a system that has finitely many.

use crate::failure::{Outcome, note};
use crate::input::{self, IdealArgs, IdealCommand, Takes};
use crate::json::Json;
use crate::session::Session;
use escalier::{BigInt, DynElement, DynField, Field, Hilbert, Ideal, Rational, Rationals, RealSolution, Submodule};
use serde_json::{Value, json};

const EXAMPLE: &str = "\
Example:
  escalier solve -e 'x^2 + y^2 - 1, y - x^2' --digits 20";

/// Count the solutions, and print the real ones over Q or those in a finite field
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Solve {
    #[command(flatten)]
    input: IdealArgs,
    /// Over Q, make the box around each real solution narrower than 10^-D
    #[arg(long, value_name = "D", default_value_t = 10, value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    digits: u32,
}

/// A coordinate, as text and as JSON.
type Coordinate = (String, Value);

/// Solutions, which are spelled out one at a time.
type Listed<'a> = Box<dyn ExactSizeIterator<Item = Vec<Coordinate>> + 'a>;

impl IdealCommand for Solve {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ideal = input::ideal(span)?;
        let (text, object) = match ideal.solution_count()? {
            Some(count) => return self.finite(&ideal, count, session),
            None => {
                session.explain_variables();
                note("`escalier primes` lists the components of the set of solutions");
                let dimension = ideal.dimension()?.unwrap_or(0);
                let text = format!("infinitely many solutions, of dimension {dimension}\n");
                (text, json!({ "count": null, "dimension": dimension }))
            }
        };
        session.output().text(&if session.json() { format!("{object}\n") } else { text })
    }
}

impl Solve {
    fn finite(&self, ideal: &Ideal<DynField>, count: usize, session: &Session) -> Outcome {
        let (field, variables) = (ideal.parent().field(), ideal.parent().variables());
        let is_finite = field.is_finite();
        let (distinct, listed) = if !is_finite && field.symbols().is_empty() {
            let (distinct, solutions) = ideal.distinct_count_and_real_solutions(self.digits)?;
            (distinct, Some(("real", Box::new(solutions.into_iter().map(|x| real(&x))) as Listed)))
        } else {
            let points = is_finite.then(|| points(ideal)).transpose()?;
            (ideal.distinct_solution_count()?.unwrap_or(count), points.map(|points| ("in the field", points)))
        };
        if session.json() {
            let mut object = vec![
                ("variables", Json::value(variables)),
                ("count", Json::value(count)),
                ("distinct", Json::value(distinct)),
            ];
            let point = |point: Vec<Coordinate>| Json::Value(point.into_iter().map(|x| x.1).collect());
            object.extend(listed.map(|(_, points)| ("solutions", Json::list(points.map(point)))));
            return session.output().json(Json::Object(object));
        }
        let head = format!("solutions: {count} with multiplicity, {distinct} distinct");
        let Some((kind, mut points)) = listed else {
            let over = if field.parameters().is_empty() { "Over a number field" } else { "For generic parameters" };
            return session.output().text(&format!("{head}\n{over} they are counted, but not listed.\n"));
        };
        session.output().stream(&mut |out| {
            writeln!(out, "{head}, {} {kind}", points.len())?;
            points.try_for_each(|point| {
                let equations: Vec<_> =
                    variables.iter().zip(point).map(|(name, x)| format!("{name} {}", x.0)).collect();
                writeln!(out, "{}", equations.join(", "))
            })
        })
    }
}

fn points(ideal: &Ideal<DynField>) -> Outcome<Listed<'_>> {
    let coordinate = |x: &DynElement| {
        let text = ideal.parent().field().display(x);
        (format!("= {text}"), json!(text))
    };
    Ok(Box::new(ideal.points()?.into_iter().map(move |point| point.iter().map(coordinate).collect())))
}

fn real(solution: &RealSolution) -> Vec<Coordinate> {
    let coordinate = |(lower, upper): &(Rational, Rational)| {
        let text = if lower == upper { format!("= {lower}") } else { format!("≈ {}", decimal(lower, upper)) };
        (text, json!([lower.to_string(), upper.to_string()]))
    };
    solution.intervals().iter().map(coordinate).collect()
}

/// The centre of an interval whose radius is a negative power of ten, to that place.
fn decimal(lower: &Rational, upper: &Rational) -> String {
    let unit = BigInt::from(2) * Rationals.sub(upper, lower).recip().to_integer();
    let places = unit.to_string().len() - 1;
    let centre: BigInt = lower.numer() * unit / lower.denom() + 1;
    let (sign, digits) = (if centre < BigInt::ZERO { "-" } else { "" }, centre.magnitude().to_string());
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    format!("{sign}{whole}.{fraction}")
}
