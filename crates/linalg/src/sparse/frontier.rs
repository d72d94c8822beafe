//! Sets of columns, which are read in words of 64.

use escalier_arith::high_bits;

/// The columns in which some row leads.
pub(super) struct Leads(Vec<u64>);

impl Leads {
    pub(super) fn new(width: usize) -> Self {
        Self(vec![0; width / 64 + 1])
    }

    pub(super) fn insert(&mut self, column: u32) {
        self.0[column as usize / 64] |= 1 << (column % 64);
    }

    /// The bits of the 64 columns from 64·`word` on.
    #[inline]
    pub(super) fn word(&self, word: usize) -> u64 {
        self.0[word]
    }
}

/// A set of columns that is emptied in increasing order, while later columns are added.
///
/// It has a byte for each column. Unlike a bit, a byte is set without being read, so neighbours do not wait for each
/// other.
pub(super) struct Frontier {
    marks: Vec<[u8; 64]>,
    /// A byte for each word of `marks`, which is 1 if the word may hold a column, and then some zeros.
    summary: Vec<u8>,
    /// No earlier word holds a column.
    cursor: usize,
}

impl Frontier {
    pub(super) fn new(width: usize) -> Self {
        let words = width / 64 + 1;
        Self { marks: vec![[0; 64]; words], summary: vec![0; words + 72], cursor: 0 }
    }

    #[inline]
    pub(super) fn extend(&mut self, columns: &[u32]) {
        columns.iter().copied().for_each(self.marker(64 * self.marks.len()));
    }

    /// A function that adds a column below `width`. A caller that has tested this bound pays for no second test.
    #[inline(always)]
    pub(super) fn marker(&mut self, width: usize) -> impl FnMut(u32) {
        let (marks, summary) = (&mut self.marks.as_flattened_mut()[..width], &mut self.summary[..]);
        #[inline(always)]
        move |column| (marks[column as usize], summary[column as usize / 64]) = (u8::MAX, 1)
    }

    /// Roughly the number of columns from `first` on.
    pub(super) fn len_from(&self, first: usize) -> usize {
        (first / 64..self.marks.len()).map(|word| self.word(word).count_ones() as usize).sum()
    }

    /// Takes out the least column.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<usize> {
        loop {
            let word = self.next_word()?;
            if let bits @ 1.. = self.word(word) {
                let column = 64 * word + bits.trailing_zeros() as usize;
                self.marks.as_flattened_mut()[column] = 0;
                return Some(column);
            }
            self.summary[word] = 0;
        }
    }

    /// The number of the first word that may hold a column. When there is none, the set is ready to be filled anew.
    #[inline(always)]
    pub(super) fn next_word(&mut self) -> Option<usize> {
        let next = if self.summary[self.cursor] == 0 { self.marked_from(self.cursor + 1) } else { Some(self.cursor) };
        self.cursor = next.unwrap_or(0);
        next
    }

    /// The bits of the 64 columns from 64·`word` on.
    #[inline(always)]
    pub(super) fn word(&self, word: usize) -> u64 {
        high_bits(&self.marks[word])
    }

    /// Empties a word, and writes the columns of its `bits` to `list`, from the place `len` on. Returns the place after
    /// them. What follows there has no meaning: columns are written four at a time, so that few branches are mispredicted.
    #[inline(always)]
    pub(super) fn list(&mut self, word: usize, mut bits: u64, list: &mut Vec<u32>, mut len: usize) -> usize {
        if list.len() < len + 64 {
            list.resize(2 * len + 64, 0);
        }
        (self.marks[word], self.summary[word]) = ([0; 64], 0);
        loop {
            for slot in &mut list[len..len + 4] {
                *slot = (64 * word as u32).wrapping_add(bits.trailing_zeros());
                len += usize::from(bits != 0);
                bits &= bits.wrapping_sub(1);
            }
            if bits == 0 {
                return len;
            }
        }
    }

    /// The first word from `word` on that the summary marks.
    #[inline]
    fn marked_from(&self, mut word: usize) -> Option<usize> {
        loop {
            let marks = u64::from_le_bytes(*self.summary[word..].first_chunk()?);
            if marks != 0 {
                return Some(word + marks.trailing_zeros() as usize / 8);
            }
            word += 8;
            while self.summary[word..].first_chunk::<64>()?.iter().fold(0, |any, mark| any | mark) == 0 {
                word += 64;
            }
        }
    }
}
