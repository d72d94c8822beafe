//! A prime field is stored as its characteristic, and an extension as its base, generator and modulus.
//!
//! An element means nothing without its field, so it has no stored form of its own.

use crate::{BigUint, Error, ErrorKind, Extension, Field, LargePrimeField, PrimeField, Rational, Rationals, Result};
use escalier_control::serial::{Number, require};
use escalier_control::stored_as;
use num_traits::Zero;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Characteristic(Number<BigUint>);

/// The fields that their characteristic determines.
trait OfCharacteristic: Field {
    fn of_characteristic(p: BigUint) -> Result<Self>;
}

impl OfCharacteristic for Rationals {
    fn of_characteristic(p: BigUint) -> Result<Self> {
        require(p.is_zero(), "the rationals have the characteristic 0").map(|()| Self)
    }
}

impl OfCharacteristic for PrimeField {
    fn of_characteristic(p: BigUint) -> Result<Self> {
        Self::new(p.try_into().map_err(|_| Error::new(ErrorKind::Limit, "the prime is above the limit of 2^31"))?)
    }
}

impl OfCharacteristic for LargePrimeField {
    fn of_characteristic(p: BigUint) -> Result<Self> {
        Self::new(p)
    }
}

impl Characteristic {
    fn of(field: &impl Field) -> Self {
        Self(Number(field.characteristic()))
    }

    fn read<F: OfCharacteristic>(self) -> Result<F> {
        F::of_characteristic(self.0.0)
    }
}

stored_as!(Rationals: Characteristic, PrimeField: Characteristic, LargePrimeField: Characteristic);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Extension", deny_unknown_fields)]
struct ExtensionForm<F> {
    base: F,
    generator: String,
    /// From the constant up.
    modulus: Vec<Number<Rational>>,
}

impl<F: Field<Prime = F> + Serialize> Serialize for Extension<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (base, generator) = (self.prime_field(), self.generator().map_or("", |(name, _)| name).into());
        let modulus = self.modulus().into_iter().flatten().filter_map(|c| base.to_rational(c)).map(Number).collect();
        ExtensionForm { base, generator, modulus }.serialize(serializer)
    }
}

impl<'de, F: Field<Prime = F> + Deserialize<'de>> Deserialize<'de> for Extension<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let ExtensionForm::<F> { base, generator, modulus } = ExtensionForm::deserialize(deserializer)?;
        let modulus: Option<Vec<_>> = modulus.iter().map(|c| base.fraction(&c.0)).collect();
        let modulus = modulus.ok_or_else(|| de::Error::custom("a denominator of the modulus is zero in the field"))?;
        Self::new(base, &generator, modulus).map_err(de::Error::custom)
    }
}
