//! A toy problem and property-test settings, shared by the unit tests.

use proptest::test_runner::{Config, RngSeed};

use super::ComponentKind::{DeterministicClimber, IdempotentClimber, Mutation};
use super::{Chain, ComponentInfo, Context, Problem, Random, Sense, State, catalogue};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2017), failure_persistence: None, ..Config::default() }
}

/// Minimise one integer, starting from 5. It has a landing, which climbers cannot pass, at every ten.
pub struct Staircase;

pub struct Height(i64);

type Move = fn(i64, &mut Random) -> i64;

impl Problem for Staircase {
    type Component = Move;
    type Solution = i64;
    type Value = i64;
    type State<'a> = Height;
    const SENSE: Sense = Sense::Minimise;

    fn components() -> Vec<(ComponentInfo, Move)> {
        let entry = |name, kind, step: Move| (ComponentInfo::new(name, kind, ""), step);
        vec![
            entry("Wobble", Mutation, |height, random| height + random.below(7) as i64 - 3),
            entry("Slide", IdempotentClimber, |height, _| height - height.rem_euclid(10)),
            entry("Step", DeterministicClimber, |height, _| height - height.rem_euclid(10).signum()),
            entry("Up", Mutation, |height, _| height + 1),
        ]
    }

    fn start(&self, _: &mut Context) -> Height {
        Height(5)
    }

    fn objective(&self, solution: &i64) -> i64 {
        *solution
    }
}

impl State<Staircase> for Height {
    fn apply(&mut self, component: &Move, context: &mut Context) {
        self.0 = component(self.0, &mut context.random);
    }

    fn value(&self) -> i64 {
        self.0
    }

    fn save(&self, solution: &mut i64) {
        *solution = self.0;
    }

    fn restore(&mut self, solution: &i64) {
        self.0 = *solution;
    }
}

/// A chain over all four components of [`Staircase`].
pub fn chain_of(weights: [Vec<Vec<f64>>; 2]) -> Chain {
    Chain::new(catalogue::<Staircase>(), weights).unwrap()
}
