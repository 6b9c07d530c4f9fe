//! A matrix in which most cells hold one value, stored by its other entries in both row and column order.

use crate::sides::{Side, Sides};

#[derive(Default)]
pub struct SparseLines {
    /// Where each line's entries start, and where the last line's end.
    starts: Vec<usize>,
    /// In rising order within a line.
    positions: Vec<u32>,
    /// Each entry less the background.
    excesses: Vec<i64>,
}

impl SparseLines {
    #[inline]
    pub fn line(&self, index: usize) -> (&[u32], &[i64]) {
        let range = self.starts[index]..self.starts[index + 1];
        (&self.positions[range.clone()], &self.excesses[range])
    }

    fn transposed(&self, lines: usize) -> Self {
        let mut starts = vec![0; lines + 1];
        self.positions.iter().for_each(|&position| starts[position as usize + 1] += 1);
        (0..lines).for_each(|line| starts[line + 1] += starts[line]);
        let (mut next, count) = (starts.clone(), self.positions.len());
        let mut turned = Self { starts, positions: vec![0; count], excesses: vec![0; count] };
        for line in 0..self.starts.len() - 1 {
            let (positions, excesses) = self.line(line);
            for (&position, &excess) in positions.iter().zip(excesses) {
                let slot = &mut next[position as usize];
                (turned.positions[*slot], turned.excesses[*slot]) = (line as u32, excess);
                *slot += 1;
            }
        }
        turned
    }
}

pub struct SparseMatrix {
    pub lists: Sides<SparseLines>,
    /// What the absent cells hold. It is never positive.
    pub background: i64,
}

impl SparseMatrix {
    /// `entries` are distinct, and in row order.
    pub fn new(
        rows: usize,
        columns: usize,
        background: i64,
        entries: impl Iterator<Item = (usize, usize, i64)>,
    ) -> Self {
        assert!(background <= 0);
        let mut by_row = SparseLines::default();
        for (row, column, weight) in entries {
            by_row.starts.resize(row + 1, by_row.positions.len());
            by_row.positions.push(column as u32);
            by_row.excesses.push(weight - background);
        }
        by_row.starts.resize(rows + 1, by_row.positions.len());
        let by_column = by_row.transposed(columns);
        Self { lists: Sides([by_row, by_column]), background }
    }

    pub fn entries(&self) -> usize {
        self.lists[Side::X].positions.len()
    }

    /// The positions and weights of a line's stored entries.
    pub fn line(&self, side: Side, index: usize) -> impl Iterator<Item = (usize, i64)> {
        let (positions, excesses) = self.lists[side].line(index);
        positions.iter().zip(excesses).map(|(&position, excess)| (position as usize, excess + self.background))
    }

    pub fn weight(&self, row: usize, column: usize) -> i64 {
        let (positions, excesses) = self.lists[Side::X].line(row);
        self.background + positions.binary_search(&(column as u32)).map_or(0, |found| excesses[found])
    }
}
