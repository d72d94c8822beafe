//! One axis of a staircase, cut into cells within which no generator begins.

use escalier_control::Arrange;

/// Up to this exponent every monomial has a cell of its own.
const TO_SCALE: u32 = 40;

/// The drawn length of a cell that stands for several exponents.
const LONG: f64 = 2.0;

pub(super) struct Axis {
    /// The least exponent of each cell. The last cell starts at the highest exponent of a generator, and has no end.
    starts: Vec<u32>,
    /// Where each cell is drawn to begin, and where the last is cut off.
    places: Vec<f64>,
}

impl Axis {
    /// An axis on which each of `exponents` starts a cell.
    pub(super) fn new(exponents: impl Iterator<Item = u32>) -> Self {
        let mut starts: Vec<u32> = exponents.chain([0]).collect();
        starts.arrange();
        starts.dedup();
        if let Some(&highest @ ..=TO_SCALE) = starts.last() {
            starts = (0..=highest).collect();
        }
        let mut places = vec![0.0];
        for cell in 0..starts.len() {
            let is_long = starts.get(cell + 1).is_some_and(|next| next - starts[cell] > 1);
            places.push(places[cell] + if is_long { LONG } else { 1.0 });
        }
        Self { starts, places }
    }

    pub(super) fn cells(&self) -> usize {
        self.starts.len()
    }

    /// The cell that holds an exponent.
    pub(super) fn cell(&self, exponent: u32) -> usize {
        self.starts.partition_point(|&start| start <= exponent) - 1
    }

    pub(super) fn start(&self, cell: usize) -> Option<u32> {
        self.starts.get(cell).copied()
    }

    /// Where a cell begins, which is where the one before it ends.
    pub(super) fn place(&self, cell: usize) -> f64 {
        self.places[cell]
    }

    pub(super) fn is_to_scale(&self) -> bool {
        self.start(self.cells() - 1).is_some_and(|highest| highest as usize == self.cells() - 1)
    }
}
