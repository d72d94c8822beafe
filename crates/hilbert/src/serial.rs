//! Stored forms. Coefficients are strings, and those of a polynomial run from the constant up.

use crate::{BigInt, Grading, HilbertScheme, HilbertSeries, IntegerPolynomial, MacaulayRepresentation};
use crate::{QuasiPolynomial, Rational, Result};
use escalier_control::serial::{Number, numbers, require, values};
use escalier_control::stored_as;
use num_traits::Zero;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename = "HilbertSeries", deny_unknown_fields)]
struct SeriesForm {
    grading: Grading,
    numerator: Vec<(Vec<i64>, Number<BigInt>)>,
}

impl SeriesForm {
    fn of(series: &HilbertSeries) -> Self {
        let numerator = series.numerator().map(|(degree, c)| (degree.to_vec(), Number(c.clone()))).collect();
        Self { grading: series.grading().clone(), numerator }
    }

    fn read(self) -> Result<HilbertSeries> {
        HilbertSeries::new(self.grading, self.numerator.into_iter().map(|(degree, c)| (degree, c.0)))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Coefficients(Vec<Number<Rational>>);

impl Coefficients {
    fn of(polynomial: &IntegerPolynomial) -> Self {
        Self(numbers(&polynomial.coefficients()))
    }

    fn read(self) -> Result<IntegerPolynomial> {
        IntegerPolynomial::from_coefficients(&values(self.0))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Constituents(Vec<Vec<Number<Rational>>>);

impl Constituents {
    fn of(quasi: &QuasiPolynomial) -> Self {
        Self(quasi.constituents().iter().map(|constituent| numbers(constituent)).collect())
    }

    fn read(self) -> Result<QuasiPolynomial> {
        let mut constituents: Vec<_> = self.0.into_iter().map(values).collect();
        let period = constituents.len();
        require(period > 0, "a quasi-polynomial needs a constituent")?;
        for (residue, coefficients) in constituents.iter_mut().enumerate() {
            while coefficients.pop_if(|c| c.is_zero()).is_some() {}
            // A polynomial of degree d that is integral at d + 1 consecutive members of a class is so on all of it.
            let value = |t: BigInt| coefficients.iter().rfold(Rational::zero(), |sum, c| sum * &t + c);
            let is_integral = (0..coefficients.len()).all(|k| value(BigInt::from(k) * period + residue).is_integer());
            require(is_integral, "the quasi-polynomial is not integer-valued")?;
        }
        Ok(QuasiPolynomial::with_least_period(constituents))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "MacaulayRepresentation", deny_unknown_fields)]
struct RepresentationForm {
    value: Number<BigInt>,
    degree: u64,
}

impl RepresentationForm {
    fn of(representation: &MacaulayRepresentation) -> Self {
        // Zero is the empty sum in every degree.
        let degree = representation.terms().next().map_or(1, |(_, degree)| degree);
        Self { value: Number(representation.value()), degree }
    }

    fn read(self) -> Result<MacaulayRepresentation> {
        MacaulayRepresentation::new(self.value.0, self.degree)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "HilbertScheme", deny_unknown_fields)]
struct SchemeForm {
    polynomial: IntegerPolynomial,
    variables: usize,
    degree: u32,
}

impl SchemeForm {
    fn of(scheme: &HilbertScheme) -> Self {
        Self { polynomial: scheme.polynomial.clone(), variables: scheme.variables, degree: scheme.degree() }
    }

    fn read(self) -> Result<HilbertScheme> {
        HilbertScheme::new(self.polynomial, self.variables)?.with_degree(self.degree)
    }
}

stored_as!(HilbertSeries: SeriesForm, IntegerPolynomial: Coefficients, QuasiPolynomial: Constituents);
stored_as!(MacaulayRepresentation: RepresentationForm, HilbertScheme: SchemeForm);
