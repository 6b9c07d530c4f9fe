//! One run: choosing a chain, following it, and polishing the best solution.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::action::{Action, Catalogue, naming_panics};
use super::walk::{Stage, Walker};
use super::{Chain, Choice, Clock, Context, Incumbent, Limits, Problem, Run, Statistics, Stop};
use crate::error::Result;

/// A run of a chain on an instance, ready to start.
///
/// ```
/// use cmcs::bbqp::{Instance, builtin_config};
/// use cmcs::engine::{Search, Stop};
///
/// // c, d, then Q row by row.
/// let instance = Instance::new(&[1, -2], &[0, 0, -1], &[3, -4, 2, -1, 5, 2])?;
/// let config = builtin_config("paper-2row")?;
/// let run = Search::new(&instance, &config.chain, Stop::Steps(1_000)).seed(7).run()?;
/// assert_eq!(run.objective, 5);
/// # Ok::<(), cmcs::Error>(())
/// ```
#[must_use]
pub struct Search<'a, P: Problem> {
    pub(crate) problem: &'a P,
    pub(crate) chain: &'a Chain,
    pub(crate) limits: Limits,
    pub(crate) target: Option<P::Value>,
    pub(crate) start: Option<P::Solution>,
}

impl<'a, P: Problem> Search<'a, P> {
    /// A search with seed 1 on the wall clock.
    pub fn new(problem: &'a P, chain: &'a Chain, stop: Stop) -> Self {
        Self { problem, chain, limits: Limits::new(stop, 1), target: None, start: None }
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

    /// Begins at this solution of the instance, in place of the problem's start and the configuration's.
    pub fn start_from(self, solution: P::Solution) -> Self {
        Self { start: Some(solution), ..self }
    }

    /// Also stops soon after `flag` becomes true.
    pub fn interrupt(mut self, flag: Arc<AtomicBool>) -> Self {
        self.limits.interrupt = Some(flag);
        self
    }

    /// Searches, then polishes the best solution.
    ///
    /// # Errors
    /// If the chain names a component or a feature that the problem does not have, or if the problem's code panics.
    pub fn run(&self) -> Result<Run<P>> {
        let (problem, seed) = (self.problem, self.limits.seed);
        let portfolio = self.chain.portfolio().filter(|portfolio| !portfolio.rule.0.is_empty());
        let features = naming_panics(seed, |_| portfolio.map(|_| problem.features()).unwrap_or_default())?;
        let choice = portfolio.map_or(Ok(&Choice::Use(0)), |portfolio| portfolio.rule.choose(&features))?;

        let catalogue = Catalogue::of(problem);
        let stages = choice.members().iter().map(|&member| Stage::all(self.chain, member, &catalogue));
        let stages = stages.collect::<Result<Vec<_>>>()?;
        let polishers = catalogue.infos.iter().filter(|info| info.polishes()).map(|info| catalogue.action(info));
        let polishers = polishers.collect::<Result<Vec<_>>>()?;
        let (run, winner) = naming_panics(seed, |running| {
            let statistics = Statistics::new(self.chain.components().len());
            let walker = Walker { problem, context: Context::new(&self.limits), statistics, running };
            let for_trials = if let Choice::Try(_, share) = choice { *share } else { 0.0 };
            self.search(walker, &stages, for_trials, &polishers)
        })?;
        let chain_name = portfolio.map(|portfolio| portfolio.members[choice.members()[winner]].name.clone());
        Ok(Run { chain_name, features, ..run })
    }

    /// Also returns which of the members had the run after the trials.
    fn search<'c>(
        &self,
        mut walker: Walker<'a, 'c, '_, P>,
        members: &'c [Vec<Stage<'c, P>>],
        for_trials: f64,
        polishers: &'c [Action<P>],
    ) -> (Run<P>, usize) {
        let (mut best, mut leader) = (Incumbent::new(self.target), None);
        for (position, stages) in members.iter().enumerate() {
            let mut state = walker.start(&stages[0], self.start.as_ref());
            let mut own_best = Incumbent::new(self.target);
            if for_trials > 0.0 {
                let ends = [position, position + 1].map(|trials| for_trials * (trials as f64 / members.len() as f64));
                walker.follow(stages, ends, &mut state, &mut own_best);
            }
            if best.absorb(own_best) || leader.is_none() {
                leader = Some((position, state));
            }
            if walker.context.is_over() {
                break;
            }
        }
        let (winner, mut state) = leader.expect("a choice has a member");
        if for_trials == 0.0 || !walker.context.is_over() {
            walker.follow(&members[winner], [for_trials, 1.0], &mut state, &mut best);
        }
        let stopped_by = walker.context.stop_reason();
        walker.polish(polishers, &mut state, &mut best);
        (Run { statistics: walker.statistics, ..best.into_run(self.problem, &walker.context, stopped_by) }, winner)
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use proptest::prelude::*;

    use super::*;
    use crate::engine::testing::{STAIRCASE, Staircase, chain_of, seeded};
    use crate::engine::{Member, Outcome, Portfolio, Rule, StopReason, catalogue};

    fn uniform() -> Chain {
        chain_of([vec![vec![1.0; 4]; 4], vec![vec![1.0; 4]; 4]])
    }

    /// It changes the height by this much at every step.
    fn steady(rise: f64) -> Chain {
        let mut up = catalogue::<Staircase>()[3].clone();
        up.parameters[0].value = rise;
        Chain::new(vec![up], [vec![vec![1.0]], vec![vec![1.0]]]).unwrap()
    }

    fn staged(switch_at: f64) -> Chain {
        let members =
            vec![Member { name: String::new(), first: steady(10.0), exploit: Some((switch_at, steady(-10.0))) }];
        Chain::of(Portfolio { members, rule: Rule::default() }).unwrap()
    }

    fn on_trial(rises: [f64; 3], share: f64) -> Chain {
        let members = rises.map(|rise| Member { name: rise.to_string(), first: steady(rise), exploit: None }).to_vec();
        Chain::of(Portfolio { members, rule: Rule::always(Choice::Try(vec![0, 1, 2], share)) }).unwrap()
    }

    #[test]
    fn the_second_stage_goes_on_from_the_best_solution_for_its_share() {
        let chain = staged(0.7);
        for stop in [Stop::Steps(100), Stop::Time(Duration::from_nanos(1500))] {
            let run = Search::new(&Staircase { start: 0 }, &chain, stop).clock(Clock::Work).run().unwrap();
            assert_eq!((run.objective, [0, 1].map(|stage| run.statistics.executions(stage))), (-300, [70, 30]));
        }
        let limit = Duration::from_millis(30);
        let run = Search::new(&STAIRCASE, &chain, Stop::Time(limit)).clock(Clock::Processor).run().unwrap();
        assert!(run.stopped_by == StopReason::Time && run.elapsed >= limit && run.objective < 0);
    }

    #[test]
    fn each_trial_begins_afresh_and_the_best_has_the_rest() {
        let run = |share| {
            Search::new(&Staircase { start: 0 }, &on_trial([-10.0, -30.0, -20.0], share), Stop::Steps(300))
                .run()
                .unwrap()
        };
        let (short, whole) = (run(0.1), run(1.0));
        assert_eq!([0, 1, 2].map(|member| short.statistics.executions(member)), [10, 280, 10]);
        assert_eq!(
            (short.objective, short.chain_name.as_deref(), whole.objective),
            (-30 * 280, Some("-30"), -30 * 100)
        );
        assert!(short.trace.is_sorted_by(|earlier, later| earlier.0 <= later.0 && earlier.1 > later.1));
    }

    #[test]
    fn stages_and_trials_keep_to_every_limit() {
        for chain in
            [staged(0.01), staged(0.5), on_trial([10.0, -10.0, -20.0], 0.3), on_trial([10.0, -10.0, -20.0], 1.0)]
        {
            for steps in [0, 1, 2, 3, 7, 100] {
                let run = Search::new(&STAIRCASE, &chain, Stop::Steps(steps)).run().unwrap();
                assert_eq!((run.steps, run.stopped_by), (steps, StopReason::Steps));
            }
            let run = Search::new(&STAIRCASE, &chain, Stop::Steps(1000)).target(-40).run().unwrap();
            assert_eq!((run.objective, run.stopped_by), (-50, StopReason::Target));
            let run = Search::new(&STAIRCASE, &chain, Stop::Steps(u64::MAX)).interrupt(Arc::new(true.into())).run();
            assert_eq!(run.unwrap().stopped_by, StopReason::Interrupted);
        }
    }

    #[test]
    fn each_limit_ends_the_run_and_is_named() {
        let chain = uniform();
        let endless = || Search::new(&STAIRCASE, &chain, Stop::Steps(u64::MAX));
        let by_steps = Search::new(&STAIRCASE, &chain, Stop::Steps(123)).run().unwrap();
        assert_eq!((by_steps.stopped_by, by_steps.steps), (StopReason::Steps, 123));
        let limit = Duration::from_millis(5);
        for clock in [Clock::Wall, Clock::Processor] {
            let by_time = Search::new(&STAIRCASE, &chain, Stop::Time(limit)).clock(clock).run().unwrap();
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
            Search::new(&STAIRCASE, &chain, Stop::Time(Duration::from_micros(30))).clock(Clock::Work).run().unwrap();
        assert_eq!((run.stopped_by, run.steps), (StopReason::Time, 2000));
        assert!(run.trace.is_sorted_by(|earlier, later| earlier.0 <= later.0 && earlier.1 > later.1));
        assert_eq!(run.trace.last().unwrap().1, run.objective);
    }

    #[test]
    fn the_best_solution_is_kept_and_polished() {
        // `Up` alone only worsens, so the best is the start, 5, which polishing takes down to 0.
        let only_up = vec![vec![0.0, 0.0, 0.0, 1.0]; 4];
        let run = Search::new(&STAIRCASE, &chain_of([only_up.clone(), only_up]), Stop::Steps(1000)).run().unwrap();
        assert_eq!((run.objective, run.solution), (0, 0));
        assert_eq!((run.statistics.executions(3), run.statistics.successes(3)), (999, 0));
    }

    #[test]
    fn a_component_that_panics_is_named() {
        let mut chain = uniform();
        chain.opening = chain.components().last().cloned();
        let error = Search::new(&Staircase { start: i64::MAX }, &chain, Stop::Steps(9)).run().err().unwrap();
        assert!(error.to_string().starts_with("the component `Up` panicked with seed 1: too high"), "{error}");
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
            let run = Search::new(&STAIRCASE, &chain, Stop::Steps(40_000)).seed(seed).run().unwrap();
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
