//! Uncapacitated facility location: open some plants, so that their costs and the costs of serving
//! each customer from its cheapest open plant are least.
//!
//! This file is a whole program, with `tune`, `evaluate`, `solve`, `plot` and `report`.
//! `docs/tutorial.md` walks through it.

use std::process::ExitCode;

use cmcs::engine::ComponentKind::{DeterministicClimber, Mutation};
use cmcs::engine::{ComponentInfo, Context, Parameter, Problem, Sense};
use cmcs::{Error, Result};

fn main() -> ExitCode {
    cmcs::cli::main_for::<PlantLocation>()
}

struct PlantLocation {
    /// What it costs to open each plant.
    opening: Vec<f64>,
    /// For each customer, what it costs to be served by each plant.
    serving: Vec<Vec<f64>>,
}

#[derive(Clone)]
enum Move {
    Open,
    Close,
    Swap,
    Toggle { count: usize },
    Relocate,
}

/// A customer's two cheapest open plants, which is all that pricing a move needs.
struct Service {
    plant: usize,
    cost: f64,
    /// Infinite while only one plant is open.
    fallback: f64,
}

struct State {
    /// In rising order, and never empty.
    open: Vec<usize>,
    services: Vec<Service>,
    cost: f64,
}

/// A plant to open, a plant to close, or both.
#[derive(Clone, Copy)]
struct Change {
    opened: Option<usize>,
    closed: Option<usize>,
}

impl PlantLocation {
    /// The cost is summed afresh, so that rounding errors cannot build up over a run.
    fn state(&self, mut open: Vec<usize>) -> State {
        open.sort_unstable();
        let serve = |costs: &Vec<f64>| {
            let mut service = Service { plant: open[0], cost: f64::INFINITY, fallback: f64::INFINITY };
            for &plant in &open {
                service.fallback = service.fallback.min(costs[plant].max(service.cost));
                if costs[plant] < service.cost {
                    (service.plant, service.cost) = (plant, costs[plant]);
                }
            }
            service
        };
        let services: Vec<Service> = self.serving.iter().map(serve).collect();
        let opening: f64 = open.iter().map(|&plant| self.opening[plant]).sum();
        State { cost: opening + services.iter().map(|service| service.cost).sum::<f64>(), open, services }
    }

    fn closed_plants(&self, state: &State) -> Vec<usize> {
        (0..self.opening.len()).filter(|plant| state.open.binary_search(plant).is_err()).collect()
    }

    /// What the change would add to the cost.
    fn price(&self, state: &State, Change { opened, closed }: Change) -> f64 {
        let opening = |plant: Option<usize>| plant.map_or(0.0, |plant| self.opening[plant]);
        let extra = |(service, costs): (&Service, &Vec<f64>)| {
            let kept = if closed == Some(service.plant) { service.fallback } else { service.cost };
            opened.map_or(kept, |plant| kept.min(costs[plant])) - service.cost
        };
        opening(opened) - opening(closed) + state.services.iter().zip(&self.serving).map(extra).sum::<f64>()
    }

    fn changed(&self, state: &State, change: Change, context: &mut Context) -> State {
        self.charge(state.open.len() + 1, context);
        self.state(
            state.open.iter().copied().filter(|&plant| Some(plant) != change.closed).chain(change.opened).collect(),
        )
    }

    /// Makes the best of the changes, if it helps.
    fn climb(&self, state: &mut State, changes: Vec<Change>, context: &mut Context) {
        self.charge(changes.len(), context);
        let priced = changes.into_iter().map(|change| (self.price(state, change), change));
        if let Some((_, change)) = priced.filter(|priced| priced.0 < 0.0).min_by(|a, b| a.0.total_cmp(&b.0)) {
            let next = self.changed(state, change, context);
            if next.cost < state.cost {
                *state = next;
            }
        }
    }

    /// Tells the work clock of passes over the customers, at about a nanosecond a customer.
    fn charge(&self, passes: usize, context: &mut Context) {
        context.charge((passes * self.serving.len()) as u64);
    }
}

impl Problem for PlantLocation {
    type Component = Move;
    /// The open plants, numbered from 0.
    type Solution = Vec<usize>;
    type Value = f64;
    type State<'a> = State;

    const SENSE: Sense = Sense::Minimise;

    /// OR-Library's format: the numbers of plants and customers; each plant's capacity and cost; then each
    /// customer's demand and serving costs. Capacities and demands play no part in this problem.
    fn parse(text: &str) -> Result<Self> {
        let mut words = Words::of(text);
        let (plants, customers) = (words.count("the number of plants")?, words.count("the number of customers")?);
        let mut problem = Self { opening: Vec::new(), serving: Vec::new() };
        for _ in 0..plants {
            words.next("a capacity")?;
            problem.opening.push(words.cost("an opening cost")?);
        }
        for _ in 0..customers {
            words.next("a demand")?;
            problem.serving.push((0..plants).map(|_| words.cost("a serving cost")).collect::<Result<_>>()?);
        }
        match words.0.next() {
            Some((line, _)) => {
                Err(mistake("there is more here than the first line calls for").at(format!("line {line}")))
            }
            None => Ok(problem),
        }
    }

