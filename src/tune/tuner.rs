//! The builder of a tuning.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::checkpoint::Checkpoint;
use super::driver;
use super::phases::Phase;
use super::plan::{Budget, Invocation, Settings};
use super::result::Tuned;
use super::setup::{InstanceLists, TuningDesign, check_components, restore};
use super::space::Schema;
use crate::config::Solver;
use crate::engine::Clock;
use crate::error::{Error, Result};
use crate::evaluate::BestKnown;
use crate::event::{Event, Monitor, monitor_methods};
use crate::files::Folder;
use crate::instances::{InstanceCache, Instances};
use crate::text;
use crate::threads::ThreadPool;
use crate::workers::{Workers, processor};

/// A tuning, ready to start. Its methods are the options of `cmcs tune`, and only the budget is required.
///
/// ```
/// use cmcs::{instances::Domain, tune::{Budget, Schema, Tuner}};
/// use std::time::Duration;
///
/// // A domain stands for its built-in training instances.
/// let tuner = Tuner::new(&Domain::default()).schema(Schema::Rows(1)).run_time(Duration::from_micros(200));
/// let tuned = tuner.budget(Budget::Runs(500)).observe(|event| println!("{event:?}")).run()?;
/// assert_eq!(tuned.best().name, "tuned-cmcs-1row");
/// # Ok::<(), cmcs::Error>(())
/// ```
#[must_use]
pub struct Tuner<'a> {
    lists: InstanceLists,
    design: TuningDesign,
    budget: Option<Budget>,
    output: Option<Output>,
    /// The folder of the tuning that this one goes on with.
    resumed: Option<PathBuf>,
    command: String,
    checks: bool,
    workers: Workers,
    monitor: Monitor<'a>,
}

enum Output {
    Folder(PathBuf),
    Under(PathBuf),
}

impl<'a> Tuner<'a> {
    /// Scores every candidate first on these instances, with schema `cmcs-2row` and seed 1, on every core.
    pub fn new(training: impl Into<Instances>) -> Self {
        Self {
            lists: InstanceLists::new(training.into()),
            design: TuningDesign::default(),
            budget: None,
            output: None,
            resumed: None,
            command: "a call of the library".to_owned(),
            checks: true,
            workers: Workers::default(),
            monitor: Monitor::default(),
        }
    }

    /// Goes on with the tuning in a [folder](Self::folder), which fixes all but the budget and the workers.
    ///
    /// Instances that were built in memory must be given again, here and to [`Self::goal`] and [`Self::validate`], as
    /// they were. For files that have moved apart from it, give [those or their folders](Instances::files). Otherwise the
    /// domain is enough.
    pub fn resume(folder: impl AsRef<Path>, training: impl Into<Instances>) -> Self {
        Self { resumed: Some(folder.as_ref().to_owned()), ..Self::new(training) }
    }

    /// Sets the whole effort: a wall time, or a number of runs. On resuming, it includes what is spent.
    pub fn budget(mut self, budget: impl Into<Budget>) -> Self {
        self.budget = Some(budget.into());
        self
    }

    /// Sets the kind of configuration to design.
    pub fn schema(mut self, schema: Schema) -> Self {
        self.design.choices.schema = Some(schema);
        self
    }

    /// Sets the seed of all random choices.
    pub fn seed(mut self, seed: u64) -> Self {
        self.design.seed = Some(seed);
        self
    }

