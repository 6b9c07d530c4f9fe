use std::time::Duration;

use super::{check, inspect};
use crate::bbqp::{Family, generate};
use crate::engine::ComponentKind::{DeterministicClimber, IdempotentClimber, Mutation, RandomClimber};
use crate::engine::{ComponentInfo, Context, Parameter, Parameters, Problem, catalogue};
use crate::error::Result;

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    None,
    Start,
    Restore,
    RestoreForgetsGains,
    ValueBesideAPenalty,
    Value,
    ValueOfOneChoice,
    StaleGains,
    Worsens,
    NotIdempotent,
    NotDeterministic,
    Sleeps,
    Panics,
}

/// Maximise the sum of the weights 0.1, 0.2, ... of the chosen items.
struct Items(Fault);

const COUNT: usize = 20;

struct Choice {
    chosen: Vec<bool>,
    gains: Vec<f64>,
    value: f64,
}

impl Choice {
    fn flip(&mut self, item: usize) {
        self.value += self.gains[item];
        (self.chosen[item], self.gains[item]) = (!self.chosen[item], -self.gains[item]);
    }

    fn add_first(&mut self) -> bool {
        self.chosen.iter().position(|chosen| !chosen).map(|item| self.flip(item)).is_some()
    }
}

impl Items {
    fn penalty(&self, chosen: &[bool]) -> f64 {
        if self.0 == Fault::ValueBesideAPenalty && !chosen[5] { 1e9 } else { 0.0 }
    }
}

