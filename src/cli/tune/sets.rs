//! From `--train`, `--validate` and `--for` to the sets of instances that a ladder is built on.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use super::Arguments;
use crate::cli::console::Console;
use crate::cli::options::DomainArguments;
use crate::error::{Error, Result};
use crate::evaluate::Moments;
use crate::instances::{InstanceCache, InstanceInfo, Instances, Suite};
use crate::threads::ThreadPool;
use crate::tune::InstanceSet;

/// What `solve` runs for by default.
const GOAL_TIME_FOR_FILES: Duration = Duration::from_secs(1);

impl<D: DomainArguments> Arguments<D> {
    /// The instances, the sets that they make, and the run length that the winner is for if there is a ladder.
    pub(super) fn sets(
        &self,
        workers: &ThreadPool,
        console: &Console,
    ) -> Result<(InstanceCache, Vec<InstanceSet>, Option<Duration>)> {
        let (lists, goal_time) = self.lists()?;
        let held_out_of = |list: &[PathBuf]| {
            Vec::from_iter(only_suite::<D>(list).and_then(|suite| suite.held_out).map(PathBuf::from))
        };
        let held_out_lists: Vec<Vec<PathBuf>> = if self.validate.is_empty() {
            lists.iter().map(|list| held_out_of(list)).collect()
        } else {
            vec![self.validate.clone()]
        };

        let mut cache = InstanceCache::of(&self.input.domain());
        let monitor = &mut console.monitor();
        let mut ranges = Vec::new();
        for list in lists.iter().chain(&held_out_lists) {
            let first = cache.instances.len();
            cache.add(&Instances::files(&self.input.domain(), list), workers, monitor)?;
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
        let set = |(index, list): (usize, &Vec<PathBuf>)| {
            let (mut training, twin) = (members(index), index.min(held_out_lists.len() - 1));
            training.sort_by_key(|&instance| &cache.instances[instance].family);
            let suite = |list: &[PathBuf]| only_suite::<D>(list).map(|suite| suite.name.to_owned());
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
            last.held_out = hold_out(&mut last.training);
        }
        if last.held_out.is_empty() {
            console.warn("no instance is held out, so the result is reported on fresh runs of the training instances\n  help: give three or more, or others with --validate");
        }
        if let ([only], Some(_)) = (&sets[..], goal_time) {
            sets.splice(..0, smaller_half(only, &cache.instances));
        }
        Ok((cache, sets, goal_time))
    }

    /// The suites, files and folders of each set, and the run length that the winner is for.
    fn lists(&self) -> Result<(Vec<Vec<PathBuf>>, Option<Duration>)> {
        let has_ladder = self.run_time.0.is_none();
        if !has_ladder && (!self.goal.is_empty() || self.for_time.is_some()) {
            return Err(Error::input(
                "a fixed --run-time is one rung, which leaves nothing for --for or --for-time to choose",
                "leave out --run-time, or give that rung's instances with --train",
            ));
        }
        let standard = D::default_domain().benchmark.map(|name| D::default_domain().suite(name)).transpose()?;
        let is_standard = |benchmark: &Suite| {
            self.goal.is_empty()
                && (self.train.is_empty()
                    || only_suite::<D>(&self.train).is_some_and(|suite| suite.name == benchmark.ladder[0]))
        };
        let suite = only_suite::<D>(&self.goal).or(standard.filter(is_standard));
        let mut lists: Vec<Vec<PathBuf>> = match &suite {
            Some(suite) if !suite.ladder.is_empty() => suite.ladder.iter().map(|name| vec![name.into()]).collect(),
            Some(suite) if suite.held_out.is_none() => {
                let names = D::default_domain()
                    .suites()
                    .into_iter()
                    .filter(|suite| suite.held_out.is_some() || !suite.ladder.is_empty());
                return Err(Error::input(
                    format!("the suite `{}` is for reporting, and has no twins to tune on", suite.name),
                    format!("give files, or one of {}", names.map(|suite| suite.name).collect::<Vec<_>>().join(", ")),
                )
                .at("--for"));
            }
            _ => vec![Vec::new(), self.goal.clone()],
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
        let goal_time = self.for_time.unwrap_or(suite.map_or(GOAL_TIME_FOR_FILES, |suite| suite.time));
        Ok((lists, has_ladder.then_some(goal_time)))
    }
}

fn only_suite<D: DomainArguments>(list: &[PathBuf]) -> Option<Suite> {
    let [name] = list else { return None };
    D::default_domain().suite(&name.to_string_lossy()).ok()
}

fn mean_size(members: &[usize], instances: &[InstanceInfo]) -> f64 {
    Moments::of(members.iter().map(|&instance| instances[instance].size as f64)).mean.max(1.0)
}

/// Takes a fifth of three or more instances, evenly spaced so that each family gives its share.
fn hold_out(instances: &mut Vec<usize>) -> Vec<usize> {
    let count = (instances.len() + 2) / 5;
    let held_out: Vec<usize> =
        (0..count).map(|index| instances[(2 * index + 1) * instances.len() / (2 * count)]).collect();
    instances.retain(|instance| !held_out.contains(instance));
    held_out
}

/// The smaller half of each family, if they are so much smaller that it pays to begin with them.
fn smaller_half(set: &InstanceSet, instances: &[InstanceInfo]) -> Option<InstanceSet> {
    const LEAST_SAVING: f64 = 1.5;
    let mut families: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    set.training.iter().for_each(|&instance| families.entry(&instances[instance].family).or_default().push(instance));
    let half = |mut members: Vec<usize>| {
        members.sort_by_key(|&instance| instances[instance].size);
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
