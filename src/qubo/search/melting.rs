//! Finds out whether a local optimum needs more heat to melt than its losses suggest.
//!
//! A ferromagnet does, and so do hubs that many small variables follow. An annealing that begins colder keeps its start.

use super::replica::Replica;
use crate::engine::Random;
use crate::kernels::sweeps::Temperatures;

/// A trial is a little colder than an annealing's usual start.
const HOT: f64 = 0.3;
const SWEEPS: usize = 8;
const GROWTH: f64 = 1.4;
const MOST_TRIALS: usize = 5;

/// The typical loss, raised until a trial leads a third as far from a local optimum as a random start does.
pub fn raised_loss(mut loss: f64, strengths: &[i32], replica: &mut dyn Replica<'_>) -> f64 {
    let random = &mut Random::new(1);
    let heat = |replica: &mut dyn Replica<'_>, loss: f64, random: &mut Random| {
        let temperatures = Temperatures::new(HOT * loss, Temperatures::USUAL_SPREAD);
        (0..SWEEPS).for_each(|_| replica.sweep(temperatures, strengths, random));
    };
    // The optimum of a plain descent is easily left, even where a better one is not.
    heat(replica, loss, random);
    replica.descend();
    let start = replica.solution().clone();
    // A cut is the same as its complement.
    let distance_after_descent = |replica: &mut dyn Replica<'_>| {
        replica.descend();
        let differences = start.differences(replica.solution()).count();
        differences.min(start.len() - differences)
    };
    let mut of_random_start = None;
    for _ in 0..MOST_TRIALS {
        replica.move_to(&start);
        heat(replica, loss, random);
        let distance = distance_after_descent(replica);
        let far = || {
            replica.randomise(random);
            distance_after_descent(replica)
        };
        // No distance is over half the variables, so a sixth of them spares the random start.
        if 6 * distance >= start.len() || 3 * distance >= *of_random_start.get_or_insert_with(far) {
            break;
        }
        loss *= GROWTH;
    }
    loss
}
