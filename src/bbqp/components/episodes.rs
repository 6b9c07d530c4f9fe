//! Components that last for a share of the run, and end in the best solution that they met.

use crate::bbqp::search::{BestSoFar, TabuList, Walk};
use crate::engine::{Episode, noise};
use crate::kernels::WORD;
use crate::kernels::sweeps::{Oscillators, TimeStep};
use crate::sides::{Side, Sides};

/// The rounds of an episode, and the best solution that they end in.
struct Rounds {
    episode: Episode,
    has_begun: bool,
    best: BestSoFar,
}

impl Rounds {
    fn begin(walk: &mut Walk<'_>, span: f64) -> Self {
        walk.state.settle(walk.context);
        Self { episode: Episode::begin(walk.context, span), has_begun: false, best: BestSoFar::default() }
    }

    /// How much of the episode is gone, if there is time for another round.
    fn next(&mut self, walk: &mut Walk<'_>) -> Option<f64> {
        if std::mem::replace(&mut self.has_begun, true) {
            walk.show(&mut self.best);
            walk.state.charge(2 * walk.state.surcharges().step);
            walk.state.settle(walk.context);
            if !self.episode.next_round(walk.context) {
                walk.state.move_to(&self.best.solution);
                walk.state.alternate();
                return None;
            }
        }
        Some(self.episode.gone(walk.context))
    }
}

/// Climbs to a local optimum, and measures what it typically costs to drop a variable of each side there.
///
/// Variables at 0 are left out: under a big penalty, their losses say nothing of the differences that matter.
fn typical_losses(walk: &mut Walk<'_>, mut loss: impl FnMut(&mut Walk<'_>, Side, usize) -> i64) -> Sides<f64> {
    const SAMPLE: usize = 64;
    walk.state.alternate();
    Sides::new(|side| {
        let ones: Vec<usize> = walk.state.solution().sides[side].ones().collect();
        let sample = ones.iter().step_by(ones.len().div_ceil(SAMPLE).max(1));
        let count = sample.len().max(1) as f64;
        walk.state.charge(4 * walk.state.surcharges().solution + ones.len() as u64 * walk.state.surcharges().visit);
        (sample.map(|&index| loss(walk, side, index).abs() as f64).sum::<f64>() / count).max(1.0)
    })
}

fn typical_loss(walk: &mut Walk<'_>, loss: impl FnMut(&mut Walk<'_>, Side, usize) -> i64) -> f64 {
    let Sides([x, y]) = typical_losses(walk, loss);
    (x * y).sqrt()
}

pub fn anneal(walk: &mut Walk<'_>, [hot, cold]: [f64; 2], span: f64) {
    let scale = typical_loss(walk, |walk, side, index| walk.state.gains.gain(side, index));
    let mut rounds = Rounds::begin(walk, span);
    while let Some(gone) = rounds.next(walk) {
        for side in Side::BOTH {
            walk.state.sweep(side, scale * (hot + (cold - hot) * gone), &mut walk.context.random);
        }
    }
}

/// Discrete simulated bifurcation (Goto and others, 2021), on x and y in turn.
pub fn bifurcate(walk: &mut Walk<'_>, [hot, cold]: [f64; 2], force: f64, memory: f64, span: f64) {
    const STEP: f64 = 1.1;
    /// The spread of the first momenta.
    const MOMENTUM: f32 = 0.1;
    let losses = typical_losses(walk, |walk, side, index| walk.state.gains.gain(side, index));
    // A long side follows a short one, and so holds it in place. The short side needs less force than its own losses
    // suggest, or it never moves. The fourth root did best on cuts from 40×4000 to 1000×1000.
    let scales = Sides::new(|side| losses[side] * (losses[side] / losses[side.other()]).sqrt().sqrt());
    let mut oscillators = Sides::new(|side| {
        let words = walk.state.solution().sides[side].words().iter().map(|bits| {
            let positions = std::array::from_fn(|lane| if bits >> lane & 1 == 1 { memory } else { -memory } as f32);
            let mut word = Oscillators { positions, ..Oscillators::AT_REST };
            word.push(MOMENTUM, || walk.context.random.bits());
            word
        });
        Vec::from_iter(words)
    });
    walk.state.charge(oscillators.0.iter().map(|words| 1_500 * (WORD * words.len()) as u64).sum());
    let mut rounds = Rounds::begin(walk, span);
    while let Some(gone) = rounds.next(walk) {
        let spring = STEP * force * (hot + (cold - hot) * gone);
        for side in Side::BOTH {
            let force = (STEP * force / scales[side]) as f32;
            let step = TimeStep { length: STEP as f32, force, spring: spring as f32 };
            walk.state.oscillate(side, &mut oscillators[side], step);
        }
    }
}

