//! Takes a tuning from a checkpoint to its end, step by step, saving and reporting on the way.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::{Duration, Instant};

use super::checkpoint::Checkpoint;
use super::phases::{Phase, Standing, TuningState};
use super::runner::{Host, Runner};
use crate::error::Result;
use crate::event::{Event, Flow, Monitor, Progress};
use crate::instances::Trial;
use crate::text;
use crate::threads::ThreadPool;
use crate::workers::Backend;

const SAVE_INTERVAL: Duration = Duration::from_secs(4);

struct Driver<'a, 'm> {
    checkpoint: Checkpoint,
    folder: Option<&'a Path>,
    monitor: &'a mut Monitor<'m>,
    workers: usize,
    /// When this invocation began to use the budget, and what earlier ones had used.
    started: Instant,
    earlier_seconds: f64,
    saved: Instant,
    standing: Option<Standing>,
}

/// Goes on until the budget is spent or the monitor interrupts.
pub fn run(
    checkpoint: Checkpoint,
    backend: &dyn Backend,
    folder: Option<&Path>,
    monitor: &mut Monitor<'_>,
    started: Instant,
) -> Result<Checkpoint> {
    let (settings, workers) = (&checkpoint.settings.clone(), backend.workers());
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let local_workers = &ThreadPool::new(Some(workers.min(cores)))?;
    let (earlier_seconds, standing) = (checkpoint.seconds, checkpoint.state.standing(settings));
    let mut driver =
        Driver { checkpoint, folder, monitor, workers, started, earlier_seconds, saved: started, standing };
    driver.save()?;
    while driver.checkpoint.state.phase != Phase::Done {
        let mut state = driver.checkpoint.state.clone();
        let mut runner = Runner { settings, backend, local_workers, host: &mut driver, runs: state.runs };
        state.step(settings, &mut runner)?;
        state.runs = runner.runs;
        // An interrupted step is dropped, and its runs are kept for when it is taken again.
        if driver.is_interrupted() {
            break;
        }
        driver.commit(state);
    }
    driver.save()?;
    Ok(driver.checkpoint)
}

impl Driver<'_, '_> {
    /// Ends a step.
    fn commit(&mut self, mut state: TuningState) {
        state.run_seconds += self.checkpoint.finished.values().map(|trial| trial.seconds).sum::<f64>();
        self.standing = state.standing(&self.checkpoint.settings);
        self.checkpoint.state = state;
        self.checkpoint.finished.clear();
    }

    fn save(&mut self) -> Result<()> {
        (self.checkpoint.seconds, self.saved) = (self.seconds(), Instant::now());
        self.folder.map_or(Ok(()), |folder| self.checkpoint.save(folder))
    }

    /// Short enough to follow a bar on a line of 80 columns.
    fn status(&self) -> String {
        let state = &self.checkpoint.state;
        let phase = match state.phase {
            Phase::Calibration => return "calibrating".to_owned(),
            Phase::Search => match &state.rounds {
                Some(rounds) => format!("round {} of {}", rounds.done + rounds.left.min(1), rounds.done + rounds.left),
                None => format!("{} tried", text::count(state.evolution.candidates)),
            },
            Phase::Final => "final".to_owned(),
            Phase::Assessment | Phase::Done => "assessing".to_owned(),
        };
        match self.standing {
            Some(Standing { leader, reference: Some(reference) }) => {
                format!("{phase}; leader {leader:.3}%, reference {reference:.3}%")
            }
            Some(Standing { leader, .. }) => format!("{phase}; leader {leader:.3}%"),
            None => phase,
        }
    }
}

impl Host for Driver<'_, '_> {
    fn finished(&mut self) -> &mut BTreeMap<u64, Trial> {
        &mut self.checkpoint.finished
    }

    fn seconds(&self) -> f64 {
        self.earlier_seconds + self.started.elapsed().as_secs_f64()
    }

    fn is_interrupted(&self) -> bool {
        self.monitor.flow() == Flow::Stop
    }

    fn tell(&mut self, event: Event) {
        if !self.is_interrupted() {
            self.monitor.tell(event);
        }
    }

    fn watch(&mut self, spent: f64) -> Result<()> {
        if self.saved.elapsed() >= SAVE_INTERVAL {
            self.save()?;
        }
        let Checkpoint { settings, state, .. } = &self.checkpoint;
        let done = state.allocation(settings, self.workers).map_or(0.0, |allocation| allocation.time_gone(spent));
        self.tell(Event::Progress(Progress {
            leader_gap: self.standing.map(|standing| standing.leader),
            reference_gap: self.standing.and_then(|standing| standing.reference),
            ..Progress::new(done, self.status())
        }));
        Ok(())
    }
}
