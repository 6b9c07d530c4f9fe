//! Uncapacitated facility location: open some plants, so that their costs and the costs of serving
//! each customer from its cheapest open plant are least.
//!
//! This file is a whole program, with `tune`, `evaluate`, `solve`, `plot` and `report`.
//! `docs/tutorial.md` walks through it.

use std::iter::Peekable;
use std::process::ExitCode;
use std::vec::IntoIter;

use cmcs::engine::ComponentKind::{DeterministicClimber, Mutation};
use cmcs::engine::{ComponentInfo, Context, Parameter, Parameters, Problem, Sense};
use cmcs::{Error, Result};

fn main() -> ExitCode {
    cmcs::cli::main_for::<PlantLocation>()
}

struct PlantLocation {
    /// What it costs to open each plant.
    opening: Vec<f64>,
    /// For each plant, what it costs to serve each customer.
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
#[derive(Clone)]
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
        let unserved = Service { plant: open[0], cost: f64::INFINITY, fallback: f64::INFINITY };
        let mut services = vec![unserved; self.serving[0].len()];
        for &plant in &open {
            for (service, &cost) in services.iter_mut().zip(&self.serving[plant]) {
                service.fallback = service.fallback.min(cost.max(service.cost));
                if cost < service.cost {
                    (service.plant, service.cost) = (plant, cost);
                }
            }
        }
        let opening: f64 = open.iter().map(|&plant| self.opening[plant]).sum();
        State { cost: opening + services.iter().map(|service| service.cost).sum::<f64>(), open, services }
    }

    fn closed_plants(&self, state: &State) -> Vec<usize> {
        (0..self.opening.len()).filter(|plant| state.open.binary_search(plant).is_err()).collect()
    }

    /// What opening the plant would add to the cost.
    fn price_of_opening(&self, state: &State, plant: usize) -> f64 {
        let extra = |(service, cost): (&Service, &f64)| (cost - service.cost).min(0.0);
        self.opening[plant] + state.services.iter().zip(&self.serving[plant]).map(extra).sum::<f64>()
    }

    /// The cheapest change that opens `opened`, if that is a plant, and closes one. All are priced in one pass
    /// (Whitaker, 1983). Closing the last plant has an infinite price.
    fn cheapest_closing(&self, state: &State, opened: Option<usize>) -> (f64, Change) {
        let mut losses = vec![0.0; self.opening.len()];
        for (customer, service) in state.services.iter().enumerate() {
            let offer = opened.map_or(f64::INFINITY, |plant| self.serving[plant][customer]);
            losses[service.plant] += offer.min(service.fallback) - offer.min(service.cost);
        }
        let price = |plant: usize| losses[plant] - self.opening[plant];
        let closed = state.open.iter().copied().min_by(|&a, &b| price(a).total_cmp(&price(b)));
        let opening = opened.map_or(0.0, |plant| self.price_of_opening(state, plant));
        (opening + closed.map_or(0.0, price), Change { opened, closed })
    }

    fn changed(&self, state: &State, change: Change, context: &mut Context) -> State {
        self.charge(state.open.len() + 1, context);
        self.state(
            state.open.iter().copied().filter(|&plant| Some(plant) != change.closed).chain(change.opened).collect(),
        )
    }

    /// Makes the cheapest of the priced changes, if it helps.
    fn climb(&self, state: &mut State, priced: Vec<(f64, Change)>, context: &mut Context) {
        self.charge(2 * priced.len(), context);
        if let Some((_, change)) = priced.into_iter().filter(|priced| priced.0 < 0.0).min_by(|a, b| a.0.total_cmp(&b.0))
        {
            let next = self.changed(state, change, context);
            if next.cost < state.cost {
                *state = next;
            }
        }
    }

    /// Tells the work clock of passes over the customers, at about a nanosecond a customer.
    fn charge(&self, passes: usize, context: &mut Context) {
        context.charge((passes * self.serving[0].len()) as u64);
    }
}

impl Problem for PlantLocation {
    type Component = Move;
    /// The open plants, numbered from 0.
    type Solution = Vec<usize>;
    type Value = f64;
    type State<'a> = State;