    fn components() -> Vec<(ComponentInfo, Move)> {
        let climber = |name, summary| ComponentInfo::new(name, DeterministicClimber, summary);
        let mutation = |name, summary| ComponentInfo::new(name, Mutation, summary);
        let count = Parameter::new("count", 2.0, 1.0..=10.0, "how many plants").whole();
        vec![
            (climber("Open", "Opens the plant that saves most"), Move::Open),
            (climber("Close", "Closes the plant that saves most"), Move::Close),
            (climber("Swap", "Makes the best exchange of an open plant for a closed one"), Move::Swap),
            (mutation("Toggle", "Opens or closes random plants").with(count), Move::Toggle { count: 2 }),
            (mutation("Relocate", "Exchanges a random open plant for a random closed one"), Move::Relocate),
        ]
    }

    fn configure(component: &mut Move, values: &[f64]) {
        if let Move::Toggle { count } = component {
            *count = values[0] as usize;
        }
    }

    fn start(&self, context: &mut Context) -> State {
        self.state(vec![context.random.below(self.opening.len())])
    }

    fn apply(&self, state: &mut State, component: &Move, context: &mut Context) {
        let open = |plant| Change { opened: Some(plant), closed: None };
        let close = |plant| Change { opened: None, closed: Some(plant) };
        let swap = |new, old| Change { opened: Some(new), closed: Some(old) };
        let closed = self.closed_plants(state);
        match *component {
            Move::Open => self.climb(state, closed.into_iter().map(open).collect(), context),
            // Closing the last plant has an infinite price, so it never happens.
            Move::Close => self.climb(state, state.open.iter().copied().map(close).collect(), context),
            Move::Swap => {
                let swaps = closed.iter().flat_map(|&new| state.open.iter().map(move |&old| swap(new, old)));
                self.climb(state, swaps.collect(), context);
            }
            Move::Toggle { count } => {
                for _ in 0..count {
                    let plant = context.random.below(self.opening.len());
                    if state.open != [plant] {
                        let change = if state.open.contains(&plant) { close(plant) } else { open(plant) };
                        *state = self.changed(state, change, context);
                    }
                }
            }
            Move::Relocate if closed.is_empty() => {}
            Move::Relocate => {
                let [new, old] = [&closed, &state.open].map(|plants| plants[context.random.below(plants.len())]);
                *state = self.changed(state, swap(new, old), context);
            }
        }
    }

    fn value(&self, state: &State) -> f64 {
        state.cost
    }

    fn save(&self, state: &State, solution: &mut Vec<usize>) {
        solution.clone_from(&state.open);
    }

    fn restore(&self, state: &mut State, solution: &Vec<usize>) {
        *state = self.state(solution.clone());
    }

    fn objective(&self, open: &Vec<usize>) -> f64 {
        let cheapest = |costs: &Vec<f64>| open.iter().map(|&plant| costs[plant]).fold(f64::INFINITY, f64::min);
        open.iter().map(|&plant| self.opening[plant]).sum::<f64>() + self.serving.iter().map(cheapest).sum::<f64>()
    }
}

fn mistake(problem: impl Into<String>) -> Error {
    Error::input(problem, "compare the file with OR-Library's cap71.txt")
}

/// A file's words, each with its line number.
struct Words<'a>(Box<dyn Iterator<Item = (usize, &'a str)> + 'a>);

impl<'a> Words<'a> {
    fn of(text: &'a str) -> Self {
        Self(Box::new(
            (1..).zip(text.lines()).flat_map(|(number, line)| line.split_whitespace().map(move |word| (number, word))),
        ))
    }

    fn next(&mut self, what: &str) -> Result<(usize, &'a str)> {
        self.0.next().ok_or_else(|| mistake(format!("the file ends where {what} should be")))
    }

    fn read<T>(&mut self, what: &str, parse: impl Fn(&str) -> Option<T>) -> Result<T> {
        let (line, word) = self.next(what)?;
        parse(word).ok_or_else(|| mistake(format!("`{word}` cannot be {what}")).at(format!("line {line}")))
    }

    fn count(&mut self, what: &str) -> Result<usize> {
        self.read(what, |word| word.parse().ok().filter(|&count| count > 0))
    }

    fn cost(&mut self, what: &str) -> Result<f64> {
        self.read(what, |word| word.parse().ok().filter(|cost: &f64| cost.is_finite()))
    }
}
