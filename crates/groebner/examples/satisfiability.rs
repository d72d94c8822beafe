//! Satisfies a formula in 3-CNF (Bayer 1982).
//!
//! Over GF(2), with 1 for true, a clause holds when the product of the negations of its literals vanishes. The
//! formula has a model exactly when these products do not generate the unit ideal.

use escalier_groebner::{Formula, Ideal, PrimeField, Result, Ring};

/// A literal is the number of its variable, from 1, and is negative for a negation.
fn model(variables: usize, clauses: &[[i32; 3]]) -> Result<Option<Vec<bool>>> {
    let ring = Ring::new(PrimeField::new(2)?, (1..=variables).map(|v| format!("x{v}")))?;
    let x = ring.generators();
    let negation = |&literal: &i32| &x[literal.unsigned_abs() as usize - 1] + i64::from(literal > 0);
    let bits = x.iter().map(|x| Formula::from(x * (x + 1)));
    let products = clauses.iter().map(|clause| clause.iter().map(negation).product());
    let mut ideal = Ideal::generated_by(&ring, bits.chain(products))?;
    if ideal.is_unit()? {
        return Ok(None);
    }
    // Each variable in turn is made false, unless the equations force it to be true.
    let mut values = Vec::new();
    for x in &x {
        let value = ideal.contains(&(x - 1))?;
        let choice = x - i64::from(value);
        ideal = Ideal::generated_by(&ring, ideal.groebner_basis()?.into_iter().chain([&choice]))?;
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
