//! Solves one instance, on one thread or several.

mod answer;

use std::any::Any;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::config::{Method, Solver};
use crate::engine::{Clock, Limits, Sense, Stop, StopReason, derive_seed};
use crate::error::{Error, Result, unless_cancelled};
use crate::event::{Event, Monitor, Progress, monitor_methods};
use crate::instances::{AnyInstance, Request, Trial};
use crate::number::Number;
use crate::order::Order;
use crate::threads::ThreadPool;
pub use answer::Answer;

/// A search on one instance, ready to start. Its methods are the options of `cmcs solve`.
///
/// ```
/// use cmcs::model::{Model, Question};
///
/// let triangle = Model::from_entries(3, 3, [(0, 1, 2.5), (1, 2, 1.0), (0, 2, 4.0)], Question::MaxCut)?;
/// let answer = triangle.solve().steps(100).threads(2).run()?;
/// assert_eq!(answer.objective(), 6.5.into());
/// # Ok::<(), cmcs::Error>(())
/// ```
#[must_use]
pub struct Solve<'a> {
    instance: AnyInstance,
    solver: Option<Solver>,
    stop: Stop,
    target: Option<Number>,
    start: Option<Arc<Mutex<dyn Any + Send>>>,
    seed: u64,
    threads: usize,
    clock: Clock,
    monitor: Monitor<'a>,
}

impl<'a> Solve<'a> {
    /// One second of the domain's default solver on one thread, with seed 1, on the wall clock.
    pub fn new(instance: impl Into<AnyInstance>) -> Self {
        Self {
            instance: instance.into(),
            solver: None,
            stop: Stop::Time(Duration::from_secs(1)),
            target: None,
            start: None,
            seed: 1,
            threads: 1,
            clock: Clock::Wall,
            monitor: Monitor::default(),
        }
    }

    /// Sets the configuration or the algorithm.
    pub fn config(self, solver: impl Into<Solver>) -> Self {
        Self { solver: Some(solver.into()), ..self }
    }

    /// Stops after this long.
    pub fn time(self, time: Duration) -> Self {
        Self { stop: Stop::Time(time), ..self }
    }

    /// Stops after this many steps on each thread instead.
    pub fn steps(self, steps: u64) -> Self {
        Self { stop: Stop::Steps(steps), ..self }
    }

    /// Also stops at a solution that is at least this good.
    pub fn target(self, value: impl Into<Number>) -> Self {
        Self { target: Some(value.into()), ..self }
    }

    /// Begins at this solution, whose type is that of [`Answer::solution`]. The answer is then at least as good, unless
    /// a model's weights had to be rounded. It takes a CMCS configuration.
    pub fn start_from(self, solution: impl Any + Send) -> Self {
        Self { start: Some(Arc::new(Mutex::new(solution))), ..self }
    }

    /// Sets the seed.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Makes a search on each thread and keeps the best result, unless the algorithm shares one search among them.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Sets the clock that the time is measured on.
    pub fn clock(self, clock: Clock) -> Self {
        Self { clock, ..self }
    }

    monitor_methods!('a);

    /// Searches.
    ///
    /// # Errors
    /// If there is no solver, if it does not suit the instance, or if the problem's code panics.
    pub fn run(mut self) -> Result<Answer> {
        let domain = &self.instance.domain;
        let routes = self.instance.solvable.routes();
        let solver = match (self.solver.take(), domain.default_solver_name()) {
            (Some(solver), _) => domain.adapted(&solver, routes[0].problem)?,
            (None, Some(name)) => domain.about(routes[0].problem).solver(name)?,
            (None, None) => {
                return Err(Error::input("this problem has no default configuration", "give one with --config"));
            }
        };
        domain.route_to(&routes, domain.vocabulary.problem_of(&solver.method))?;
        if self.threads == 0 {
            return Err(Error::input("a search needs a thread", "give 1 or more").at("--threads"));
        }
        self.monitor.tell(Event::Started);
        let trials = self.search(&solver.method)?;
        let sense = self.instance.solvable.sense();
        let trial = (trials.into_iter().reduce(|first, second| combined(first, second, sense)))
            .ok_or_else(|| Error::failure("interrupted before the search began", "run it again"))?;
        Ok(Answer::new(trial, &self.instance, solver.name, self.seed))
    }

    /// In the order of the threads. The first has the user's seed.
    fn search(&mut self, method: &Method) -> Result<Vec<Trial>> {
        let Self { stop, target, seed, clock, ref instance, ref start, ref mut monitor, .. } = *self;
        let is_shared = matches!(method, Method::Algorithm(algorithm) if algorithm.is_threaded);
        let (searches, threads) = if is_shared { (1, self.threads) } else { (self.threads, 1) };
        let search = |thread: usize, cancel: &Arc<AtomicBool>| {
            let seed = if thread == 0 { seed } else { derive_seed(seed, thread as u64) };
            let limits = Limits { clock, interrupt: Some(cancel.clone()), ..Limits::new(stop, seed) };
            let request = Request { limits, target, threads, in_full: true, start: start.clone() };
            let trial = unless_cancelled(instance.solvable.solve(method, &request))?;
            if trial.as_ref().is_some_and(|trial| trial.stopped_by == Some(StopReason::Target)) {
                cancel.store(true, Ordering::Relaxed);
            }
            Ok(trial)
        };
        let (mut trials, started) = (Vec::new(), Instant::now());
        ThreadPool::new(Some(searches))?.run(searches, search, |finished| {
            trials.extend(finished);
            if let Stop::Time(time) = stop {
                let done = started.elapsed().div_duration_f64(time);
                monitor.tell(Event::Progress(Progress::new(done, "searching".to_owned())));
            }
            Ok(monitor.flow())
        })?;
        trials.order_by_key(|(thread, _)| *thread);
        Ok(trials.into_iter().filter_map(|(_, trial)| trial).collect())
    }
}

/// Two searches that ran at once, as one.
fn combined(first: Trial, second: Trial, sense: Sense) -> Trial {
    let (steps, seconds) = (first.steps + second.steps, first.seconds.max(second.seconds));
    let stopped_by = if second.stopped_by == Some(StopReason::Target) { second.stopped_by } else { first.stopped_by };
    Trial {
        steps,
        seconds,
        stopped_by,
        ..if sense.improves(second.objective, first.objective) { second } else { first }
    }
}
