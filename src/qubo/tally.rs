//! What must be known of the couplings before they can be stored.

use super::storage::{Couplings, Triangle, in_batches};
use crate::kernels::{Spread, vectorised};

pub struct Tally {
    pub degrees: Vec<u32>,
    pub count: usize,
    pub largest_weight: i64,
    /// The sum of the weights' magnitudes.
    pub magnitude: i64,
}

impl Tally {
    fn empty(variables: usize) -> Self {
        Self { degrees: vec![0; variables], count: 0, largest_weight: 0, magnitude: 0 }
    }

    pub fn of(variables: usize, couplings: Couplings<'_>) -> Self {
        let mut tally = Self::empty(variables);
        in_batches(couplings, |batch| {
            for &(first, second, weight) in batch {
                tally.degrees[first as usize] += 1;
                tally.degrees[second as usize] += 1;
                tally.magnitude += weight.abs();
                tally.largest_weight = tally.largest_weight.max(weight.abs());
            }
            tally.count += batch.len();
        });
        tally
    }

    pub fn of_triangle(variables: usize, triangle: Triangle<'_>) -> Self {
        let (mut tally, mut line) = (Self::empty(variables), vec![0; variables]);
        for row in 0..variables {
            let (line, later) = (&mut line[row + 1..], &mut tally.degrees[row + 1..]);
            triangle(row, line);
            let count: u32 = vectorised(
                #[inline(always)]
                || {
                    later.iter_mut().zip(&*line).for_each(|(degree, &weight)| *degree += u32::from(weight != 0));
                    line.iter().map(|&weight| u32::from(weight != 0)).sum()
                },
            );
            let spread = Spread::of(line);
            tally.degrees[row] += count;
            tally.count += count as usize;
            tally.magnitude += spread.positive - spread.negative;
            tally.largest_weight = tally.largest_weight.max(spread.largest());
        }
        tally
    }

    /// Those of the narrowest integer that holds a weight.
    pub fn bytes(&self) -> usize {
        (self.largest_weight.max(1).ilog2() as usize + 2).div_ceil(8).next_power_of_two()
    }
}
