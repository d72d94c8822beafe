//! Text and LaTeX for Python's `repr` and for notebooks.

use crate::library as es;
use escalier_command::embedding::latex;
use std::fmt::Display;

/// A notebook typesets no more terms than this, since that is slow and nobody reads them.
const MAX_TYPESET: usize = 1000;

pub(crate) fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(", ")
}

/// LaTeX between dollar signs, unless there are too many terms.
pub(crate) fn typeset(terms: usize, formula: impl FnOnce() -> String) -> Option<String> {
    (terms <= MAX_TYPESET).then(|| format!("$\\displaystyle {}$", formula()))
}

pub(crate) fn formula(ring: &es::Ring, expression: impl Display) -> String {
    latex(ring, Some(&expression.to_string()))
}

/// LaTeX for rows of polynomials, in round brackets.
pub(crate) fn matrix(rows: &[Vec<es::Polynomial>]) -> String {
    let row = |row: &Vec<es::Polynomial>| Vec::from_iter(row.iter().map(|f| formula(f.ring(), f))).join(" & ");
    format!("\\begin{{pmatrix}}{}\\end{{pmatrix}}", Vec::from_iter(rows.iter().map(row)).join(" \\\\ "))
}

/// LaTeX for a list of vectors, which in rank 1 are polynomials, between two brackets.
pub(crate) fn between([open, close]: [&str; 2], vectors: &[es::Vector]) -> Option<String> {
    let column = |v: &es::Vector| match &v.components()[..] {
        [f] => formula(f.ring(), f),
        entries => matrix(&Vec::from_iter(entries.iter().map(|f| vec![f.clone()]))),
    };
    let terms = vectors.iter().map(|v| v.terms().len() + v.module().rank()).sum();
    typeset(terms, || format!("\\left{open} {} \\right{close}", listed(vectors.iter().map(column))))
}
