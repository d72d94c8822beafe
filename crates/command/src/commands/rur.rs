//! `escalier rur`: a rational univariate representation.

use crate::failure::Outcome;
use crate::input::{self, IdealArgs, IdealCommand, Takes};
use crate::json::Json;
use crate::session::Session;
use escalier_control::Collect;
use escalier_facade::{DynElement, DynField, Field, Monomial, Ring, Submodule};

const EXAMPLE: &str = "\
Example:
  escalier rur -e 'x*y - 3, y^2 - 2'";

/// Print finitely many solutions as rational functions at the roots of one polynomial
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Rur {
    #[command(flatten)]
    input: IdealArgs,
}

impl IdealCommand for Rur {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn takes(&self) -> Takes {
        Takes::Polynomials
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        let ideal = input::ideal(span)?;
        let (ring, found) = (ideal.parent(), ideal.rational_univariate()?);
        let (field, mut t) = (ring.field(), String::from("t"));
        while ring.variable_index(&t).is_some() || field.symbols().contains(&t.as_str()) {
            t.push('t');
        }
        let line = Ring::new(field.clone(), [t.as_str()])?;
        let in_t = |coefficients: &[DynElement]| -> Outcome<_> {
            let powers = (0..coefficients.len() as u32).map(|k| Monomial::new([k])).try_collect_vec()?;
            Ok(line.gather(coefficients.iter().cloned().zip(powers))?)
        };
        let form = ring.gather(found.form().iter().cloned().zip((0..).map(Monomial::variable)))?.to_string();
        let f = in_t(found.minimal_polynomial())?;
        let numerators = found.numerators().iter().map(|x| in_t(x)).collect::<Outcome<Vec<_>>>()?;
        let (count, distinct) = (found.solution_count(), found.distinct_solution_count());
        if session.json() {
            return session.output().json(Json::Object(vec![
                ("count", Json::value(count)),
                ("distinct", Json::value(distinct)),
                ("variables", Json::value(ring.variables())),
                ("parameter", Json::value(t)),
                ("form", Json::value(form)),
                ("polynomial", Json::value(f.to_string())),
                ("numerators", Json::texts(&numerators)),
            ]));
        }
        session.output().stream(&mut |out| {
            writeln!(out, "# solutions: {count} with multiplicity, {distinct} distinct\n{t} = {form}\nf = {f}")?;
            ring.variables().iter().zip(&numerators).try_for_each(|(x, n)| writeln!(out, "{x} = ({n}) / f'"))
        })
    }
}
