//! One run: Algorithm 1 of the 2017 paper, then the polishing of its section 5.2.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use super::clock::Sampler;
use super::{Chain, Clock, Context, Incumbent, Limits, Outcome, Problem, Run, State, Statistics, Stop, find_component};
use crate::error::Result;

/// A run of a chain on an instance, ready to start.
#[must_use]
pub struct Search<'a, P: Problem> {
    pub(crate) problem: &'a P,
    pub(crate) chain: &'a Chain,
    pub(crate) limits: Limits,
    pub(crate) target: Option<P::Value>,
}

impl<'a, P: Problem> Search<'a, P> {
    /// A search with seed 1 on the wall clock.
    pub fn new(problem: &'a P, chain: &'a Chain, stop: Stop) -> Self {
        Self { problem, chain, limits: Limits::new(stop, 1), target: None }
    }

    /// Sets the seed.
    pub fn seed(mut self, seed: u64) -> Self {
        self.limits.seed = seed;
        self
    }

    /// Sets the clock that [`Stop::Time`] is measured on.
    pub fn clock(mut self, clock: Clock) -> Self {
        self.limits.clock = clock;
        self
    }

    /// Also stops at a solution that is at least this good.
    pub fn target(self, value: P::Value) -> Self {
        Self { target: Some(value), ..self }
    }

    /// Also stops soon after `flag` becomes true.
    pub fn interrupt(mut self, flag: Arc<AtomicBool>) -> Self {
        self.limits.interrupt = Some(flag);
        self
    }

    /// Searches, then polishes the best solution.
    ///
    /// # Errors
    /// If the chain names a component that the problem does not have.
    pub fn run(&self) -> Result<Run<P>> {
        let (catalogue, available): (Vec<_>, Vec<_>) = P::components().into_iter().unzip();
        let components = (self.chain.components().iter())
            .map(|info| Ok(available[find_component(&catalogue, &info.name)?].clone()))
            .collect::<Result<Vec<_>>>()?;
        let polishers: Vec<_> =
            catalogue.iter().zip(available).filter(|(info, _)| info.polishes).map(|entry| entry.1).collect();

        let mut context = Context::new(&self.limits);
        let mut state = self.problem.start(&mut context);
        let mut best = Incumbent::new(self.target);
        let statistics = self.walk(&components, &mut state, &mut best, &mut context);
        let stopped_by = context.stop_reason();

        state.restore(&best.solution);
        polish::<P>(&mut state, &polishers, &mut context);
        context.look(Instant::now());
        best.offer(state.value(), &mut context, |solution| state.save(solution));
        Ok(Run { statistics, ..best.into_run(self.problem, &context, stopped_by) })
    }

    /// Follows the chain until something stops it.
    fn walk(
        &self,
        components: &[P::Component],
        state: &mut P::State<'a>,
        best: &mut Incumbent<P>,
        context: &mut Context,
    ) -> Statistics {
        let mut statistics = Statistics::new(components.len());
        let mut samplers = vec![Sampler::new(); components.len()];
        let (mut current, mut value) = (0, state.value());
        context.look(Instant::now());
        best.offer(value, context, |solution| state.save(solution));
        let started = context.elapsed();

        while !context.has_stopped() {
            let work_before = context.work();
            let timed_from = samplers[current].is_due().then(Instant::now);
            state.apply(&components[current], context);
            context.count_step();
            if let Some(before) = timed_from {
                let now = Instant::now();
                samplers[current].record(now - before);
                context.look(now);
            }
            let previous = std::mem::replace(&mut value, state.value());
            best.offer(value, context, |solution| state.save(solution));
            let outcome = if P::SENSE.improves(value, previous) { Outcome::Success } else { Outcome::Failure };
            let next = self.chain.next(current, outcome, &mut context.random);
            statistics.count(outcome, current, next, context.work() - work_before);
            current = next;
        }
        let searched = context.elapsed().saturating_sub(started);
        statistics.apportion(searched.as_secs_f64(), samplers.iter().map(Sampler::mean_seconds));
        statistics
    }
}

