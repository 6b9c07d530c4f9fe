//! A quadratic function of 0/1 variables.

use super::storage::{Couplings, Entry, Storage, in_batches};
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
        // A vector addition does about this many bytes of a dense row in the time that one sparse entry takes.
        const BYTES_FOR_AN_ENTRY: usize = 24;
        Self::stored(constant, linear, couplings, |variables, entries, bytes| {
            variables.saturating_mul(variables * bytes) < BYTES_FOR_AN_ENTRY * entries
        })
    }

    /// `is_dense` is told the numbers of variables and of entries, and the bytes of a weight.
    pub fn stored(
        constant: i64,
        linear: Vec<i64>,
        couplings: Couplings<'_>,
        is_dense: impl FnOnce(usize, usize, usize) -> bool,
    ) -> Self {
        let (mut degrees, mut count, mut largest_weight) = (vec![0; linear.len()], 0, 0);
        let mut magnitude = constant.abs() + linear.iter().map(|weight| weight.abs()).sum::<i64>();
        in_batches(couplings, |batch| {
            for &(first, second, weight) in batch {
                degrees[first as usize] += 1;
                degrees[second as usize] += 1;
                (magnitude, largest_weight) = (magnitude + weight.abs(), weight.abs().max(largest_weight));
            }
            count += batch.len();
        });
        let bytes = (largest_weight.max(1).ilog2() as usize + 2).div_ceil(8).next_power_of_two();
        let storage = match is_dense(linear.len(), 2 * count, bytes) {
            true => Storage::dense(linear.len(), largest_weight, couplings),
            false => Storage::sparse(&degrees, largest_weight, couplings),
        };
        let mut entries = Vec::new();
        let extremes =
            linear.iter().enumerate().flat_map(|(variable, &own)| gain_range(own, storage.row(variable, &mut entries)));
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

/// The least and the most that a variable with this linear term and row can add by being 1.
pub fn gain_range(linear: i64, row: &[Entry]) -> [i64; 2] {
    row.iter().fold([linear; 2], |[least, most], entry| [least + entry.1.min(0), most + entry.1.max(0)])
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
