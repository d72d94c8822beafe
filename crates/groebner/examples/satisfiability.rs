//! Satisfies a formula in 3-CNF (Bayer 1982).
//!
//! Over GF(2), with 1 for true, a clause holds when the product of the negations of its literals vanishes. The
//! formula has a model exactly when these products do not generate the unit ideal.

use escalier_groebner::{Ideal, PrimeField, Result, Ring};

/// A literal is the number of its variable, from 1, and is negative for a negation.
fn model(variables: usize, clauses: &[[i32; 3]]) -> Result<Option<Vec<bool>>> {
    let ring = Ring::new(PrimeField::new(2)?, (1..=variables).map(|v| format!("x{v}")))?;
    let negation = |literal: i32| format!("(x{} + {})", literal.abs(), u8::from(literal > 0));
    let bits = (1..=variables).map(|v| format!("x{v}^2 + x{v}"));
    let equations: Vec<_> = bits.chain(clauses.iter().map(|clause| clause.map(negation).join("*"))).collect();
    let mut ideal = Ideal::parse(&ring, &equations.join(","))?;
    if ideal.contains(&ring.one())? {
        return Ok(None);
    }
    // Each variable in turn is made false, unless the equations force it to be true.
    let mut values = Vec::new();
    for v in 1..=variables {
        let value = ideal.contains(&ring.parse(&format!("x{v} + 1"))?)?;
        let choice = ring.parse(&format!("x{v} + {}", u8::from(value)))?;
        ideal = Ideal::new(&ring, ideal.groebner_basis()?.elements().iter().cloned().chain([choice]))?;
        values.push(value);
    }
    Ok(Some(values))
}

fn main() -> Result<()> {
    // Can 1, …, n be put in two classes, with no arithmetic progression of length 3 in either? From 9 on they cannot.
    for n in 7..=9 {
        let progressions = (1..=n).flat_map(|a| (1..=(n - a) / 2).map(move |d| [a, a + d, a + 2 * d]));
        let clauses: Vec<_> = progressions.flat_map(|terms: [i32; 3]| [terms, terms.map(|v| -v)]).collect();
        match model(n as usize, &clauses)? {
            Some(values) => {
                let class: Vec<_> = (1..=n).zip(values).filter_map(|(v, value)| value.then_some(v)).collect();
                println!("up to {n}, neither {class:?} nor the rest holds a progression");
            }
            None => println!("up to {n}, one of any two classes holds a progression"),
        }
    }
    Ok(())
}
