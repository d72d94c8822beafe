//! Any JSON is refused by each deserialiser, or gives a value that is saved and read back unchanged.
#![no_main]

use escalier_groebner::{Ideal, Submodule};
use escalier_hilbert::{HilbertSeries, IntegerPolynomial};
use escalier_modules::Module;
use escalier_monomial::{Grading, Monomial, MonomialIdeal, Order};
use escalier_poly::{FreeModule, Matrix, Polynomial, PrimeField, Rationals, Ring, Vector};
use escalier_toric::{IntegerMatrix, Lattice};
use serde::{Serialize, de::DeserializeOwned};

fn round_trip<T: Serialize + DeserializeOwned>(text: &str) {
    let save = |value: T| serde_json::to_string(&value).unwrap();
    if let Ok(saved) = serde_json::from_str(text).map(save) {
        assert_eq!(serde_json::from_str(&saved).map(save).unwrap(), saved);
    }
}

const READERS: &[fn(&str)] = &[
    round_trip::<Monomial>,
    round_trip::<Order>,
    round_trip::<Grading>,
    round_trip::<MonomialIdeal>,
    round_trip::<Ring<PrimeField>>,
    round_trip::<Polynomial<Rationals>>,
    round_trip::<FreeModule<PrimeField>>,
    round_trip::<Vector<PrimeField>>,
    round_trip::<Matrix<PrimeField>>,
    round_trip::<Ideal<PrimeField>>,
    round_trip::<Submodule<PrimeField>>,
    round_trip::<Module<PrimeField>>,
    round_trip::<HilbertSeries>,
    round_trip::<IntegerPolynomial>,
    round_trip::<IntegerMatrix>,
    round_trip::<Lattice>,
];

libfuzzer_sys::fuzz_target!(|text: &str| READERS.iter().for_each(|read| read(text)));
