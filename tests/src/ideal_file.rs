//! The ideal file, as the command prints it: variables, field, settings, generators.

use crate::polynomial::{Polynomial, Ring};
use anyhow::{Context, Result};

/// What stands for the parameters of a field, in their order.
const VALUES: [&str; 4] = ["7919", "15427", "26591", "31249"];

pub(crate) struct IdealFile {
    ring: Ring,
    parameters: Vec<String>,
    generators: Vec<String>,
}

impl IdealFile {
    pub(crate) fn read(text: &str) -> Result<Self> {
        let uncommented = text.lines().map(|line| line.split_once('#').map_or(line, |(code, _)| code).trim());
        let mut lines = uncommented.filter(|line| !line.is_empty());
        let variables = lines.next().context("the output has no variables")?;
        let field = lines.next().context("the output has no field")?;
        let body = lines.skip_while(|line| line.contains(':')).collect::<Vec<_>>().join(" ");

        let (field, parameters) = match field.strip_suffix(')').and_then(|field| field.rsplit_once('(')) {
            Some((base, names)) if base == "Q" || base.ends_with(')') => (base, names.split(',').collect()),
            _ => (field, Vec::new()),
        };
        let parameters = parameters.into_iter().map(str::to_owned).collect();

        // An extension's generator is one more symbol: both sides are reduced by its minimal polynomial already.
        let mut parts = field.split(['[', ']']);
        let base = parts.next().unwrap_or_default();
        let symbols = variables.split(',').chain(parts.next()).map(|name| name.trim().to_owned()).collect();
        let characteristic = match base {
            "Q" | "QQ" => 0.into(),
            _ => base.trim_start_matches("GF(").trim_end_matches(')').parse().context("unknown field")?,
        };
        Ok(Self { ring: Ring { symbols, characteristic }, parameters, generators: split_generators(&body) })
    }

    pub(crate) fn generators(&self) -> &[String] {
        &self.generators
    }

    fn expand(&self, text: &str) -> Result<Polynomial> {
        let mut specialised = String::new();
        for piece in text.split_inclusive(|c: char| !c.is_alphanumeric()) {
            let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
            specialised +=
                self.parameters.iter().zip(VALUES).find(|(name, _)| *name == word).map_or(word, |pair| pair.1);
            specialised += &piece[word.len()..];
        }
        self.ring.expand(&specialised)
    }

    /// Reads a polynomial other than zero, and divides it by the coefficient of its last term.
    pub(crate) fn monic(&self, text: &str) -> Result<Polynomial> {
        let (_, last) = self.expand(text)?.pop_last().context("a factor is zero")?;
        self.expand(&format!("({text})/({last})"))
    }

    /// Reads polynomials or vectors over the file's ring, each as the list of its components.
    pub(crate) fn elements(&self, texts: &[String]) -> Result<Vec<Vec<Polynomial>>> {
        let components = |text: &String| {
            let inside = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(text);
            inside.split(',').map(|component| self.expand(component)).collect()
        };
        texts.iter().map(components).collect()
    }
}

/// Splits at the commas outside vectors.
fn split_generators(body: &str) -> Vec<String> {
    let mut in_vector = false;
    let separates = |c| {
        in_vector = c == '[' || (in_vector && c != ']');
        c == ',' && !in_vector
    };
    body.split_terminator(separates).map(str::to_owned).collect()
}
