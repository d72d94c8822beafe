//! The field that a text names, before the program knows its type.

use super::characters::is_blank;
use super::dialect::Dialect;
use super::document::Document;
use super::parser::Parser;
use super::source::{Source, quote};
use super::variables::Variables;
use crate::{
    BigUint, DynField, Error, ErrorKind, Extension, Field, LargePrimeField, PrimeField, RationalFunctions, Rationals,
    Result, Ring,
};
use std::fmt;
use std::str::FromStr;

/// A field of any supported type. Convert it to a [`DynField`] to compute with it, or match on it and continue in
/// code that is generic in the field.
///
/// It is read from `0`, `Q` or `QQ`; from a prime, as `7` or `GF(7)`; from an extension of one of these, as
/// `Q[a]/(a^2-5)` or `GF(2)[a]/(a^2+a+1)`; or from a list of parameters, as `Q(a,b)` or `GF(7)(a)`.
///
/// ```
/// use escalier_poly::{AnyField, PrimeField};
///
/// assert_eq!("GF(7)".parse::<AnyField>()?, AnyField::Prime(PrimeField::new(7)?));
/// assert_eq!("QQ[i]/(2*i^2 + 2)".parse::<AnyField>()?.to_string(), "Q[i]/(i^2+1)");
/// # Ok::<(), escalier_poly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyField {
    /// GF(p), for a prime below 2³¹.
    Prime(PrimeField),
    /// GF(p), for a larger prime.
    LargePrime(LargePrimeField),
    /// Q.
    Rationals(Rationals),
    /// A simple extension of Q.
    NumberField(Extension<Rationals>),
    /// A simple extension of GF(p).
    FiniteExtension(Extension<LargePrimeField>),
    /// Rational functions in some parameters, over Q or GF(p).
    Functions(RationalFunctions),
}

// A field never changes, so a panic cannot leave one half updated. The compiler does not see that through the trait
// object inside `RationalFunctions`.
impl std::panic::UnwindSafe for AnyField {}
impl std::panic::RefUnwindSafe for AnyField {}

impl AnyField {
    /// The names of the generator or of the parameters.
    pub(super) fn symbols(&self) -> Vec<String> {
        DynField::from(self.clone()).symbols().into_iter().map(String::from).collect()
    }

    /// The rational functions in these parameters over this field, which must be Q or GF(p).
    pub(super) fn with_parameters(self, names: &[String]) -> Result<Self> {
        Ring::new(DynField::from(self), names)?.fraction_field().map(Self::Functions)
    }

    /// This field, which must be Q or GF(p), extended by a root of `modulus`. In a declaration,
    /// every error has a place.
    pub(super) fn extend(self, name: &str, modulus: Source, dialect: Option<&Dialect>) -> Result<Self> {
        let base = DynField::from(self);
        let field = extension(base.clone(), name, modulus, dialect).and_then(|field| {
            let kind = field.kind();
            let field = match base.characteristic() == BigUint::ZERO {
                true => Extension::of_kind(&kind).map(Self::NumberField),
                false => Extension::of_kind(&kind).map(Self::FiniteExtension),
            };
            field.ok_or_else(|| Error::new(ErrorKind::Invalid, "an extension is given over Q or GF(p)"))
        });
        field.map_err(|error| if error.place().is_none() && dialect.is_some() { modulus.locate(error) } else { error })
    }

    /// The field itself, in any type `F` that can hold it.
    pub(super) fn to_type<F: Field>(&self) -> Result<F> {
        let field = F::of_kind(&DynField::from(self.clone()).kind());
        field.ok_or_else(|| {
            Error::new(ErrorKind::Invalid, format!("the field `{self}` is not a `{}`", std::any::type_name::<F>()))
        })
    }
}

impl From<AnyField> for DynField {
    fn from(field: AnyField) -> Self {
        match field {
            AnyField::Prime(field) => Self::of(&field),
            AnyField::LargePrime(field) => Self::of(&field),
            AnyField::Rationals(field) => Self::of(&field),
            AnyField::NumberField(field) => Self::of(&field),
            AnyField::FiniteExtension(field) => Self::of(&field),
            AnyField::Functions(field) => Self::of(&field),
        }
    }
}

