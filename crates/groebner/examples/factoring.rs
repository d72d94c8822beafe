//! Factors an integer by running a multiplier circuit backwards (Bayer 1982).
//!
//! Each wire is a variable over GF(2), and each gate an equation. With the output fixed, the solutions are the
//! factorisations. Long multiplication adds up the products of bits, column by column, with full adders.

use escalier_groebner::{Formula, Ideal, Polynomial, PrimeField, Result, Ring};

type Bit = Formula<PrimeField>;

struct Circuit {
    /// The variables that are no wire yet.
    spare: Vec<Polynomial<PrimeField>>,
    equations: Vec<Bit>,
}

impl Circuit {
    fn wire(&mut self) -> Bit {
        let wire = Bit::from(self.spare.pop().expect("the ring has enough variables"));
        self.equations.push(wire.pow(2) - &wire);
        wire
    }

    fn gate(&mut self, value: Bit) -> Bit {
        let wire = self.wire();
        self.equations.push(&wire - value);
        wire
    }

    /// An unknown number of exactly this many bits, the lowest first.
    fn number(&mut self, bits: u32) -> Vec<Bit> {
        (1..bits).map(|_| self.wire()).chain([1.into()]).collect()
    }

    fn require_product(&mut self, a: &[Bit], b: &[Bit], product: u32) {
        let (mut carries, zero) = (Vec::new(), Bit::from(0));
        for place in 0..=a.len() + b.len() {
            let mut column = std::mem::take(&mut carries);
            column.extend(a.iter().enumerate().filter_map(|(i, x)| Some(x * b.get(place.checked_sub(i)?)?)));
            let mut sum = column.pop().unwrap_or_else(|| zero.clone());
            for pair in column.chunks(2) {
                let (x, y) = (&pair[0], pair.get(1).unwrap_or(&zero));
                carries.push(self.gate(x * y + (x + y) * &sum));
                sum = self.gate(sum + x + y);
            }
            self.equations.push(sum - i64::from(product >> place & 1));
        }
    }
}

/// A factor of `n` with `bits` bits whose cofactor has `other` bits.
fn factor(n: u32, bits: u32, other: u32) -> Result<Option<u32>> {
    // An adder has two wires, and there are no more adders than products of bits.
    let wires = bits + other + 2 * bits * other;
    let ring = Ring::new(PrimeField::new(2)?, (0..wires).map(|w| format!("w{w}")))?;
    // The inputs take the last variables, so that the other wires are written in terms of them.
    let mut circuit = Circuit { spare: ring.generators(), equations: Vec::new() };
    let (a, b) = (circuit.number(bits), circuit.number(other));
    circuit.require_product(&a, &b, n);
    let mut ideal = Ideal::generated_by(&ring, circuit.equations)?;
    if ideal.is_unit()? {
        return Ok(None);
    }
    // From the top, each bit is made 0 unless the equations force it to be 1.
    let mut factor = 0;
    for wire in a.iter().rev() {
        let bit = ideal.contains(&ring.expand(wire - 1)?)?;
        let choice = ring.expand(wire - i64::from(bit))?;
        ideal = Ideal::generated_by(&ring, ideal.groebner_basis()?.into_iter().chain([&choice]))?;
        factor = 2 * factor + u32::from(bit);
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
