//! Random ideals of the size of an ordinary paper's examples, over every kind of field.

use fastrand::Rng;

/// A field as Escalier spells it, and as Singular does.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub(super) ours: &'static str,
    pub(super) theirs: &'static str,
    /// The minimal polynomial of the generator `w` of an extension.
    pub(super) modulus: Option<&'static str>,
}

const fn prime(name: &'static str) -> Field {
    Field { ours: name, theirs: name, modulus: None }
}

/// Singular has no fast arithmetic for wide primes, so it gets the same integers modulo a smaller one.
const fn wide(ours: &'static str) -> Field {
    Field { ours, theirs: "536870909", modulus: None }
}

const FIELDS: &[Field] = &[
    prime("0"),
    prime("0"),
    prime("0"),
    prime("2"),
    prime("3"),
    prime("32003"),
    prime("536870909"),
    wide("18446744069414584321"),
    wide("170141183460469231731687303715884105727"),
    Field { ours: "GF(2)[w]/(w^8+w^4+w^3+w+1)", theirs: "(2,w)", modulus: Some("w^8+w^4+w^3+w+1") },
    Field { ours: "GF(7)[w]/(w^2+1)", theirs: "(7,w)", modulus: Some("w^2+1") },
    Field { ours: "Q[w]/(w^2+1)", theirs: "(0,w)", modulus: Some("w^2+1") },
    Field { ours: "Q[w]/(w^3-2)", theirs: "(0,w)", modulus: Some("w^3-2") },
    Field { ours: "Q(w)", theirs: "(0,w)", modulus: None },
    Field { ours: "GF(32003)(w)", theirs: "(32003,w)", modulus: None },
    Field { ours: "GF(3)(w)", theirs: "(3,w)", modulus: None },
];

impl Field {
    /// Whether the peer computes in another field, so that only monomials can be compared.
    pub(super) fn is_wide(self) -> bool {
        !self.has_symbol() && self.ours != self.theirs
    }

    /// Whether `w` is an element, as the generator of an extension or as a parameter.
    fn has_symbol(self) -> bool {
        self.ours.contains('w')
    }

    /// Declares a ring to Singular.
    pub(super) fn ring(self, name: &str, variables: &[String], order: &str) -> String {
        let modulus = self.modulus.map_or_else(String::new, |modulus| format!(" minpoly = {modulus};"));
        format!("ring {name} = {}, ({}), {order};{modulus} short = 0;\n", self.theirs, variables.join(","))
    }
}

/// The way in which the generators are made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    /// A few terms of low degree.
    Sparse,
    /// All terms up to a low degree.
    Dense,
    /// Products of a few factors, which are shared and repeated, so that the ideal is not radical.
    Products,
    /// Two or three terms with high exponents.
    High,
}

/// What a command needs of its ideal.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Need {
    Nothing,
    Homogeneous,
    /// As many generators as variables, which most often leaves finitely many solutions.
    Square,
    /// The origin is a solution.
    Origin,
    /// A few generators in a few variables, since each generator becomes a new variable.
    Few,
}

/// Two ideals of one ring.
pub(super) struct Problem {
    pub(super) field: Field,
    pub(super) shape: Shape,
    pub(super) variables: Vec<String>,
    pub(super) first: Vec<String>,
    pub(super) second: Vec<String>,
}

