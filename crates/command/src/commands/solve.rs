//! `escalier solve`: the solutions of a system that has finitely many.

use crate::failure::{Failure, Outcome, note};
use crate::input::{self, IdealArgs, IdealCommand, SystemCommand, Takes};
use crate::json::Json;
use crate::session::Session;
use escalier_facade::{
    AnyField, ComplexSolution, DynElement, DynField, Field, Hilbert, Ideal, IdealFile, Inequality, Monomial, Rational,
    Rationals, RealSolution, Ring, Submodule,
};
use serde_json::{Value, json};

const EXAMPLE: &str = "\
Example:
  escalier solve -e 'x^2 + y^2 - 1, y - x^2' --digits 20
  escalier solve -e 'x^5 - x - 1' --complex
  escalier solve -e 'x^2 + y^2 = 4, x*y = 1, 0 < x < y'";

/// The words for the solutions that inequalities select.
const FEASIBLE: &str = "real and within the inequalities";

/// Count the solutions, and print the real or complex ones, or those in a finite field
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Solve {
    #[command(flatten)]
    input: IdealArgs,
    /// Make the box around each real or complex solution narrower than 10^-D
    #[arg(long, value_name = "D", default_value_t = 10, value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    digits: u32,
    /// List all complex solutions with their multiplicities, over Q or a number field
    #[arg(long)]
    complex: bool,
    /// List the complex solutions over a number field whose generator is about this value: 1.41, or -0.5+0.87i
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    embedding: Option<String>,
    /// Find a point among infinitely many solutions: fix variables until finitely many are left, and solve for those
    #[arg(long)]
    point: bool,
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
        self.run_system(&input::ideal(span)?, &[], session)
    }

    fn with_inequalities(&self) -> Option<&dyn SystemCommand> {
        Some(self)
    }
}

impl SystemCommand for Solve {
    fn run_system(&self, ideal: &Ideal<DynField>, inequalities: &[Inequality<DynField>], session: &Session) -> Outcome {
        let is_complex = self.complex || self.embedding.is_some();
        if is_complex && !inequalities.is_empty() {
            return Err(Failure::Input(
                "an inequality selects real solutions, and does not go with complex ones".into(),
            ));
        }
        if self.point {
            if !inequalities.is_empty() {
                return Err(Failure::Input("--point does not look for a point that satisfies an inequality".into()));
            }
            return self.sliced(ideal, is_complex, session);
        }
        let (text, object) = match ideal.solution_count()? {
            Some(count) if is_complex => return self.all(ideal, count, session),
            Some(count) => return self.finite(ideal, inequalities, count, session),
            None if !inequalities.is_empty() => return self.off_boundary(ideal, inequalities, session),
            None => {
                session.explain_variables();
                note("`escalier primes` lists the components of the set of solutions, and --point finds a point");
                let dimension = ideal.dimension()?.unwrap_or(0);
                let text = format!("infinitely many solutions, of dimension {dimension}\n");
                (text, json!({ "count": null, "dimension": dimension }))
            }
        };
        session.output().text(&if session.json() { format!("{object}\n") } else { text })
    }
}

impl Solve {
    /// Lists the solutions on a slice. Over Q they are the complex ones if none is real.
    fn sliced(&self, ideal: &Ideal<DynField>, is_complex: bool, session: &Session) -> Outcome {
        let (slice, field) = (ideal.slice()?, ideal.parent().field());
        if !slice.is_empty() {
            let equations: Vec<_> = slice.iter().map(|f| format!("{f} = 0")).collect();
            note(&format!("these are the solutions with {}", equations.join(", ")));
        }
        let ideal = ideal.with_generators([ideal.generators(), &slice].concat())?;
        let count = ideal.solution_count()?.unwrap_or(0);
        if is_complex || !field.is_finite() && field.symbols().is_empty() && ideal.real_solutions(0)?.is_empty() {
            return self.all(&ideal, count, session);
        }
        self.finite(&ideal, &[], count, session)
    }

    /// Lists the complex solutions.
    fn all(&self, ideal: &Ideal<DynField>, count: usize, session: &Session) -> Outcome {
        let (field, variables) = (ideal.parent().field(), ideal.parent().variables());
        let solutions = match &self.embedding {
            Some(value) => ideal.embedded_solutions(&embedding(value)?, self.digits)?,
            None if field.modulus().is_some() && !field.is_finite() => {
                let why = "--complex over a number field needs --embedding, with an approximate value of the generator";
                return Err(Failure::Input(why.into()));
            }
            None => ideal.complex_solutions(self.digits)?,
        };
        let reals = self.embedding.is_none().then(|| solutions.iter().filter(|x| x.is_real()));
        if session.json() {
            let sides = |x: &ComplexSolution| x.intervals().iter().map(|z| json!([ends(&z[0]), ends(&z[1])])).collect();
            let real = |x: &ComplexSolution| Json::Value(x.intervals().iter().map(|z| ends(&z[0])).collect());
            let mut object = counts(variables, count, solutions.len());
            object.extend(reals.map(|reals| ("solutions", Json::list(reals.map(real)))));
            object.push(("complex", Json::list(solutions.iter().map(move |x| Json::Value(sides(x))))));
            object.push(("multiplicities", Json::list(solutions.iter().map(|x| Json::value(x.multiplicity())))));
            return session.output().json(Json::Object(object));
        }
        let reals = reals.map_or(String::new(), |reals| format!(", {} real", reals.count()));
        session.output().stream(&mut |out| {
            writeln!(out, "solutions: {count} with multiplicity, {} distinct{reals}", solutions.len())?;
            solutions.iter().try_for_each(|x| {
                let coordinates = variables.iter().zip(x.intervals()).zip(x.to_strings());
                let equations: Vec<_> =
                    coordinates.map(|((name, z), text)| format!("{name} {} {text}", relation(&z[0]))).collect();
                match x.multiplicity() {
                    1 => writeln!(out, "{}", equations.join(", ")),
                    m => writeln!(out, "{}  (multiplicity {m})", equations.join(", ")),
                }
            })
        })
    }