/// Runs the climbers in order, starting again after each improvement, until none improves.
fn polish<P: Problem>(state: &mut P::State<'_>, climbers: &[P::Component], context: &mut Context) {
    let mut position = 0;
    while let Some(climber) = climbers.get(position) {
        let before = state.value();
        state.apply(climber, context);
        position = if P::SENSE.improves(state.value(), before) { 0 } else { position + 1 };
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use proptest::prelude::*;

    use super::*;
    use crate::engine::StopReason;
    use crate::engine::testing::{Staircase, chain_of, seeded};

    fn uniform() -> Chain {
        chain_of([vec![vec![1.0; 4]; 4], vec![vec![1.0; 4]; 4]])
    }

    #[test]
    fn each_limit_ends_the_run_and_is_named() {
        let chain = uniform();
        let endless = || Search::new(&Staircase, &chain, Stop::Steps(u64::MAX));
        let by_steps = Search::new(&Staircase, &chain, Stop::Steps(123)).run().unwrap();
        assert_eq!((by_steps.stopped_by, by_steps.steps), (StopReason::Steps, 123));
        let limit = Duration::from_millis(5);
        for clock in [Clock::Wall, Clock::Processor] {
            let by_time = Search::new(&Staircase, &chain, Stop::Time(limit)).clock(clock).run().unwrap();
            assert!(by_time.stopped_by == StopReason::Time && by_time.elapsed >= limit);
        }
        let by_target = endless().target(-40).run().unwrap();
        assert!(by_target.stopped_by == StopReason::Target && by_target.objective <= -40);
        assert_eq!(endless().interrupt(Arc::new(true.into())).run().unwrap().stopped_by, StopReason::Interrupted);
    }

    #[test]
    fn the_work_clock_ends_a_run_at_a_fixed_step() {
        let chain = uniform();
        let run =
            Search::new(&Staircase, &chain, Stop::Time(Duration::from_micros(30))).clock(Clock::Work).run().unwrap();
        assert_eq!((run.stopped_by, run.steps), (StopReason::Time, 2000));
        assert!(run.trace.is_sorted_by(|earlier, later| earlier.0 <= later.0 && earlier.1 > later.1));
        assert_eq!(run.trace.last().unwrap().1, run.objective);
    }

    #[test]
    fn the_best_solution_is_kept_and_polished() {
        // `Up` alone only worsens, so the best is the start, 5, which polishing takes down to 0.
        let only_up = vec![vec![0.0, 0.0, 0.0, 1.0]; 4];
        let run = Search::new(&Staircase, &chain_of([only_up.clone(), only_up]), Stop::Steps(1000)).run().unwrap();
        assert_eq!((run.objective, run.solution), (0, 0));
        assert_eq!((run.statistics.executions(3), run.statistics.successes(3)), (999, 0));
    }

    #[test]
    fn prohibited_transitions_are_dropped_and_the_row_renormalised() {
        let chain = uniform();
        let repeats = |outcome| [0, 1, 2, 3].map(|component| chain.probability(outcome, component, component));
        assert_eq!(repeats(Outcome::Success), [0.25, 0.0, 0.25, 0.25]);
        assert_eq!(repeats(Outcome::Failure), [0.25, 0.0, 0.0, 0.25]);
        assert_eq!(chain.probability(Outcome::Failure, 1, 0), 1.0 / 3.0);
    }

    proptest! {
        #![proptest_config(seeded(24))]

        #[test]
        fn measured_transition_frequencies_match_the_matrices(weights: [[[u8; 4]; 4]; 2], seed: u64) {
            // About half the entries are zero, and every row may go to the first component.
            let entry = |(to, weight): (usize, &u8)| f64::from(weight.saturating_sub(128) + u8::from(to == 0));
            let chain = chain_of(weights.map(|matrix| matrix.map(|row| row.iter().enumerate().map(entry).collect()).to_vec()));
            let run = Search::new(&Staircase, &chain, Stop::Steps(40_000)).seed(seed).run().unwrap();
            let counts = &run.statistics;
            prop_assert_eq!((0..4).map(|component| counts.executions(component)).sum::<u64>(), 40_000);
            for (outcome, from) in Outcome::BOTH.into_iter().flat_map(|outcome| (0..4).map(move |from| (outcome, from))) {
                let total: u64 = (0..4).map(|to| counts.transitions(outcome, from, to)).sum();
                for to in 0..4 {
                    let probability = chain.probability(outcome, from, to);
                    let expected = total as f64 * probability;
                    let tolerance = if probability == 0.0 { 0.0 } else { 5.0 * expected.sqrt() + 2.0 };
                    prop_assert!((counts.transitions(outcome, from, to) as f64 - expected).abs() <= tolerance);
                }
            }
        }
    }
}
