//! Stored forms. Polynomials and scalars are stored as their text, beside the ring that reads them.
//!
//! A span is stored without its basis, control and options. A basis that is stored by itself is checked when read.

use crate::{
    ComplexSolution, Element, Error, ErrorKind, Field, FreeModule, GroebnerBasis, Ideal, Monomial, Points, Polynomial,
    Rational,
};
use crate::{RationalUnivariate, RealSolution, Result, Ring, RingMap, SagbiBasis, Span, Submodule, Vector};
use escalier_control::serial::{Number, require};
use escalier_control::stored_as;
use serde::{Deserialize, Serialize};

type IdealBasis<F> = GroebnerBasis<Polynomial<F>>;
type SubmoduleBasis<F> = GroebnerBasis<Vector<F>>;

fn texts(elements: &[impl ToString]) -> Vec<String> {
    elements.iter().map(ToString::to_string).collect()
}

/// The basis that the generators claim to be. Nothing is computed from them before they are known to be a basis.
fn checked_basis<E: Element>(span: &Span<E>) -> Result<GroebnerBasis<E>> {
    require(span.is_groebner_basis()?, "the elements are not a Gröbner basis")?;
    let basis = span.groebner_basis()?;
    let is_same = basis.elements().iter().map(E::flat).eq(span.generators().iter().map(E::flat));
    require(is_same, "the basis is not reduced, monic and sorted").map(|()| basis.clone())
}

/// The forms of a span and of its basis, which differ between ideals and submodules in the name of one key.
macro_rules! span_forms {
    ($key:ident: $parent:ident, $span:ident: $span_form:ident, $basis:ident: $basis_form:ident) => {
        #[derive(Serialize, Deserialize)]
        #[serde(bound = "", deny_unknown_fields)]
        struct $span_form<F: Field> {
            $key: $parent<F>,
            generators: Vec<String>,
        }

        impl<F: Field> $span_form<F> {
            fn of(span: &$span<F>) -> Self {
                Self { $key: span.parent().clone(), generators: texts(span.generators()) }
            }

            fn read(self) -> Result<$span<F>> {
                let generators = self.generators.iter().map(|text| self.$key.parse(text));
                $span::new(&self.$key, generators.collect::<Result<Vec<_>>>()?)
            }
        }

        #[derive(Serialize, Deserialize)]
        #[serde(bound = "", deny_unknown_fields)]
        struct $basis_form<F: Field> {
            $key: $parent<F>,
            basis: Vec<String>,
        }

        impl<F: Field> $basis_form<F> {
            fn of(basis: &$basis<F>) -> Self {
                Self { $key: basis.parent.clone(), basis: texts(basis.elements()) }
            }

            fn read(self) -> Result<$basis<F>> {
                checked_basis(&$span_form { $key: self.$key, generators: self.basis }.read()?)
            }
        }

        stored_as!($span<F>: $span_form<F>, $basis<F>: $basis_form<F>);
    };
}

span_forms!(ring: Ring, Ideal: IdealForm, IdealBasis: IdealBasisForm);
span_forms!(module: FreeModule, Submodule: SubmoduleForm, SubmoduleBasis: SubmoduleBasisForm);

#[derive(Serialize, Deserialize)]
#[serde(rename = "RingMap", bound = "", deny_unknown_fields)]
struct MapForm<F: Field> {
    source: Ideal<F>,
    target: Ideal<F>,
    images: Vec<String>,
}

impl<F: Field> MapForm<F> {
    fn of(map: &RingMap<F>) -> Self {
        Self { source: map.source().clone(), target: map.target().clone(), images: texts(map.images()) }
    }

    fn read(self) -> Result<RingMap<F>> {
        let images = self.images.iter().map(|text| self.target.parent().parse(text));
        RingMap::between_quotients(&self.source, &self.target, images.collect::<Result<Vec<_>>>()?)
    }
}

fn scalar_texts<F: Field>(ring: &Ring<F>, scalars: &[F::Element]) -> Vec<String> {
    scalars.iter().map(|c| ring.field().display(c)).collect()
}