    /// Sets the winner's name. Otherwise it is `tuned-` and the schema.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.design.name = Some(name.into());
        self
    }

    /// Sets the pool, by the names of components or of pools. Otherwise it is the first pool of the instances' problem.
    pub fn components(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.design.choices.components = names.into_iter().map(Into::into).collect();
        self
    }

    /// Leaves these components or pools out of the pool. Climbers that polish still do so, with their default parameters.
    pub fn without(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.design.choices.without = names.into_iter().map(Into::into).collect();
        self
    }

    /// Puts these configurations in the first generation.
    pub fn start_from(mut self, configs: impl IntoIterator<Item: Into<Solver>>) -> Self {
        self.design.choices.start_from = configs.into_iter().map(Into::into).collect();
        self
    }

    /// Sets what the winner is compared with. Otherwise it is the problem's own reference, or a uniform choice of components.
    pub fn reference(mut self, config: impl Into<Solver>) -> Self {
        self.design.choices.reference = Some(config.into());
        self
    }

    /// Sets the instances that the winner is for, as `--for` does, if they are not those that it is first trained on.
    pub fn goal(mut self, instances: impl Into<Instances>) -> Self {
        self.lists.goal = instances.into();
        self
    }

    /// Sets the run length that the winner is for, as `--for-time` does. Otherwise it is the suite's own, or one second.
    pub fn goal_time(mut self, time: Duration) -> Self {
        self.design.goal_time = Some(time);
        self
    }

    /// Sets the instances to report on. Otherwise they are the suite's twin, or a fifth of the instances, held out.
    pub fn validate(mut self, instances: impl Into<Instances>) -> Self {
        self.lists.validate = instances.into();
        self
    }

    /// Keeps to one rung, with runs of this length. Otherwise the tuner builds a ladder of sizes and lengths.
    pub fn run_time(mut self, time: Duration) -> Self {
        self.design.run_time = Some(time);
        self
    }

    /// Lets the winner be a portfolio of up to so many chains, from 1 to 8, with a rule that chooses among them.
    pub fn portfolio(mut self, most: usize) -> Self {
        self.design.portfolio = Some(most);
        self
    }

    /// Sets the clock that run lengths are measured on. Otherwise it is the processor's.
    pub fn clock(mut self, clock: Clock) -> Self {
        self.design.clock = Some(clock);
        self
    }

    /// Sets the new candidates in each generation. Otherwise that goes by the budget and the workers.
    pub fn generation_size(mut self, size: usize) -> Self {
        self.design.generation_size = Some(size);
        self
    }

    /// Sets the values that gaps are measured from, until they are beaten.
    pub fn best_known(mut self, values: BestKnown) -> Self {
        self.design.best_known = Some(values);
        self
    }

    /// Keeps a checkpoint, the winners, their pictures and a report in this new folder. Otherwise nothing is written.
    pub fn folder(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(Output::Folder(path.as_ref().to_owned()));
        self
    }

    /// The same, in a new folder beneath this one. [`Tuned::folder`] tells which.
    pub fn folder_under(mut self, parent: impl AsRef<Path>) -> Self {
        self.output = Some(Output::Under(parent.as_ref().to_owned()));
        self
    }

    /// Sets what the report shows as the command that made it.
    pub fn command(mut self, command: impl Into<String>) -> Self {
        self.command = command.into();
        self
    }

    /// Sets whether a problem's code is first tried as [`engine::check`](crate::engine::check) does. Otherwise it is.
    pub fn check(mut self, checks: bool) -> Self {
        self.checks = checks;
        self
    }

    /// Sets where the runs are made, or on how many threads.
    pub fn workers(mut self, workers: impl Into<Workers>) -> Self {
        self.workers = workers.into();
        self
    }

    monitor_methods!('a);

    /// Tunes until the budget is spent. After an interruption, the result is the best so far.
    ///
    /// # Errors
    /// If an instance, a configuration or a setting is wrong, the folder cannot be written, or the problem's code is faulty.
    pub fn run(mut self) -> Result<Tuned> {
        let started = Instant::now();
        self.budget.map(Budget::require_in_range).transpose()?;
        let pool = self.workers.start_threads()?;
        let invocation = Invocation {
            command: std::mem::take(&mut self.command),
            version: env!("CARGO_PKG_VERSION").to_owned(),
            processor: processor(),
            workers: self.workers.count(&pool),
        };
        let (checkpoint, cache, folder) = match self.resumed.take() {
            Some(path) => self.restore(&path, invocation)?,
            None => self.begin(invocation, &pool)?,
        };
        folder.iter().for_each(|folder| folder.warn_if_unguarded(&mut self.monitor));
        let Settings { input, clock, .. } = &checkpoint.settings;
        let domain = self.lists.train.domain.resumed(input)?;
        let backend = self.workers.into_backend(pool, cache, &domain, *clock, &mut self.monitor)?;
        self.monitor.tell(Event::Started);
        let folder = folder.as_ref().map(Folder::path);
        let tuned = Tuned::new(driver::run(checkpoint, &*backend, folder, &mut self.monitor, started)?, folder)?;
        folder.map(|folder| tuned.write_report(folder)).transpose()?;
        Ok(tuned)
    }

    fn begin(
        &mut self,
        invocation: Invocation,
        pool: &ThreadPool,
    ) -> Result<(Checkpoint, InstanceCache, Option<Folder>)> {
        let budget = self.budget.ok_or_else(|| Error::input("no budget is given", "add --budget"))?;
        let workers = text::counted(invocation.workers, "worker");
        let (settings, cache) = self.design.settings(budget, &mut self.lists, invocation, pool, &mut self.monitor)?;
        if self.checks {
            check_components(&settings, &cache, &mut self.monitor)?;
        }
        let schema = settings.space.schema;
        let folder = match &self.output {
            Some(Output::Folder(path)) => Some(Folder::create(path, "go on with the run in it with --resume")?),
            Some(Output::Under(parent)) => Some(Folder::numbered(parent, &schema.to_string())?),
            None => None,
        };
        let into = folder.as_ref().map_or(String::new(), |folder| format!(", into {}", folder.path().display()));
        self.monitor.note(format!("tuning {schema} for {budget} with {workers}{into}"));
        Ok((Checkpoint::new(settings), cache, folder))
    }

    fn restore(&mut self, path: &Path, invocation: Invocation) -> Result<(Checkpoint, InstanceCache, Option<Folder>)> {
        if self.design != TuningDesign::default() || self.output.is_some() {
            let help = "give only its instances, and a budget, workers, an observer or an interrupt flag";
            return Err(Error::input("a resumed tuning keeps its settings and its folder", help));
        }
        Checkpoint::require_in(path)?;
        let folder = Folder::open(path)?;
        let (checkpoint, cache) = restore(path, &self.lists.joined()?, self.budget, invocation, &mut self.monitor)?;
        if self.checks && checkpoint.state.phase != Phase::Done {
            check_components(&checkpoint.settings, &cache, &mut self.monitor)?;
        }
        Ok((checkpoint, cache, Some(folder)))
    }
}
