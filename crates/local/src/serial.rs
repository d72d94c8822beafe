//! Stored forms. That the elements of a standard basis are one is taken on trust.

use crate::{Element, Field, LocalOrder, Monomial, Polynomial, Result, StandardBasis, Vector};
use escalier_control::serial::require;
use escalier_control::stored_as;
use serde::{Deserialize, Serialize};

type IdealBasis<F> = StandardBasis<Polynomial<F>>;
type SubmoduleBasis<F> = StandardBasis<Vector<F>>;

#[derive(Serialize, Deserialize)]
#[serde(rename = "LocalOrder", deny_unknown_fields)]
struct OrderForm {
    weights: Option<Vec<i64>>,
}

impl OrderForm {
    fn of(order: &LocalOrder) -> Self {
        Self { weights: order.0.clone() }
    }

    fn read(self) -> Result<LocalOrder> {
        self.weights.map_or(Ok(LocalOrder::default()), LocalOrder::weighted)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "StandardBasis", deny_unknown_fields)]
struct BasisForm<E> {
    elements: Vec<E>,
    leading: Vec<Monomial>,
}

impl<E: Element> BasisForm<E> {
    fn of(basis: &StandardBasis<E>) -> Self {
        Self { elements: basis.elements.clone(), leading: basis.leads.clone() }
    }

    fn read(self) -> Result<StandardBasis<E>> {
        let Self { elements, leading } = self;
        require(
            elements.windows(2).all(|pair| pair[0].parent() == pair[1].parent()),
            "the elements have several rings",
        )?;
        let leads =
            |(f, lead): (&E, &Monomial)| f.flat().terms().any(|(c, m)| m == lead && f.flat().ring().field().is_one(c));
        let is_matched = elements.len() == leading.len() && elements.iter().zip(&leading).all(leads);
        require(is_matched, "each element needs a leading monomial, with the coefficient 1")?;
        Ok(StandardBasis { elements, leads: leading })
    }
}

stored_as!(LocalOrder: OrderForm, IdealBasis<F>: BasisForm<Polynomial<F>>, SubmoduleBasis<F>: BasisForm<Vector<F>>);
