//! Moves that drop one variable and take another in its place, across the penalty that keeps them apart.

use super::replica::Replica;
use crate::engine::{Context, noise};
use crate::qubo::cost::charge;
use crate::qubo::function::Function;
use crate::qubo::storage::{Entry, Storage};

pub const NANOSECONDS_FOR_A_TRIAL: u64 = 10;

/// The couplings that are large penalties.
pub struct Swaps(Storage);

impl Swaps {
    /// Across the couplings that take away at least this much.
    pub fn new(function: &Function, penalty: i64) -> Self {
        let penalties = Function::new(0, vec![0; function.len()], &|visit| {
            function.for_each_coupling(|first, second, weight| {
                if weight <= -penalty {
                    visit(first, second, weight);
                }
            });
        });
        Self(penalties.storage)
    }

    /// Offers each variable at 1 its swaps, from a random one on, until it takes one or has had its share of the trials.
    /// There are about as many of those as variables.
    pub fn sweep(&self, replica: &mut dyn Replica<'_>, temperature: f64, context: &mut Context) {
        let (solution, mut tried, random) = (replica.solution().clone(), 0, &mut context.random);
        let share = solution.len().div_ceil(solution.ones().count().max(1));
        for variable in solution.ones() {
            let cells = self.0.cells(variable);
            let first = random.below(cells);
            let partners = (first..cells).chain(0..first).map(|position| self.0.cell(variable, position));
            let accepted = partners.filter(|partner| partner.1 != 0).take(share).find(|&partner| {
                tried += 1;
                loss(replica, variable, partner).is_some_and(|loss| loss as f64 <= temperature * noise::draw(random))
            });
            if let Some((partner, _)) = accepted {
                replica.flip(variable);
                replica.flip(partner as usize);
            }
        }
        charge(context, tried * NANOSECONDS_FOR_A_TRIAL);
    }
}

/// What the swap of a variable at 1 loses, if the partner is at 0.
pub fn loss(replica: &dyn Replica<'_>, variable: usize, (partner, weight): Entry) -> Option<i64> {
    let partner = partner as usize;
    (!replica.solution().get(partner)).then(|| weight - replica.flip_gain(variable) - replica.flip_gain(partner))
}
