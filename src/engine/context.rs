//! What a run lends to its components: random numbers, and the state of its budget.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::clock::Stopwatch;
use super::{Clock, CostModel, Random};

/// The limit that is certain to end a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stop {
    /// After this long, building the starting solution included and polishing not.
    Time(Duration),
    /// After this many component executions. One seed then always gives one result.
    Steps(u64),
}

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum StopReason {
    /// The time was up.
    Time,
    /// The steps were used.
    Steps,
    /// The target value was reached.
    Target,
    /// The interrupt flag was raised.
    Interrupted,
    /// The algorithm had nothing left to do.
    Finished,
}

impl fmt::Display for StopReason {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Time => "time",
            Self::Steps => "steps",
            Self::Target => "target",
            Self::Interrupted => "interrupted",
            Self::Finished => "finished",
        })
    }
}

/// Everything about a run that does not depend on the problem or the algorithm.
#[derive(Clone, Debug)]
pub(crate) struct Limits {
    pub stop: Stop,
    pub seed: u64,
    pub clock: Clock,
    pub cost_model: CostModel,
    pub interrupt: Option<Arc<AtomicBool>>,
}

impl Limits {
    pub fn new(stop: Stop, seed: u64) -> Self {
        Self { stop, seed, clock: Clock::Wall, cost_model: CostModel::default(), interrupt: None }
    }
}

/// The random numbers and the budget of one run.
#[non_exhaustive]
pub struct Context {
    /// The run's only source of randomness.
    pub random: Random,
    limits: Limits,
    stopwatch: Stopwatch,
    steps: u64,
    /// Where the stage that is under way began, and how long it is: in steps or nanoseconds, as the run is limited.
    stage: (u64, u64),
    /// The limits are those of the stage.
    step_limit: u64,
    time_limit: Option<Duration>,
    is_late: bool,
    /// In nanoseconds, like the next two.
    work: u64,
    work_limit: u64,
    time_at_last_reading: u64,
    work_at_last_reading: u64,
    stopped_by: Option<StopReason>,
}

impl Context {
    /// The engine's own share of a step, which also makes the work clock move for a problem that charges nothing.
    const NANOSECONDS_FOR_A_STEP: u64 = 15;

    /// A context outside any search, for testing or timing components by hand. Its run lasts for `steps`.
    pub fn standalone(steps: u64, seed: u64) -> Self {
        Self::new(&Limits::new(Stop::Steps(steps), seed))
    }

    /// Starts the clock.
    pub(crate) fn new(limits: &Limits) -> Self {
        let mut context = Self {
            random: Random::new(limits.seed),
            limits: limits.clone(),
            stopwatch: Stopwatch::start(limits.clock),
            steps: 0,
            stage: (0, 0),
            step_limit: u64::MAX,
            time_limit: None,
            is_late: false,
            work: 0,
            work_limit: u64::MAX,
            time_at_last_reading: 0,
            work_at_last_reading: 0,
            stopped_by: None,
        };
        context.end_stage_at(1.0);
        context
    }

    /// What is spent of the run, and its whole length.
    #[inline]
    fn spent_and_whole(&self) -> (u64, u64) {
        match self.limits.stop {
            Stop::Steps(steps) => (self.steps, steps),
            Stop::Time(time) => (self.recent_time(), nanoseconds(time)),
        }
    }

    /// From now on, components see a run that has just begun.
    pub(super) fn begin_stage(&mut self) {
        self.stage.0 = self.spent_and_whole().0;
    }

    /// Makes them see one that ends when the share `until` of the whole is spent.
    pub(super) fn end_stage_at(&mut self, until: f64) {
        let whole = self.spent_and_whole().1;
        let end = if until < 1.0 { (whole as f64 * until).round() as u64 } else { whole };
        (self.stage.1, self.is_late) = (end.saturating_sub(self.stage.0), false);
        match (self.limits.stop, self.limits.clock) {
            (Stop::Steps(_), _) => self.step_limit = end,
            (Stop::Time(_), Clock::Work) => self.work_limit = end,
            (Stop::Time(time), _) => self.time_limit = Some(if until < 1.0 { Duration::from_nanos(end) } else { time }),
        }
    }

    /// Whether no later stage can run.
    pub(super) fn is_over(&self) -> bool {
        let (spent, whole) = self.spent_and_whole();
        self.stopped_by.is_some() || spent >= whole && self.time_limit.is_none()
    }

