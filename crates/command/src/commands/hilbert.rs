//! `escalier hilbert`: the Hilbert series of a quotient, and what it tells.

use crate::failure::{Failure, Outcome};
use crate::format::latex;
use crate::input::{IdealArgs, IdealCommand, Input};
use crate::join::join;
use crate::operand::Operand;
use crate::session::Session;
use escalier_facade::{
    BigInt, DynField, ErrorKind, Hilbert, HilbertSeries, IntegerPolynomial, Monomial, Polynomial, QuasiPolynomial,
    Rationals, Submodule,
};
use std::fmt::Display;
use std::io::{self, Write};

const EXAMPLE: &str = "\
Example:
  escalier hilbert -e 'x*z - y^2, x*w - y*z, y*w - z^2' --at 100 --variables x,y,z,w
  escalier hilbert -e 'y - x^2, z - x^3' --affine";

/// How many values the text shows.
const FIRST_VALUES: usize = 10;

/// The text shows a quasi-polynomial unasked if its period cannot exceed this.
const SHORT_PERIOD: u32 = 6;

/// Above this dimension the polynomial is left out: its text grows with the square, and here has over 20 MB.
const MAX_DIMENSION: usize = 3000;

/// Print the Hilbert series of the quotient, with its polynomial, dimension and degree
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Series {
    #[command(flatten)]
    input: IdealArgs,
    /// Also the Hilbert function at this degree, with an entry for each row of the grading: 3 or 2,-1
    #[arg(long, value_name = "DEGREE", value_delimiter = ',', allow_hyphen_values = true)]
    #[arg(action = clap::ArgAction::Set)]
    at: Option<Vec<i64>>,
    /// The affine Hilbert function, which counts all degrees up to each; the input need not be homogeneous
    #[arg(long)]
    affine: bool,
    /// Also the quasi-polynomial of a grading by weights, whatever its period
    #[arg(long)]
    quasi_polynomial: bool,
    /// Also the multidegree, which is the class of a subvariety of a product of projective spaces
    #[arg(long, conflicts_with = "affine")]
    multidegree: bool,
    /// The series of the Segre product with the quotient in this file, which may have another ring
    #[arg(long, value_name = "FILE", conflicts_with = "affine")]
    segre: Option<Operand>,
    /// The series of the Veronese module, which has the degrees that are multiples of D
    #[arg(long, value_name = "D", conflicts_with = "affine")]
    veronese: Option<i64>,
}

impl IdealCommand for Series {
    fn input(&self) -> &IdealArgs {
        &self.input
    }

    fn run(&self, span: &Submodule<DynField>, session: &Session) -> Outcome {
        session.explain_variables();
        let series = if self.affine { span.affine_hilbert_series() } else { span.hilbert_series() };
        let mut series = series.map_err(|error| match error.kind() {
            ErrorKind::NotHomogeneous => Failure::Input(format!("{error}: try --affine")),
            _ => error.into(),
        })?;
        if let Some(operand) = &self.segre {
            series = series.segre(&Input::alone(operand, span.parent().ring(), session)?.hilbert_series()?)?;
        }
        if let Some(degree) = self.veronese {
            series = series.veronese(degree)?;
        }
        self.report(&series, session)
    }
}

/// What both forms of output show.
struct Facts<'a> {
    series: &'a HilbertSeries,
    /// That of the quotient, not of its homogenisation; −1 for the zero module.
    dimension: i64,
    /// In the standard grading, the multiplicity, and the polynomial unless it is too long.
    standard: Option<(BigInt, Option<IntegerPolynomial>)>,
    value: Option<BigInt>,
    quasi: Option<QuasiPolynomial>,
    multidegree: Option<Polynomial<Rationals>>,
}

impl Series {
    fn report(&self, series: &HilbertSeries, session: &Session) -> Outcome {
        let value = self.at.as_ref().map(|degree| series.value(degree)).transpose()?;
        let quasi = self.quasi_polynomial.then(|| series.quasi_polynomial()).transpose()?;
        let (dimension, standard) = if !series.grading().is_standard() {
            (series.dimension()?, None)
        } else if series.grading().variable_count() > MAX_DIMENSION && series.dimension()? > Some(MAX_DIMENSION) {
            (series.dimension()?, Some((series.multiplicity()?, None)))
        } else {
            let (dimension, multiplicity, polynomial) = series.standard_invariants()?;
            (dimension, Some((multiplicity, Some(polynomial))))
        };
        let dimension = dimension.map_or(-1, |dimension| dimension as i64 - i64::from(self.affine));
        let multidegree = self.multidegree.then(|| series.multidegree()).transpose()?;
        let facts = Facts { series, dimension, standard, value, quasi, multidegree };
        let text = match session.format() {
            Some(_) => self.latex(facts),
            None if session.json() => return session.output().stream(&mut |out| json(&facts, out)),
            None => self.text(facts)?,
        };
        session.output().text(&text)
    }