impl Problem for Items {
    /// Its name, and whether it works from the end.
    type Component = (&'static str, bool);
    type Solution = Vec<bool>;
    type Value = f64;
    type State<'a> = Choice;

    fn components() -> Vec<(ComponentInfo, Self::Component)> {
        let kinds = [
            ("Fill", IdempotentClimber),
            ("Add", DeterministicClimber),
            ("Try", RandomClimber),
            ("Flip", Mutation),
            ("Drop", Mutation),
        ];
        let mut components = kinds.map(|(name, kind)| (ComponentInfo::new(name, kind, ""), (name, false)));
        components[4].0.parameters.push(Parameter::choice("which", &["first", "last"], ""));
        components.into()
    }

    fn set_parameters(component: &mut Self::Component, parameters: &Parameters<'_>) -> Result<()> {
        component.1 = component.0 == "Drop" && parameters.choice("which")? == "last";
        Ok(())
    }

    fn start(&self, _: &mut Context) -> Choice {
        let gains = (1..=COUNT).map(|item| item as f64 / 10.0).collect();
        Choice { chosen: vec![false; COUNT], gains, value: f64::from(self.0 == Fault::Start) }
    }

    fn apply(&self, state: &mut Choice, &(name, from_the_end): &Self::Component, context: &mut Context) {
        let item = context.random.below(COUNT);
        match (name, self.0) {
            ("Fill", Fault::NotIdempotent) => _ = state.add_first(),
            ("Fill", _) => while state.add_first() {},
            ("Add", Fault::NotDeterministic) if item.is_multiple_of(2) => {}
            ("Add", _) => _ = state.add_first(),
            ("Try", fault) if state.chosen[item] && fault != Fault::Worsens => {}
            ("Flip", Fault::Value | Fault::ValueBesideAPenalty) if item == 7 => state.chosen[item] ^= true,
            ("Flip", Fault::StaleGains) => {
                let gain = state.gains[item];
                state.flip(item);
                state.gains[item] = if state.chosen[item] { -gain } else { 0.0 };
            }
            ("Flip", Fault::Sleeps) => std::thread::sleep(Duration::from_millis(1)),
            ("Flip", Fault::Panics) => panic!("out of items"),
            ("Drop", fault) => {
                let item = if from_the_end { COUNT - 1 } else { 0 };
                if state.chosen[item] {
                    state.flip(item);
                }
                state.value -= f64::from(from_the_end && fault == Fault::ValueOfOneChoice);
            }
            _ => state.flip(item),
        }
    }

    fn value(&self, state: &Choice) -> f64 {
        state.value - self.penalty(&state.chosen)
    }

    fn save(&self, state: &Choice, solution: &mut Vec<bool>) {
        solution.clone_from(&state.chosen);
    }

    fn restore(&self, state: &mut Choice, solution: &Vec<bool>) {
        if self.0 == Fault::RestoreForgetsGains {
            (state.chosen, state.value) = (solution.clone(), self.objective(solution));
        }
        if self.0 == Fault::Restore {
            state.chosen.clone_from(solution);
        }
        for (item, &chosen) in solution.iter().enumerate() {
            if state.chosen[item] != chosen {
                state.flip(item);
            }
        }
    }

    fn objective(&self, chosen: &Vec<bool>) -> f64 {
        (1..=COUNT).filter(|item| chosen[item - 1]).map(|item| item as f64 / 10.0).sum::<f64>() - self.penalty(chosen)
    }
}

/// So that a slow machine cannot cut the walk short.
const AMPLE: Duration = Duration::from_secs(600);

#[test]
fn each_fault_is_found_and_its_culprit_named() {
    let faults = [
        (Fault::Start, "after `start`, `value` gives 1, but `objective` gives"),
        (Fault::Restore, "after `restore`"),
        (Fault::RestoreForgetsGains, "`restore` seems to leave the state out of date"),
        // It shows only once the penalty is gone.
        (Fault::ValueBesideAPenalty, "the component `Flip` leaves the state out of date"),
        (Fault::Value, "after the component `Flip`, `value` gives"),
        (Fault::ValueOfOneChoice, "after the component `Drop` (with which = last)"),
        (Fault::StaleGains, "the component `Flip` leaves the state out of date"),
        (Fault::Worsens, "the component `Try` is declared a climber, but worsened"),
        (Fault::NotIdempotent, "the component `Fill` is declared an idempotent climber"),
        (Fault::NotDeterministic, "the component `Add` is declared a deterministic climber"),
        (Fault::Panics, "the component `Flip` panicked with seed 1: out of items"),
    ];
    for (fault, expected) in faults {
        let found = inspect(&Items(fault), &catalogue::<Items>(), AMPLE).map(|doubts| doubts.repeats);
        let errors = found.unwrap_or_else(|error| vec![error]);
        assert!(matches!(&errors[..], [error] if error.to_string().starts_with(expected)), "{expected}: {errors:?}");
    }
}

#[test]
fn sound_problems_pass_in_spite_of_rounding() {
    check(&Items(Fault::None)).unwrap();
    for family in [Family::Random, Family::Biclique] {
        check(&generate(family, 12, 20, 1).unwrap()).unwrap();
    }
}

#[test]
fn a_component_outside_the_pool_is_not_tried() {
    let pool = [&catalogue::<Items>()[..3], &catalogue::<Items>()[4..]].concat();
    assert!(inspect(&Items(Fault::Panics), &pool, AMPLE).unwrap().repeats.is_empty());
}

#[test]
#[cfg(target_os = "linux")]
fn only_a_component_that_sleeps_is_said_to_wait() {
    assert_eq!(inspect(&Items(Fault::Sleeps), &catalogue::<Items>(), AMPLE).unwrap().waiting, ["Flip"]);
}

#[test]
fn impossible_declarations_are_refused() {
    let refusal = |parameter| {
        let components = [ComponentInfo::new("A", Mutation, "").with(parameter)];
        super::declarations::check(&components).unwrap_err().problem().to_owned()
    };
    assert!(refusal(Parameter::new("k", 9.0, 0.0..=5.0, "")).contains("`k` has the default 9"));
    assert!(refusal(Parameter::new("k", 1.0, 0.0..=f64::INFINITY, "")).contains("0 to inf"));
    assert!(refusal(Parameter::new("Name", 1.0, 0.0..=5.0, "")).contains("`Name` is taken"));
    assert!(refusal(Parameter::choice("k", &["a", "A"], "")).contains("`A` twice"));
    assert!(refusal(Parameter::choice("k", &[], "")).contains("`k`"));
}
