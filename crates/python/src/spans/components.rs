//! Radicals, components, singularities and normalisation.

use crate::call::Limits;
use crate::classes::{Ideal, Presentation, Span};
use crate::library::{self as es, Decompose, Geometry};
use crate::reading::{self, Value};
use crate::reply::{Answer, Dict, Record, tuple};
use pyo3::prelude::*;

#[pymethods]
impl Presentation {
    /// The minimal primes, which are the irreducible components over the field. Those of greatest dimension come first.
    ///
    ///     >>> R, (x, y, z) = es.ring("x, y, z")
    ///     >>> es.Ideal(x * y, x * z).primes()
    ///     [Ideal(x), Ideal(z, y)]
    #[pyo3(signature = (**limits))]
    fn primes(&self, limits: Option<Limits>) -> Answer {
        if self.0.module.rank() == 1 {
            return self.0.ask_ideal(limits, |ideal, _| ideal.minimal_primes());
        }
        self.0.ask_module(limits, |module, _| module.annihilator()?.minimal_primes())
    }

    /// The associated primes, by decreasing dimension.
    #[pyo3(signature = (**limits))]
    fn associated_primes(&self, limits: Option<Limits>) -> Answer {
        self.0.ask(limits, |span, _| span.associated_primes())
    }

    /// A largest set of variables on which the zeros satisfy no equation, or `None` if the quotient is zero.
    #[pyo3(signature = (**limits))]
    fn independent_variables(&self, limits: Option<Limits>) -> Answer {
        self.0.ask(limits, |span, _| {
            let variables = |found: Vec<usize>| found.into_iter().map(|k| span.ring().variable(k)).collect();
            span.independent_variables()?.map::<es::Result<Vec<_>>, _>(variables).transpose()
        })
    }
}

#[pymethods]
impl Span {
    /// An irredundant primary decomposition, by decreasing dimension.
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> [(c.prime, c.is_embedded) for c in es.Ideal(x**2, x * y).primary_decomposition()]
    ///     [(Ideal(x), False), (Ideal(y, x), True)]
    #[pyo3(signature = (**limits))]
    fn primary_decomposition(&self, limits: Option<Limits>) -> Answer {
        let kind = self.0.kind;
        self.0.ask(limits, move |span, _| {
            let record = |c: &es::Component<es::Vector>| {
                let primary = kind.hold(c.primary().clone());
                Record("Component", (primary, c.prime().clone(), c.is_embedded(), c.dimension(), c.degree().clone()))
            };
            Ok(Vec::from_iter(span.primary_decomposition()?.iter().map(record)))
        })
    }

    /// Whether there is exactly one associated prime.
    #[pyo3(signature = (**limits))]
    fn is_primary(&self, limits: Option<Limits>) -> Answer {
        self.0.ask(limits, |span, _| span.is_primary())
    }

    /// For each dimension that occurs, the intersection of the primary components that have it.
    #[pyo3(signature = (**limits))]
    fn equidimensional_parts(&self, limits: Option<Limits>) -> Answer {
        let kind = self.0.kind;
        self.0.ask(limits, move |span, _| {
            Ok(Dict(
                span.equidimensional_parts()?
                    .into_iter()
                    .map(|(dimension, part)| (dimension, kind.hold(part)))
                    .collect(),
            ))
        })
    }
}

#[pymethods]
impl Ideal {
    /// All polynomials that vanish on the zeros of the ideal over the algebraic closure.
    #[pyo3(signature = (**limits))]
    fn radical(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.radical())
    }

    /// Whether some power of a polynomial lies in the ideal.
    #[pyo3(signature = (polynomial, **limits))]
    fn radical_contains(&self, polynomial: &Value, limits: Option<Limits>) -> Answer {
        let f = reading::polynomial(self.0.ring(), polynomial)?;
        self.0.ask_ideal(limits, move |ideal, _| ideal.radical_contains(&f))
    }

    /// Whether the ideal is its own radical.
    #[pyo3(signature = (**limits))]
    fn is_radical(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.is_radical())
    }

    /// Whether the ideal is prime. The whole ring is not.
    #[pyo3(signature = (**limits))]
    fn is_prime(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.is_prime())
    }

    /// Whether the ideal is the whole ring, and so has no zero.
    #[pyo3(signature = (**limits))]
    fn is_unit(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.is_unit())
    }

    /// The intersection of the primary components of a power at the minimal primes of the ideal.
    #[pyo3(signature = (exponent, **limits))]
    fn symbolic_power(&self, exponent: u32, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, move |ideal, _| ideal.symbolic_power(exponent))
    }

    /// An ideal whose zeros are the points at which the scheme is not smooth.
    ///
    ///     >>> R, (x, y, z) = es.ring("x, y, z")
    ///     >>> es.Ideal(x**2 - y**2 * z).singular_locus().primes()
    ///     [Ideal(y, x)]
    #[pyo3(signature = (**limits))]
    fn singular_locus(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.singular_locus())
    }

    /// The integral closure of a reduced quotient ring. Its new variables have the given names, or t1, t2, ….
    ///
    ///     >>> R, (x, y) = es.ring("x, y")
    ///     >>> es.Ideal(y**2 - x**5).normalization().delta
    ///     2
    #[pyo3(signature = (*, names=None, **limits))]
    fn normalization(&self, names: Option<&Value>, limits: Option<Limits>) -> Answer {
        let names = names.map(reading::names).transpose()?;
        self.0.ask_ideal(limits, move |ideal, _| {
            let found = ideal.normalization()?;
            let names =
                names.unwrap_or_else(|| reading::fresh(ideal.parent(), "t").take(found.numerators().len()).collect());
            let fractions = tuple(found.numerators().iter().map(|f| (f.clone(), found.denominator().clone())));
            Ok(Record("Normalization", (found.map(names)?, fractions, found.conductor()?, found.delta()?)))
        })
    }

    /// The integral closure of the ideal.
    #[pyo3(signature = (**limits))]
    fn integral_closure(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.integral_closure())
    }

    /// The genus of the smooth model of a reduced curve, affine or projective.
    #[pyo3(signature = (**limits))]
    fn geometric_genus(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.geometric_genus())
    }

    /// Algebraically independent forms over which the quotient ring is a finite module.
    #[pyo3(signature = (**limits))]
    fn noether_normalization(&self, limits: Option<Limits>) -> Answer {
        self.0.ask_ideal(limits, |ideal, _| ideal.noether_normalization())
    }
}
