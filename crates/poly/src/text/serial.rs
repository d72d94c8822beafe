//! Serialisation through the text forms, so that all that is read is validated by the readers of text.
//!
//! A ring is `{ "variables": ["x", "y"], "field": "7", "order": "grevlex" }`, and a polynomial is
//! `{ "ring": …, "polynomial": "x^2 - y" }`. `docs/formats.md` has the forms of modules, vectors and matrices.

use super::{AnyField, Warning};
use crate::{
    Error, ErrorKind, Factorization, Field, FreeModule, Grading, Inequality, Matrix, Monomial, Polynomial, Positions,
    Result, Ring, Vector,
};
use escalier_control::serial::require;
use escalier_control::stored_as;
use escalier_monomial::Place;
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Ring", deny_unknown_fields)]
struct RingText {
    variables: Vec<String>,
    field: String,
    order: String,
    /// `None` if it is standard. It is written even so, since a binary format cannot skip a field.
    grading: Option<Vec<Vec<i64>>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Polynomial", deny_unknown_fields)]
struct PolynomialText {
    ring: RingText,
    polynomial: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Factorization", deny_unknown_fields)]
struct FactorizationText {
    ring: RingText,
    unit: String,
    factors: Vec<(String, u32)>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Inequality", deny_unknown_fields)]
struct InequalityText {
    ring: RingText,
    polynomial: String,
    signs: Vec<i8>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Warning", deny_unknown_fields)]
struct WarningText {
    message: String,
    place: (usize, usize),
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "FreeModule", deny_unknown_fields)]
struct ModuleText {
    ring: RingText,
    shifts: Vec<Vec<i64>>,
    positions: PositionsText,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Positions", rename_all = "lowercase")]
enum PositionsText {
    Top,
    Pot,
    /// The class, the exponents of the offset, and the rank of each place.
    Schreyer(Vec<(u32, Vec<u32>, u32)>),
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Vector", deny_unknown_fields)]
struct VectorText {
    module: ModuleText,
    vector: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix", deny_unknown_fields)]
struct MatrixText {
    target: ModuleText,
    columns: Vec<String>,
}

impl RingText {
    fn of<F: Field>(ring: &Ring<F>) -> Self {
        Self {
            variables: ring.variables().to_vec(),
            field: ring.field().to_string(),
            order: ring.order().to_string(),
            grading: (!ring.grading().is_standard()).then(|| ring.grading().rows().to_vec()),
        }
    }

    fn read<F: Field>(self) -> Result<Ring<F>> {
        let ring = Ring::new(self.field.parse::<AnyField>()?.to_type()?, self.variables)?;
        let ring = ring.with_order(self.order.parse()?)?;
        self.grading.map_or_else(|| Ok(ring.clone()), |rows| ring.with_grading(Grading::new(rows)?))
    }
}

impl PolynomialText {
    fn of<F: Field>(f: &Polynomial<F>) -> Self {
        Self { ring: RingText::of(f.ring()), polynomial: f.to_string() }
    }

    fn read<F: Field>(self) -> Result<Polynomial<F>> {
        self.ring.read()?.parse(&self.polynomial)
    }
}

impl FactorizationText {
    fn of<F: Field>(Factorization { ring, unit, factors }: &Factorization<F>) -> Self {
        let factors = factors.iter().map(|(factor, multiplicity)| (factor.to_string(), *multiplicity)).collect();
        Self { ring: RingText::of(ring), unit: ring.field().display(unit), factors }
    }

    /// That the factors are irreducible or coprime is taken on trust.
    fn read<F: Field>(self) -> Result<Factorization<F>> {
        let ring = self.ring.read::<F>()?;
        let unit = ring.parse(&self.unit)?;
        let factors = self.factors.iter().map(|(text, n)| Ok((ring.parse(text)?, *n))).collect::<Result<Vec<_>>>()?;
        require(unit.is_unit() || unit.is_zero() && factors.is_empty(), "the unit of a factorization is not a unit")?;
        let are_proper = factors.iter().all(|(factor, multiplicity)| !factor.is_constant() && *multiplicity > 0);
        require(are_proper, "a factor is constant or has the multiplicity 0")?;
        Ok(Factorization { unit: unit.coefficient(&Monomial::one()), ring, factors })
    }
}

impl InequalityText {
    fn of<F: Field>(inequality: &Inequality<F>) -> Self {
        let PolynomialText { ring, polynomial } = PolynomialText::of(inequality.polynomial());
        Self { ring, polynomial, signs: inequality.signs().iter().map(|&sign| sign as i8).collect() }
    }

