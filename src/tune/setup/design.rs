//! From the user's choices to the settings of a new tuning.

use std::time::Duration;

use super::candidates::{Candidates, Choices};
use super::sets::{InstanceLists, smaller_half};
use crate::engine::{Clock, CostModel};
use crate::error::{Error, Result};
use crate::evaluate::BestKnown;
use crate::event::Monitor;
use crate::instances::InstanceCache;
use crate::text;
use crate::threads::ThreadPool;
use crate::tune::plan::{Budget, Invocation, Settings};
use crate::tune::space::Schema;

/// A larger generation would not fit a checkpoint.
const LARGEST_GENERATION: usize = 20_000;
/// With two stages in each member, a larger one could have more components than a configuration may.
const LARGEST_PORTFOLIO: usize = 8;

/// The choices that a resumed tuning takes from its checkpoint.
#[derive(Default, PartialEq)]
pub struct TuningDesign {
    pub choices: Choices,
    pub portfolio: Option<usize>,
    pub seed: Option<u64>,
    pub name: Option<String>,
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
        let named = self.choices.problem(domain);
        // What is wrong for every problem is refused before any file is read.
        if domain.problem_numbers().all(|problem| self.choices.candidates(&domain.about(problem)).is_err()) {
            self.choices.candidates(&domain.about(named.unwrap_or(domain.usual)))?;
        }

        let has_ladder = self.run_time.is_none();
        if !has_ladder && (!lists.goal.is_empty() || self.goal_time.is_some()) {
            return Err(Error::input(
                "a fixed --run-time is one rung, which leaves nothing for --for or --for-time to choose",
                "leave out --run-time, or give that rung's instances with --train",
            ));
        }
        let (training, usual_time) = lists.training(&domain.with_suites_for(named), has_ladder)?;
        let (mut cache, mut sets) = lists.load(&training, domain, pool, monitor)?;
        let problem =
            named.unwrap_or_else(|| domain.problem_for(cache.instances.iter().map(|instance| &instance.routes[..])));
        let Candidates { space, start_from, reference } = self.choices.candidates(&domain.about(problem))?;
        domain.announce(&cache.instances, [problem].into_iter(), monitor)?;
        if let Some(values) = &self.best_known {
            values.apply(&mut cache.instances, monitor)?;
        }
        if let ([only], true) = (&sets[..], has_ladder) {
            sets.splice(..0, smaller_half(only, &cache.instances));
        }
        let settings = Settings {
            name: self.name.clone().unwrap_or_else(|| format!("tuned-{}", space.schema)),
            space,
            portfolio: self.portfolio.filter(|&most| most > 1),
            budget,
            run_time: self.run_time,
            goal_time: has_ladder.then(|| self.goal_time.unwrap_or(usual_time)),
            clock: self.clock.unwrap_or(Clock::Processor),
            cost_model: CostModel::default(),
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
        if self.choices.schema == Some(Schema::Rows(0)) {
            return Err(Error::input("a row needs a transition", "allow 1 or more").at("--schema"));
        }
        if let Some(most) = self.portfolio.filter(|most| !(1..=LARGEST_PORTFOLIO).contains(most)) {
            let help = format!("give from 1 to {LARGEST_PORTFOLIO}");
            return Err(Error::input(format!("{most} is out of range"), help).at("--portfolio"));
        }
        match self.generation_size {
            Some(size) if !(1..=LARGEST_GENERATION).contains(&size) => {
                Err(Error::input(format!("{size} is out of range"), format!("give from 1 to {LARGEST_GENERATION}"))
                    .at("--generation-size"))
            }
            _ => Ok(()),
        }
    }
}
