//! A general quadratic function as a BBQP: x and y are two copies of its variables, held together by a
//! penalty (Glover, Ye, Punnen and Kochenberger, 2015, equation 1).
//!
//! With `δ = x - y`, the instance's objective is `f(x) + f(y) - (Σ w_ij δ_i δ_j + Σ M_i δ_i²)`. The
//! penalties are safe if the bracket is never negative: the better copy is then worth at least half
//! the objective, and the optimum is twice that of `f`. A larger penalty only slows the search.

use crate::bbqp::Instance;
use crate::error::Result;
use crate::linear::Square;
use crate::sides::Sides;

/// Two variables and the weight of their product.
type Coupling = (usize, usize, i64);

pub fn instance(linear: &[i64], pairs: &[Coupling]) -> Result<Instance> {
    let penalties = penalties(linear.len(), pairs);
    let linear: Vec<i64> = linear.iter().zip(&penalties).map(|(weight, penalty)| weight - penalty).collect();
    let both_ways =
        pairs.iter().flat_map(|&(first, second, weight)| [(first, second, weight), (second, first, weight)]);
    let mut entries: Vec<_> = both_ways
        .chain(penalties.iter().enumerate().map(|(variable, penalty)| (variable, variable, 2 * penalty)))
        .collect();
    entries.sort_unstable();
    Instance::from_entries(Sides([linear.clone(), linear]), 0, entries.len(), entries.into_iter())
}

/// Half of each variable's total coupling is safe whatever the signs, and no less is. For a small
/// function, the least share of that is found which is safe for these signs and all real δ.
fn penalties(variables: usize, pairs: &[Coupling]) -> Vec<i64> {
    const MOST_VARIABLES_TO_FACTOR: usize = 400;
    let mut totals = vec![0; variables];
    for &(first, second, weight) in pairs {
        totals[first] += weight.abs();
        totals[second] += weight.abs();
    }
    // In 64ths.
    let share = match totals.len() {
        ..=MOST_VARIABLES_TO_FACTOR => {
            1 + Vec::from_iter(1..64)
                .partition_point(|&share| !is_positive_definite(pairs, &totals, f64::from(share) / 64.0))
        }
        _ => 64,
    };
    totals.iter().map(|&total| (total as u128 * share as u128).div_ceil(128) as i64).collect()
}

/// Whether the couplings, with `share` of the totals on the diagonal, are positive definite, with a margin for rounding.
fn is_positive_definite(pairs: &[Coupling], totals: &[i64], share: f64) -> bool {
    let mut lower = Square::diagonal(totals.len(), share - 1e-6);
    for &(first, second, weight) in pairs {
        lower[(second, first)] = weight as f64 / (totals[first] as f64 * totals[second] as f64).sqrt();
    }
    lower.symmetric_factors().is_some()
}
