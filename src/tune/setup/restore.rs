//! From a folder to a tuning that can go on.

use std::path::Path;
use std::time::Duration;

use crate::engine::find_component;
use crate::error::Result;
use crate::event::Monitor;
use crate::instances::{InstanceCache, Instances, Source, foreign_work, relocate};
use crate::text;
use crate::tune::checkpoint::Checkpoint;
use crate::tune::phases::Phase;
use crate::tune::plan::{Budget, Invocation};

/// `given` supplies the domain, any instances that were built in memory, and places to look for files.
pub fn restore(
    folder: &Path,
    given: &Instances,
    budget: Option<Budget>,
    invocation: Invocation,
    monitor: &mut Monitor<'_>,
) -> Result<(Checkpoint, InstanceCache)> {
    let mut checkpoint = Checkpoint::load(folder)?;
    let domain = given.domain.resumed(&checkpoint.settings.input).map_err(|error| error.at(folder.display()))?;
    if checkpoint.settings.space.catalogue.iter().any(|info| find_component(domain.components(), &info.base).is_err()) {
        return Err(foreign_work().at(folder.display()));
    }
    if let Some(budget) = budget {
        checkpoint.set_budget(budget)?;
    }
    if checkpoint.state.phase != Phase::Done {
        relocate(&mut checkpoint.settings.instances, folder, &domain, given, monitor)?;
    }
    let Checkpoint { settings, state, seconds, .. } = &checkpoint;
    let cache = InstanceCache::restored(&settings.instances, &domain, given)?;
    monitor.note(format!(
        "restored {} with seed {}: {}, {} and {} of a budget of {}",
        settings.space.schema,
        settings.seed,
        text::counted(state.evolution.candidates as usize, "candidate"),
        text::counted(checkpoint.runs() as usize, "run"),
        text::duration(Duration::from_secs_f64(*seconds)),
        settings.budget
    ));
    if state.phase == Phase::Done {
        monitor.note("that budget is spent; give a larger --budget to go on");
    } else {
        (0..cache.instances.len())
            .filter(|&instance| matches!(cache.instances[instance].source, Source::File(_)))
            .try_for_each(|instance| cache.get(instance).map(drop))?;
        checkpoint.settings.invocations.push(invocation);
    }
    Ok((checkpoint, cache))
}
