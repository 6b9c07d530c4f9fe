//! Each variable's gain during a run, for each storage.

mod cost;
mod dense;
mod sparse;
mod vectors;

use crate::engine::Random;
use crate::kernels::scans::Bans;
use crate::sides::Side;
pub use cost::Surcharges;
pub use dense::Dense;
pub use sparse::Sparse;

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

    /// What flipping the variable adds to the objective, if the other side is optimised both before and after.
    fn floating_gain(&mut self, side: Side, index: usize) -> i64;

    /// What optimising the side would add.
    fn slack(&mut self, side: Side) -> i64;

    /// Lists the variables that a Metropolis sweep at this temperature flips, and returns how many.
    fn excited(&mut self, side: Side, temperature: f64, random: &mut Random, indices: &mut [u32]) -> usize;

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
