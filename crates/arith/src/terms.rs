//! A polynomial in several variables as plain data, for the crates that find gcds and compute with parameters.

/// The terms of a polynomial in a fixed number of variables. It knows no field and no names.
///
/// The terms decrease strictly in lex order, where the first variable is the greatest, and no coefficient is zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Terms<E> {
    /// The number of variables.
    pub variables: usize,
    /// The exponents of all variables, for one term after another.
    pub exponents: Vec<u32>,
    /// The coefficient of each term.
    pub coefficients: Vec<E>,
}

impl<E> Terms<E> {
    /// The zero polynomial.
    pub fn new(variables: usize) -> Self {
        Self { variables, exponents: Vec::new(), coefficients: Vec::new() }
    }

    /// The polynomial that is a constant other than zero.
    pub fn constant(variables: usize, value: E) -> Self {
        Self { variables, exponents: vec![0; variables], coefficients: vec![value] }
    }

    /// The number of terms.
    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether the polynomial is zero.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no variable occurs.
    #[inline]
    pub fn is_constant(&self) -> bool {
        self.is_empty() || self.monomial(0).iter().all(|&exponent| exponent == 0)
    }

    /// The exponents of one term.
    #[inline]
    pub fn monomial(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.variables..][..self.variables]
    }

    /// The exponents and the coefficient of each term, the leading one first.
    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&[u32], &E)> + ExactSizeIterator + Clone {
        self.coefficients.iter().enumerate().map(|(term, c)| (self.monomial(term), c))
    }

    /// Appends a term that is less than all so far.
    #[inline]
    pub fn push(&mut self, monomial: &[u32], coefficient: E) {
        debug_assert!(monomial.len() == self.variables && self.iter().next_back().is_none_or(|last| last.0 > monomial));
        self.exponents.extend_from_slice(monomial);
        self.coefficients.push(coefficient);
    }

    /// The polynomial with other coefficients. A term is dropped where `convert` gives nothing.
    pub fn filter_map<T>(&self, mut convert: impl FnMut(&E) -> Option<T>) -> Terms<T> {
        let mut result = Terms::new(self.variables);
        for (monomial, c) in self.iter() {
            if let Some(c) = convert(c) {
                result.push(monomial, c);
            }
        }
        result
    }
}
