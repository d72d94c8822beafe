//! Any JSON is refused by each deserialiser, or gives a value that is saved and read back unchanged.
#![no_main]

use escalier_decompose::{Component, Normalization};
use escalier_local::{LocalOrder, StandardBasis};
use escalier_modules::*;
use escalier_toric::*;
use serde::{Serialize, de::DeserializeOwned};

fn round_trip<T: Serialize + DeserializeOwned>(text: &str) {
    let save = |value: T| serde_json::to_string(&value).unwrap();
    if let Ok(saved) = serde_json::from_str(text).map(save) {
        assert_eq!(serde_json::from_str(&saved).map(save).unwrap(), saved);
    }
}

const READERS: &[fn(&str)] = &[
    round_trip::<ErrorKind>,
    round_trip::<Error>,
    round_trip::<Rationals>,
    round_trip::<PrimeField>,
    round_trip::<LargePrimeField>,
    round_trip::<Extension<Rationals>>,
    round_trip::<Extension<PrimeField>>,
    round_trip::<Monomial>,
    round_trip::<Order>,
    round_trip::<Grading>,
    round_trip::<MonomialIdeal>,
    round_trip::<IrreducibleComponent>,
    round_trip::<AnyField>,
    round_trip::<Ring<Rationals>>,
    round_trip::<Polynomial<PrimeField>>,
    round_trip::<Polynomial<Extension<Rationals>>>,
    round_trip::<Polynomial<DynField>>,
    round_trip::<Factorization<DynField>>,
    round_trip::<FreeModule<PrimeField>>,
    round_trip::<Vector<PrimeField>>,
    round_trip::<Matrix<PrimeField>>,
    round_trip::<Ideal<Rationals>>,
    round_trip::<GroebnerBasis<Polynomial<Rationals>>>,
    round_trip::<Submodule<Rationals>>,
    round_trip::<GroebnerBasis<Vector<Rationals>>>,
    round_trip::<RingMap<Rationals>>,
    round_trip::<Points<Rationals>>,
    round_trip::<RationalUnivariate<Rationals>>,
    round_trip::<RealSolution>,
    round_trip::<ComplexSolution>,
    round_trip::<SagbiBasis<Rationals>>,
    round_trip::<Factorization<Rationals>>,
    round_trip::<Inequality<Rationals>>,
    round_trip::<Warning>,
    round_trip::<Component<Polynomial<Rationals>>>,
    round_trip::<Component<Vector<Rationals>>>,
    round_trip::<Normalization<Rationals>>,
    round_trip::<LocalOrder>,
    round_trip::<StandardBasis<Polynomial<Rationals>>>,
    round_trip::<HilbertSeries>,
    round_trip::<IntegerPolynomial>,
    round_trip::<QuasiPolynomial>,
    round_trip::<MacaulayRepresentation>,
    round_trip::<HilbertScheme>,
    round_trip::<IntegerMatrix>,
    round_trip::<Lattice>,
    round_trip::<AffineSemigroup>,
    round_trip::<NumericalSemigroup>,
    round_trip::<Polytope>,
    round_trip::<System>,
    round_trip::<Relation>,
    round_trip::<Solutions>,
    round_trip::<IntegerProgram>,
    round_trip::<Cone>,
    round_trip::<Truncation>,
    round_trip::<Optimum>,
    round_trip::<Module<PrimeField>>,
    round_trip::<ModuleMap<PrimeField>>,
    round_trip::<BettiTable>,
    round_trip::<Invariants>,
    round_trip::<Complex<PrimeField>>,
    round_trip::<LocalCohomology>,
    round_trip::<SheafCohomology>,
    round_trip::<CohomologyTable>,
];

libfuzzer_sys::fuzz_target!(|text: &str| READERS.iter().for_each(|read| read(text)));
