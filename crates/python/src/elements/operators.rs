//! The operators of `Polynomial`. Polynomials of two rings meet in the one that has all the variables.

use crate::call::{Call, compute_on};
use crate::classes::{Polynomial, hash};
use crate::errors::{Outcome, invalid};
use crate::library::{self as es, Field};
use crate::reading::{self, Value};
use crate::reply::{Answer, Record, Reply};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;

type Pair = [es::Polynomial; 2];

/// Both operands in one ring, or `None` if the second is neither a polynomial nor a number.
fn pair(f: &es::Polynomial, other: &Value) -> Outcome<Option<Pair>> {
    if let Ok(g) = other.cast::<Polynomial>() {
        let (g, ring) = (&g.get().0, reading::larger(f.ring(), g.get().0.ring())?);
        return Ok(Some([reading::adopt(ring, f)?, reading::adopt(ring, g)?]));
    }
    let constant = reading::number(other)?.map(|[numerator, denominator]| f.ring().fraction(numerator, denominator));
    Ok(constant.transpose()?.map(|constant| [f.clone(), constant]))
}

fn under(call: Option<&Call>, f: es::Polynomial) -> es::Polynomial {
    call.map_or_else(|| f.clone(), |call| call.polynomial(&f))
}

fn divided([f, g]: Pair) -> es::Result<(es::Polynomial, es::Polynomial)> {
    if g.is_zero() {
        return Err(es::Error::new(es::ErrorKind::DivisionByZero, "division by zero"));
    }
    let division = f.divide(&[g])?;
    Ok((division.quotients()[0].clone(), division.remainder().clone()))
}

fn exactly(pair: Pair) -> es::Result<es::Polynomial> {
    let (quotient, remainder) = divided(pair)?;
    let refusal = || invalid("the division has a remainder: use // or divmod, or a field with parameters");
    remainder.is_zero().then_some(quotient).ok_or_else(refusal)
}

/// The number of steps that an operation takes, about.
type Cost = fn(&Pair) -> usize;

const SUM: Cost = |[f, g]| f.len() + g.len();
const PRODUCT: Cost = |[f, g]| f.len().saturating_mul(g.len());
const QUOTIENT: Cost = |[f, g]| if g.len() <= 1 { f.len() } else { usize::MAX };

impl Polynomial {
    fn operate<T: Reply>(&self, other: &Value, cost: Cost, work: fn(Pair) -> es::Result<T>) -> Answer {
        let Some(pair) = pair(&self.0, other)? else { return Ok(other.py().NotImplemented()) };
        let (ring, cost) = (pair[0].ring().clone(), cost(&pair));
        compute_on(&ring, cost, move |call| work(pair.map(|f| under(call, f))))?.reply()
    }

    fn equals(&self, other: &Value) -> Outcome<Option<bool>> {
        let ring = self.0.ring();
        if let Ok(g) = other.cast::<Polynomial>() {
            let g = &g.get().0;
            let is_comparable = g.len() == self.0.len() && g.ring().field() == ring.field();
            let has_names = || {
                g.monomials()
                    .flat_map(es::Monomial::powers)
                    .all(|(k, _)| ring.variable_index(&g.ring().variables()[k]).is_some())
            };
            return Ok(Some(is_comparable && (g.ring() == ring || has_names()) && reading::adopt(ring, g)? == self.0));
        }
        Ok(pair(&self.0, other).ok().flatten().map(|[f, g]| f == g))
    }
}

#[pymethods]
impl Polynomial {
    fn __add__(&self, other: &Value) -> Answer {
        self.operate(other, SUM, |[f, g]| f + g)
    }

    fn __radd__(&self, other: &Value) -> Answer {
        self.__add__(other)
    }

    fn __sub__(&self, other: &Value) -> Answer {
        self.operate(other, SUM, |[f, g]| f - g)
    }

    fn __rsub__(&self, other: &Value) -> Answer {
        self.operate(other, SUM, |[f, g]| g - f)
    }

