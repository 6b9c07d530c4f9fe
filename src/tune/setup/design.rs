//! From the user's choices to the settings of a new tuning.

use std::time::Duration;

use super::sets::{InstanceLists, smaller_half};
use crate::config::Solver;
use crate::engine::{Clock, find_component};
use crate::error::{Error, Result};
use crate::evaluate::BestKnown;
use crate::event::Monitor;
use crate::instances::{Domain, InstanceCache};
use crate::text;
use crate::threads::ThreadPool;
use crate::tune::plan::{Budget, Invocation, Settings};
use crate::tune::space::{Genome, Schema, Space};

/// A larger generation would not fit a checkpoint.
const LARGEST_GENERATION: usize = 20_000;

/// The choices that a resumed tuning takes from its checkpoint.
#[derive(Default, PartialEq)]
pub struct TuningDesign {
    pub schema: Option<Schema>,
    pub seed: Option<u64>,
    pub name: Option<String>,
    pub components: Vec<String>,
    pub without: Vec<String>,
    pub start_from: Vec<Solver>,
    pub reference: Option<Solver>,
    pub goal_time: Option<Duration>,
    pub run_time: Option<Duration>,
    pub clock: Option<Clock>,
    pub generation_size: Option<usize>,
    pub best_known: Option<BestKnown>,
}

impl TuningDesign {
    /// Checks everything, and reads the instances last.
    pub fn settings(
        &self,
        budget: Budget,
        lists: &mut InstanceLists,
        invocation: Invocation,
        pool: &ThreadPool,
        monitor: &mut Monitor<'_>,
    ) -> Result<(Settings, InstanceCache)> {
        self.require_in_range()?;
        budget.require_enough(self.run_time, invocation.workers)?;
        let domain = &lists.joined()?.domain;
        let starts = self.start_from.iter().map(Solver::chain).collect::<Result<Vec<_>>>()?;
        let reference = match &self.reference {
            None => domain.presets.reference.map(|name| domain.solver(name)).transpose()?,
            given => given.clone(),
        };
        let reference_chain = reference.as_ref().map(Solver::chain).transpose()?;
        let space = self.space(domain)?.with_copies(&starts.iter().copied().chain(reference_chain).collect::<Vec<_>>());
        let adopt = |(chain, solver): (_, &Solver)| space.adopt(chain).map_err(|error| error.at(&solver.name));
        let start_from = starts.into_iter().zip(&self.start_from).map(adopt).collect::<Result<_>>()?;
        let reference = match reference.as_ref().zip(reference_chain) {
            Some((solver, chain)) => (solver.name.clone(), Genome::of(chain, &space.catalogue)?),
            None => space.uniform_reference(),
        };

        let has_ladder = self.run_time.is_none();
        if !has_ladder && (!lists.goal.is_empty() || self.goal_time.is_some()) {
            return Err(Error::input(
                "a fixed --run-time is one rung, which leaves nothing for --for or --for-time to choose",
                "leave out --run-time, or give that rung's instances with --train",
            ));
        }
        let (training, usual_time) = lists.training(has_ladder)?;
        let (mut cache, mut sets) = lists.load(&training, domain, pool, monitor)?;
        if let Some(values) = &self.best_known {
            values.apply(&mut cache.instances, monitor)?;
        }
        if let ([only], true) = (&sets[..], has_ladder) {
            sets.splice(..0, smaller_half(only, &cache.instances));
        }
        let settings = Settings {
            name: self.name.clone().unwrap_or_else(|| format!("tuned-{}", space.schema)),
            space,
            budget,
            run_time: self.run_time,
            goal_time: has_ladder.then(|| self.goal_time.unwrap_or(usual_time)),
            clock: self.clock.unwrap_or(Clock::Processor),
            seed: self.seed.unwrap_or(1),
            generation_size: self.generation_size,
            instances: cache.instances.clone(),
            sets,
            start_from,
            reference,
            input: domain.reader.options(),
            invocations: vec![invocation],
        };
        Ok((settings, cache))
    }

    fn require_in_range(&self) -> Result<()> {
        self.run_time.map(|time| text::require_in_range(time, "--run-time")).transpose()?;
        self.goal_time.map(|time| text::require_in_range(time, "--for-time")).transpose()?;
        if self.schema == Some(Schema::Rows(0)) {
            return Err(Error::input("a row needs a transition", "allow 1 or more").at("--schema"));
        }
        match self.generation_size {
            Some(size) if !(1..=LARGEST_GENERATION).contains(&size) => {
                Err(Error::input(format!("{size} is out of range"), format!("give from 1 to {LARGEST_GENERATION}"))
                    .at("--generation-size"))
            }
            _ => Ok(()),
        }
    }

    fn space(&self, domain: &Domain) -> Result<Space> {
        let (catalogue, pools) = (domain.components(), &domain.presets.pools);
        let resolve = |words: &[String], option: &str| {
            let expand = |word: &String| {
                let pool = pools.iter().find(|pool| pool.0.eq_ignore_ascii_case(word.trim()));
                pool.map_or(vec![word.clone()], |pool| pool.1.clone())
            };
            let known: Vec<&str> =
                pools.iter().map(|pool| pool.0).chain(catalogue.iter().map(|info| info.name.as_str())).collect();
            let find = |name: String| {
                find_component(catalogue, &name).map_err(|_| Error::unknown("component", &name, &known).at(option))
            };
            words.iter().flat_map(expand).map(find).collect::<Result<Vec<usize>>>()
        };
        let mut pool =
            resolve(if self.components.is_empty() { &pools[0].1 } else { &self.components }, "--components")?;
        let unwanted = resolve(&self.without, "--without")?;
        pool.retain(|id| !unwanted.contains(id));
        Space::new(self.schema.unwrap_or(Schema::Rows(2)), catalogue.to_vec(), pool)
    }
}