    fn finite(
        &self,
        ideal: &Ideal<DynField>,
        inequalities: &[Inequality<DynField>],
        count: usize,
        session: &Session,
    ) -> Outcome {
        let (field, variables) = (ideal.parent().field(), ideal.parent().variables());
        let is_finite = field.is_finite();
        let (distinct, listed) = if !is_finite && field.symbols().is_empty() {
            let (distinct, solutions) = ideal.distinct_count_and_solutions_where(inequalities, self.digits)?;
            let kind = if inequalities.is_empty() { "real" } else { FEASIBLE };
            (distinct, Some((kind, Box::new(solutions.into_iter().map(|x| real(&x))) as Listed)))
        } else {
            let points = is_finite.then(|| points(ideal)).transpose()?;
            (ideal.distinct_solution_count()?.unwrap_or(count), points.map(|points| ("in the field", points)))
        };
        if session.json() {
            let mut object = counts(variables, count, distinct);
            let point = |point: Vec<Coordinate>| Json::Value(point.into_iter().map(|x| x.1).collect());
            object.extend(listed.map(|(_, points)| ("solutions", Json::list(points.map(point)))));
            return session.output().json(Json::Object(object));
        }
        let head = format!("solutions: {count} with multiplicity, {distinct} distinct");
        let Some((kind, points)) = listed else {
            if field.parameters().is_empty() {
                note("--embedding lists the complex solutions for one value of the field's generator");
            }
            let over = if field.parameters().is_empty() { "Over a number field" } else { "For generic parameters" };
            return session.output().text(&format!("{head}\n{over} they are counted, but not listed.\n"));
        };
        list(&format!("{head}, {} {kind}", points.len()), variables, points, session)
    }

    /// Lists the solutions that inequalities select among infinitely many.
    fn off_boundary(
        &self,
        ideal: &Ideal<DynField>,
        inequalities: &[Inequality<DynField>],
        session: &Session,
    ) -> Outcome {
        let solutions = ideal.real_solutions_where(inequalities, self.digits)?;
        let (variables, dimension) = (ideal.parent().variables(), ideal.dimension()?.unwrap_or(0));
        if session.json() {
            let boxes = Vec::from_iter(solutions.iter().map(|x| Vec::from_iter(x.intervals().iter().map(ends))));
            let object = json!({ "count": null, "dimension": dimension, "solutions": boxes, "variables": variables });
            return session.output().text(&format!("{object}\n"));
        }
        let head = format!("solutions: infinitely many, of dimension {dimension}, {} {FEASIBLE}", solutions.len());
        list(&head, variables, Box::new(solutions.iter().map(real)), session)
    }
}

/// Prints a line for each point, below the head.
fn list(head: &str, variables: &[String], mut points: Listed, session: &Session) -> Outcome {
    session.output().stream(&mut |out| {
        writeln!(out, "{head}")?;
        points.try_for_each(|point| {
            let equations: Vec<_> = variables.iter().zip(point).map(|(name, x)| format!("{name} {}", x.0)).collect();
            writeln!(out, "{}", equations.join(", "))
        })
    })
}

fn points(ideal: &Ideal<DynField>) -> Outcome<Listed<'_>> {
    let coordinate = |x: &DynElement| {
        let text = ideal.parent().field().display(x);
        (format!("= {text}"), json!(text))
    };
    Ok(Box::new(ideal.points()?.into_iter().map(move |point| point.iter().map(coordinate).collect())))
}

/// The first entries of the JSON object.
fn counts<'a>(variables: &[String], count: usize, distinct: usize) -> Vec<(&'static str, Json<'a>)> {
    vec![("variables", Json::value(variables)), ("count", Json::value(count)), ("distinct", Json::value(distinct))]
}

/// The real and the imaginary part of the value of `--embedding`.
fn embedding(text: &str) -> Outcome<[Rational; 2]> {
    let ring: Ring<DynField> = IdealFile::new(vec!["i".into()], AnyField::Rationals(Rationals)).ring()?;
    let z = ring.parse(text).ok().filter(|z| z.degree() <= Some(1));
    let z = z.ok_or_else(|| Failure::Input(format!("--embedding: `{text}` is no number like 1.41 or -0.5+0.87i")))?;
    Ok([Monomial::one(), Monomial::variable(0)]
        .map(|m| ring.field().to_rational(&z.coefficient(&m)).unwrap_or_default()))
}

fn real(solution: &RealSolution) -> Vec<Coordinate> {
    let coordinate = |(text, side)| (format!("{} {text}", relation(side)), ends(side));
    solution.to_strings().into_iter().zip(solution.intervals()).map(coordinate).collect()
}

fn relation((lower, upper): &(Rational, Rational)) -> char {
    if lower == upper { '=' } else { '≈' }
}

fn ends((lower, upper): &(Rational, Rational)) -> Value {
    json!([lower.to_string(), upper.to_string()])
}
