//! What is measured of an instance once, so that no component needs a setting for its scale or shape.

use super::melting;
use super::replica::Replica;
use super::swaps::{self, Swaps};
use crate::engine::Random;
use crate::kernels::WORD;
use crate::kernels::sweeps::Temperatures;
use crate::qubo::function::Function;

/// How many variables or moves are enough for a mean.
const SAMPLE: usize = 256;
/// As a share of what flips lose.
const SWAPS_MUST_LOSE_UNDER: f64 = 0.6;

pub struct Profile {
    /// What a move typically loses at a local optimum, and what the cheapest moves do. Both are at least 1.
    pub typical_loss: f64,
    pub small_loss: f64,
    /// Present if swaps lose much less than flips do, as where one of each group must be chosen. They are then the moves.
    pub swaps: Option<Swaps>,
    /// About what share of the variables flip in a sweep, halfway through an annealing.
    pub mobility: f64,
    /// The mean Euclidean norm of a row.
    pub norm: f64,
    /// Each row's norm over the mean, as a [`Temperatures::strength`]. They run on to a whole word.
    pub strengths: Vec<i32>,
    /// Whether most variables are far from each other, as in a grid. Solutions then differ region by region.
    pub has_regions: bool,
}

impl Profile {
    /// For a whole run, which has the time to make sure that its annealings begin hot enough.
    pub fn of(function: &Function, replica: &mut dyn Replica<'_>) -> Self {
        let mut profile = Self::quick(function, replica);
        if profile.swaps.is_none() {
            profile.typical_loss = melting::raised_loss(profile.typical_loss, &profile.strengths, replica);
        }
        profile
    }

    /// From one local optimum, at which it leaves the replica.
    pub fn quick(function: &Function, replica: &mut dyn Replica<'_>) -> Self {
        replica.randomise(&mut Random::new(0));
        replica.descend();
        let norms: Vec<f64> = (0..function.len()).map(|variable| function.storage.norm(variable)).collect();
        let norm = mean(norms.iter().copied()).max(1.0);
        let mut strengths: Vec<i32> = norms.iter().map(|own| Temperatures::strength(own / norm)).collect();
        strengths.resize(function.len().next_multiple_of(WORD), 0);
        let [of_zeros, of_ones] = [false, true].map(|value| flip_losses(replica, value));
        // In a penalty model the larger of the two is the penalty, which says nothing of the differences that matter.
        // `min` passes over the NaN of a value that no variable has.
        let mut typical_loss = mean_loss(&of_zeros).min(mean_loss(&of_ones));
        let penalty = (mean_loss(&of_ones) as i64).max(1);
        let of_swaps = swap_losses(function, replica, penalty);
        let has_swaps =
            mean_loss(&of_swaps) < SWAPS_MUST_LOSE_UNDER * typical_loss && of_swaps.len() >= of_ones.len().min(SAMPLE);
        let mut losses = [of_zeros, of_ones].concat();
        if has_swaps {
            (typical_loss, losses) = (mean_loss(&of_swaps), of_swaps);
        }
        Self {
            typical_loss: typical_loss.max(1.0),
            mobility: mobility(&losses, typical_loss.max(1.0) / 4.0),
            small_loss: small_loss(losses),
            swaps: has_swaps.then(|| Swaps::new(function, penalty)),
            norm,
            strengths,
            has_regions: has_regions(function),
        }
    }
}

/// No number counts for more than four times the 95th percentile, so a few huge weights do not set the scale of the rest.
fn mean(numbers: impl Iterator<Item = f64>) -> f64 {
    let mut numbers = Vec::from_iter(numbers);
    let rank = numbers.len() * 19 / 20;
    let most = if numbers.is_empty() { 0.0 } else { 4.0 * *numbers.select_nth_unstable_by(rank, f64::total_cmp).1 };
    numbers.iter().map(|number| number.min(most)).sum::<f64>() / numbers.len() as f64
}

fn mean_loss(losses: &[i64]) -> f64 {
    mean(losses.iter().map(|&loss| loss as f64))
}

/// Of the variables that have this value.
fn flip_losses(replica: &dyn Replica<'_>, value: bool) -> Vec<i64> {
    let variables = (0..replica.solution().len()).filter(|&variable| replica.solution().get(variable) == value);
    variables.map(|variable| -replica.flip_gain(variable)).collect()
}

/// The sizes of the changes that swaps would make, for a sample of the variables at 1.
fn swap_losses(function: &Function, replica: &dyn Replica<'_>, penalty: i64) -> Vec<i64> {
    let (ones, mut losses, mut entries) = (Vec::from_iter(replica.solution().ones()), Vec::new(), Vec::new());
    for &variable in ones.iter().step_by(1 + ones.len() / SAMPLE) {
        let partners = function.row(variable, &mut entries).iter().filter(|entry| entry.1 <= -penalty);
        losses.extend(partners.filter_map(|&partner| swaps::loss(replica, variable, partner)).map(i64::abs));
    }
    losses
}

/// The fifth percentile of the losses that are not zero.
fn small_loss(mut losses: Vec<i64>) -> f64 {
    losses.retain(|&loss| loss > 0);
    let rank = losses.len() / 20;
    if losses.is_empty() { 1.0 } else { *losses.select_nth_unstable(rank).1 as f64 }
}

/// The mean chance of a move, in a sample.
fn mobility(losses: &[i64], temperature: f64) -> f64 {
    let sample = losses.iter().step_by(1 + losses.len() / SAMPLE);
    sample.clone().map(|&loss| (-loss as f64 / temperature).exp()).sum::<f64>() / sample.len().max(1) as f64
}

/// No part has half the variables, or that part is deeper than a random graph of degree three.
fn has_regions(function: &Function) -> bool {
    const DEPTH_FOR_EACH_DOUBLING: f64 = 1.25;
    let mut is_compact = false;
    function.for_each_part(|part, depth| {
        is_compact |= 2 * part.len() > function.len()
            && depth as f64 <= DEPTH_FOR_EACH_DOUBLING * f64::from(part.len().ilog2() + 1);
    });
    !is_compact
}
