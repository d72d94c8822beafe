//! Random products of polynomials, written in a way that Escalier, FLINT and Singular all read.

use fastrand::Rng;

/// The way in which the factors of a product are made.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    /// A few terms of low degree.
    Sparse,
    /// Most terms up to a low degree.
    Dense,
    /// Two or three terms with high exponents.
    High,
    /// A polynomial in the first variable whose outer coefficients are products of the others, and shared.
    Leading,
    /// A difference of powers, which may have many factors, or more in an extension.
    Binomial,
    /// Terms of one degree.
    Homogeneous,
    /// Coefficients of up to 40 digits.
    Long,
}

pub(super) struct Source<'a> {
    pub(super) rng: &'a mut Rng,
    /// Whether the field has a generator `w`.
    pub(super) is_extension: bool,
    /// How many of the variables `x1`, `x2`, … occur.
    pub(super) variables: usize,
    pub(super) shape: Shape,
}

impl<'a> Source<'a> {
    /// A source in at most this many variables.
    pub(super) fn new(rng: &'a mut Rng, is_extension: bool, variables: usize) -> Self {
        use Shape::*;
        let shape = [Sparse, Sparse, Dense, High, Leading, Binomial, Homogeneous, Long][rng.usize(..8)];
        let variables = rng.usize(1..=if matches!(shape, Dense | Binomial) { variables.min(3) } else { variables });
        Self { rng, is_extension, variables, shape }
    }

    /// A product of up to this many factors, some of them repeated.
    pub(super) fn product(&mut self, factors: usize) -> String {
        let power = |_| format!("({})^{}", self.factor(), [1, 1, 1, 1, 1, 1, 2, 3][self.rng.usize(..8)]);
        let mut powers: Vec<_> = (0..factors).map(power).collect();
        powers.truncate(self.rng.usize(1..=factors));
        powers.join("*")
    }

    pub(super) fn factor(&mut self) -> String {
        let (degree, terms) = (self.rng.usize(1..=4), self.rng.usize(2..=5));
        let stretch = if self.variables == 1 { 3 } else { 1 };
        match self.shape {
            Shape::Sparse | Shape::Long => self.sum(terms, 0, degree * stretch),
            Shape::Dense => self.sum(4 * terms, 0, degree * stretch),
            Shape::High => self.sum(terms.min(3), 0, 4 * degree),
            Shape::Homogeneous => self.sum(terms, degree, degree),
            Shape::Leading => {
                let mut outer = || format!("(x{}+{})", self.rng.usize(1..=self.variables), self.rng.usize(..2));
                format!("{}*{}*x1^{degree}+{}+", outer(), outer(), outer()) + &self.sum(2, 1, degree)
            }
            Shape::Binomial => {
                let (base, constant) = (self.sum(terms / 3 + 1, 0, 1), [1, -1, -1, 4, -2][self.rng.usize(..5)]);
                let power = self.rng.usize(2..=4 * stretch);
                format!("({base})^{power}+({constant})*x{}^{power}", self.rng.usize(1..=self.variables))
            }
        }
    }

    /// Terms whose degrees are in a range. The first has the highest.
    fn sum(&mut self, terms: usize, lowest: usize, highest: usize) -> String {
        let term = |index| {
            let mut exponents = vec![0; self.variables];
            for _ in 0..self.rng.usize(if index == 0 { highest } else { lowest }..=highest) {
                exponents[self.rng.usize(..self.variables)] += 1;
            }
            let powers = (1..).zip(exponents).filter(|(_, e)| *e > 0).map(|(i, e)| format!("*x{i}^{e}"));
            self.coefficient() + &powers.collect::<String>()
        };
        (0..terms).map(term).collect::<Vec<_>>().join("+")
    }

    fn coefficient(&mut self) -> String {
        let integer = match self.shape {
            Shape::Long => self.rng.i128(..) >> self.rng.u32(..127) | 1,
            _ => [-7, -5, -2, -1, -1, 1, 1, 1, 3, 12][self.rng.usize(..10)],
        };
        let extra = if self.is_extension { ["", "", "+w", "-3*w^2"][self.rng.usize(..4)] } else { "" };
        format!("({integer}{extra})")
    }
}
