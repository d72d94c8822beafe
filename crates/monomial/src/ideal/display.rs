//! Printing monomial ideals.

use super::MonomialIdeal;
use crate::Monomial;
use escalier_control::counted;
use std::fmt;

impl MonomialIdeal {
    /// Prints with these names for the variables: `(x^2, x*y)`. A variable beyond them is `x` and its index.
    /// Unless the rank is 1, each generator ends in its basis vector: `(x*e0, e1)`.
    pub fn display<'a>(&'a self, names: &'a [impl AsRef<str>]) -> impl fmt::Display + 'a {
        Named { ideal: self, names }
    }
}

struct Named<'a, S> {
    ideal: &'a MonomialIdeal,
    names: &'a [S],
}

impl<S: AsRef<str>> Named<'_, S> {
    fn text(&self, monomial: &Monomial) -> String {
        let power = |(variable, exponent): (usize, u32)| {
            let name = self.names.get(variable).map_or_else(|| format!("x{variable}"), |name| name.as_ref().into());
            if exponent == 1 { name } else { format!("{name}^{exponent}") }
        };
        let vector = (self.ideal.rank != 1).then(|| format!("e{}", monomial.position()));
        let factors: Vec<_> = monomial.powers().map(power).chain(vector).collect();
        if factors.is_empty() { "1".into() } else { factors.join("*") }
    }
}

impl<S: AsRef<str>> fmt::Display for Named<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.ideal.generators.split_first() else { return f.write_str("(0)") };
        write!(f, "({}", self.text(first))?;
        rest.iter().try_for_each(|generator| write!(f, ", {}", self.text(generator)))?;
        f.write_str(")")
    }
}

/// The minimal generators in round brackets: `(x0^2, x0*x1)`.
impl fmt::Display for MonomialIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Named::<&str> { ideal: self, names: &[] }.fmt(f)
    }
}

impl fmt::Debug for MonomialIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {} and rank {}", counted(self.variables, "variable", "variables"), self.rank)
    }
}