impl Problem {
    pub(super) fn draw(rng: &mut Rng, need: Need) -> Self {
        let field = FIELDS[rng.usize(..FIELDS.len())];
        let shape = [Shape::Sparse, Shape::Dense, Shape::Products, Shape::High][rng.usize(..4)];
        let homogeneous = need == Need::Homogeneous || (need != Need::Square && rng.u8(..3) == 0);
        let variables = match (need, shape) {
            (Need::Few, _) => rng.usize(2..=3),
            (_, Shape::Sparse) => rng.usize(4..=8),
            (_, Shape::Dense | Shape::Products) => rng.usize(3..=5),
            (_, Shape::High) => rng.usize(2..=3),
        } + usize::from(homogeneous && need != Need::Few);
        let count = match need {
            Need::Square => variables,
            Need::Few => rng.usize(2..=4),
            _ => rng.usize(2..=variables + usize::from(homogeneous)),
        };
        let lowest = usize::from(need == Need::Origin) * rng.usize(1..=2);
        let mut source = Source { rng, field, variables, homogeneous, lowest, factors: Vec::new() };
        source.factors = (0..6).map(|i| source.sparse(1 + i % 2, 2 + i / 3, None)).collect();
        let lead = |i| (need == Need::Square).then_some(i);
        let first = (0..count).map(|i| source.generator(shape, lead(i))).collect();
        let second = (0..source.rng.usize(1..=3)).map(|_| source.second(shape)).collect();
        Self { field, shape, variables: (1..=variables).map(|i| format!("x{i}")).collect(), first, second }
    }

    /// An ideal file of this ring.
    pub(super) fn file(&self, generators: &[String]) -> String {
        format!("{}\n{}\n{}\n", self.variables.join(","), self.field.ours, generators.join(",\n"))
    }
}

/// Writes random polynomials in a way that both programs read.
struct Source<'a> {
    rng: &'a mut Rng,
    field: Field,
    variables: usize,
    homogeneous: bool,
    /// The least degree of a term.
    lowest: usize,
    factors: Vec<String>,
}

impl Source<'_> {
    /// A generator, in which a pure power of the variable `lead` occurs if one is named.
    fn generator(&mut self, shape: Shape, lead: Option<usize>) -> String {
        let (low, high, terms) = (self.rng.usize(2..=3), self.rng.usize(4..=18), self.rng.usize(2..=4));
        match shape {
            Shape::Sparse => self.sparse(low, terms, lead),
            Shape::Dense => self.dense(low),
            Shape::High => self.sparse(high, terms.min(3), lead),
            Shape::Products if lead.is_some() => {
                format!("({})^{}*({})", self.sparse(1, 2, lead), low - 1, self.sparse(low - 1, 3, lead))
            }
            Shape::Products => format!("({})^{}*({})", self.factor(), low - 1, self.factor()),
        }
    }

    fn second(&mut self, shape: Shape) -> String {
        if self.rng.bool() { self.factor() } else { self.generator(shape, None) }
    }

    fn factor(&mut self) -> String {
        self.factors[self.rng.usize(..self.factors.len())].clone()
    }

    fn sparse(&mut self, degree: usize, terms: usize, lead: Option<usize>) -> String {
        let term = |i| {
            let least = if self.homogeneous || i == 0 { degree } else { self.lowest.min(degree) };
            let mut exponents = vec![0; self.variables];
            for _ in 0..self.rng.usize(least..=degree) {
                exponents[lead.filter(|_| i == 0).unwrap_or_else(|| self.rng.usize(..self.variables))] += 1;
            }
            self.term(&exponents)
        };
        (0..terms).map(term).collect::<Vec<_>>().join("+")
    }

    fn dense(&mut self, degree: usize) -> String {
        let least = if self.homogeneous { degree } else { self.lowest };
        let mut all = vec![Vec::new()];
        for _ in 0..self.variables {
            let extend = |m: Vec<usize>| (0..=degree - m.iter().sum::<usize>()).map(move |e| [&m[..], &[e]].concat());
            all = all.into_iter().flat_map(extend).collect();
        }
        all.retain(|exponents| exponents.iter().sum::<usize>() >= least);
        all.iter().map(|exponents| self.term(exponents)).collect::<Vec<_>>().join("+")
    }

    fn term(&mut self, exponents: &[usize]) -> String {
        let integer = [-7, -5, -2, -1, -1, 1, 1, 1, 3, 11][self.rng.usize(..10)];
        let extra = if self.field.has_symbol() && self.rng.u8(..3) == 0 { "+w" } else { "" };
        let powers = (1..).zip(exponents).filter(|(_, e)| **e > 0).map(|(i, e)| format!("*x{i}^{e}"));
        format!("({integer}{extra}){}", powers.collect::<String>())
    }
}
