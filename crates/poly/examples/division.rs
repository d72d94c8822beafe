//! The remainder depends on the sequence of the divisors, unless they are a Gröbner basis (Bayer 1982, I.2.4).

use escalier_poly::{Order, PrimeField, Result, Ring};

fn main() -> Result<()> {
    let ring = Ring::new(PrimeField::new(32003)?, ["x", "y"])?.with_order(Order::lex())?;
    let f = ring.parse("x^3*y")?;
    for list in ["x^3, x^2*y - y^3", "x^2*y - y^3, x^3"] {
        let divisors = ring.parse_list(list)?;
        let division = f.divide(&divisors)?;
        print!("{f} = ");
        for (quotient, divisor) in division.quotients().iter().zip(&divisors) {
            print!("({quotient})*({divisor}) + ");
        }
        println!("{}", division.remainder());
    }
    Ok(())
}