    /// The series H, the polynomial or quasi-polynomial P, a value of the function h, and the multidegree C.
    fn latex(&self, Facts { series, standard, value, quasi, multidegree, .. }: Facts) -> String {
        let variables = if series.grading().rank() == 1 { "t" } else { "\\mathbf{t}" };
        let mut lines = vec![format!("H({variables}) &= {}", latex::series(series))];
        let polynomial = standard.and_then(|(_, polynomial)| polynomial).map(latex::polynomial);
        lines.extend(polynomial.or(quasi.map(latex::cases)).map(|polynomial| format!("P(t) &= {polynomial}")));
        lines
            .extend(self.at.as_ref().zip(value).map(|(degree, value)| format!("h({}) &= {value}", join(degree, ", "))));
        lines.extend(multidegree.map(|form| format!("C({variables}) &= {}", latex::polynomial(form))));
        format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}\n", lines.join(" \\\\\n"))
    }

    fn text(&self, Facts { series, dimension, standard, value, mut quasi, multidegree }: Facts) -> Outcome<String> {
        let period = series.period_bound().ok();
        let mut lines = vec![(if self.affine { "affine series" } else { "series" }.to_owned(), series.to_string())];
        let mut line = |label: &str, text: &dyn Display| lines.push((label.into(), text.to_string()));
        if let Some((_, polynomial)) = &standard {
            match polynomial {
                Some(polynomial) => line("polynomial", polynomial),
                None => line("polynomial", &format_args!("too long to print above dimension {MAX_DIMENSION}")),
            }
        } else if quasi.is_none() && period.as_ref().is_some_and(|period| *period <= SHORT_PERIOD.into()) {
            quasi = Some(series.quasi_polynomial()?);
        }
        quasi.inspect(|quasi| line("quasi-polynomial", quasi));
        line("dimension", &dimension);
        if let Some((multiplicity, _)) = &standard {
            line("degree", multiplicity);
        }
        multidegree.inspect(|form| line("multidegree", form));
        if let Some(first) = period.and(series.initial_degree().ok().flatten()) {
            series.regularity_index()?.inspect(|index| line("regularity index", index));
            let values = join(series.values(first, FIRST_VALUES)?, ", ");
            line(&format!("values from {first}"), &format_args!("{values}, ..."));
        }
        if let Some((degree, value)) = self.at.as_ref().zip(value) {
            line(&format!("value at {}", join(degree, ",")), &value);
        }
        let width = lines.iter().map(|(label, _)| label.len() + 2).max().unwrap_or(0);
        let indent = format!("\n{:width$}", "");
        Ok(join(lines.iter().map(|(label, text)| format!("{label:width$}{}\n", text.replace('\n', &indent))), ""))
    }
}

/// Numbers hold nothing that JSON would escape, so they are written as they are.
fn json(
    Facts { series, dimension, standard, value, quasi, multidegree }: &Facts,
    out: &mut dyn Write,
) -> io::Result<()> {
    let comma = |i: usize| if i > 0 { "," } else { "" };
    write!(out, "{{\"numerator\":[")?;
    for (i, (degree, c)) in series.numerator().enumerate() {
        write!(out, "{}[[{}],\"{c}\"]", comma(i), join(degree, ","))?;
    }
    write!(out, "],\"dimension\":{dimension}")?;
    if let Some(value) = value {
        write!(out, ",\"value\":\"{value}\"")?;
    }
    if let Some((multiplicity, polynomial)) = standard {
        let polynomial = polynomial.as_ref().map_or("null".into(), |polynomial| strings(&polynomial.coefficients()));
        write!(out, ",\"multiplicity\":\"{multiplicity}\",\"polynomial\":{polynomial}")?;
    }
    if let Some(quasi) = quasi {
        write!(out, ",\"quasi_polynomial\":[")?;
        for (i, constituent) in quasi.constituents().iter().enumerate() {
            write!(out, "{}{}", comma(i), strings(constituent))?;
        }
        write!(out, "]")?;
    }
    if let Some(form) = multidegree {
        let exponents = |m: &Monomial| join((0..series.grading().rank()).map(|i| m.exponent(i)), ",");
        let terms = form.terms().map(|(c, m)| format!("[[{}],\"{c}\"]", exponents(m)));
        write!(out, ",\"multidegree\":[{}]", join(terms, ","))?;
    }
    writeln!(out, "}}")
}

fn strings(numbers: &[impl Display]) -> String {
    format!("[{}]", join(numbers.iter().map(|number| format!("\"{number}\"")), ","))
}
