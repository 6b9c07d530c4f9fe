//! How far local optima lie from the best one: the data of Glover, Ye, Punnen and Kochenberger (2015), section 3.3.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::evaluation::Evaluation;
use super::statistics::Baseline;
use crate::config::{Method, Solver};
use crate::engine::{Clock, Limits, Stop, StopReason};
use crate::error::{Error, Result};
use crate::instances::{Metric, Request, Trial};
use crate::order::Order;
use crate::text;
use crate::workers::Workers;

/// How many times longer than the others the reference's run is.
const REFERENCE_LENGTH: u32 = 50;

/// The solutions that many runs on one instance ended in. [`Evaluation::landscape`] finds them.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Landscape {
    /// The instance's name.
    pub instance: String,
    /// The solver's.
    pub config: String,
    /// For each run: its solution's distance from the best one found, and its gap in percent.
    pub points: Vec<(f64, f64)>,
    /// Whether a distance is a number of variables, rather than the problem's own.
    pub(crate) counts_variables: bool,
    /// Sentences on how it was measured.
    #[serde(default)]
    pub(crate) remarks: String,
}

impl Evaluation<'_> {
    /// Makes the runs of one solver on one instance, and measures how far apart they end. It writes nothing.
    ///
    /// A multi-start algorithm makes one start in each run. The `reference` makes one run, of fifty times the length,
    /// for a better solution to measure from.
    ///
    /// # Errors
    /// As for [`Self::run`], and if there are several solvers or instances, or the problem has no distance.
    pub fn landscape(mut self, reference: Option<Solver>) -> Result<Landscape> {
        let [solver] = &mut self.solvers[..] else {
            return Err(Error::input("a landscape is that of one solver", "give one configuration"));
        };
        if let Method::Algorithm(algorithm) = &mut solver.method {
            let repeats = algorithm.parameters.iter_mut().filter(|parameter| parameter.name == "multi_start");
            repeats.for_each(|parameter| parameter.value = 0.0);
        }
        let pool = self.workers.start_threads()?;
        let (experiment, cache) = self.prepare(&pool)?;
        let [instance] = &experiment.instances[..] else {
            let problem = format!("a landscape is that of one instance, and these are {}", experiment.instances.len());
            return Err(Error::input(problem, "give one file"));
        };
        let (solvable, monitor) = (cache.get(0)?, &mut self.monitor);
        let metric = solvable.metric().ok_or_else(|| {
            Error::input("this problem has no distance between solutions", "implement `Problem::solution_distance`")
        })?;
        let counts_variables = !matches!(metric, Metric::Own(_));
        if !counts_variables {
            // Solutions cannot travel between ranks as they are.
            self.workers = Workers::from(pool.count());
        }
        let longer = Stop::Time(experiment.time.saturating_mul(REFERENCE_LENGTH));
        let interrupt = Some(monitor.interrupt.clone());
        let limits = Limits { clock: experiment.clock, interrupt, ..Limits::new(longer, experiment.seed) };
        let request = Request::new(limits, true);
        let adapted = |solver| self.instances.domain.adapted(&solver, instance.routes[0].problem);
        let clock = if experiment.clock == Clock::Work { " (work clock)" } else { "" };
        let mut remarks = format!("Each had up to {}{clock}", text::duration(experiment.time));
        remarks += &reference.as_ref().map_or(".".to_owned(), |solver| {
            format!(", and {} had {REFERENCE_LENGTH} times that to find the best solution.", solver.name)
        });
        if matches!(metric, Metric::Mirrored) {
            remarks += " A solution and its mirror image count as one.";
        }
        let reference = reference.map(|solver| solvable.solve(&adapted(solver)?.method, &request)).transpose()?;

        let backend = self.workers.into_backend(pool, cache, &self.instances.domain, experiment.clock, monitor)?;
        let mut finished = Vec::new();
        experiment.run(&*backend, &HashSet::new(), monitor, |mut runs, _| {
            // The rest of a solution takes far more memory, and says nothing of distance.
            runs.iter_mut().flat_map(|run| &mut run.trial.solution).for_each(|solution| solution.fields.clear());
            finished.extend(runs);
            Ok(())
        })?;
        finished.order_by_key(|run| run.job);
        let trials: Vec<Trial> = finished.into_iter().map(|run| run.trial).collect();
        let cut_short = trials.iter().filter(|trial| trial.stopped_by == Some(StopReason::Time)).count();
        if cut_short > 0 && experiment.solvers[0].method.chain().is_none() {
            remarks += &format!(" Time ran out before a local optimum in {}.", text::counted(cut_short, "run"));
            monitor
                .warn(format!("{cut_short} of the runs ran out of time before a local optimum\n  help: raise --time"));
        }

        let mut baseline = Baseline::new(instance);
        trials.iter().chain(&reference).for_each(|trial| _ = baseline.observe(trial.objective));
        let gap = |trial: &Trial| baseline.gap(trial.objective.to_f64());
        let best = trials.iter().chain(&reference).min_by(|a, b| gap(a).total_cmp(&gap(b)));
        let point =
            |trial: &Trial| Some((metric.distance(trial.solution.as_ref()?, best?.solution.as_ref()?)?, gap(trial)));
        let points = trials.iter().filter_map(point).collect();
        Ok(Landscape {
            instance: instance.name.clone(),
            config: experiment.solvers[0].name.clone(),
            points,
            counts_variables,
            remarks,
        })
    }
}
