//! The Koszul complex (Eisenbud, *Commutative Algebra*, 17.2).
//!
//! Fₖ has a basis vector for each set of k elements. The differential drops one element in every way, and multiplies by
//! it, with alternating signs. A set is a bit mask, and the sets of one size come by increasing mask.

use super::{Complex, ring_module};
use crate::module::combined;
use crate::{Error, ErrorKind, Field, FreeModule, Polynomial, Result, Ring};

/// The complex on n elements has 2ⁿ basis vectors.
const MAX_ELEMENTS: usize = 20;

impl<F: Field> Complex<F> {
    /// The Koszul complex on `elements`. It resolves the quotient by them if they are a regular sequence.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`] for more than 20 elements, [`ErrorKind::MixedRings`] if one is not in `ring`.
    pub fn koszul(ring: &Ring<F>, elements: &[Polynomial<F>]) -> Result<Self> {
        let count = elements.len();
        if count > MAX_ELEMENTS {
            let message = format!("a Koszul complex on {count} elements is above the limit of {MAX_ELEMENTS}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        elements.iter().try_for_each(|f| ring.check_same(f.ring()))?;
        let degrees = FreeModule::schreyer(ring, elements)?;
        let (mut layers, mut positions) = (vec![Vec::new(); count + 1], Vec::new());
        for set in 0..1usize << count {
            let layer = &mut layers[set.count_ones() as usize];
            positions.push(layer.len() as u32);
            layer.push(set);
        }
        let mut complex = Self::starting(ring_module(ring)?, &FreeModule::new(ring, 1)?);
        for layer in &layers[1..] {
            let (mut shifts, mut columns) = (Vec::new(), Vec::new());
            for &set in layer {
                ring.control().check()?;
                let (mut shift, mut terms) = (vec![0i64; ring.grading().rank()], Vec::new());
                for (k, i) in (0..count).filter(|i| (set >> i) & 1 == 1).enumerate() {
                    shift = combined(&shift, &degrees.shifts()[i], i64::checked_add)?;
                    let entry = if k % 2 == 0 { elements[i].clone() } else { -&elements[i] };
                    terms.extend(entry.terms().map(|(c, m)| (c.clone(), m.at(positions[set ^ (1 << i)]))));
                }
                shifts.push(shift);
                columns.push(complex.last().sum_of_terms(terms)?);
            }
            complex.push(&FreeModule::graded(ring, shifts)?, &columns)?;
        }
        Ok(complex)
    }
}
