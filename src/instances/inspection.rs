//! Tries a user's components before long work rests on them.

use std::collections::BTreeSet;
use std::time::Duration;

use super::cache::InstanceCache;
use super::info::Source;
use crate::engine::{Clock, ComponentInfo};
use crate::error::{Error, Result};
use crate::event::{Flow, Monitor};

impl InstanceCache {
    /// Fails if the components give wrong values on these instances, and warns of lesser faults. Each gets `time`.
    pub fn check(
        &self,
        instances: &[usize],
        components: &[ComponentInfo],
        time: Duration,
        clock: Clock,
        monitor: &mut Monitor<'_>,
    ) -> Result<()> {
        let (mut repeats, mut waiting) = (BTreeSet::new(), BTreeSet::new());
        for &instance in instances.iter().filter(|&&instance| self.is_users(instance)) {
            if monitor.flow() == Flow::Stop {
                break;
            }
            let name = &self.instances[instance].name;
            let refusal =
                |error: Error| error.or_else_try("--no-check tunes all the same").at(format!("on instance {name}"));
            let doubts = self.get(instance)?.inspect(components, time).map_err(refusal)?;
            repeats.extend(doubts.repeats.iter().map(Error::to_string));
            waiting.extend(doubts.waiting);
        }
        repeats.into_iter().for_each(|fault| monitor.warn(fault));
        warn_of_waiting(waiting, clock, monitor);
        Ok(())
    }

    /// Warns if the clock would miss some of the components' work. Any other fault is left for the runs to meet.
    pub fn check_clock(&self, components: &[ComponentInfo], clock: Clock, monitor: &mut Monitor<'_>) -> Result<()> {
        const TIME: Duration = Duration::from_millis(30);
        if clock == Clock::Processor
            && self.is_users(0)
            && let Ok(doubts) = self.get(0)?.inspect(components, TIME)
        {
            warn_of_waiting(doubts.waiting, clock, monitor);
        }
        Ok(())
    }

    fn is_users(&self, instance: usize) -> bool {
        !matches!(self.instances[instance].source, Source::Builtin(_))
    }
}

fn warn_of_waiting(components: impl IntoIterator<Item = String>, clock: Clock, monitor: &mut Monitor<'_>) {
    for name in components.into_iter().filter(|_| clock == Clock::Processor) {
        monitor.warn(format!(
            "the component `{name}` waits for other threads or processes, and a run is not charged for their time\n  help: use --clock wall, with few enough --threads to leave them cores"
        ));
    }
}
