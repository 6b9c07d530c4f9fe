//! The incremental state that components work on, whatever the storage beneath it.

use super::bits::{Bits, low_bits, ones};
use super::cost::Surcharges;
use super::{Side, Sides, Solution};
use crate::engine::{Context, Random};

/// Keeps each variable's gain: what it adds to the objective when it is 1. All variables start at 0.
///
/// This is the seam between components and storage. A side's gains depend only on the other side.
pub trait Gains {
    fn gain(&self, side: Side, index: usize) -> i64;

    fn weight(&self, row: usize, column: usize) -> i64;

    /// Flips distinct variables of one side, and returns what that adds to the objective.
    fn flip(&mut self, side: Side, indices: &[u32]) -> i64;

    /// Lists the variables whose flip would improve the objective, and returns how many.
    fn improving(&mut self, side: Side, indices: &mut [u32]) -> usize;

    /// The first variable whose flip improves the objective once the other side is optimised.
    fn first_floating(&mut self, side: Side) -> Option<usize>;

    /// The same among the variables from `from` on, when the other side is already optimal.
    fn next_floating(&mut self, side: Side, from: usize) -> Option<usize>;

    fn surcharges(&self) -> &Surcharges;

    /// The picoseconds of modelled work that have yet to reach the work clock.
    fn work(&mut self) -> &mut u64;
}

pub struct State<G> {
    gains: G,
    solution: Solution,
    value: i64,
    /// Room to list a whole side, with the spare entries that kernels write to.
    indices: Vec<u32>,
    /// All false between calls.
    taken: Vec<bool>,
}

impl<G: Gains> State<G> {
    /// The state with every variable at 0.
    pub fn new(gains: G, sizes: &Sides<usize>) -> Self {
        let indices = vec![0; sizes[Side::X].max(sizes[Side::Y]) + super::kernels::WORD];
        let taken = vec![false; indices.len()];
        Self {
            taken,
            gains,
            solution: Solution { sides: Sides::new(|side| Bits::zeros(sizes[side])) },
            value: 0,
            indices,
        }
    }

    #[inline]
    pub fn value(&self) -> i64 {
        self.value
    }

    /// Adds to the work that the storage charges by itself.
    #[inline]
    pub fn charge(&mut self, picoseconds: u64) {
        *self.gains.work() += picoseconds;
    }

    #[inline]
    pub fn surcharges(&self) -> &Surcharges {
        self.gains.surcharges()
    }

    /// Moves the work clock on by what has been charged.
    #[inline]
    pub fn settle(&mut self, context: &mut Context) {
        context.charge(std::mem::take(self.gains.work()) / 1000);
    }

    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    #[inline]
    pub fn len(&self, side: Side) -> usize {
        self.solution.sides[side].len()
    }

    #[inline]
    pub fn is_set(&self, side: Side, index: usize) -> bool {
        self.solution.sides[side].get(index)
    }

    #[inline]
    pub fn gain(&self, side: Side, index: usize) -> i64 {
        self.gains.gain(side, index)
    }

    #[inline]
    pub fn weight(&self, row: usize, column: usize) -> i64 {
        self.gains.weight(row, column)
    }

    /// See [`Gains::first_floating`].
    #[inline]
    pub fn first_floating(&mut self, side: Side) -> Option<usize> {
        self.gains.first_floating(side)
    }

    /// See [`Gains::next_floating`].
    #[inline]
    pub fn next_floating(&mut self, side: Side, from: usize) -> Option<usize> {
        self.gains.next_floating(side, from)
    }

    #[inline]
    pub fn flip(&mut self, side: Side, index: usize) {
        self.indices[0] = index as u32;
        self.flip_listed(side, 1);
    }

    /// Flips `count` distinct random variables, or all of a side that has fewer.
    #[inline]
    pub fn flip_random(&mut self, side: Side, count: usize, random: &mut Random) {
        let len = self.len(side);
        let chosen = &mut self.indices[..count.min(len)];
        // Floyd's sampling: exactly one draw for each variable, however small the side.
        for (last, slot) in (len - chosen.len()..).zip(chosen.iter_mut()) {
            let drawn = random.below(last + 1);
            let index = if self.taken[drawn] { last } else { drawn };
            (self.taken[index], *slot) = (true, index as u32);
        }
        chosen.iter().for_each(|&index| self.taken[index as usize] = false);
        self.charge(count.min(len) as u64 * self.surcharges().line[side]);
        self.flip_listed(side, count.min(len));
    }

    /// Makes the side optimal for the other. A variable whose gain is 0 keeps its value.
    #[inline]
    pub fn optimise(&mut self, side: Side) {
        let count = self.gains.improving(side, &mut self.indices);
        self.flip_listed(side, count);
    }

    /// Makes each variable 1 with probability one half.
    pub fn randomise(&mut self, random: &mut Random) {
        for side in Side::BOTH {
            let mut count = 0;
            for start in (0..self.len(side)).step_by(64) {
                for bit in ones(random.bits() & low_bits(self.len(side) - start)) {
                    self.indices[count] = (start + bit) as u32;
                    count += 1;
                }
            }
            self.flip_listed(side, count);
        }
    }

    pub fn move_to(&mut self, target: &Solution) {
        for side in Side::BOTH {
            let differences = self.solution.sides[side].differences(&target.sides[side]);
            let count = self.indices.iter_mut().zip(differences).map(|(slot, index)| *slot = index as u32).count();
            self.flip_listed(side, count);
        }
    }

    fn flip_listed(&mut self, side: Side, count: usize) {
        if count == 0 {
            return;
        }
        let indices = &self.indices[..count];
        let bits = &mut self.solution.sides[side];
        indices.iter().for_each(|&index| bits.toggle(index as usize));
        self.value += self.gains.flip(side, indices);
    }
}
