//! The algorithms of the BBQP literature, on the same state and kernels as the components.
//!
//! - 2013: Karapetyan and Punnen, Heuristic algorithms for the bipartite unconstrained 0-1 quadratic programming problem.
//! - 2014: Duarte, Laguna, Martí and Sánchez-Oro, Optimization procedures for the same problem.
//! - 2015: Glover, Ye, Punnen and Kochenberger, Integrating tabu search and VLSN search.

mod catalogue;
mod descent;
mod hybrid;
mod ils;
mod partition;
mod row_merge;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use super::search::{Walk, groups};
use super::{Instance, exact};
use crate::config::Algorithm;
use crate::engine::{Context, Incumbent, Limits, Run};
use crate::error::Result;
pub use catalogue::algorithms;

/// Only the exact algorithms use more than one of the `threads`. No result is polished.
pub fn run(
    instance: &Instance,
    algorithm: &Algorithm,
    limits: &Limits,
    target: Option<i64>,
    threads: usize,
) -> Result<Run<Instance>> {
    // Before the clock starts, since this may store the matrix a second time, which is part of loading it.
    let mut state = match Heuristic(algorithm).reads_all_gains() {
        true => instance.empty_state_with_all_gains(limits.cost_model),
        false => instance.empty_state(limits.cost_model),
    };
    let (mut context, mut incumbent) = (Context::new(limits), Incumbent::new(target));
    let walk = &mut Walk { instance, state: state.erased(), context: &mut context, incumbent: Some(&mut incumbent) };
    let bound = match algorithm.name {
        "enumerate" => Some(exact::solve(walk, exact::Strategy::Enumerate, threads, heuristic_start)?),
        "branch-and-bound" => Some(exact::solve(walk, exact::Strategy::BranchAndBound, threads, heuristic_start)?),
        _ => Heuristic(algorithm).run(walk).map(|()| None)?,
    };
    context.must_stop();
    Ok(Run { bound, ..incumbent.into_run(instance, &context, context.stop_reason()) })
}

/// A few rounds of the strongest heuristic, to give an exact search a solution to beat.
fn heuristic_start(walk: &mut Walk<'_>) {
    for round in 0..20 {
        Heuristic::named("hybrid").start(walk, if round == 0 { "greedy" } else { "random" });
        hybrid::hybrid(walk, 0.05, 2.0);
        if !walk.step() {
            break;
        }
    }
}

#[derive(Clone, Copy)]
struct Heuristic<'a>(&'a Algorithm);

impl Heuristic<'_> {
    /// With its default parameters.
    fn named(name: &str) -> Self {
        static ALL: LazyLock<Vec<Algorithm>> = LazyLock::new(algorithms);
        Self(Algorithm::find(&ALL, name).expect("choices are algorithms"))
    }

    fn number(self, name: &str) -> f64 {
        self.0.parameter(name).expect("the catalogue declares it").value
    }

    fn count(self, name: &str) -> usize {
        self.number(name) as usize
    }

    fn word(self, name: &str) -> Option<String> {
        self.0.parameter(name).map(|parameter| parameter.text())
    }

    fn reads_all_gains(self) -> bool {
        let search = self.word("search");
        ["tabu", "hybrid", "ids", "ils", "ils-c1"].contains(&search.as_deref().unwrap_or(self.0.name))
    }

    fn run(self, walk: &mut Walk<'_>) -> Result<()> {
        let start = self.word("start").unwrap_or_else(|| self.0.name.to_owned());
        if self.0.name == "clustering-row-merge" {
            partition::check_size(walk.instance.rows())?;
        }
        loop {
            self.start(walk, &start);
            walk.offer();
            self.improve(walk);
            if !walk.step() || self.count("multi_start") == 0 {
                return Ok(());
            }
        }
    }

    fn start(self, walk: &mut Walk<'_>, start: &str) {
        match start {
            "trivial" => walk.state.clear(),
            "random" => walk.state.randomise(&mut walk.context.random),
            "greedy" => walk.greedy(&groups::singly(&walk.all_rows())),
            "c1" => {
                let source = if self.0.parameter("alpha").is_some() { self } else { Self::named("c1") };
                ils::semi_greedy(walk, source.number("alpha"), source.count("tries"));
            }
            "c2" => ils::two_phase(walk),
            "clustering-row-merge" => row_merge::clustering(walk, self.count("k"), self.count("p")),
            "multi-start-row-merge" => row_merge::random_merging(walk, self.count("cluster_size")),
            other => unreachable!("`{other}` is no start"),
        }
    }

    fn improve(self, walk: &mut Walk<'_>) {
        let ids = || ils::Ids { beta: self.number("beta"), max_iter: self.count("max_iter") };
        match self.0.name {
            "alternating" => walk.state.alternate(),
            "flip" => descent::exhaustive_portions(walk, 1),
            "exhaustive-portions" => descent::exhaustive_portions(walk, self.count("k")),
            "random-portions" => descent::random_portions(walk, self.count("k")),
            "vnd" => descent::vnd(walk, self.count("k")),
            "vnd-exhaustive" => descent::vnd_exhaustive(walk, self.count("k")),
            "multi-start" => self.word("search").into_iter().for_each(|search| Self::named(&search).improve(walk)),
            "clustering-row-merge" | "multi-start-row-merge" => descent::vnd_exhaustive(walk, 1),
            "row-merge-local-search" => row_merge::local_search(walk, self.count("cluster_size")),
            "tabu" => hybrid::tabu(walk, self.number("tenure"), self.number("depth")),
            "flip-float" => hybrid::flip_float(walk),
            "hybrid" => hybrid::hybrid(walk, self.number("tenure"), self.number("depth")),
            "ls" => ils::local_search(walk),
            "ids" => ids().run(walk),
            "ils" | "ils-c1" => ils::iterate(walk, ids(), self.number("pi"), self.count("iterations")),
            _ => {}
        }
    }
}
