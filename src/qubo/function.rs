//! A quadratic function of 0/1 variables.

use super::storage::{Couplings, Entry, Storage, Triangle};
use super::tally::Tally;
use crate::kernels::bits::Bits;

/// The constant, plus the linear terms, plus each coupling's weight times the product of its two variables.
///
/// The magnitudes of all these sum to less than 2⁶², so no value or difference of values overflows.
pub struct Function {
    pub constant: i64,
    pub linear: Vec<i64>,
    pub storage: Storage,
    pub degrees: Vec<u32>,
    pub couplings: usize,
    /// The greatest magnitudes of a coupling's weight, and of what a variable can add by being 1.
    pub largest_weight: i64,
    pub largest_gain: i64,
    magnitude: i64,
}

impl Function {
    /// In the storage that makes a flip faster.
    pub fn new(constant: i64, linear: Vec<i64>, couplings: Couplings<'_>) -> Self {
        Self::stored(constant, linear, couplings, is_better_dense)
    }

    /// The same, faster, from every weight above the diagonal.
    pub fn of_triangle(linear: Vec<i64>, triangle: Triangle<'_>) -> Self {
        let tally = Tally::of_triangle(linear.len(), triangle);
        if is_better_dense(linear.len(), 2 * tally.count, tally.bytes()) {
            let storage = Storage::of_triangle(linear.len(), tally.largest_weight, triangle);
            return Self::assemble(0, linear, storage, tally);
        }
        let variables = linear.len();
        Self::new(0, linear, &|visit| {
            let mut line = vec![0; variables];
            for row in 0..variables {
                triangle(row, &mut line[row + 1..]);
                let later = (row + 1..variables).filter(|&other| line[other] != 0);
                later.for_each(|other| visit(row as u32, other as u32, line[other]));
            }
        })
    }

    /// `is_dense` is told the numbers of variables and of entries, and the bytes of a weight.
    pub fn stored(
        constant: i64,
        linear: Vec<i64>,
        couplings: Couplings<'_>,
        is_dense: impl FnOnce(usize, usize, usize) -> bool,
    ) -> Self {
        let tally = Tally::of(linear.len(), couplings);
        let storage = match is_dense(linear.len(), 2 * tally.count, tally.bytes()) {
            true => Storage::dense(linear.len(), tally.largest_weight, couplings),
            false => Storage::sparse(&tally.degrees, tally.largest_weight, couplings),
        };
        Self::assemble(constant, linear, storage, tally)
    }

    fn assemble(constant: i64, linear: Vec<i64>, storage: Storage, tally: Tally) -> Self {
        let Tally { degrees, count, largest_weight, magnitude } = tally;
        let magnitude = magnitude + constant.abs() + linear.iter().map(|weight| weight.abs()).sum::<i64>();
        let extremes = linear.iter().enumerate().flat_map(|(variable, &own)| storage.spread(variable).gains(own));
        let largest_gain = extremes.map(i64::abs).max().unwrap_or(0);
        Self { constant, linear, storage, degrees, couplings: count, largest_weight, largest_gain, magnitude }
    }

    pub fn len(&self) -> usize {
        self.linear.len()
    }

    pub fn is_sparse(&self) -> bool {
        matches!(self.storage, Storage::Sparse(_))
    }

    /// Whether another function can be derived from it without overflow. Deriving grows the magnitudes by less than 16.
    pub fn has_headroom(&self) -> bool {
        self.magnitude < 1 << 58
    }

    /// The variable's couplings, in place of what `entries` held.
    pub fn row<'e>(&self, variable: usize, entries: &'e mut Vec<Entry>) -> &'e [Entry] {
        self.storage.row(variable, entries)
    }

    /// Shows `visit` each coupling once, with the lower variable first.
    pub fn for_each_coupling(&self, mut visit: impl FnMut(u32, u32, i64)) {
        let mut entries = Vec::new();
        for variable in 0..self.len() as u32 {
            let later = self.row(variable as usize, &mut entries).iter().filter(|entry| entry.0 > variable);
            later.for_each(|&(other, weight)| visit(variable, other, weight));
        }
    }

    /// By plain summation, sharing no code with the search.
    pub fn value(&self, values: &Bits) -> i64 {
        let (mut total, mut doubled, mut entries) = (self.constant, 0, Vec::new());
        for variable in values.ones() {
            total += self.linear[variable];
            let row = self.row(variable, &mut entries).iter();
            doubled += row.map(|&(other, weight)| weight * i64::from(values.get(other as usize))).sum::<i64>();
        }
        total + doubled / 2
    }

    /// Its independent parts, one at a time, each in the order of a breadth-first search and with that search's depth.
    pub fn for_each_part(&self, mut visit: impl FnMut(&[u32], usize)) {
        let (mut is_seen, mut part, mut entries) = (vec![false; self.len()], Vec::new(), Vec::new());
        let mut unseen = self.len();
        for first in 0..self.len() {
            if std::mem::replace(&mut is_seen[first], true) {
                continue;
            }
            part.clear();
            part.push(first as u32);
            let (mut next, mut level_end, mut depth) = (0, 0, 0);
            while next < part.len() && part.len() < unseen {
                if next == level_end {
                    (level_end, depth) = (part.len(), depth + 1);
                }
                let row = self.row(part[next] as usize, &mut entries).iter().map(|entry| entry.0);
                part.extend(row.filter(|&other| !std::mem::replace(&mut is_seen[other as usize], true)));
                next += 1;
            }
            unseen -= part.len();
            visit(&part, depth);
        }
    }
}

fn is_better_dense(variables: usize, entries: usize, bytes: usize) -> bool {
    // A vector addition does about this many bytes of a dense row in the time that one sparse entry takes.
    const BYTES_FOR_AN_ENTRY: usize = 24;
    variables.saturating_mul(variables * bytes) < BYTES_FOR_AN_ENTRY * entries
}

/// Sorts the terms by their places, adds up those in one place, and drops the zeros.
pub fn add_up<P: Ord + Copy>(terms: &mut Vec<(P, i64)>) {
    terms.sort_unstable_by_key(|term| term.0);
    terms.dedup_by(|later, kept| {
        kept.1 += if later.0 == kept.0 { later.1 } else { 0 };
        later.0 == kept.0
    });
    terms.retain(|term| term.1 != 0);
}
