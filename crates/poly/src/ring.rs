//! A polynomial ring as a run-time value: a field, named variables, a term order and a grading, behind a shared handle.

use crate::text::is_name;
use crate::{BigInt, Control, Error, ErrorKind, Field, Grading, Monomial, Order, Polynomial, Result, TermOrder};
use escalier_control::{Collect, counted};
use escalier_monomial::Place;
use hashbrown::HashMap;
use std::fmt;
use std::sync::Arc;

/// A ring of polynomials over the field `F`. Cloning one is cheap.
///
/// Two rings are equal if they have the same field, the same variables in the same sequence, the same [`Order`] and
/// the same [`Grading`].
///
/// ```
/// use escalier_poly::{Order, PrimeField, Ring};
///
/// let ring = Ring::new(PrimeField::new(7)?, ["x", "y"])?;
/// let [x, y] = ring.generator_array()?;
/// let f = (&x + &y * &y)?;
/// assert_eq!(f.leading_term(), (&y * &y)?);
///
/// let lex = ring.with_order(Order::lex())?;
/// assert_eq!(lex.adopt(&f)?.leading_term(), lex.variable(0)?);
/// # Ok::<(), escalier_poly::Error>(())
/// ```
#[derive(Clone)]
pub struct Ring<F: Field>(Arc<Parts<F>>);

#[derive(Clone)]
struct Parts<F> {
    field: F,
    names: Arc<Vec<String>>,
    indices: Arc<HashMap<String, usize>>,
    order: Arc<(Order, TermOrder)>,
    grading: Arc<Grading>,
    /// The degree of each position. A plain ring has one, of degree zero.
    shifts: Arc<[Vec<i64>]>,
    control: Control,
}

/// What is wrong with a variable that has the name of one of the field's symbols.
pub(crate) fn clash(field: &impl Field) -> &'static str {
    if field.parameters().is_empty() { "has the name of the field's generator" } else { "has the name of a parameter" }
}

impl<F: Field> Ring<F> {
    /// The ring in these variables, largest first, with the order grevlex and the standard grading.
    ///
    /// A name is an identifier in any script, and may be indexed: `x`, `α`, `x_1`, `x[1]`, `x[1,2]`.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if a name has another form, is given twice, or is that of the field's generator or of a
    /// parameter.
    pub fn new(field: F, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let names: Vec<String> = names.into_iter().map(|name| name.as_ref().into()).collect();
        let mut indices = HashMap::with_capacity(names.len());
        let symbols = field.symbols();
        for (index, name) in names.iter().enumerate() {
            let fault = if !is_name(name) {
                "needs a name such as x, x_1 or x[1,2]"
            } else if symbols.contains(&name.as_str()) {
                clash(&field)
            } else if indices.insert(name.clone(), index).is_some() {
                "is declared twice"
            } else {
                continue;
            };
            return Err(Error::new(ErrorKind::Invalid, format!("the variable `{name}` {fault}")));
        }
        let term_order = Order::grevlex().on(names.len())?;
        Ok(Self::standard(field, names, indices, term_order))
    }

    #[inline(never)]
    fn standard(field: F, names: Vec<String>, indices: HashMap<String, usize>, term_order: TermOrder) -> Self {
        Self(Arc::new(Parts {
            field,
            grading: Arc::new(Grading::standard(names.len())),
            shifts: vec![vec![0]; term_order.places().len().max(1)].into(),
            names: Arc::new(names),
            indices: Arc::new(indices),
            order: Arc::new((Order::grevlex(), term_order)),
            control: Control::new(),
        }))
    }

    /// A ring for the engines, with any steps and places. Its variables have no names, and only its
    /// [`term_order`](Self::term_order) tells its order. Its grading is standard, without shifts.
    #[doc(hidden)]
    #[inline(never)]
    pub fn internal(field: F, variables: usize, term_order: TermOrder) -> Self {
        Self::standard(field, vec![String::new(); variables], HashMap::new(), term_order)
    }

