//! Each variable's gain during a run, for each storage.

mod cost;
mod dense;
mod extremes;
mod penalised;
mod sample;
mod sparse;
mod vectors;

use crate::engine::Random;
use crate::kernels::bits::Bits;
use crate::kernels::scans::Bans;
use crate::kernels::sweeps::{Oscillators, TimeStep};
use crate::sides::{Side, Sides};
pub use cost::Surcharges;
pub use dense::Dense;
pub use penalised::Penalised;
pub use sample::{Sample, Sampler};
pub use sparse::Sparse;

/// Keeps each variable's gain: what it adds to the objective when it is 1. All variables start at 0.
///
/// This is the seam between components and storage. A side's gains depend only on the other side. A `room` can list
/// a whole side, with a spare word of entries.
pub trait Gains {
    fn gain(&self, side: Side, index: usize) -> i64;

    fn weight(&self, row: usize, column: usize) -> i64;

    /// Flips distinct variables of one side, in `values` too, and returns what that adds to the objective.
    fn flip(&mut self, side: Side, indices: &[u32], values: &mut Bits) -> i64;

    /// The same for a whole sample.
    fn flip_sample(&mut self, side: Side, sample: Sample<'_>, room: &mut [u32], values: &mut Bits) -> i64 {
        let count = sample.enumerate().map(|(position, index)| room[position] = index as u32).count();
        self.flip(side, &room[..count], values)
    }

    /// Likewise flips every variable of the side whose flip improves the objective.
    fn optimise(&mut self, side: Side, room: &mut [u32], values: &mut Bits) -> i64;

    /// The first variable whose flip improves the objective once the other side is optimised.
    fn first_floating(&mut self, side: Side, room: &mut [u32]) -> Option<usize>;

    /// One pass over the side, keeping each such flip. Returns what it adds.
    fn flip_float(&mut self, side: Side, room: &mut [u32], values: &mut Sides<Bits>) -> i64;

    /// What flipping the variable adds to the objective, if the other side is optimised both before and after.
    fn floating_gain(&mut self, side: Side, index: usize) -> i64;

    /// The same, or if that is quicker, a bound that tells whether it is above `floor`.
    #[inline]
    fn floating_gain_against(&mut self, side: Side, index: usize, _floor: i64) -> i64 {
        self.floating_gain(side, index)
    }

    /// What optimising the side would add.
    fn slack(&mut self, side: Side) -> i64;

    /// Lists the variables that a Metropolis sweep at this temperature flips, and returns how many.
    fn excited(&mut self, side: Side, temperature: f64, random: &mut Random, indices: &mut [u32]) -> usize;

    /// Moves the side's oscillators on by a step, lists the variables that they then disagree with, and returns how many.
    fn oscillate(&mut self, side: Side, oscillators: &mut [Oscillators], step: TimeStep, indices: &mut [u32]) -> usize;

    /// The allowed flip that adds most, and what it adds.
    fn best_flip(&mut self, side: Side, bans: &Bans<'_>, random: &mut Random) -> Option<(usize, i64)>;

    /// The variables that are worth a floating flip, if the storage knows that most are not.
    fn promising(&mut self, _side: Side) -> Option<Vec<u32>> {
        None
    }

    fn surcharges(&self) -> &Surcharges;

    /// The picoseconds of modelled work that have yet to reach the work clock.
    fn work(&mut self) -> &mut u64;
}

/// [`Gains::flip_float`] from `next`, which gives the first improving variable from some place on.
#[inline(always)]
fn flip_each_found<G: Gains>(
    gains: &mut G,
    side: Side,
    room: &mut [u32],
    values: &mut Sides<Bits>,
    next: impl Fn(&mut G, usize) -> Option<usize>,
) -> i64 {
    let (mut found, mut added) = (gains.first_floating(side, room), 0);
    while let Some(index) = found {
        added += gains.flip(side, &[index as u32], &mut values[side]);
        added += gains.optimise(side.other(), room, &mut values[side.other()]);
        found = next(gains, index + 1);
    }
    added
}
