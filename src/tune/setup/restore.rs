//! From a folder to a tuning that can go on.

use std::path::Path;
use std::time::Duration;

use crate::engine::{Clock, find_component};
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
        let earlier = settings.invocations.last().map_or(&invocation.processor, |last| &last.processor);
        if settings.clock != Clock::Work && *earlier != invocation.processor {
            monitor.warn(format!(
                "this tuning last ran on {earlier}. If this processor's speed differs, old and new candidates are not \
                 compared fairly\nfor a tuning that moves between machines, begin with --clock work"
            ));
        }
        checkpoint.settings.invocations.push(invocation);
    }
    Ok((checkpoint, cache))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::event::Event;
    use crate::instances::Domain;
    use crate::tune::Tuner;

    #[test]
    fn timed_runs_on_another_processor_draw_a_warning() {
        let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/format-2/tuning");
        let warns = |clock: Clock, processor: &str| {
            let (folder, mut checkpoint) = (tempfile::tempdir().unwrap(), Checkpoint::load(&stored).unwrap());
            checkpoint.settings.clock = clock;
            checkpoint.settings.invocations.last_mut().unwrap().processor = processor.to_owned();
            checkpoint.save(folder.path()).unwrap();
            let mut has_warned = false;
            let observer = |event| has_warned |= matches!(event, Event::Warning(text) if text.contains("last ran on"));
            let budget = Budget::Runs(checkpoint.runs() + 10);
            Tuner::resume(folder.path(), &Domain::default()).budget(budget).observe(observer).run().unwrap();
            has_warned
        };
        assert!(warns(Clock::Processor, "Z80"));
        assert!(!warns(Clock::Work, "Z80"));
        assert!(!warns(Clock::Processor, &crate::workers::processor()));
    }
}
