//! A dense matrix of residues, laid out for many products with vectors.
//!
//! Sixteen rows are interleaved in a panel. An entry of the vector then takes one broadcast, and no sum crosses lanes.

use crate::kernel::{Simd, with_simd};
use crate::{PrimeField, Residue};
use escalier_control::parallel;

const HEIGHT: usize = 16;
/// The least number of entries for each thread.
const GRAIN: usize = 1 << 16;

/// A linear map on coordinates.
pub type LinearMap<'a, T> = Box<dyn Fn(&[T]) -> Vec<T> + 'a>;

/// Two columns of a panel.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Columns([[[i32; 8]; 2]; 2]);

/// A matrix whose entries are residues in every field that it is applied in.
pub struct Panels {
    panels: Vec<Vec<Columns>>,
    rows: usize,
    width: usize,
}

impl Panels {
    /// The matrix with these rows. Short rows are padded with zeros.
    pub fn new(rows: &[impl AsRef<[Residue]> + Sync]) -> Self {
        let panel = |rows: &[_]| {
            let rows = rows.iter().map(<_ as AsRef<[Residue]>>::as_ref);
            let mut panel = vec![Columns::default(); rows.clone().map(|row| row.len().div_ceil(2)).max().unwrap_or(0)];
            for (i, row) in rows.enumerate() {
                row.iter().enumerate().for_each(|(j, entry)| panel[j / 2].0[j % 2][i / 8][i % 8] = entry.value());
            }
            panel
        };
        let entries: usize = rows.iter().map(|row| row.as_ref().len()).sum();
        let panels = parallel::map_into(rows.chunks(HEIGHT).collect(), parallel::pays(entries, GRAIN), panel);
        Self { rows: rows.len(), width: 2 * panels.iter().map(Vec::len).max().unwrap_or(0), panels }
    }

    /// The scalar product of each row with a vector, which is padded with zeros.
    pub fn apply(&self, field: PrimeField, vector: &[Residue]) -> Vec<Residue> {
        let mut padded = vector.to_vec();
        padded.resize(self.width, Residue::from_balanced(0));
        let (kernel, vector) = (field.kernel(), padded.as_chunks().0);
        let times = |panel: &Vec<Columns>| with_simd!(kernel, |simd| product(simd, field, panel, vector));
        let grain = GRAIN.div_ceil(HEIGHT * self.width.max(1));
        let products = parallel::map(self.panels.len(), grain, |k| times(&self.panels[k]));
        let mut products = products.into_flattened();
        products.truncate(self.rows);
        products
    }
}

#[inline(always)]
fn product<S: Simd>(simd: S, field: PrimeField, panel: &[Columns], vector: &[[Residue; 2]]) -> [Residue; HEIGHT] {
    // Even and odd columns have their own sums, so that one addition need not wait for the last.
    let (wrap, mut sums) = (simd.splat(field.wrap()), [simd.load(&[0; 8]); 4]);
    for (panel, vector) in panel.chunks(8).zip(vector.chunks(8)) {
        for (columns, factors) in panel.iter().zip(vector) {
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = simd.mul_add(simd.widen(&columns.0[i / 2][i % 2]), simd.splat(factors[i / 2].value()), *sum);
            }
        }
        for sum in &mut sums {
            let (high, low) = simd.split(*sum);
            *sum = simd.mul_add(high, wrap, low);
        }
    }
    let [even, odd] = [[simd.store(sums[0]), simd.store(sums[1])], [simd.store(sums[2]), simd.store(sums[3])]];
    let mut products = [Residue::from_balanced(0); HEIGHT];
    for ((product, even), odd) in products.iter_mut().zip(even.as_flattened()).zip(odd.as_flattened()) {
        *product = field.reduce(even + odd);
    }
    products
}
