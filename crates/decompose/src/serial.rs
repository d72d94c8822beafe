//! Stored forms. That a component is primary, its prime is prime, or a ring is normal is taken on trust.

use crate::normal::Overring;
use crate::{Component, Element, Field, Hilbert, Ideal, Normalization, Polynomial, Result, Span, Submodule, Vector};
use escalier_control::serial::require;
use escalier_control::stored_as;
use serde::{Deserialize, Serialize};

type IdealComponent<F> = Component<Polynomial<F>>;
type SubmoduleComponent<F> = Component<Vector<F>>;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Component", deny_unknown_fields)]
struct ComponentForm<S, P> {
    primary: S,
    prime: P,
    embedded: bool,
}

impl<E: Element> ComponentForm<Span<E>, Ideal<E::Field>> {
    fn of(component: &Component<E>) -> Self {
        Self { primary: component.primary.clone(), prime: component.prime.clone(), embedded: component.is_embedded }
    }

    fn read(self) -> Result<Component<E>> {
        let Self { primary, prime, embedded } = self;
        prime.ring().check_same(E::free_module(primary.parent()).ring())?;
        let dimension = primary.dimension()?;
        require(
            dimension.is_some() && dimension == prime.dimension()?,
            "a component needs the dimension of its prime",
        )?;
        Ok(Component {
            degree: primary.degree()?,
            dimension: dimension.unwrap_or(0),
            primary,
            prime,
            is_embedded: embedded,
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Normalization", bound = "", deny_unknown_fields)]
struct NormalizationForm<F: Field> {
    ideal: Ideal<F>,
    denominator: String,
    numerators: Vec<String>,
}

impl<F: Field> NormalizationForm<F> {
    fn of(normalization: &Normalization<F>) -> Self {
        let numerators = normalization.numerators().iter().map(ToString::to_string).collect();
        Self { ideal: normalization.ideal.clone(), denominator: normalization.denominator().to_string(), numerators }
    }

    fn read(self) -> Result<Normalization<F>> {
        let texts = std::iter::once(&self.denominator).chain(&self.numerators);
        let parts = texts.map(|text| self.ideal.ring().parse(text)).collect::<Result<Vec<_>>>()?;
        let plain = self.ideal.plain()?;
        let numerators = parts.iter().map(|f| plain.ring().transfer(f)).collect::<Result<Vec<_>>>()?;
        let (denominator, all) =
            (plain.with_generators(numerators[..1].to_vec())?, plain.with_generators(numerators.clone())?);
        require(plain.includes(&plain.quotient(&denominator)?)?, "the denominator is a zero divisor")?;
        let is_ring = plain.sum(&all.product(&denominator)?)?.includes(&all.product(&all)?)?;
        require(is_ring, "the fractions do not span a ring")?;
        Ok(Normalization { ideal: self.ideal, parts, closure: Overring { ideal: plain, numerators } })
    }
}

stored_as!(IdealComponent<F>: ComponentForm<Ideal<F>, Ideal<F>>, SubmoduleComponent<F>: ComponentForm<Submodule<F>, Ideal<F>>);
stored_as!(Normalization<F>: NormalizationForm<F>);
