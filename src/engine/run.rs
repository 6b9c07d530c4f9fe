//! The best solution of a run in progress, and the result that it becomes.

use std::time::Duration;

use super::{Context, Feature, Problem, Statistics, StopReason};

/// The result of a [`Search`](super::Search).
#[non_exhaustive]
pub struct Run<P: Problem> {
    /// The best solution found, polished.
    pub solution: P::Solution,
    /// Its value, recomputed from scratch.
    pub objective: P::Value,
    /// Component executions, polishing not counted.
    pub steps: u64,
    /// The real time for search and polishing: wall time on the wall clock, otherwise processor time.
    pub elapsed: Duration,
    /// Why the search ended.
    pub stopped_by: StopReason,
    /// What the components did.
    pub statistics: Statistics,
    /// The name of the chain that a portfolio chose.
    pub chain_name: Option<String>,
    /// What a portfolio's rule was shown.
    pub(crate) features: Vec<Feature>,
    /// The time on the work clock, the start and polishing included.
    pub(crate) work: Duration,
    /// When the best value improved, on the run's clock, and to what. Close improvements are merged.
    pub(crate) trace: Vec<(Duration, P::Value)>,
    /// A proven limit on every solution's value. The run is optimal if it equals the objective.
    pub(crate) bound: Option<P::Value>,
}

impl<P: Problem> Run<P> {
    /// Two runs of one algorithm, on two parts of one question, as a single run.
    pub(crate) fn followed_by(mut self, later: Self) -> Self {
        let better = |first, second| if P::SENSE.improves(second, first) { second } else { first };
        let gains = later.trace.iter().filter(|point| P::SENSE.improves(point.1, self.objective));
        self.trace.extend(gains.map(|&(time, value)| (self.elapsed + time, value)));
        self.statistics.add(&later.statistics);
        Self {
            solution: if P::SENSE.improves(later.objective, self.objective) { later.solution } else { self.solution },
            objective: better(self.objective, later.objective),
            steps: self.steps + later.steps,
            elapsed: self.elapsed + later.elapsed,
            work: self.work + later.work,
            stopped_by: if later.stopped_by == StopReason::Finished { self.stopped_by } else { later.stopped_by },
            bound: self.bound.zip(later.bound).map(|(first, second)| better(first, second)),
            ..self
        }
    }
}

/// The best solution so far.
pub(crate) struct Incumbent<P: Problem> {
    pub solution: P::Solution,
    value: Option<P::Value>,
    target: Option<P::Value>,
    trace: Vec<(Duration, P::Value)>,
    /// Until this many nanoseconds, an improvement replaces the latest point of the trace.
    merge_until: u64,
}

impl<P: Problem> Incumbent<P> {
    pub fn new(target: Option<P::Value>) -> Self {
        Self { solution: P::Solution::default(), value: None, target, trace: Vec::new(), merge_until: 0 }
    }

    /// Calls `save` if `value` is the best yet, and stops the run if it meets the target.
    #[inline]
    pub fn offer(&mut self, value: P::Value, context: &mut Context, save: impl FnOnce(&mut P::Solution)) {
        if self.value.is_none_or(|best| P::SENSE.improves(value, best)) {
            save(&mut self.solution);
            self.record(value, context);
        }
    }

    /// Takes in what a later search found by itself, and says whether that is the best so far.
    pub fn absorb(&mut self, later: Self) -> bool {
        let beats = |value: P::Value, best: Option<P::Value>| best.is_none_or(|best| P::SENSE.improves(value, best));
        let is_best = later.value.is_some_and(|value| beats(value, self.value));
        if is_best {
            let mut trace = std::mem::take(&mut self.trace);
            trace.extend(later.trace.iter().filter(|point| beats(point.1, self.value)));
            *self = Self { trace, ..later };
        }
        is_best
    }

    fn record(&mut self, value: P::Value, context: &mut Context) {
        self.value = Some(value);
        let now = context.recent_time();
        if now < self.merge_until {
            self.trace.pop();
        } else {
            self.merge_until = now + now / 16 + 1;
        }
        self.trace.push((Duration::from_nanos(now), value));
        if self.target.is_some_and(|target| !P::SENSE.improves(target, value)) {
            context.stop(StopReason::Target);
        }
    }

    /// Something must have been offered.
    pub fn into_run(self, problem: &P, context: &Context, stopped_by: StopReason) -> Run<P> {
        let elapsed = context.elapsed();
        Run {
            objective: problem.objective(&self.solution),
            solution: self.solution,
            steps: context.steps(),
            elapsed,
            stopped_by,
            statistics: Statistics::new(0),
            chain_name: None,
            features: Vec::new(),
            work: Duration::from_nanos(context.work()),
            trace: self.trace,
            bound: None,
        }
    }
}