    const SENSE: Sense = Sense::Minimise;

    /// OR-Library's format, or UflLib's, which begins with `FILE:`.
    fn parse(text: &str) -> Result<Self> {
        let is_ufllib = text.trim_start().starts_with("FILE:");
        let mut words = Words::of(text);
        let problem = if is_ufllib { words.ufllib()? } else { words.or_library()? };
        match words.0.next() {
            Some((line, _)) => Err(mistake("there is more here than the sizes call for").at(format!("line {line}"))),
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

    fn set_parameters(component: &mut Move, parameters: &Parameters<'_>) -> Result<()> {
        if let Move::Toggle { count } = component {
            *count = parameters.count("count")?;
        }
        Ok(())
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
            Move::Open => {
                let priced = closed.iter().map(|&plant| (self.price_of_opening(state, plant), open(plant)));
                self.climb(state, priced.collect(), context);
            }
            Move::Close => self.climb(state, vec![self.cheapest_closing(state, None)], context),
            Move::Swap => {
                let priced = closed.iter().map(|&plant| self.cheapest_closing(state, Some(plant)));
                self.climb(state, priced.collect(), context);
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
        let cheapest =
            |customer: usize| open.iter().map(|&plant| self.serving[plant][customer]).fold(f64::INFINITY, f64::min);
        open.iter().map(|&plant| self.opening[plant]).sum::<f64>()
            + (0..self.serving[0].len()).map(cheapest).sum::<f64>()
    }

    /// The number of plants that are open in only one of the two.
    fn solution_distance(&self, first: &Vec<usize>, second: &Vec<usize>) -> Option<f64> {
        let shared = first.iter().filter(|plant| second.contains(plant)).count();
        Some((first.len() + second.len() - 2 * shared) as f64)
    }
}

fn mistake(problem: impl Into<String>) -> Error {
    Error::input(problem, "compare the file with OR-Library's cap71.txt, or UflLib's ga250a-1")
}

/// A file's words, each with its line number.
struct Words<'a>(Peekable<IntoIter<(usize, &'a str)>>);

impl<'a> Words<'a> {
    fn of(text: &'a str) -> Self {
        let lines = (1..).zip(text.lines());
        let words = lines.flat_map(|(number, line)| line.split_whitespace().map(move |word| (number, word)));
        Self(Vec::from_iter(words).into_iter().peekable())
    }

    /// The sizes; each plant's capacity and cost; then each customer's demand and serving costs. Capacities and demands
    /// play no part in this problem.
    fn or_library(&mut self) -> Result<PlantLocation> {
        let (plants, customers) = self.sizes()?;
        let mut opening = Vec::new();
        for _ in 0..plants {
            self.next("a capacity")?;
            opening.push(self.cost("an opening cost")?);
        }
        let mut serving = vec![Vec::new(); plants];
        for _ in 0..customers {
            self.next("a demand")?;
            for costs in &mut serving {
                costs.push(self.cost("a serving cost")?);
            }
        }
        Ok(PlantLocation { opening, serving })
    }

    /// A line with the name; the sizes and a 0; then each plant's number, opening cost and serving costs.
    fn ufllib(&mut self) -> Result<PlantLocation> {
        let (first, _) = self.next("the name")?;
        while self.0.next_if(|(line, _)| *line == first).is_some() {}
        let (plants, customers) = self.sizes()?;
        self.read("the 0 after the sizes", |word| (word == "0").then_some(()))?;
        let mut problem = PlantLocation { opening: Vec::new(), serving: Vec::new() };
        for plant in 1..=plants {
            self.read(&format!("the number of plant {plant}"), |word| (word.parse() == Ok(plant)).then_some(()))?;
            problem.opening.push(self.cost("an opening cost")?);
            problem.serving.push((0..customers).map(|_| self.cost("a serving cost")).collect::<Result<_>>()?);
        }
        Ok(problem)
    }

    fn sizes(&mut self) -> Result<(usize, usize)> {
        Ok((self.count("the number of plants")?, self.count("the number of customers")?))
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
