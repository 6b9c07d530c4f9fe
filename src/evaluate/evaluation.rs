//! The builder of an evaluation.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::best_known::BestKnown;
use super::best_solutions::BestSolutions;
use super::comparison::Comparison;
use super::experiment::Experiment;
use super::journal::Journal;
use super::plan::StoredPlan;
use crate::config::Solver;
use crate::engine::{Clock, CostModel};
use crate::error::{Error, Result};
use crate::event::{Monitor, monitor_methods};
use crate::files::Folder;
use crate::instances::{InstanceCache, Instances, number_in_memory, relocate};
use crate::text;
use crate::threads::ThreadPool;
use crate::workers::Workers;

/// Every solver on every instance with the same seeds, ready to start. Its methods are the options of `cmcs evaluate`.
///
/// ```
/// use cmcs::{evaluate::Evaluation, instances::{Domain, Instances}};
/// use std::time::Duration;
///
/// let domain = Domain::default();
/// let (solvers, small) = (domain.solvers(&["paper-2row", "trivial"])?, Instances::suite(&domain, "small")?);
/// let comparison = Evaluation::new(solvers, small).time(Duration::from_millis(1)).run()?;
/// assert!(comparison.summary()[0].mean_gap < comparison.summary()[1].mean_gap);
/// # Ok::<(), cmcs::Error>(())
/// ```
#[must_use]
pub struct Evaluation<'a> {
    pub(super) solvers: Vec<Solver>,
    pub(super) instances: Instances,
    design: EvaluationDesign,
    /// The folder of the evaluation that this one goes on with.
    resumed: Option<PathBuf>,
    records: Option<PathBuf>,
    pub(super) workers: Workers,
    pub(super) monitor: Monitor<'a>,
}

/// What a resumed evaluation takes from its folder.
#[derive(Default, PartialEq)]
struct EvaluationDesign {
    time: Option<Duration>,
    runs: Option<usize>,
    seed: Option<u64>,
    clock: Option<Clock>,
    best_known: Option<BestKnown>,
    folder: Option<PathBuf>,
}

impl<'a> Evaluation<'a> {
    /// One run of each solver on each instance, with seed 1, on the processor clock and every core.
    pub fn new(solvers: impl IntoIterator<Item: Into<Solver>>, instances: impl Into<Instances>) -> Self {
        let mut instances = instances.into();
        number_in_memory([&mut instances]);
        Self {
            solvers: solvers.into_iter().map(Into::into).collect(),
            instances,
            design: EvaluationDesign::default(),
            resumed: None,
            records: None,
            workers: Workers::default(),
            monitor: Monitor::default(),
        }
    }

    /// Goes on with the evaluation in a [folder](Self::folder), which fixes its solvers and its runs.
    ///
    /// Give its instances if they were built in memory, or [files and folders](Instances::files) to look in if they have
    /// moved apart from it. Otherwise their domain is enough.
    pub fn resume(folder: impl AsRef<Path>, instances: impl Into<Instances>) -> Self {
        Self { resumed: Some(folder.as_ref().to_owned()), ..Self::new(None::<Solver>, instances) }
    }

    /// Sets the length of each run. Otherwise it is the suite's own, or one second.
    pub fn time(mut self, time: Duration) -> Self {
        self.design.time = Some(time);
        self
    }

    /// Sets how many runs each solver makes on each instance.
    pub fn runs(mut self, runs: usize) -> Self {
        self.design.runs = Some(runs);
        self
    }

    /// Sets the seed that the runs' seeds come from.
    pub fn seed(mut self, seed: u64) -> Self {
        self.design.seed = Some(seed);
        self
    }

    /// Sets the clock that the time is measured on.
    pub fn clock(mut self, clock: Clock) -> Self {
        self.design.clock = Some(clock);
        self
    }

    /// Sets the values that gaps are measured from, until they are beaten.
    pub fn best_known(mut self, values: BestKnown) -> Self {
        self.design.best_known = Some(values);
        self
    }

    /// Keeps each run as it finishes, the best solutions and the tables in this new folder. Otherwise nothing is written.
    pub fn folder(mut self, path: impl AsRef<Path>) -> Self {
        self.design.folder = Some(path.as_ref().to_owned());
        self
    }

    /// Without a folder of its own, it saves beneath this one any solution that beats the best known.
    pub fn records_in(self, path: impl AsRef<Path>) -> Self {
        Self { records: Some(path.as_ref().to_owned()), ..self }
    }

    /// Sets where the runs are made, or on how many threads.
    pub fn workers(self, workers: impl Into<Workers>) -> Self {
        Self { workers: workers.into(), ..self }
    }