    fn __mul__(&self, other: &Value) -> Answer {
        self.operate(other, PRODUCT, |[f, g]| f * g)
    }

    fn __rmul__(&self, other: &Value) -> Answer {
        self.__mul__(other)
    }

    fn __truediv__(&self, other: &Value) -> Answer {
        self.operate(other, QUOTIENT, exactly)
    }

    fn __rtruediv__(&self, other: &Value) -> Answer {
        self.operate(other, SUM, |[f, g]| exactly([g, f]))
    }

    fn __floordiv__(&self, other: &Value) -> Answer {
        self.operate(other, QUOTIENT, |pair| Ok(divided(pair)?.0))
    }

    fn __mod__(&self, other: &Value) -> Answer {
        self.operate(other, QUOTIENT, |pair| Ok(divided(pair)?.1))
    }

    fn __divmod__(&self, other: &Value) -> Answer {
        self.operate(other, QUOTIENT, divided)
    }

    fn __pow__(&self, exponent: &Value, modulus: Option<&Value>) -> Answer {
        let (Ok(exponent), None) = (exponent.extract::<es::BigInt>(), modulus) else {
            return Ok(exponent.py().NotImplemented());
        };
        let too_large = || es::Error::new(es::ErrorKind::Overflow, format!("the exponent {exponent} is too large"));
        let (f, n) = (self.0.clone(), u32::try_from(exponent.magnitude()).map_err(|_| too_large())?);
        let is_negative = exponent < es::BigInt::ZERO;
        if is_negative && !f.is_constant() {
            return Err(invalid("only a constant has negative powers").into());
        }
        let cost = if f.len() <= 1 { n as usize } else { f.len().saturating_pow(n) };
        let power = compute_on(self.0.ring(), cost, move |call| {
            let power = under(call, f).pow(n)?;
            if is_negative { exactly([power.ring().one(), power]) } else { Ok(power) }
        });
        power?.reply()
    }

    fn __xor__(&self, _other: &Value) -> PyResult<()> {
        Err(PyTypeError::new_err("^ is no power in Python: write x**2, or give the ring a string, as in R(\"x^2\")"))
    }

    fn __neg__(&self) -> Self {
        Self(-&self.0)
    }

    fn __pos__(&self) -> Self {
        Self(self.0.clone())
    }

    fn __richcmp__(&self, other: &Value, operator: CompareOp) -> Answer {
        let relation = match operator {
            CompareOp::Eq | CompareOp::Ne => {
                let answer = self.equals(other)?.map(|is_equal| is_equal == matches!(operator, CompareOp::Eq));
                return answer.map_or(Ok(other.py().NotImplemented()), Reply::reply);
            }
            CompareOp::Lt => "<",
            CompareOp::Le => "<=",
            CompareOp::Gt => ">",
            CompareOp::Ge => ">=",
        };
        let difference = self.__sub__(other)?;
        if difference.is(other.py().NotImplemented()) {
            return Ok(difference);
        }
        Record("Inequality", (difference, relation.to_owned())).reply()
    }

    /// Equal polynomials may lie in different rings, so the hash uses the names of the variables and not the order.
    fn __hash__(&self, py: Python) -> Outcome<isize> {
        let (ring, field) = (self.0.ring(), self.0.ring().field());
        let constant = self.0.is_constant().then(|| field.to_rational(&self.0.coefficient(&es::Monomial::one())));
        if let Some(number) = constant.flatten() {
            return Ok(number.into_python(py)?.bind(py).hash()?);
        }
        let sum = |hashes: &mut dyn Iterator<Item = u64>| hashes.fold(0, u64::wrapping_add);
        let monomial =
            |m: &es::Monomial| sum(&mut m.powers().map(|(k, exponent)| hash((&ring.variables()[k], exponent))));
        Ok(sum(&mut self.0.terms().map(|(c, m)| hash((c, monomial(m))))) as isize)
    }
}
