//! Factors an integer by running a multiplier circuit backwards (Bayer 1982).
//!
//! Each wire is a variable over GF(2), and each gate an equation. With the output fixed, the solutions are the
//! factorisations. Long multiplication adds up the products of bits, column by column, with full adders.

use escalier_groebner::{Ideal, PrimeField, Result, Ring};

#[derive(Default)]
struct Circuit {
    wires: Vec<String>,
    equations: Vec<String>,
}

impl Circuit {
    fn wire(&mut self) -> String {
        let wire = format!("w{}", self.wires.len());
        self.equations.push(format!("{wire}^2 = {wire}"));
        self.wires.push(wire.clone());
        wire
    }

    fn gate(&mut self, value: &str) -> String {
        let wire = self.wire();
        self.equations.push(format!("{wire} = {value}"));
        wire
    }

    /// An unknown number of exactly this many bits, the lowest first.
    fn number(&mut self, bits: u32) -> Vec<String> {
        (1..bits).map(|_| self.wire()).chain(["1".into()]).collect()
    }

    fn require_product(&mut self, a: &[String], b: &[String], product: u32) {
        let mut carries = Vec::new();
        for place in 0..=a.len() + b.len() {
            let mut column = std::mem::take(&mut carries);
            column.extend(
                a.iter().enumerate().filter_map(|(i, x)| Some(format!("{x}*{}", b.get(place.checked_sub(i)?)?))),
            );
            let mut sum = column.pop().unwrap_or_else(|| "0".into());
            for pair in column.chunks(2) {
                let (x, y) = (&pair[0], pair.get(1).map_or("0", String::as_str));
                carries.push(self.gate(&format!("{x}*{y} + ({x} + {y})*{sum}")));
                sum = self.gate(&format!("{sum} + {x} + {y}"));
            }
            self.equations.push(format!("{sum} = {}", product >> place & 1));
        }
    }
}

/// A factor of `n` with `bits` bits whose cofactor has `other` bits.
fn factor(n: u32, bits: u32, other: u32) -> Result<Option<u32>> {
    let mut circuit = Circuit::default();
    let (a, b) = (circuit.number(bits), circuit.number(other));
    circuit.require_product(&a, &b, n);
    // The inputs come last, so that the other wires are written in terms of them.
    let ring = Ring::new(PrimeField::new(2)?, circuit.wires.iter().rev())?;
    let mut ideal = Ideal::parse(&ring, &circuit.equations.join(","))?;
    if ideal.contains(&ring.one())? {
        return Ok(None);
    }
    // From the top, each bit is made 0 unless the equations force it to be 1.
    let mut factor = 0;
    for wire in a.iter().rev() {
        let bit = u32::from(ideal.contains(&ring.parse(&format!("{wire} + 1"))?)?);
        let choice = ring.parse(&format!("{wire} + {bit}"))?;
        ideal = Ideal::new(&ring, ideal.groebner_basis()?.elements().iter().cloned().chain([choice]))?;
        factor = 2 * factor + bit;
    }
    Ok(Some(factor))
}

fn main() -> Result<()> {
    for n in [35u32, 127, 143, 899] {
        // The lengths of two factors add up to that of their product, or to one more.
        let length = n.ilog2() + 1;
        let mut shapes =
            [length, length + 1].into_iter().flat_map(|sum| (2..=sum / 2).map(move |bits| (bits, sum - bits)));
        match shapes.find_map(|(bits, other)| factor(n, bits, other).transpose()).transpose()? {
            Some(factor) => println!("{n} = {factor} × {}", n / factor),
            None => println!("{n} is prime"),
        }
    }
    Ok(())
}
