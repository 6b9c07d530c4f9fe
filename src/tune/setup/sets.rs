//! From the instances that the user gives to the sets that a ladder is built on.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::error::{Error, Result};
use crate::evaluate::Moments;
use crate::event::Monitor;
use crate::instances::{Domain, InstanceCache, InstanceInfo, Instances, Suite, number_in_memory};
use crate::order::Order;
use crate::threads::ThreadPool;
use crate::tune::plan::InstanceSet;

/// What `solve` runs for by default.
const GOAL_TIME_FOR_FILES: Duration = Duration::from_secs(1);

/// Any of them may be empty.
pub struct InstanceLists {
    pub train: Instances,
    pub goal: Instances,
    pub validate: Instances,
}

impl InstanceLists {
    pub fn new(train: Instances) -> Self {
        Self { goal: train.domain().into(), validate: train.domain().into(), train }
    }

    /// All three as one, whose domain reads the files of each.
    pub fn joined(&mut self) -> Result<Instances> {
        number_in_memory([&mut self.train, &mut self.goal, &mut self.validate]);
        self.train.clone().and(self.goal.clone())?.and(self.validate.clone())
    }

    /// The instances of each set to train on, lowest first, and the usual run length of the last.
    pub fn training(&self, domain: &Domain, has_ladder: bool) -> Result<(Vec<Instances>, Duration)> {
        let benchmarks = domain.problem_numbers().filter_map(|problem| domain.problems[problem].benchmark);
        let benchmarks = benchmarks.map(|name| domain.suite(name)).collect::<Result<Vec<_>>>()?;
        let is_standard = |benchmark: &Suite| {
            self.goal.is_empty()
                && (self.train.is_empty()
                    || self.train.only_suite().is_some_and(|suite| suite.name == benchmark.ladder[0]))
        };
        let suite = self.goal.only_suite().cloned().or(benchmarks.into_iter().find(is_standard));
        let mut lists: Vec<Instances> = match &suite {
            Some(suite) if !suite.ladder.is_empty() => {
                suite.ladder.iter().map(|name| Instances::suite(domain, name)).collect::<Result<_>>()?
            }
            Some(suite) if suite.held_out.is_none() => {
                let others =
                    domain.suites().into_iter().filter(|suite| suite.held_out.is_some() || !suite.ladder.is_empty());
                return Err(Error::input(
                    format!("the suite `{}` is for reporting, and has no twins to tune on", suite.name),
                    format!("give files, or one of {}", others.map(|suite| suite.name).collect::<Vec<_>>().join(", ")),
                )
                .at("--for"));
            }
            _ => vec![domain.into(), self.goal.clone()],
        };
        if !self.train.is_empty() {
            lists[0].clone_from(&self.train);
        }
        lists.retain(|list| !list.is_empty());
        if lists.is_empty() {
            return Err(Error::input("this program has no built-in instances", "give files with --train"));
        }
        if !has_ladder {
            lists.truncate(1);
        }
        Ok((lists, suite.map_or(GOAL_TIME_FOR_FILES, |suite| suite.time)))
    }

    /// Loads the lists that [`Self::training`] gave, and those that are held out of them.
    pub fn load(
        &self,
        lists: &[Instances],
        domain: &Domain,
        pool: &ThreadPool,
        monitor: &mut Monitor<'_>,
    ) -> Result<(InstanceCache, Vec<InstanceSet>)> {
        let twin_of = |list: &Instances| match list.only_suite().and_then(|suite| suite.held_out) {
            Some(name) => Instances::suite(domain, name),
            None => Ok(domain.into()),
        };
        let held_out_lists: Vec<Instances> = if self.validate.is_empty() {
            lists.iter().map(twin_of).collect::<Result<_>>()?
        } else {
            vec![self.validate.clone()]
        };

        let mut cache = InstanceCache::of(domain);
        let mut ranges = Vec::new();
        for list in lists.iter().chain(&held_out_lists) {
            let first = cache.instances.len();
            cache.add(list, pool, monitor)?;
            ranges.push(first..cache.instances.len());
        }
        // A copy of a training instance is not unseen, and would count twice. The highest set keeps its own.
        let (training, held_out) = ranges.split_at(lists.len());
        let positions = training.iter().rev().chain(held_out).cloned().flatten();
        let mut kept = cache.without_repeats(positions, monitor);
        kept.sort_unstable();
        let cache = cache.select(&kept);
        let members =
            |list: usize| Vec::from_iter((0..kept.len()).filter(|&instance| ranges[list].contains(&kept[instance])));
        let set = |(index, list): (usize, &Instances)| {
            let (mut training, twin) = (members(index), index.min(held_out_lists.len() - 1));
            training.order_by_key(|&instance| &cache.instances[instance].family);
            let suite = |list: &Instances| list.only_suite().map(|suite| suite.name.to_owned());
            InstanceSet {
                size: mean_size(&training, &cache.instances),
                training,
                held_out: members(lists.len() + twin),
                training_suite: suite(list),
                held_out_suite: suite(&held_out_lists[twin]),
            }
        };
        let mut sets: Vec<InstanceSet> =
            lists.iter().enumerate().map(set).filter(|set| !set.training.is_empty()).collect();

        let last = sets.last_mut().expect("the first list has an instance");
        if last.held_out.is_empty() && self.validate.is_empty() {
            hold_out(last);
        }
        if last.held_out.is_empty() {
            monitor.warn("no instance is held out, so the result is reported on fresh runs of the training instances\n  help: give three or more, or others with --validate");
        }
        Ok((cache, sets))
    }
}

fn mean_size(members: &[usize], instances: &[InstanceInfo]) -> f64 {
    Moments::of(members.iter().map(|&instance| instances[instance].size as f64)).mean.max(1.0)
}

/// Takes a fifth of three or more instances, evenly spaced so that each family gives its share.
fn hold_out(set: &mut InstanceSet) {
    set.held_out = set.sample((set.training.len() + 2) / 5);
    set.training.retain(|instance| !set.held_out.contains(instance));
}

/// The smaller half of each family, if they are so much smaller that it pays to begin with them.
pub fn smaller_half(set: &InstanceSet, instances: &[InstanceInfo]) -> Option<InstanceSet> {
    const LEAST_SAVING: f64 = 1.5;
    let mut families: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    set.training.iter().for_each(|&instance| families.entry(&instances[instance].family).or_default().push(instance));
    let half = |mut members: Vec<usize>| {
        members.order_by_key(|&instance| instances[instance].size);
        members.truncate(members.len().div_ceil(2));
        members
    };
    let training: Vec<usize> = families.into_values().flat_map(half).collect();
    let size = mean_size(&training, instances);
    // A suite that gives larger instances longer runs has allowed for their sizes already.
    let is_even = set.training.iter().all(|&instance| instances[instance].length == 1.0);
    (is_even && size * LEAST_SAVING <= set.size).then_some(InstanceSet {
        training,
        held_out: Vec::new(),
        training_suite: None,
        held_out_suite: None,
        size,
    })
}
