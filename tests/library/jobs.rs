//! A problem on permutations that has no file format, and whose solutions cannot be serialised.

use std::cell::RefCell;
use std::ops::Range;

use cmcs::config::Config;
use cmcs::engine::ComponentKind::{DeterministicClimber, Mutation};
use cmcs::engine::{ComponentInfo, Context, Parameter, Parameters, Problem, Random, Sense};
use cmcs::instances::Instances;
use cmcs::{Event, Result};

/// Order jobs of these lengths so that the sum of their finishing times is least. Shortest first is optimal.
pub struct Jobs {
    pub lengths: Vec<i64>,
    pub flaw: Option<Flaw>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Flaw {
    ForgetsTheValue,
    StartsAThread,
}

#[derive(Clone, Default, Debug, PartialEq)]
pub struct Order(pub Vec<usize>);

#[derive(Clone)]
pub enum Move {
    Bubble,
    Shake { way: String, count: usize },
    Imitate,
}

impl Jobs {
    pub fn random(seed: u64) -> Self {
        let mut random = Random::new(seed);
        Self { lengths: (0..30).map(|_| 1 + random.below(1000) as i64).collect(), flaw: None }
    }

    pub fn optimum(&self) -> i64 {
        let mut lengths = self.lengths.clone();
        lengths.sort_unstable();
        (1..=lengths.len()).map(|done| lengths[..done].iter().sum::<i64>()).sum()
    }
}

pub fn instances(seeds: Range<u64>, flaw: Option<Flaw>) -> Instances {
    Instances::new(seeds.map(|seed| Jobs { flaw, ..Jobs::random(seed) })).unwrap()
}

/// A configuration that runs these components in turn. Each is a name, or a mapping in braces.
pub fn cycle(components: &[&str]) -> Config {
    let count = components.len();
    let rows =
        Vec::from_iter((1..=count).map(|next| Vec::from_iter((0..count).map(|to| u8::from(to == next % count)))));
    Config::from_yaml::<Jobs>(&format!("components: [{}]\nM_succ: {rows:?}\nM_fail: {rows:?}", components.join(", ")))
        .unwrap()
}

/// An observer that keeps the warnings.
pub fn keeping(warnings: &RefCell<Vec<String>>) -> impl FnMut(Event) {
    |event| {
        if let Event::Warning(warning) = event {
            warnings.borrow_mut().push(warning);
        }
    }
}

impl Problem for Jobs {
    type Component = Move;
    type Solution = Order;
    type Value = i64;
    type State<'a> = (Order, i64);

    const SENSE: Sense = Sense::Minimise;

    fn components() -> Vec<(ComponentInfo, Move)> {
        let shake = ComponentInfo::new("Shake", Mutation, "")
            .with(Parameter::choice("way", &["swap", "no", "by length: rising"], ""))
            .with(Parameter::new("count", 2.0, 1.0..=5.0, "").whole());
        vec![
            (ComponentInfo::new("Bubble", DeterministicClimber, ""), Move::Bubble),
            (shake, Move::Shake { way: String::new(), count: 0 }),
            (ComponentInfo::new("Imitate", Mutation, ""), Move::Imitate),
        ]
    }

    fn set_parameters(component: &mut Move, parameters: &Parameters<'_>) -> Result<()> {
        if let Move::Shake { way, count } = component {
            (*way, *count) = (parameters.choice("way")?.to_owned(), parameters.count("count")?);
        }
        Ok(())
    }

    fn start(&self, context: &mut Context) -> (Order, i64) {
        let mut order = Order((0..self.lengths.len()).collect());
        context.random.shuffle(&mut order.0);
        (order.clone(), self.objective(&order))
    }

    fn apply(&self, (order, value): &mut (Order, i64), component: &Move, context: &mut Context) {
        let jobs = &mut order.0;
        match component {
            // It looks at the first half only, so that polishing cannot solve an instance.
            Move::Bubble => {
                for place in 1..jobs.len() / 2 {
                    if self.lengths[jobs[place]] < self.lengths[jobs[place - 1]] {
                        jobs.swap(place - 1, place);
                    }
                }
            }
            Move::Shake { way, count } if way == "swap" => {
                (0..*count).for_each(|_| jobs.swap(context.random.below(30), context.random.below(30)));
                if self.flaw == Some(Flaw::ForgetsTheValue) {
                    return;
                }
            }
            Move::Shake { way, .. } if way != "no" => jobs.sort_by_key(|&job| self.lengths[job]),
            Move::Imitate if self.flaw == Some(Flaw::StartsAThread) => {
                std::thread::spawn(|| std::thread::sleep(std::time::Duration::from_millis(2))).join().unwrap();
            }
            Move::Shake { .. } | Move::Imitate => {}
        }
        context.charge(300);
        *value = self.objective(order);
    }

    fn apply_with_best(&self, state: &mut (Order, i64), component: &Move, best: &Order, context: &mut Context) {
        if let Move::Imitate = component {
            state.0.clone_from(best);
        }
        self.apply(state, component, context);
    }

    fn value(&self, state: &(Order, i64)) -> i64 {
        state.1
    }

    fn save(&self, state: &(Order, i64), order: &mut Order) {
        order.clone_from(&state.0);
    }

    fn restore(&self, state: &mut (Order, i64), order: &Order) {
        *state = (order.clone(), self.objective(order));
    }

    fn objective(&self, order: &Order) -> i64 {
        order.0.iter().rev().zip(1..).map(|(&job, waiting)| self.lengths[job] * waiting).sum()
    }

    /// Half a unit, so that it cannot be mistaken for a count of variables.
    fn solution_distance(&self, first: &Order, second: &Order) -> Option<f64> {
        Some(if first == second { 0.0 } else { 0.5 })
    }
}