fn scalars<F: Field>(ring: &Ring<F>, texts: &[String]) -> Result<Vec<F::Element>> {
    let scalar = |text: &String| {
        let f = ring.parse(text)?;
        require(f.is_constant(), "a scalar holds a variable").map(|()| f.coefficient(&Monomial::one()))
    };
    texts.iter().map(scalar).collect()
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Points", bound = "", deny_unknown_fields)]
struct PointsForm<F: Field> {
    ring: Ring<F>,
    points: Vec<Vec<String>>,
    projective: bool,
}

impl<F: Field> PointsForm<F> {
    fn of(Points { locus, .. }: &Points<F>) -> Self {
        let points = locus.points.iter().map(|point| scalar_texts(&locus.ring, point)).collect();
        Self { ring: locus.ring.clone(), points, projective: locus.projective }
    }

    fn read(self) -> Result<Points<F>> {
        let points = self.points.iter().map(|point| scalars(&self.ring, point)).collect::<Result<Vec<_>>>()?;
        if self.projective { Points::projective(&self.ring, points) } else { Points::affine(&self.ring, points) }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "RationalUnivariate", bound = "", deny_unknown_fields)]
struct UnivariateForm<F: Field> {
    /// Without variables: it names the field, and reads its elements.
    ring: Ring<F>,
    form: Vec<String>,
    minimal_polynomial: Vec<String>,
    numerators: Vec<Vec<String>>,
    count: usize,
}

impl<F: Field> UnivariateForm<F> {
    fn of(rur: &RationalUnivariate<F>) -> Self {
        let ring = Ring::new(rur.field.clone(), [""; 0]).expect("no names can be wrong");
        let text = |scalars| scalar_texts(&ring, scalars);
        let numerators = rur.numerators().iter().map(|numerator| text(numerator)).collect();
        let (form, minimal_polynomial) = (text(rur.form()), text(rur.minimal_polynomial()));
        Self { ring, form, minimal_polynomial, numerators, count: rur.solution_count() }
    }

    fn read(self) -> Result<RationalUnivariate<F>> {
        let read = |texts: &Vec<String>| scalars(&self.ring, texts);
        let numerators = self.numerators.iter().map(read).collect::<Result<_>>()?;
        RationalUnivariate::checked(
            &self.ring,
            read(&self.form)?,
            read(&self.minimal_polynomial)?,
            numerators,
            self.count,
        )
    }
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Intervals(Vec<(Number<Rational>, Number<Rational>)>);

impl Intervals {
    fn of(solution: &RealSolution) -> Self {
        Self::new(solution.intervals())
    }

    fn new(sides: &[(Rational, Rational)]) -> Self {
        Self(sides.iter().cloned().map(|(lower, upper)| (Number(lower), Number(upper))).collect())
    }

    fn read(self) -> Result<RealSolution> {
        let intervals: Vec<_> = self.0.into_iter().map(|(lower, upper)| (lower.0, upper.0)).collect();
        require(intervals.iter().all(|(lower, upper)| lower <= upper), "an interval ends before it starts")?;
        Ok(RealSolution { intervals })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "ComplexSolution", deny_unknown_fields)]
struct ComplexForm {
    /// The real and the imaginary part of each coordinate.
    intervals: Vec<Intervals>,
    multiplicity: usize,
}

impl ComplexForm {
    fn of(solution: &ComplexSolution) -> Self {
        let intervals = solution.intervals().iter().map(|parts| Intervals::new(parts)).collect();
        Self { intervals, multiplicity: solution.multiplicity() }
    }

    fn read(self) -> Result<ComplexSolution> {
        require(self.multiplicity > 0, "a solution has the multiplicity 0")?;
        let parts = |parts: Intervals| {
            let fault = |_| Error::new(ErrorKind::Invalid, "a coordinate needs a real and an imaginary part");
            parts.read()?.intervals.try_into().map_err(fault)
        };
        let intervals = self.intervals.into_iter().map(parts).collect::<Result<_>>()?;
        Ok(ComplexSolution { intervals, multiplicity: self.multiplicity })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "SagbiBasis", bound = "", deny_unknown_fields)]
struct SagbiForm<F: Field> {
    ring: Ring<F>,
    basis: Vec<String>,
    complete: bool,
}

impl<F: Field> SagbiForm<F> {
    fn of(basis: &SagbiBasis<F>) -> Self {
        Self { ring: basis.ring.clone(), basis: texts(basis.elements()), complete: basis.is_complete() }
    }

    fn read(self) -> Result<SagbiBasis<F>> {
        SagbiBasis::checked(&IdealForm { ring: self.ring, generators: self.basis }.read()?, self.complete)
    }
}

stored_as!(ComplexSolution: ComplexForm, SagbiBasis<F>: SagbiForm<F>);
stored_as!(RingMap<F>: MapForm<F>, Points<F>: PointsForm<F>);
stored_as!(RationalUnivariate<F>: UnivariateForm<F>, RealSolution: Intervals);
