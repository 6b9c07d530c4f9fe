//! Repair (section 2.3): mends one term of the objective, whatever that does to the rest.

use crate::bbqp::gains::Gains;
use crate::bbqp::search::State;
use crate::engine::Random;
use crate::sides::Side::{X, Y};

const MOST_FLAWS: u32 = 10;
const MOST_SAMPLES: u32 = 100;

pub fn repair<G: Gains>(state: &mut State<G>, random: &mut Random) {
    let Some((row, column)) = worst_sampled_flaw(state, random) else { return };
    match (state.is_set(X, row), state.is_set(Y, column)) {
        // A negative term: drop whichever of its variables contributes less.
        (true, true) if state.gains.gain(X, row) < state.gains.gain(Y, column) => state.flip(X, row),
        (true, true) => state.flip(Y, column),
        (has_row, has_column) => {
            if !has_row {
                state.flip(X, row);
            }
            if !has_column {
                state.flip(Y, column);
            }
        }
    }
}

/// A flaw is a positive term left out, or a negative one included.
fn worst_sampled_flaw<G: Gains>(state: &mut State<G>, random: &mut Random) -> Option<(usize, usize)> {
    let (rows, columns) = (state.len(X), state.len(Y));
    let (mut worst, mut place) = (0, (0, 0));
    let (mut flaws, mut samples) = (0, 0);
    while flaws < MOST_FLAWS && samples < MOST_SAMPLES {
        let (row, column) = random.pair_below(rows, columns);
        let included = state.is_set(X, row) & state.is_set(Y, column);
        let flaw = state.gains.weight(row, column) * (1 - 2 * i64::from(included));
        place = std::hint::select_unpredictable(flaw > worst, (row, column), place);
        worst = worst.max(flaw);
        flaws += u32::from(flaw > 0);
        samples += 1;
    }
    state.charge(u64::from(samples) * state.surcharges().cell);
    (worst > 0).then_some(place)
}