    monitor_methods!('a);

    /// Makes the runs. After an interruption, the comparison is of those that finished.
    ///
    /// # Errors
    /// If an instance, a solver or a setting is wrong, the folder cannot be written, or the problem's code panics.
    pub fn run(mut self) -> Result<Comparison> {
        let pool = self.workers.start_threads()?;
        let (experiment, cache) = match self.resumed.clone() {
            Some(path) => self.restore(&path)?,
            None => self.prepare(&pool)?,
        };
        let (domain, monitor) = (&self.instances.domain, &mut self.monitor);
        let chains = experiment.solvers.iter().filter_map(|solver| solver.method.chain());
        cache.check_clock(
            &Vec::from_iter(chains.flat_map(|chain| chain.components()).cloned()),
            experiment.clock,
            monitor,
        )?;
        let backend = self.workers.into_backend(pool, cache, domain, experiment.clock, monitor)?;
        let folder = match (&self.resumed, &self.design.folder) {
            (Some(path), _) => Some(Folder::open(path)?),
            (None, Some(path)) => {
                let folder = Folder::create(path, "go on with the evaluation in it with --resume")?;
                StoredPlan::save(path, &experiment, domain)?;
                Some(folder)
            }
            (None, None) => None,
        };
        folder.iter().for_each(|folder| folder.warn_if_unguarded(monitor));
        let folder = folder.as_ref().map(Folder::path);
        let (mut journal, finished) = folder.map(|folder| Journal::open(folder, &experiment)).transpose()?.unzip();
        let mut finished = finished.unwrap_or_default();
        if self.resumed.is_some() {
            monitor.note(format!("restored {} of {}", finished.len(), text::counted(experiment.job_count(), "run")));
        }

        let mut bests = BestSolutions::new(&experiment, &finished, folder, self.records.as_deref());
        let done: HashSet<usize> = finished.iter().map(|run| run.job).collect();
        experiment.run(&*backend, &done, monitor, |mut runs, monitor| {
            bests.take(&runs, monitor)?;
            journal.as_mut().map_or(Ok(()), |journal| journal.append(&runs))?;
            runs.iter_mut().for_each(|run| run.trial.solution = None);
            finished.extend(runs);
            Ok(())
        })?;
        bests.announce(monitor);
        let comparison = Comparison::new(experiment, finished, domain);
        folder.map_or(Ok(()), |folder| comparison.save(folder))?;
        Ok(comparison)
    }

    pub(super) fn prepare(&mut self, pool: &ThreadPool) -> Result<(Experiment, InstanceCache)> {
        if self.solvers.is_empty() {
            return Err(Error::input("there is nothing to evaluate", "give one or more configurations"));
        }
        let runs = self.design.runs.unwrap_or(1);
        if runs == 0 {
            return Err(Error::input("there would be no runs", "give 1 or more").at("--runs"));
        }
        if self.instances.is_empty() {
            let domain = &self.instances.domain;
            let suites = domain.with_suites_for(self.solvers.iter().filter_map(|solver| domain.own_problem(solver)));
            self.instances = Instances::suite(domain, suites.builtins().validation.unwrap_or_default())?;
        }
        let usual_time = self.instances.only_suite().map_or(Duration::from_secs(1), |suite| suite.time);
        let time = text::require_in_range(self.design.time.unwrap_or(usual_time), "--time")?;
        let mut cache = InstanceCache::of(&self.instances.domain);
        cache.add(&self.instances, pool, &mut self.monitor)?;
        let kept = cache.without_repeats(0..cache.instances.len(), &mut self.monitor);
        let mut cache = cache.select(&kept);
        if let Some(values) = &self.design.best_known {
            values.apply(&mut cache.instances, &mut self.monitor)?;
        }

        let count = runs.saturating_mul(self.solvers.len() * cache.instances.len());
        if count > Experiment::MOST_JOBS {
            let problem = format!("that makes {}, and the limit is 5 million", text::counted(count, "run"));
            return Err(Error::input(problem, "lower --runs"));
        }
        let domain = &self.instances.domain;
        let problem = domain.problem_for(cache.instances.iter().map(|instance| &instance.routes[..]));
        let mut solvers =
            self.solvers.iter().map(|solver| domain.adapted(solver, problem)).collect::<Result<Vec<_>>>()?;
        let problems = solvers.iter().map(|solver| domain.vocabulary.problem_of(&solver.method));
        domain.announce(&cache.instances, problems, &mut self.monitor)?;
        let names: Vec<String> = solvers.iter().map(|solver| solver.name.clone()).collect();
        solvers
            .iter_mut()
            .zip(text::distinct_names(names.clone(), &names))
            .for_each(|(solver, name)| solver.name = name);
        let (seed, clock) = (self.design.seed.unwrap_or(1), self.design.clock.unwrap_or(Clock::Processor));
        Ok((
            Experiment {
                solvers,
                instances: cache.instances.clone(),
                runs,
                seed,
                time,
                clock,
                cost_model: CostModel::default(),
            },
            cache,
        ))
    }

    fn restore(&mut self, folder: &Path) -> Result<(Experiment, InstanceCache)> {
        if self.design != EvaluationDesign::default() {
            let help = "leave out its time, runs, seed, clock, best-known values and folder";
            return Err(Error::input("a resumed evaluation keeps its settings", help));
        }
        let (mut experiment, options) = StoredPlan::load(folder, &self.instances.domain)?;
        self.instances.domain = self.instances.domain.resumed(&options)?;
        relocate(&mut experiment.instances, folder, &self.instances.domain, &self.instances, &mut self.monitor)?;
        let cache = InstanceCache::restored(&experiment.instances, &self.instances.domain, &self.instances)?;
        Ok((experiment, cache))
    }
}
