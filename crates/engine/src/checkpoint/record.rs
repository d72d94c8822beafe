//! The bytes of a record, as `docs/formats.md` lays them out.
//!
//! Every version starts with the same mark and its number, and ends with the checksum of all that precedes. So a record
//! from a later release is told from a damaged one.

use super::fingerprint::{Digest, checksum, name};
use crate::{Field, PrimeField, Residue};

/// For some primes, the coefficients of each polynomial of a known shape.
pub(crate) type Residues = Vec<(PrimeField, Vec<Vec<Residue>>)>;

const MARK: &[u8; 16] = b"escalier images\n";
const VERSION: u32 = 1;

/// Why a record is of no use.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Damaged,
    /// The record is intact, but belongs to another lift.
    Foreign,
    Version(u32),
}

/// The name and the bytes of a record of images, each of which has `terms` residues.
pub(super) fn encode(key: &Digest, terms: usize, images: &Residues) -> (String, Vec<u8>) {
    let counts = [&(images.len() as u32).to_le_bytes()[..], &(terms as u64).to_le_bytes()].concat();
    let mut bytes = [&MARK[..], &VERSION.to_le_bytes(), key, &counts].concat();
    bytes.reserve_exact(4 * images.len() * (terms + 1) + size_of::<Digest>());
    for (field, vectors) in images {
        debug_assert_eq!(vectors.iter().map(Vec::len).sum::<usize>(), terms, "only whole images are saved");
        bytes.extend(field.prime().to_le_bytes());
        vectors.iter().flatten().for_each(|residue| bytes.extend(residue.value().to_le_bytes()));
    }
    let sum = checksum(&bytes);
    bytes.extend(sum);
    (name(&sum), bytes)
}

/// The images in a record of the lift `key`, cut into vectors of these lengths.
pub(super) fn decode(key: &Digest, lengths: &[usize], bytes: &[u8]) -> Result<Residues, Fault> {
    let whole = bytes.split_last_chunk().filter(|(body, sum)| checksum(body) == **sum);
    let mut rest = whole.and_then(|(body, _)| body.strip_prefix(MARK)).ok_or(Fault::Damaged)?;
    let version = u32::from_le_bytes(take(&mut rest)?);
    if version != VERSION {
        return Err(Fault::Version(version));
    }
    let (owner, count, terms) = (take(&mut rest)?, take(&mut rest)?, take(&mut rest)?);
    if owner != *key || u64::from_le_bytes(terms) != lengths.iter().sum::<usize>() as u64 {
        return Err(Fault::Foreign);
    }
    let mut images = Vec::new();
    for _ in 0..u32::from_le_bytes(count) {
        let prime = u32::from_le_bytes(take(&mut rest)?);
        let field = PrimeField::new(prime).ok().filter(|_| prime > 1 << 30).ok_or(Fault::Damaged)?;
        let vector = |&length: &usize| {
            let words = rest.split_off(..4 * length).ok_or(Fault::Damaged)?.as_chunks().0;
            Ok(words.iter().map(|&word| field.integer(i32::from_le_bytes(word).into())).collect())
        };
        images.push((field, lengths.iter().map(vector).collect::<Result<_, _>>()?));
    }
    if rest.is_empty() { Ok(images) } else { Err(Fault::Damaged) }
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Result<[u8; N], Fault> {
    let (head, rest) = bytes.split_first_chunk().ok_or(Fault::Damaged)?;
    *bytes = rest;
    Ok(*head)
}

#[cfg(test)]
mod tests {
    use super::*;
    use escalier_arith::lift::Primes;

    #[test]
    fn a_record_reads_back_only_whole_and_for_its_own_lift() {
        let (mut rng, key, lengths) = (fastrand::Rng::with_seed(1), [7; 32], [3, 0, 2]);
        let mut vectors = |field: PrimeField| lengths.map(|n| (0..n).map(|_| field.random(&mut rng)).collect()).into();
        let images: Residues = Primes::new(1).take(3).map(|field| (field, vectors(field))).collect();
        let (_, bytes) = encode(&key, 5, &images);
        assert_eq!(decode(&key, &lengths, &bytes), Ok(images));
        assert_eq!(decode(&[8; 32], &lengths, &bytes), Err(Fault::Foreign));
        assert_eq!(decode(&key, &[3, 3], &bytes), Err(Fault::Foreign));
        for place in 0..bytes.len() {
            let mut flipped = bytes.clone();
            flipped[place] ^= 1 << rng.u8(..8);
            assert_eq!(decode(&key, &lengths, &flipped), Err(Fault::Damaged));
            assert_eq!(decode(&key, &lengths, &bytes[..place]), Err(Fault::Damaged));
        }
    }
}
