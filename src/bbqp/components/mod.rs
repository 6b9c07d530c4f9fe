//! The components: the nine of the 2017 paper (section 2), the extended pool, and starting solutions.

mod crossover;
mod episodes;
mod repair;
mod star;
#[cfg(test)]
mod tests;

use super::Instance;
use super::gains::Gains;
use super::search::{State, Walk, groups};
use crate::engine::ComponentKind::{DeterministicClimber, IdempotentClimber, Mutation};
use crate::engine::{ComponentInfo, Context, Parameter};
use crate::sides::Side::{self, X, Y};

/// A BBQP component, as listed by [`Problem::components`](crate::engine::Problem::components).
#[derive(Clone, Debug)]
pub struct Component {
    pub(super) action: Move,
    pub(super) values: Vec<f64>,
}

#[derive(Clone, Copy, Debug)]
pub enum Move {
    Optimise(Side),
    FlipFloat(Side),
    Repair,
    Mutate(Side, usize),
    Anneal,
    FloatAnneal,
    Tabu,
    Shake(Side),
    Restart,
    MultiStart,
    Return,
    Blend,
    Bifurcate,
    Crossover,
    Star,
    Random,
    Trivial,
    Greedy,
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

pub fn extended() -> Vec<(ComponentInfo, Move)> {
    let span = |default| Parameter::new("span", default, 0.02..=20.0, "its length, as a multiple of the time so far");
    let cooling = |info: ComponentInfo, hot, span| {
        let temperature = |name, default, summary| Parameter::new(name, default, 0.005..=1.0, summary);
        info.with(temperature("hot", hot, "the first temperature, in typical losses of a flip"))
            .with(temperature("cold", 0.04, "the last temperature"))
            .with(span)
    };
    let share = |default, most, summary| Parameter::new("share", default, 0.001..=most, summary);
    let seeds = || {
        Parameter::new("share", 0.0005, 0.00001..=0.5, "how much of that side becomes 1; at least one variable does")
    };
    let mutation = |name, summary| ComponentInfo::new(name, Mutation, summary);
    let shake = |name, side, summary| {
        (mutation(name, summary).with(share(0.1, 0.5, "how much of the side")), Move::Shake(side))
    };
    let tenure = Parameter::new("tenure", 0.05, 0.002..=0.3, "the length of a ban, as a share of the side");
    vec![
        (
            cooling(mutation("Anneal", "Metropolis sweeps over x and y in turn, cooling as it goes"), 0.3, span(2.0)),
            Move::Anneal,
        ),
        (
            cooling(mutation("FloatAnneal", "The same, with the other side kept optimal"), 0.2, span(0.3)),
            Move::FloatAnneal,
        ),
        (mutation("Tabu", "A burst of one-flip tabu search").with(tenure).with(span(0.2)), Move::Tabu),
        shake("ShakeX", X, "Flips a share of x"),
        shake("ShakeY", Y, "Flips a share of y"),
        (mutation("Restart", "Starts afresh from a few ones on a random side").with(seeds()), Move::Restart),
        (
            mutation("MultiStart", "Restarts and climbs, again and again").with(seeds()).with(span(0.2)),
            Move::MultiStart,
        ),
        (mutation("Return", "Goes back to the best solution so far"), Move::Return),
        (
            mutation("Blend", "Takes values from the best solution so far").with(share(
                0.5,
                1.0,
                "how many of those that differ",
            )),
            Move::Blend,
        ),
        (
            mutation("BifurcateXY", "Simulated bifurcation on x and y in turn")
                .with(Parameter::new(
                    "hot",
                    0.8,
                    0.1..=1.6,
                    "the first pull toward the middle, in typical losses of a flip",
                ))
                .with(Parameter::new("cold", 0.2, 0.02..=1.0, "the last pull"))
                .with(Parameter::new("force", 1.4, 0.4..=2.5, "how fast the positions answer to the gains"))
                .with(Parameter::new("memory", 0.1, 0.01..=1.0, "how far toward the current solution they start"))
                .with(span(1.0)),
            Move::Bifurcate,
        ),
        (
            mutation("Crossover", "Takes from its last result each connected group of values that gains"),
            Move::Crossover,
        ),
        (
            mutation("Star", "Starts afresh from the best single variable not yet tried, with the other side optimal"),
            Move::Star,
        ),
    ]
}

/// For the `start` key of a configuration. No pool has them.
pub fn starts() -> Vec<(ComponentInfo, Move)> {
    let entry = |name, component, summary| (ComponentInfo::new(name, Mutation, summary), component);
    vec![
        entry("Random", Move::Random, "A start: each variable is 1 with probability one half"),
        entry("Trivial", Move::Trivial, "A start: every variable is 0"),
        entry("Greedy", Move::Greedy, "A start: the Greedy construction of the 2013 paper"),
    ]
}

impl Component {
    #[inline]
    pub(super) fn apply<G: Gains>(&self, instance: &Instance, state: &mut State<G>, context: &mut Context) {
        match self.action {
            Move::Optimise(side) => state.optimise(side),
            Move::FlipFloat(side) => state.flip_float(side),
            Move::Repair => repair::repair(state, &mut context.random),
            Move::Mutate(side, count) => state.flip_random(side, count, &mut context.random),
            _ => self.apply_slow(&mut Walk { instance, state, context, incumbent: None }),
        }
    }

    fn apply_slow(&self, walk: &mut Walk<'_>) {
        let (state, random) = (&mut *walk.state, &mut walk.context.random);
        match (self.action, &self.values[..]) {
            (Move::Anneal, &[hot, cold, span]) => episodes::anneal(walk, [hot, cold], span),
            (Move::FloatAnneal, &[hot, cold, span]) => episodes::float_anneal(walk, [hot, cold], span),
            (Move::Tabu, &[tenure, span]) => episodes::tabu(walk, tenure, span),
            (Move::Shake(side), &[share]) => state.flip_share(side, share, random),
            (Move::Restart, &[share]) => episodes::restart(walk, share),
            (Move::MultiStart, &[share, span]) => episodes::multi_start(walk, share, span),
            (Move::Return, []) => state.move_to(&state.best.solution.clone()),
            (Move::Blend, &[share]) => {
                for side in Side::BOTH {
                    let differing = state.solution().sides[side].differences(&state.best.solution.sides[side]);
                    let mut draws = 0;
                    let taken = differing.inspect(|_| draws += 1).filter(|_| random.chance(share));
                    let taken = Vec::from_iter(taken.map(|index| index as u32));
                    state.charge(state.surcharges().solution + draws * state.surcharges().draw);
                    state.flip_all(side, &taken);
                }
            }
            (Move::Bifurcate, &[hot, cold, force, memory, span]) => {
                episodes::bifurcate(walk, [hot, cold], force, memory, span)
            }
            (Move::Crossover, []) => crossover::crossover(walk),
            (Move::Star, []) => star::star(walk),

            (Move::Random, []) => state.randomise(random),
            (Move::Trivial, []) => state.clear(),
            (Move::Greedy, []) => walk.greedy(&groups::singly(&walk.all_rows())),
            (action, values) => unreachable!("{action:?} has no form with the values {values:?}"),
        }
    }
}
