//! Moves that drop one variable and take another in its place, across the penalty that keeps them apart.

use super::replica::Replica;
use crate::engine::{Context, noise};
use crate::qubo::function::Function;
use crate::qubo::storage::Entry;

pub const NANOSECONDS_FOR_A_TRIAL: u64 = 10;

/// Each variable's partners: those with which its coupling is a large penalty.
pub struct Swaps {
    /// Where each one's start, and where the last one's end.
    starts: Vec<usize>,
    partners: Vec<Entry>,
}

impl Swaps {
    /// Across the couplings that take away at least this much.
    pub fn new(function: &Function, penalty: i64) -> Self {
        let (mut swaps, mut entries) = (Self { starts: vec![0], partners: Vec::new() }, Vec::new());
        for variable in 0..function.len() {
            swaps.partners.extend(function.row(variable, &mut entries).iter().filter(|entry| entry.1 <= -penalty));
            swaps.starts.push(swaps.partners.len());
        }
        swaps
    }

    fn partners(&self, variable: usize) -> &[Entry] {
        &self.partners[self.starts[variable]..self.starts[variable + 1]]
    }

    /// Offers each variable at 1 its swaps, beginning at a random one, until it takes one.
    pub fn sweep(&self, replica: &mut dyn Replica<'_>, temperature: f64, context: &mut Context) {
        let (mut tried, random) = (0, &mut context.random);
        for variable in replica.solution().clone().ones() {
            let partners = self.partners(variable);
            let (earlier, later) = partners.split_at(random.below(partners.len()));
            let accepted = later.iter().chain(earlier).find(|&&partner| {
                tried += 1;
                loss(replica, variable, partner).is_some_and(|loss| loss as f64 <= temperature * noise::draw(random))
            });
            accepted
                .into_iter()
                .flat_map(|partner| [variable, partner.0 as usize])
                .for_each(|flipped| replica.flip(flipped));
        }
        context.charge(tried * NANOSECONDS_FOR_A_TRIAL);
    }
}

/// What the swap of a variable at 1 loses, if the partner is at 0.
pub fn loss(replica: &dyn Replica<'_>, variable: usize, (partner, weight): Entry) -> Option<i64> {
    let partner = partner as usize;
    (!replica.solution().get(partner)).then(|| weight - replica.flip_gain(variable) - replica.flip_gain(partner))
}