    /// The ring with the same field and variables, and another order. Polynomials move by [`adopt`](Self::adopt).
    ///
    /// # Errors
    /// [`ErrorKind::NotAnOrder`] if `order` is not a term order in these variables.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        let term_order = order.on(self.variables().len())?;
        Ok(Self(Arc::new(Parts { order: Arc::new((order, term_order)), ..Parts::clone(&self.0) })))
    }

    /// The ring with the same field, variables and order, and another grading. The order does not depend on it.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless `grading` has a column for each variable.
    pub fn with_grading(&self, grading: Grading) -> Result<Self> {
        let (columns, n) = (grading.variable_count(), self.variables().len());
        if columns != n {
            let message = format!("the grading needs a column for each variable: {n}, not {columns}");
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let shifts = vec![vec![0; grading.rank()]; self.shifts().len()].into();
        Ok(Self(Arc::new(Parts { grading: Arc::new(grading), shifts, ..Parts::clone(&self.0) })))
    }

    /// The flat ring of a free module.
    #[inline(never)]
    pub(crate) fn with_places(&self, places: Vec<Place>, shifts: Vec<Vec<i64>>) -> Self {
        let order = Arc::new((self.order().clone(), self.term_order().with_places(places)));
        Self(Arc::new(Parts { order, shifts: shifts.into(), ..Parts::clone(&self.0) }))
    }

    /// An equal ring, in which `control` can stop products, powers, substitutions and divisions.
    ///
    /// A polynomial keeps the control of the ring that made it, and a result has that of its first operand.
    #[must_use]
    pub fn with_control(&self, control: Control) -> Self {
        Self(Arc::new(Parts { control, ..Parts::clone(&self.0) }))
    }

    /// An equal ring, whose field uses this kernel for dense linear algebra.
    #[doc(hidden)]
    #[must_use]
    pub fn with_kernel(&self, kernel: crate::Kernel) -> Self {
        self.over(self.field().with_kernel(kernel))
    }

    /// The same ring over the same field in another type, or over a field whose generator is no variable.
    #[doc(hidden)]
    #[inline(never)]
    pub fn over<G: Field>(&self, field: G) -> Ring<G> {
        let Parts { field: _, names, indices, order, grading, shifts, control } = Parts::clone(&self.0);
        Ring(Arc::new(Parts { field, names, indices, order, grading, shifts, control }))
    }

    /// The field of coefficients.
    #[inline]
    pub fn field(&self) -> &F {
        &self.0.field
    }

    /// The names of the variables.
    #[inline]
    pub fn variables(&self) -> &[String] {
        &self.0.names
    }

    /// The index of the variable with this name.
    #[inline]
    pub fn variable_index(&self, name: &str) -> Option<usize> {
        self.0.indices.get(name).copied()
    }

    /// The order, as it was given.
    pub fn order(&self) -> &Order {
        &self.0.order.0
    }

    /// The order, ready to compare monomials.
    #[inline]
    pub fn term_order(&self) -> &TermOrder {
        &self.0.order.1
    }

    /// The degrees of the variables.
    pub fn grading(&self) -> &Grading {
        &self.0.grading
    }

    /// The degree of each position. A plain ring has one, of degree zero.
    #[doc(hidden)]
    pub fn shifts(&self) -> &[Vec<i64>] {
        &self.0.shifts
    }

    /// The polynomial 0.
    pub fn zero(&self) -> Polynomial<F> {
        Polynomial::from_sorted(self, Vec::new(), Vec::new())
    }

    /// The polynomial 1.
    pub fn one(&self) -> Polynomial<F> {
        self.constant(self.field().one())
    }

    /// A constant polynomial. The value is [normalised](Field::normalize).
    pub fn constant(&self, value: F::Element) -> Polynomial<F> {
        self.collect([(self.field().normalize_or_zero(value), Monomial::one())])
    }

    /// An integer of any type and size as a constant polynomial.
    pub fn integer(&self, n: impl Into<BigInt>) -> Polynomial<F> {
        self.collect([(self.field().big_integer(&n.into()), Monomial::one())])
    }

    /// The variables as polynomials, in the sequence of [`variables`](Self::variables).
    pub fn generators(&self) -> Vec<Polynomial<F>> {
        (0..self.variables().len()).map(|index| self.generator(index)).collect()
    }

    /// The variables as an array of polynomials, to be named by a pattern: `let [x, y] = ring.generator_array()?`.
    /// For longer formulas, take [`symbols`](Self::symbols) instead.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] unless the ring has exactly `N` variables.
    pub fn generator_array<const N: usize>(&self) -> Result<[Polynomial<F>; N]> {
        self.generators().try_into().map_err(|all: Vec<_>| {
            let message = format!("the ring has {}, not {N}", counted(all.len(), "variable", "variables"));
            Error::new(ErrorKind::Invalid, message)
        })
    }

    fn generator(&self, index: usize) -> Polynomial<F> {
        self.collect([(self.field().one(), Monomial::variable(index))])
    }

    /// The variable with this index, counted from 0.
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if there is none.
    pub fn variable(&self, index: usize) -> Result<Polynomial<F>> {
        self.check_variable(index)?;
        Ok(self.generator(index))
    }

    /// The sum of these terms. They may come in any order, repeat a monomial, and be zero. The coefficients are
    /// [normalised](Field::normalize).
    ///
    /// # Errors
    /// [`ErrorKind::Invalid`] if a monomial has a variable or a position that the ring lacks, or a denominator is zero.
    pub fn polynomial(&self, terms: impl IntoIterator<Item = (F::Element, Monomial)>) -> Result<Polynomial<F>> {
        let terms = terms.into_iter().map(|(c, monomial)| Ok((self.field().normalize(c)?, monomial)));
        self.gather(terms.try_collect_vec()?)
    }

    /// As [`polynomial`](Self::polynomial), for coefficients that came from the field. This saves a gcd for each.
    #[doc(hidden)]
    pub fn gather(&self, terms: impl IntoIterator<Item = (F::Element, Monomial)>) -> Result<Polynomial<F>> {
        let terms: Vec<_> = terms.into_iter().collect();
        terms.iter().try_for_each(|(_, monomial)| self.check_monomial(monomial))?;
        Ok(self.combine(terms))
    }

    /// The polynomial of this ring that is written like `f`: variables are matched by name.
    ///
    /// # Errors
    /// [`ErrorKind::MixedRings`] if the fields differ, or if a variable that occurs in `f` is missing here.
    pub fn adopt(&self, f: &Polynomial<F>) -> Result<Polynomial<F>> {
        if Arc::ptr_eq(&self.0, &f.ring().0) {
            return Ok(f.clone());
        }
        self.check_field(f.ring())?;
        let rename = |(variable, exponent): (usize, u32)| {
            let name = &f.ring().variables()[variable];
            let missing = || Error::new(ErrorKind::MixedRings, format!("the ring has no variable `{name}`"));
            Ok((self.variable_index(name).ok_or_else(missing)?, exponent))
        };
        let terms = f.terms().map(|(c, monomial)| {
            let powers = monomial.powers().map(rename).try_collect_vec()?;
            Ok((c.clone(), Monomial::from_powers(powers)?.at(monomial.position())))
        });
        self.gather(terms.try_collect_vec()?)
    }

    /// Refuses a ring that is not equal to this one, and says how they differ.
    #[doc(hidden)]
    #[inline(never)]
    pub fn check_same(&self, other: &Self) -> Result<()> {
        if self == other {
            return Ok(());
        }
        self.check_field(other)?;
        let message = match () {
            () if self.variables() != other.variables() => "the rings have different variables",
            () if self.grading() != other.grading() => "the rings have different gradings",
            () if self.shifts().len() != other.shifts().len() => "the modules have different ranks",
            () if self.shifts() != other.shifts() => "the modules have different shifts",
            () if self.order() == other.order() => "the modules have different orders",
            () => "the rings have different orders",
        };
        Err(Error::new(ErrorKind::MixedRings, message))
    }

    pub(crate) fn check_degree(&self, degree: &[i64]) -> Result<()> {
        let (entries, rows) = (degree.len(), self.grading().rank());
        if entries == rows {
            return Ok(());
        }
        let message = format!("a degree or a shift needs an entry for each row of the grading: {rows}, not {entries}");
        Err(Error::new(ErrorKind::Invalid, message))
    }

    pub(crate) fn check_field(&self, other: &Self) -> Result<()> {
        if self.field() == other.field() {
            return Ok(());
        }
        let message = format!("the rings have different fields, {} and {}", self.field(), other.field());
        Err(Error::new(ErrorKind::MixedRings, message))
    }

    pub(crate) fn check_variable(&self, index: usize) -> Result<()> {
        match self.variables().len() {
            n if index < n => Ok(()),
            n => Err(Error::new(ErrorKind::Invalid, format!("there is no variable of index {index} among {n}"))),
        }
    }

    pub(crate) fn check_monomial(&self, monomial: &Monomial) -> Result<()> {
        let position = monomial.position();
        if position as usize >= self.shifts().len() {
            return Err(Error::new(ErrorKind::Invalid, format!("there is no position of index {position}")));
        }
        monomial.powers().next_back().map_or(Ok(()), |(last, _)| self.check_variable(last))
    }

    /// What stops the arithmetic of this ring, and the spans that are made in it.
    #[doc(hidden)]
    pub fn control(&self) -> &Control {
        &self.0.control
    }

    /// The sum of terms in any order. The sort merges runs, so a few sorted lists add up in linear time.
    #[inline(never)]
    pub(crate) fn combine(&self, mut terms: Vec<(F::Element, Monomial)>) -> Polynomial<F> {
        terms.sort_by(|a, b| self.term_order().compare(&b.1, &a.1));
        terms.dedup_by(|next, kept| {
            let repeat = next.1 == kept.1;
            if repeat {
                kept.0 = self.field().add(&kept.0, &next.0);
            }
            repeat
        });
        self.collect(terms)
    }

    /// The sum of terms whose monomials strictly decrease.
    pub(crate) fn collect(&self, terms: impl IntoIterator<Item = (F::Element, Monomial)>) -> Polynomial<F> {
        let (coefficients, monomials) = terms.into_iter().filter(|(c, _)| !self.field().is_zero(c)).unzip();
        Polynomial::from_sorted(self, monomials, coefficients)
    }
}

impl<F: Field> PartialEq for Ring<F> {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        // The shifts come first: they tell a ring from its free modules without a pass over the variables.
        Arc::ptr_eq(a, b)
            || a.field == b.field
                && (&a.shifts, &a.names, &a.order, &a.grading) == (&b.shifts, &b.names, &b.order, &b.grading)
    }
}

impl<F: Field> Eq for Ring<F> {}

impl<F: Field> fmt::Debug for Ring<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ring({}; {}; {})", self.variables().join(", "), self.field(), self.order())
    }
}
