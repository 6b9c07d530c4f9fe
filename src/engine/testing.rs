//! A toy problem and property-test settings, shared by the unit tests.

use proptest::test_runner::{Config, RngSeed};

use super::ComponentKind::{DeterministicClimber, IdempotentClimber, Mutation};
use super::{Chain, ComponentInfo, Context, Feature, Parameter, Problem, Random, Sense, catalogue};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2017), failure_persistence: None, ..Config::default() }
}

/// Minimise one integer. It has a landing, which climbers cannot pass, at every ten.
pub struct Staircase {
    pub start: i64,
}

pub const STAIRCASE: Staircase = Staircase { start: 5 };

/// The new height, from the old one and the component's parameter.
type Step = fn(i64, i64, &mut Random) -> i64;

impl Problem for Staircase {
    type Component = (Step, i64);
    type Solution = i64;
    type Value = i64;
    type State<'a> = i64;

    const SENSE: Sense = Sense::Minimise;

    fn parse(text: &str) -> crate::Result<Self> {
        Ok(Self { start: text.parse().unwrap() })
    }

    fn components() -> Vec<(ComponentInfo, (Step, i64))> {
        let entry = |name, kind, step: Step| (ComponentInfo::new(name, kind, ""), (step, 0));
        let (up, climb) = entry("Up", Mutation, |height, rise, _| height.checked_add(rise).expect("too high"));
        vec![
            entry("Wobble", Mutation, |height, _, random| height + random.below(7) as i64 - 3),
            entry("Slide", IdempotentClimber, |height, _, _| height - height.rem_euclid(10)),
            entry("Step", DeterministicClimber, |height, _, _| height - height.rem_euclid(10).signum()),
            (up.with(Parameter::new("rise", 1.0, -50.0..=50.0, "").whole()), climb),
        ]
    }

    fn configure(component: &mut (Step, i64), values: &[f64]) {
        component.1 = values.first().map_or(0, |&rise| rise as i64);
    }

    fn start(&self, _: &mut Context) -> i64 {
        self.start
    }

    fn apply(&self, height: &mut i64, (step, parameter): &(Step, i64), context: &mut Context) {
        *height = step(*height, *parameter, &mut context.random);
    }

    fn value(&self, height: &i64) -> i64 {
        *height
    }

    fn save(&self, height: &i64, solution: &mut i64) {
        *solution = *height;
    }

    fn restore(&self, height: &mut i64, solution: &i64) {
        *height = *solution;
    }

    fn objective(&self, solution: &i64) -> i64 {
        *solution
    }

    fn features(&self) -> Vec<Feature> {
        vec![Feature::new("start", self.start as f64)]
    }
}

/// A chain over the four components of [`Staircase`].
pub fn chain_of(weights: [Vec<Vec<f64>>; 2]) -> Chain {
    Chain::new(catalogue::<Staircase>()[..4].to_vec(), weights).unwrap()
}
