//! Following chains: Algorithm 1 of the 2017 paper, its stages, and the polishing of its section 5.2.

use std::time::Instant;

use super::action::{Action, Catalogue, Running};
use super::clock::Sampler;
use super::{Chain, Context, Incumbent, Outcome, Problem, Statistics};
use crate::error::Result;

/// A plain chain, with its components ready to run.
pub struct Stage<'c, P: Problem> {
    chain: &'c Chain,
    actions: Vec<Action<P>>,
    opening: Option<Action<P>>,
    /// The share of its member's time at which it ends.
    until: f64,
    /// Where its components begin among all.
    first: usize,
}

impl<'c, P: Problem> Stage<'c, P> {
    /// Those of one member of the chain.
    pub fn all(whole: &'c Chain, member: usize, catalogue: &Catalogue<P>) -> Result<Vec<Self>> {
        let stage = |chain: &'c Chain, until, first| {
            let action = |info| catalogue.action(info);
            let (actions, opening) = (chain.components().iter().map(action), chain.opening.as_ref().map(action));
            Ok(Self { chain, actions: actions.collect::<Result<_>>()?, opening: opening.transpose()?, until, first })
        };
        let Some(portfolio) = whole.portfolio() else { return Ok(vec![stage(whole, 1.0, 0)?]) };
        let (first, member) =
            (portfolio.members[..member].iter().map(|member| member.len()).sum(), &portfolio.members[member]);
        let Some((share, exploit)) = &member.exploit else { return Ok(vec![stage(&member.first, 1.0, first)?]) };
        Ok(vec![stage(&member.first, *share, first)?, stage(exploit, 1.0, first + member.first.components().len())?])
    }
}

/// What all the stages of a run share.
pub struct Walker<'a, 'c, 'r, P: Problem> {
    pub problem: &'a P,
    pub context: Context,
    pub statistics: Statistics,
    pub running: &'r Running<'c>,
}

impl<'a, 'c, P: Problem> Walker<'a, 'c, '_, P> {
    /// A state at the given solution, or else at the problem's start as the stage opens it.
    pub fn start(&mut self, stage: &'c Stage<'c, P>, given: Option<&P::Solution>) -> P::State<'a> {
        let mut state = self.problem.start(&mut self.context);
        if let Some(start) = given {
            self.problem.restore(&mut state, start);
        } else if let Some(opening) = &stage.opening {
            let mut start = P::Solution::default();
            self.problem.save(&state, &mut start);
            self.apply(opening, &mut state, &start);
        }
        state
    }

    /// Runs the stages between two shares of the run. A later stage begins at the best solution.
    pub fn follow(
        &mut self,
        stages: &'c [Stage<'c, P>],
        [from, to]: [f64; 2],
        state: &mut P::State<'a>,
        best: &mut Incumbent<P>,
    ) {
        for (position, stage) in stages.iter().enumerate() {
            if position > 0 {
                self.problem.restore(state, &best.solution);
            }
            self.context.end_stage_at(if stage.until < 1.0 { from + (to - from) * stage.until } else { to });
            self.walk(stage, state, best);
            if self.context.is_over() {
                break;
            }
            self.context.begin_stage();
        }
    }

    /// Follows the stage's chain until something stops it.
    fn walk(&mut self, stage: &'c Stage<'c, P>, state: &mut P::State<'a>, best: &mut Incumbent<P>) {
        let problem = self.problem;
        let mut statistics = Statistics::new(stage.actions.len());
        let mut samplers = vec![Sampler::new(); stage.actions.len()];
        let (mut current, mut value) = (0, problem.value(state));
        self.context.read_clock(Instant::now());
        best.offer(value, &mut self.context, |solution| problem.save(state, solution));
        let started = self.context.elapsed();
        while !self.context.has_stopped() {
            let work_before = self.context.work();
            let timed_from = samplers[current].is_due().then(Instant::now);
            self.apply(&stage.actions[current], state, &best.solution);
            let context = &mut self.context;
            context.count_step();
            if let Some(before) = timed_from {
                let now = Instant::now();
                samplers[current].record(now - before);
                context.read_clock(now);
            }
            let previous = std::mem::replace(&mut value, problem.value(state));
            best.offer(value, context, |solution| problem.save(state, solution));
            let outcome = if P::SENSE.improves(value, previous) { Outcome::Success } else { Outcome::Failure };
            let next = stage.chain.next(current, outcome, &mut context.random);
            statistics.count(outcome, current, next, context.work() - work_before);
            current = next;
        }
        let searched = self.context.elapsed().saturating_sub(started);
        statistics.apportion(searched.as_secs_f64(), samplers.iter().map(Sampler::mean_seconds));
        self.statistics.add_part(stage.first, &statistics);
    }

    #[inline]
    fn apply(&mut self, action: &'c Action<P>, state: &mut P::State<'a>, best: &P::Solution) {
        self.running.set(Some(&action.name));
        action.apply(self.problem, state, best, &mut self.context);
        self.running.set(None);
    }

    /// Runs the climbers in order on the best solution, starting again after each improvement, until none improves.
    pub fn polish(&mut self, climbers: &'c [Action<P>], state: &mut P::State<'a>, best: &mut Incumbent<P>) {
        let (problem, mut position) = (self.problem, 0);
        problem.restore(state, &best.solution);
        while let Some(climber) = climbers.get(position) {
            let before = problem.value(state);
            self.apply(climber, state, &best.solution);
            position = if P::SENSE.improves(problem.value(state), before) { 0 } else { position + 1 };
        }
        self.context.read_clock(Instant::now());
        best.offer(problem.value(state), &mut self.context, |solution| problem.save(state, solution));
    }
}
