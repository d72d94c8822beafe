//! Fields with parameters, and the passage to the ring in which the symbols of a field are variables.

use crate::{DynElement, DynField, Error, ErrorKind, Field, Monomial, Polynomial, RationalFunctions, Result, Ring};
use escalier_arith::{TermArithmetic, Terms};
use escalier_control::Arrange;
use hashbrown::HashMap;

/// The most parameters. Each term of a coefficient has room for all of them.
const MAX_PARAMETERS: usize = 1000;

impl<F: Field> Ring<F> {
    /// The field of rational functions in the variables of this ring, which become its parameters.
    ///
    /// ```
    /// use escalier_poly::{Rationals, Ring};
    ///
    /// let field = Ring::new(Rationals, ["a", "b"])?.fraction_field()?;
    /// assert_eq!(field.to_string(), "Q(a,b)");
    /// let f = Ring::new(field, ["x"])?.parse("(a^2 - b^2)*x + a + b")?;
    /// assert_eq!(f.monic().to_string(), "x + 1/(a-b)");
    /// # Ok::<(), escalier_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the ring has a variable and lies over Q or GF(p), and [`ErrorKind::Limit`] for
    /// more than 1,000 variables.
    pub fn fraction_field(&self) -> Result<RationalFunctions> {
        if self.variables().len() > MAX_PARAMETERS {
            let message = format!("{} parameters are above the limit of {MAX_PARAMETERS}", self.variables().len());
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let arithmetic =
            TermArithmetic { add: escalier_factor::add, mul: escalier_factor::mul, gcd: escalier_factor::gcd };
        RationalFunctions::with_arithmetic(DynField::of(self.field()), self.variables().to_vec(), arithmetic)
    }
}

/// The terms of a polynomial over Q or GF(p), in which the [symbols](Field::symbols) of a larger field are variables.
/// They come after the variables of the ring.
pub type SymbolTerms = Vec<(DynElement, Monomial)>;

impl Ring<DynField> {
    /// Q or GF(p), whichever the field contains.
    #[doc(hidden)]
    pub fn constants(&self) -> DynField {
        let functions = RationalFunctions::of_kind(&self.field().kind());
        functions.map_or_else(|| self.field().prime_field(), |field| field.constants().clone())
    }

    /// The polynomial that has the generator or the parameters of the field in the place of the further variables.
    #[doc(hidden)]
    pub fn with_symbols(
        &self,
        terms: impl IntoIterator<Item = (DynElement, Monomial)>,
    ) -> Result<Polynomial<DynField>> {
        let (field, first, count) = (self.field(), self.variables().len(), self.field().symbols().len());
        let (constants, functions) = (self.constants(), RationalFunctions::of_kind(&field.kind()));
        let mut parts = HashMap::<_, Vec<_>>::new();
        for (c, monomial) in terms {
            let own = Monomial::from_powers(monomial.powers().filter(|power| power.0 < first))?;
            let exponents = Vec::from_iter((first..first + count).map(|variable| monomial.exponent(variable)));
            parts.entry(own.at(monomial.position())).or_default().push((exponents, c));
        }
        let coefficient = |mut terms: Vec<(Vec<u32>, DynElement)>| {
            terms.arrange_by(|a, b| b.0.cmp(&a.0));
            let Some(functions) = &functions else {
                let power = |exponents: &[u32]| exponents.first().map_or(0, |&exponent| exponent as usize);
                let mut coordinates = vec![constants.zero(); power(&terms[0].0) + 1];
                terms.into_iter().for_each(|(exponents, c)| coordinates[power(&exponents)] = c);
                return field.combine_own(coordinates);
            };
            let mut numerator = Terms::new(count);
            terms.into_iter().for_each(|(exponents, c)| numerator.push(&exponents, c));
            functions.erase(functions.of_coprime(numerator, Terms::constant(count, constants.one())))
        };
        self.gather(parts.into_iter().map(|(monomial, terms)| (coefficient(terms), monomial)))
    }
}

impl Polynomial<DynField> {
    /// The least common multiple of the denominators in the parameters, and its product with this polynomial.
    /// [`Ring::with_symbols`] is the way back.
    #[doc(hidden)]
    pub fn without_symbols(&self) -> Result<[SymbolTerms; 2]> {
        let (field, constants, first) = (self.ring().field(), self.ring().constants(), self.ring().variables().len());
        let (common, parts) = match RationalFunctions::of_kind(&field.kind()) {
            Some(functions) => functions
                .clear_denominators(&Vec::from_iter(self.coefficients().iter().filter_map(DynElement::function))),
            None => {
                let part = |c: &DynElement| {
                    let (mut part, powers) = (Terms::new(1), field.coordinates(c).iter().enumerate().rev());
                    powers.filter(|(_, c)| !constants.is_zero(c)).for_each(|(k, c)| part.push(&[k as u32], c.clone()));
                    part
                };
                (Terms::constant(1, constants.one()), self.coefficients().iter().map(part).collect())
            }
        };
        let spread = |parts: &[Terms<DynElement>], monomials: &mut dyn Iterator<Item = &Monomial>| {
            let mut terms = Vec::new();
            for (part, monomial) in parts.iter().zip(monomials) {
                for (exponents, c) in part.iter() {
                    let powers = Monomial::from_powers((first..).zip(exponents.iter().copied()))?;
                    terms.push((c.clone(), monomial.mul(&powers)?));
                }
            }
            Ok::<_, Error>(terms)
        };
        Ok([spread(&[common], &mut [&Monomial::one()].into_iter())?, spread(&parts, &mut self.monomials())?])
    }
}

impl<F: Field> Ring<F> {
    /// A polynomial of a ring with the same variables, in any order, over the same field in any type.
    #[doc(hidden)]
    pub fn transfer<G: Field>(&self, f: &Polynomial<G>) -> Result<Polynomial<F>> {
        self.gather(f.terms().map(|(c, m)| (self.field().restore(f.ring().field().erase(c.clone())), m.clone())))
    }
}
