//! A lattice seen through some of its coordinates, and the way back.

use super::recession::{Vector, add_multiple};
use crate::lattice::hermite;
use crate::matrix::dot;
use crate::{BigInt, Control, IntegerMatrix, Lattice, Result};
use num_integer::Integer;
use num_traits::{Signed, Zero};

pub(super) struct Projection {
    columns: Vec<usize>,
    ambient: usize,
    /// Lattice vectors whose images are in echelon form, each after the place of its positive pivot in the image.
    echelon: Vec<(usize, Vector)>,
    /// A reduced basis of the vectors whose image is zero.
    pub(super) kernel: Vec<Vector>,
}

impl Projection {
    /// The image lists these columns in this order.
    pub(super) fn new(lattice: &Lattice, columns: &[usize]) -> Result<Self> {
        Self::of_rows(lattice.hermite_basis().rows(), lattice.ambient_dimension(), columns, lattice.control())
    }

    /// The same for the lattice that some rows generate.
    pub(super) fn of_rows(rows: &[Vector], ambient: usize, columns: &[usize], control: &Control) -> Result<Self> {
        let order: Vec<_> = columns.iter().copied().chain((0..ambient).filter(|j| !columns.contains(j))).collect();
        let rows: Vec<Vector> = rows.iter().map(|row| order.iter().map(|&j| row[j].clone()).collect()).collect();
        let (mut echelon, mut kernel) = (Vec::new(), Vec::new());
        for row in hermite(rows, ambient, control)? {
            let pivot = row[..columns.len()].iter().position(|entry| !entry.is_zero());
            let mut vector = vec![BigInt::zero(); ambient];
            order.iter().zip(row).for_each(|(&j, entry)| vector[j] = entry);
            match pivot {
                Some(pivot) => echelon.push((pivot, vector)),
                None => kernel.push(vector),
            }
        }
        let kernel = Lattice::generated_under(&IntegerMatrix::new(ambient, kernel)?, control)?;
        Ok(Self { columns: columns.to_vec(), ambient, echelon, kernel: kernel.basis()?.rows().to_vec() })
    }

    pub(super) fn image(&self, vector: &[BigInt]) -> Vector {
        self.columns.iter().map(|&j| vector[j].clone()).collect()
    }

    /// Lattice vectors whose images are a basis of the image.
    pub(super) fn basis(&self) -> impl Iterator<Item = &Vector> {
        self.echelon.iter().map(|(_, vector)| vector)
    }

    /// Lattice vectors whose images are a triangular basis of the image, with no positive entry above a pivot. Each
    /// comes after the place of its pivot in the image.
    pub(super) fn triangle(&self) -> Vec<(usize, Vector)> {
        let mut rows: Vec<(usize, Vector)> = Vec::new();
        for (pivot, vector) in &self.echelon {
            let j = self.columns[*pivot];
            for (_, row) in &mut rows {
                let times = (-&row[j]).div_floor(&vector[j]);
                add_multiple(row, &times, vector);
            }
            rows.push((*pivot, vector.clone()));
        }
        rows
    }

    /// A point of the coset of `start` whose image is `end`.
    pub(super) fn follow(&self, start: &[BigInt], mut end: Vector) -> Vector {
        add_multiple(&mut end, &(-1).into(), &self.image(start));
        self.preimage(end).into_iter().zip(start).map(|(step, entry)| step + entry).collect()
    }

    /// A short lattice vector with this image.
    pub(super) fn preimage(&self, image: Vector) -> Vector {
        if self.columns.len() == self.ambient && self.columns.is_sorted() {
            return image;
        }
        let mut vector = vec![BigInt::zero(); self.ambient];
        for (pivot, row) in &self.echelon {
            let j = self.columns[*pivot];
            let times = (&image[*pivot] - &vector[j]) / &row[j];
            add_multiple(&mut vector, &times, row);
        }
        // Each step shortens the vector. Any preimage is right, so the number of rounds is only a matter of looks.
        for _ in 0..64 {
            let mut shortened = false;
            for row in &self.kernel {
                let (along, norm) = (dot(&vector, row), dot(row, row));
                if along.abs() * 2 > norm {
                    add_multiple(&mut vector, &-(along * 2_u8 + &norm).div_floor(&(norm * 2)), row);
                    shortened = true;
                }
            }
            if !shortened {
                break;
            }
        }
        vector
    }
}
