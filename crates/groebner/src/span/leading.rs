//! Leading monomials by the cheapest route, for questions that do not depend on the ring's order.

use super::Weights;
use crate::list::flatten;
use crate::{Control, Element, Field, Monomial, Order, Result, Span, engine};
use escalier_monomial::Step;
use escalier_poly::resorted;

impl<E: Element> Span<E> {
    /// What stops the computations of this span.
    #[doc(hidden)]
    pub fn control(&self) -> &Control {
        &self.context.control
    }

    /// How this span computes.
    #[doc(hidden)]
    pub fn options(&self) -> crate::Options {
        crate::Options(self.context.options.clone())
    }

    /// Whether the options rule out probabilistic steps.
    #[doc(hidden)]
    pub fn is_certified(&self) -> bool {
        self.context.options.certify
    }

    /// The vector instructions that the options ask for.
    #[doc(hidden)]
    pub fn kernel(&self) -> crate::Kernel {
        self.context.options.kernel
    }

    /// Another span with the same parent, control and options.
    #[doc(hidden)]
    pub fn with_generators(&self, generators: Vec<E>) -> Result<Self> {
        let mut span = Self::new(self.parent(), generators)?;
        span.context = self.context.clone();
        Ok(span)
    }

    /// The span of this one's basis and some more elements. Its own basis is found without going through this one's again.
    #[doc(hidden)]
    pub fn extended(&self, more: &[E]) -> Result<Self> {
        let basis = self.groebner_basis()?.elements();
        Ok(Self { known: basis.len(), ..self.with_generators([basis, more].concat())? })
    }

    /// Whether no generator has two terms.
    #[doc(hidden)]
    pub fn has_monomial_generators(&self) -> bool {
        self.generators().iter().all(|generator| generator.flat().len() <= 1)
    }

    /// Generators of the initial submodule in some order. They need not be minimal.
    #[doc(hidden)]
    pub fn some_leading_monomials(&self) -> Result<Vec<Monomial>> {
        if let Some(basis) = self.basis.get() {
            return Ok(basis.leading_monomials().cloned().collect());
        }
        let ring = E::flat_ring(self.parent());
        self.leading_monomials_by_degree(&vec![1; ring.variables().len()], &vec![0; ring.shifts().len()])
    }

    /// Generators of an initial submodule whose standard monomials of degree at most d are a basis of that part of the
    /// quotient, for each d. The degree is given by positive weights and a shift for each position.
    #[doc(hidden)]
    pub fn leading_monomials_by_degree(&self, weights: &[i64], shifts: &[i64]) -> Result<Vec<Monomial>> {
        if self.has_monomial_generators() {
            return Ok(leads(self.generators()));
        }
        let ring = E::flat_ring(self.parent());
        let plain = weights.iter().all(|&weight| weight == 1) && shifts.windows(2).all(|pair| pair[0] == pair[1]);
        let by_terms = ring.term_order().places().iter().all(|place| place.class == 0 && place.offset.is_one());
        // A ring that an engine has made tells its order only by its steps.
        let is_grevlex = ring.term_order().steps() == Order::grevlex().on(weights.len())?.steps();
        if plain && by_terms && is_grevlex {
            return self.own_leading_monomials();
        }
        // A basis in any order serves if reducing by it never raises the degree.
        let degree = |m: &Monomial| {
            m.powers().fold(shifts[m.position() as usize].into(), |d: i128, (i, e)| d + weights[i] as i128 * e as i128)
        };
        let leads_by_degree = |f: &E| f.flat().monomials().map(degree).max() == f.flat().leading_monomial().map(degree);
        if let Some(basis) = self.basis.get().filter(|basis| basis.elements().iter().all(leads_by_degree)) {
            return Ok(leads(basis.elements()));
        }
        let easy = Weights { variables: weights.to_vec(), positions: shifts.to_vec() };
        let easy = easy.ring(ring.field(), &[Step::RevLex(0..weights.len())])?;
        engine::leading_monomials(&easy, &resorted(&easy, &flatten(self.generators()))?, &self.context)
    }

    /// Those in the ring's order. The basis is found and kept as well, unless the field is infinite.
    fn own_leading_monomials(&self) -> Result<Vec<Monomial>> {
        let ring = E::flat_ring(self.parent());
        if self.basis.get().is_some() || self.is_certified() || ring.field().is_finite() {
            return Ok(leads(self.groebner_basis()?.elements()));
        }
        if let Some(leads) = self.leads.get() {
            return Ok(leads.clone());
        }
        let generators: Vec<_> = self.generators().iter().map(|generator| generator.flat().clone()).collect();
        let leads = engine::extended_leads(ring, &generators, self.known, &self.context)?;
        Ok(self.leads.get_or_init(|| leads).clone())
    }
}

fn leads<E: Element>(elements: &[E]) -> Vec<Monomial> {
    elements.iter().filter_map(|element| element.flat().leading_monomial()).cloned().collect()
}