    /// Moves [`Clock::Work`] on by the time that the work just done takes on a typical core.
    ///
    /// The amount must follow from the instance and the search alone, never from a measurement.
    #[inline]
    pub fn charge(&mut self, nanoseconds: u64) {
        self.work += nanoseconds;
    }

    pub(crate) fn cost_model(&self) -> CostModel {
        self.limits.cost_model
    }

    /// The share of the run that is spent, from 0 to 1. A stage, or a trial, counts as a run of its own.
    #[inline]
    pub fn progress(&self) -> f64 {
        ((self.spent_and_whole().0.saturating_sub(self.stage.0)) as f64 / self.stage.1 as f64).min(1.0)
    }

    /// The share of the run that this much modelled work takes. Under a step limit, a step is taken to cost `step`.
    pub(crate) fn share_of(&self, work: f64, step: f64) -> f64 {
        match self.limits.stop {
            Stop::Steps(_) => work / step / self.stage.1 as f64,
            Stop::Time(_) => work / self.stage.1 as f64,
        }
    }

    /// Whether the run is over. It reads a clock, so only a component that may take milliseconds need ask.
    pub fn must_stop(&mut self) -> bool {
        self.read_clock(Instant::now());
        self.has_stopped()
    }

    /// Like [`Self::must_stop`], for loops that charge their work: it reads a clock only now and then.
    #[inline]
    pub(crate) fn must_stop_cheaply(&mut self) -> bool {
        const NANOSECONDS_BETWEEN_READINGS: u64 = 4000;
        if self.work - self.work_at_last_reading >= NANOSECONDS_BETWEEN_READINGS {
            self.read_clock(Instant::now());
        }
        self.has_stopped()
    }

    /// Whether a step limit leaves room only for the step in progress.
    pub(crate) fn is_on_last_step(&self) -> bool {
        self.steps + 1 >= self.step_limit
    }

    /// Whether the run is known to be over, without reading a clock.
    #[inline]
    pub(crate) fn has_stopped(&self) -> bool {
        self.stopped_by.is_some() | self.is_late | (self.steps >= self.step_limit) | (self.work >= self.work_limit)
    }

    pub(super) fn read_clock(&mut self, now: Instant) {
        if self.limits.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            self.stop(StopReason::Interrupted);
        }
        if let Some(limit) = self.time_limit
            && self.stopwatch.has_passed(limit, now)
        {
            self.is_late = true;
            if matches!(self.limits.stop, Stop::Time(whole) if whole == limit || self.stopwatch.has_passed(whole, now))
            {
                self.stop(StopReason::Time);
            }
        }
        self.time_at_last_reading = nanoseconds(self.stopwatch.estimate(now));
        self.work_at_last_reading = self.work;
    }

    /// The first reason given stands.
    pub(crate) fn stop(&mut self, reason: StopReason) {
        self.stopped_by.get_or_insert(reason);
    }

    pub(crate) fn stop_reason(&self) -> StopReason {
        match self.stopped_by {
            Some(reason) => reason,
            None if self.steps >= self.step_limit => StopReason::Steps,
            None if self.work >= self.work_limit => StopReason::Time,
            None => StopReason::Finished,
        }
    }

    #[inline]
    pub(crate) fn count_step(&mut self) {
        self.steps += 1;
        self.work += Self::NANOSECONDS_FOR_A_STEP;
    }

    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    /// Nanoseconds on the work clock.
    #[inline]
    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// Nanoseconds on the run's own clock, as last seen.
    #[inline]
    pub(crate) fn recent_time(&self) -> u64 {
        if self.limits.clock == Clock::Work { self.work } else { self.time_at_last_reading }
    }

    /// Real time, whichever clock limits the run.
    pub(crate) fn elapsed(&self) -> Duration {
        self.stopwatch.elapsed()
    }
}

#[inline]
fn nanoseconds(time: Duration) -> u64 {
    u64::try_from(time.as_nanos()).unwrap_or(u64::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn progress_runs_from_0_to_1_in_each_stage() {
        let mut context = Context::standalone(10, 1);
        for (until, steps) in [(0.8, 8), (1.0, 2)] {
            context.begin_stage();
            context.end_stage_at(until);
            for step in 0..steps {
                assert_eq!((context.progress(), context.has_stopped()), (f64::from(step) / f64::from(steps), false));
                context.count_step();
            }
            assert_eq!((context.progress(), context.has_stopped(), context.is_over()), (1.0, true, until == 1.0));
        }
    }
}