fn malformed(text: &str) -> Error {
    let message =
        format!("expected a field, such as `0`, `32003`, `GF(7)`, `Q[a]/(a^2-5)` or `Q(a,b)`, found {}", quote(text));
    Error::new(ErrorKind::Syntax, message)
}

/// The finite prime field that `name` spells, or nothing for Q. It is the start of `whole`.
fn finite_field(name: &str, whole: &str) -> Result<Option<LargePrimeField>> {
    if matches!(name, "0" | "Q" | "QQ") {
        return Ok(None);
    }
    let inside = name.strip_prefix("GF").and_then(|rest| rest.trim_start().strip_prefix('(')?.strip_suffix(')'));
    let digits = inside.unwrap_or(name).trim_matches(is_blank);
    if !digits.bytes().all(|b| b.is_ascii_digit()) {
        return Err(malformed(whole));
    }
    // Reading takes quadratic time, so what is far too long is not read.
    if digits.len() as u64 > LargePrimeField::MAX_BITS {
        let message = format!("the characteristic is above the limit of {} bits", LargePrimeField::MAX_BITS);
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let p: BigUint = digits.parse().map_err(|_| malformed(whole))?;
    LargePrimeField::new(p).map(Some).map_err(|error| match (error.kind(), inside) {
        (ErrorKind::NotAField, Some(_)) => {
            let hint = "a field of prime power size is given by its modulus, as in `GF(2)[a]/(a^2+a+1)`";
            Error::new(ErrorKind::NotAField, format!("{}; {hint}", error.message()))
        }
        _ => error,
    })
}

fn extension(base: DynField, name: &str, modulus: Source, dialect: Option<&Dialect>) -> Result<Extension<DynField>> {
    let modulus = Parser::single(&Ring::new(base.clone(), [name])?, modulus, dialect, Parser::polynomial)?;
    let degree = modulus.degree().unwrap_or(0);
    Extension::check_degree(&base, degree)?;
    let mut coefficients = vec![base.zero(); degree as usize + 1];
    modulus.terms().for_each(|(c, monomial)| coefficients[monomial.degree() as usize] = c.clone());
    Extension::new(base, name, coefficients)
}

/// The two parts of `Q(a,b)` or `GF(7)(a,b)`.
fn parameter_list(field: Source<'_>) -> Option<(Source<'_>, Source<'_>)> {
    let text = field.text().strip_suffix(')')?;
    let after = if text.starts_with("GF") { text.find(')')? } else { 0 };
    let open = after + text[after..].find('(')?;
    let (base, rest) = field.split_at(open);
    (!base.text().contains('[')).then(|| (base.trim(), rest.split_at(1).1.split_at(text.len() - open - 1).0.trim()))
}

impl FromStr for AnyField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let document = Document::new(text);
        let source = document.source().trim();
        let text = source.text();
        if let Some((base, list)) = parameter_list(source) {
            let mut parameters = Variables::default();
            parameters
                .read(list)
                .map_err(|error| Error::new(error.kind(), format!("among the parameters, {}", error.message())))?;
            return base.text().parse::<Self>()?.with_parameters(&parameters.names);
        }
        let Some((base, rest)) = source.split_once(|c| c == '[') else {
            let Some(field) = finite_field(text, text)? else { return Ok(Self::Rationals(Rationals)) };
            let small = field.prime().try_into().ok().and_then(|p| PrimeField::new(p).ok());
            return Ok(small.map_or(Self::LargePrime(field), Self::Prime));
        };
        let (name, rest) = rest.split_once(|c| c == ']').ok_or_else(|| malformed(text))?;
        let (gap, modulus) = rest.split_once(|c| c == '/').ok_or_else(|| malformed(text))?;
        let (name, modulus) = (name.trim().text(), modulus.trim());
        if !gap.trim().is_empty() || !modulus.text().starts_with('(') || !modulus.text().ends_with(')') {
            return Err(malformed(text));
        }
        let base = finite_field(base.trim().text(), text)?.map_or(Self::Rationals(Rationals), Self::LargePrime);
        base.extend(name, modulus, None)
    }
}

impl fmt::Display for AnyField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Prime(field) => field.fmt(f),
            Self::LargePrime(field) => field.fmt(f),
            Self::Rationals(field) => field.fmt(f),
            Self::NumberField(field) => field.fmt(f),
            Self::FiniteExtension(field) => field.fmt(f),
            Self::Functions(field) => field.fmt(f),
        }
    }
}