    fn read<F: Field>(self) -> Result<Inequality<F>> {
        require(self.signs.iter().all(|sign| (-1..=1).contains(sign)), "a sign is not -1, 0 or 1")?;
        let signs: Vec<Ordering> = self.signs.iter().map(|sign| sign.cmp(&0)).collect();
        Ok(Inequality::new(self.ring.read()?.parse(&self.polynomial)?, &signs))
    }
}

impl WarningText {
    fn of(warning: &Warning) -> Self {
        Self { message: warning.message().into(), place: warning.place() }
    }

    fn read(self) -> Result<Warning> {
        require(self.place.0 > 0 && self.place.1 > 0, "lines and columns are counted from 1")?;
        Ok(Warning::new(self.message, self.place))
    }
}

impl ModuleText {
    fn of<F: Field>(module: &FreeModule<F>) -> Self {
        let place = |p: Place| (p.class, p.offset.exponents(module.ring().variables().len()), p.rank);
        let positions = match module.positions() {
            Some(Positions::TermOverPosition) => PositionsText::Top,
            Some(Positions::PositionOverTerm) => PositionsText::Pot,
            None => PositionsText::Schreyer(module.places().into_iter().map(place).collect()),
        };
        Self { ring: RingText::of(module.ring()), shifts: module.shifts().to_vec(), positions }
    }

    fn read<F: Field>(self) -> Result<FreeModule<F>> {
        let module = FreeModule::graded(&self.ring.read()?, self.shifts)?;
        let places = match self.positions {
            PositionsText::Top => return Ok(module),
            PositionsText::Pot => return Ok(module.with_positions(Positions::PositionOverTerm)),
            PositionsText::Schreyer(places) => places,
        };
        let mut ranks: Vec<_> = places.iter().map(|place| place.2).collect();
        ranks.sort_unstable();
        if !ranks.into_iter().eq(0..module.rank() as u32) || places.iter().any(|place| place.0 >= 1 << 30) {
            return Err(Error::new(ErrorKind::NotAnOrder, "this is not a Schreyer order on the module's positions"));
        }
        let places = places.into_iter().map(|(class, exponents, rank)| {
            let offset = Monomial::new(exponents)?;
            module.ring().check_monomial(&offset).map(|()| Place { class, offset, rank })
        });
        Ok(FreeModule::assemble(module.ring(), places.collect::<Result<_>>()?, module.shifts().to_vec()))
    }
}

impl VectorText {
    fn of<F: Field>(v: &Vector<F>) -> Self {
        Self { module: ModuleText::of(v.module()), vector: v.to_string() }
    }

    fn read<F: Field>(self) -> Result<Vector<F>> {
        self.module.read()?.parse(&self.vector)
    }
}

impl MatrixText {
    fn of<F: Field>(a: &Matrix<F>) -> Self {
        Self { target: ModuleText::of(a.target()), columns: a.columns().iter().map(Vector::to_string).collect() }
    }

    fn read<F: Field>(self) -> Result<Matrix<F>> {
        let target = self.target.read()?;
        Matrix::from_columns(&target, self.columns.iter().map(|text| target.parse(text)).collect::<Result<Vec<_>>>()?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct FieldText(String);

impl FieldText {
    fn of(field: &AnyField) -> Self {
        Self(field.to_string())
    }

    fn read(self) -> Result<AnyField> {
        self.0.parse()
    }
}

stored_as!(AnyField: FieldText, Ring<F>: RingText, Polynomial<F>: PolynomialText, Factorization<F>: FactorizationText);
stored_as!(FreeModule<F>: ModuleText, Vector<F>: VectorText, Matrix<F>: MatrixText);
stored_as!(Inequality<F>: InequalityText, Warning: WarningText);
