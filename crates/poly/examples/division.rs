//! The remainder depends on the sequence of the divisors, unless they are a Gröbner basis (Bayer 1982, I.2.4).

use escalier_poly::{Order, PrimeField, Result, Ring};

fn main() -> Result<()> {
    let ring = Ring::new(PrimeField::new(32003)?, ["x", "y"])?.with_order(Order::lex())?;
    let [x, y] = &ring.symbols()?;
    let f = ring.expand(x.pow(3) * y)?;
    let (g, h) = (ring.expand(x.pow(3))?, ring.expand(x.pow(2) * y - y.pow(3))?);
    for divisors in [[g.clone(), h.clone()], [h, g]] {
        let division = f.divide(&divisors)?;
        print!("{f} = ");
        for (quotient, divisor) in division.quotients().iter().zip(&divisors) {
            print!("({quotient})*({divisor}) + ");
        }
        println!("{}", division.remainder());
    }
    Ok(())
}
