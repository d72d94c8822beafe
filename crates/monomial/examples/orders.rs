//! Sorts the quadratic monomials in x, y, z by several term orders.

use escalier_monomial::{Monomial, Order, Result};

fn main() -> Result<()> {
    let mut quadrics = Vec::new();
    for (i, first) in ["x", "y", "z"].into_iter().enumerate() {
        for (j, second) in ["x", "y", "z"].into_iter().enumerate().skip(i) {
            quadrics.push((format!("{first}{second}"), Monomial::from_powers([(i, 1), (j, 1)])?));
        }
    }
    for name in ["lex", "grevlex", "weights:1,2,4", "eliminate:2", "matrix:1 1 1;0 0 1;0 1 0"] {
        let order = name.parse::<Order>()?.on(3)?;
        quadrics.sort_by(|(_, a), (_, b)| order.compare(b, a));
        let sorted: Vec<&str> = quadrics.iter().map(|(text, _)| text.as_str()).collect();
        println!("{name:26}{}", sorted.join(" > "));
    }
    Ok(())
}
