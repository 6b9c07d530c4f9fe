//! The nine components of the 2017 paper, section 2.

mod repair;
#[cfg(test)]
mod tests;

use super::Side::{self, X, Y};
use super::state::{Gains, State};
use crate::engine::ComponentKind::{DeterministicClimber, IdempotentClimber, Mutation};
use crate::engine::{ComponentInfo, Context};

#[derive(Clone, Copy, Debug)]
pub enum Move {
    Optimise(Side),
    FlipFloat(Side),
    Repair,
    Mutate(Side, usize),
    Restart,
}

/// The climbers come in the paper's polishing order.
pub fn paper() -> Vec<(ComponentInfo, Move)> {
    let entry = |name, kind, component, summary| (ComponentInfo::new(name, kind, summary), component);
    vec![
        entry("OptX", IdempotentClimber, Move::Optimise(X), "Makes x optimal for the current y"),
        entry("OptY", IdempotentClimber, Move::Optimise(Y), "Makes y optimal for the current x"),
        entry(
            "FlpX",
            DeterministicClimber,
            Move::FlipFloat(X),
            "Tries each flip of x with y optimised, keeping every improvement",
        ),
        entry(
            "FlpY",
            DeterministicClimber,
            Move::FlipFloat(Y),
            "Tries each flip of y with x optimised, keeping every improvement",
        ),
        entry("Repair", Mutation, Move::Repair, "Mends the worst of up to ten sampled flawed terms"),
        entry("MutX4", Mutation, Move::Mutate(X, 4), "Flips 4 random variables of x"),
        entry("MutY4", Mutation, Move::Mutate(Y, 4), "Flips 4 random variables of y"),
        entry("MutX16", Mutation, Move::Mutate(X, 16), "Flips 16 random variables of x"),
        entry("MutY16", Mutation, Move::Mutate(Y, 16), "Flips 16 random variables of y"),
    ]
}

impl Move {
    #[inline]
    pub fn apply<G: Gains>(self, state: &mut State<G>, context: &mut Context) {
        match self {
            Self::Optimise(side) => state.optimise(side),
            Self::FlipFloat(side) => flip_float(state, side),
            Self::Repair => repair::repair(state, &mut context.random),
            Self::Mutate(side, count) => state.flip_random(side, count, &mut context.random),
            Self::Restart => state.randomise(&mut context.random),
        }
    }
}

fn flip_float<G: Gains>(state: &mut State<G>, side: Side) {
    let mut found = state.first_floating(side);
    while let Some(index) = found {
        state.flip(side, index);
        state.optimise(side.other());
        found = state.next_floating(side, index + 1);
    }
}