pub fn float_anneal(walk: &mut Walk<'_>, [hot, cold]: [f64; 2], span: f64) {
    // A trial reads a whole line, so a flip that loses this many temperatures sits out a round, and so on up.
    const TEMPERATURES_FOR_A_REST: f64 = 6.0;
    const LONGEST_REST: f64 = 30.0;
    let scale = typical_loss(walk, |walk, side, index| walk.state.gains.floating_gain(side, index));
    let mut rests = Sides::new(|side| vec![0u8; walk.state.len(side)]);
    let mut rounds = Rounds::begin(walk, span);
    while let Some(gone) = rounds.next(walk) {
        let temperature = scale * (hot + (cold - hot) * gone);
        for side in Side::BOTH {
            walk.state.optimise(side.other());
            let promising = walk.state.gains.promising(side);
            let count = promising.as_ref().map_or(walk.state.len(side), Vec::len);
            walk.state.charge(count as u64 * walk.state.surcharges().visit);
            for position in 0..count {
                let index = promising.as_ref().map_or(position, |list| list[position] as usize);
                if let Some(left) = rests[side][index].checked_sub(1) {
                    rests[side][index] = left;
                    continue;
                }
                walk.state.charge(2 * walk.state.surcharges().draw);
                let allowed = noise::draw(&mut walk.context.random);
                let floor = (-allowed * temperature) as i64 - 1;
                let loss = -walk.state.gains.floating_gain_against(side, index, floor) as f64 / temperature;
                if loss <= allowed {
                    walk.state.flip(side, index);
                    walk.state.optimise(side.other());
                    if walk.state.value() > walk.state.best.value.unwrap_or(i64::MIN) {
                        walk.show(&mut rounds.best);
                    }
                } else {
                    rests[side][index] = (loss / TEMPERATURES_FOR_A_REST).min(LONGEST_REST) as u8;
                }
                if walk.is_over() {
                    break;
                }
            }
        }
    }
}

pub fn tabu(walk: &mut Walk<'_>, tenure: f64, span: f64) {
    walk.state.alternate();
    let mut list = TabuList::new(walk, tenure);
    let (mut rounds, start) = (Rounds::begin(walk, span), walk.state.value());
    while rounds.next(walk).is_some() {
        list.advance(walk, rounds.best.value.map_or(start, |best| best.max(start)));
    }
}

pub fn restart(walk: &mut Walk<'_>, share: f64) {
    let side = Side::BOTH[walk.context.random.below(2)];
    walk.state.clear();
    walk.state.flip_share(side, share, &mut walk.context.random);
    walk.state.optimise(side.other());
}

pub fn multi_start(walk: &mut Walk<'_>, share: f64, span: f64) {
    let climb = |walk: &mut Walk<'_>, side: Side| {
        walk.state.alternate();
        let Some(promising) = walk.state.gains.promising(side) else { return walk.state.flip_float(side) };
        for index in promising {
            if walk.state.gains.floating_gain(side, index as usize) > 0 {
                walk.state.flip(side, index as usize);
                walk.state.optimise(side.other());
            }
        }
    };
    let mut rounds = Rounds::begin(walk, span);
    while rounds.next(walk).is_some() {
        restart(walk, share);
        while walk.improves_by(|walk| Side::BOTH.into_iter().for_each(|side| climb(walk, side))) && !walk.is_over() {}
    }
}
