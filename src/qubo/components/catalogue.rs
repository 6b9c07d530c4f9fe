//! The components' names and parameters.

use super::anneal::Annealing;
use super::bifurcation::Bifurcation;
use crate::engine::ComponentKind::{IdempotentClimber, Mutation, RandomClimber};
use crate::engine::{ComponentInfo, Parameter, Parameters};
use crate::error::Result;
use crate::qubo::search::cooling::Schedule;
use crate::qubo::search::population::PopulationPlan;

/// A QUBO component, as listed by [`Problem::components`](crate::engine::Problem::components).
#[derive(Clone, Debug)]
pub struct Component {
    pub(super) action: Move,
    /// That of its episode, if it is one.
    pub(super) span: Option<f64>,
    read: Reader,
}

type Reader = fn(&Parameters<'_>) -> Result<Move>;

#[derive(Clone, Copy, Debug)]
pub enum Move {
    Descend,
    FlipGroup(usize),
    Tabu(f64),
    Anneal(Annealing),
    Bifurcate(Bifurcation),
    Recombine(usize),
    Shake(f64),
    ShakeGroup(usize),
    Scramble,
}

impl Component {
    fn new(read: Reader, parameters: &Parameters<'_>) -> Result<Self> {
        Ok(Self { action: read(parameters)?, span: parameters.number("span").ok(), read })
    }

    pub(crate) fn with(&self, parameters: &Parameters<'_>) -> Result<Self> {
        Self::new(self.read, parameters)
    }
}

/// No name is that of a BBQP component, so the components of a configuration say which problem it is for.
pub fn catalogue() -> Vec<(ComponentInfo, Component)> {
    let span = |default| Parameter::new("span", default, 0.02..=20.0, "its length, as a multiple of the time so far");
    let size = |default| Parameter::new("size", default, 2.0..=100.0, "the most variables in the group").whole();
    let parents = |summary| Parameter::new("parents", Annealing::USUAL.parents as f64, 1.0..=16.0, summary).whole();
    let Annealing { schedule, plan, merging, .. } = Annealing::USUAL;
    let population = |info: ComponentInfo| {
        let enough = "the sweeps that a replica gets before time goes to another";
        let often = "how often the best replicas replace the worst, per root of the variables";
        info.with(Parameter::new("sweeps", plan.sweeps, 100.0..=50_000.0, enough).whole())
            .with(Parameter::new("longest", plan.longest, 1.0..=200.0, "the most sweeps for each variable"))
            .with(Parameter::new("selections", plan.selections, 0.02..=5.0, often))
    };
    let anneal = ComponentInfo::new("FlipAnneal", Mutation, "Anneals a population of replicas, and recombines them")
        .with(Parameter::new("hot", schedule.hot, 0.05..=1.0, "the first temperature, in typical losses of a flip"))
        .with(Parameter::new("cold", schedule.cold, 0.03..=0.5, "the last temperature, in small losses"))
        .with(Parameter::new("shape", schedule.shape, 0.1..=2.0, "the power of the temperature that falls evenly"))
        .with(Parameter::new(
            "spread",
            schedule.spread,
            0.0..=2.5,
            "how much hotter strongly coupled variables are kept",
        ));
    let anneal = population(anneal)
        .with(Parameter::new(
            "merging",
            merging,
            0.05..=0.8,
            "the share of the time for recombining, on grid-like instances",
        ))
        .with(parents("the replicas that are recombined at a time there"));
    let bifurcate = ComponentInfo::new("Bifurcate", Mutation, "Discrete simulated bifurcation of a population")
        .with(Parameter::new("step", 0.9, 0.3..=1.5, "the length of a time step"))
        .with(Parameter::new("spring", 0.9, 0.2..=1.5, "the first pull towards the middle, which fades to nothing"));
    let entries: [(ComponentInfo, Reader); _] = [
        (ComponentInfo::new("Descend", IdempotentClimber, "Flips single variables until none improves"), |_| {
            Ok(Move::Descend)
        }),
        (
            ComponentInfo::new(
                "FlipGroup",
                RandomClimber,
                "Grows a group by its best neighbours, and flips the best part of it",
            )
            .with(size(12.0)),
            |given| given.count("size").map(Move::FlipGroup),
        ),
        (
            ComponentInfo::new("FlipTabu", RandomClimber, "A burst of one-flip tabu search")
                .with(Parameter::new("tenure", 0.03, 0.002..=0.3, "the length of a ban, as a share of the variables"))
                .with(span(0.2)),
            |given| given.number("tenure").map(Move::Tabu),
        ),
        (anneal.with(span(3.0)), annealing),
        (population(bifurcate).with(span(3.0)), bifurcation),
        (
            ComponentInfo::new("Recombine", RandomClimber, "Anneals the groups by which earlier good solutions differ")
                .with(parents("how many of those it takes"))
                .with(span(0.1)),
            |given| given.count("parents").map(Move::Recombine),
        ),
        (
            ComponentInfo::new("Shake", Mutation, "Flips random variables").with(Parameter::new(
                "share",
                0.05,
                0.0001..=0.5,
                "how many flips, as a share of the variables",
            )),
            |given| given.number("share").map(Move::Shake),
        ),
        (ComponentInfo::new("ShakeGroup", Mutation, "Flips a random connected group").with(size(8.0)), |given| {
            given.count("size").map(Move::ShakeGroup)
        }),
        (
            ComponentInfo::new(
                "Scramble",
                Mutation,
                "Begins again from a random solution, and keeps the earlier good ones",
            ),
            |_| Ok(Move::Scramble),
        ),
    ];
    let entry = |(info, read): (ComponentInfo, Reader)| {
        let component = Component::new(read, &Parameters(&info.parameters)).expect("it reads what it declares");
        (info, component)
    };
    entries.map(entry).into()
}

fn annealing(given: &Parameters<'_>) -> Result<Move> {
    Ok(Move::Anneal(Annealing {
        schedule: Schedule {
            hot: given.number("hot")?,
            cold: given.number("cold")?,
            shape: given.number("shape")?,
            spread: given.number("spread")?,
        },
        plan: plan(given)?,
        merging: given.number("merging")?,
        parents: given.count("parents")?,
    }))
}

fn bifurcation(given: &Parameters<'_>) -> Result<Move> {
    Ok(Move::Bifurcate(Bifurcation {
        step: given.number("step")?,
        spring: given.number("spring")?,
        plan: plan(given)?,
    }))
}

fn plan(given: &Parameters<'_>) -> Result<PopulationPlan> {
    Ok(PopulationPlan {
        sweeps: given.number("sweeps")?,
        longest: given.number("longest")?,
        selections: given.number("selections")?,
    })
}
