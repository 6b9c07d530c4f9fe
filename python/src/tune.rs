//! A tuning, and its result.

use std::path::PathBuf;

use cmcs::engine::Clock;
use cmcs::tune::{Budget, Tuner};
use pyo3::prelude::*;

use crate::convert::{BestValues, Given, OrRaise, clock, duration};
use crate::domain::{Instances, Solver};
use crate::job::{Job, Watch};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Settings {
    train: Instances,
    goal: Instances,
    validate: Instances,
    budget: Option<String>,
    schema: Option<String>,
    portfolio: Option<usize>,
    seed: Option<u64>,
    name: Option<String>,
    components: Vec<String>,
    without: Vec<String>,
    start_from: Vec<Solver>,
    reference: Option<Solver>,
    best_known: Option<BestValues>,
    goal_time: Option<f64>,
    run_time: Option<f64>,
    clock: Option<String>,
    generation_size: Option<usize>,
    threads: usize,
    check: bool,
    out: Option<PathBuf>,
    under: Option<PathBuf>,
    resume: Option<PathBuf>,
    command: String,
}

impl Settings {
    fn run(self, watch: Watch) -> cmcs::Result<Tuned> {
        let tuner = match self.resume {
            Some(folder) => Tuner::resume(folder, self.train.0),
            None => Tuner::new(self.train.0),
        };
        let budget = self.budget.map(|text| text.parse::<Budget>()).transpose().map_err(|error| error.at("budget"))?;
        let tuner = (tuner.goal(self.goal.0).validate(self.validate.0))
            .given(budget, Tuner::budget)
            .given(self.schema.map(|text| text.parse()).transpose()?, Tuner::schema)
            .given(self.portfolio, Tuner::portfolio)
            .given(self.seed, Tuner::seed)
            .given(self.name, Tuner::name)
            .components(self.components)
            .without(self.without)
            .start_from(self.start_from.into_iter().map(|solver| solver.0))
            .given(self.reference.map(|solver| solver.0), Tuner::reference)
            .given(self.best_known.map(BestValues::load).transpose()?, Tuner::best_known)
            .given(self.goal_time.map(duration), Tuner::goal_time)
            .given(self.run_time.map(duration), Tuner::run_time)
            .given(clock(self.clock, Clock::Processor)?, Tuner::clock)
            .given(self.generation_size, Tuner::generation_size)
            .workers(self.threads)
            .given(self.under, Tuner::folder_under)
            .given(self.out, Tuner::folder);
        tuner
            .check(self.check)
            .command(self.command)
            .interrupt(watch.interrupt)
            .observe(watch.observer)
            .run()
            .map(Tuned)
    }
}

#[pyfunction]
pub fn tune(job: &Job, settings: Settings) -> PyResult<()> {
    job.start(|watch| settings.run(watch))
}

#[pyclass(frozen, module = "cmcs._native")]
pub struct Tuned(pub cmcs::tune::Tuned);

#[pymethods]
impl Tuned {
    #[staticmethod]
    fn load(py: Python<'_>, folder: PathBuf) -> PyResult<Self> {
        py.detach(|| cmcs::tune::Tuned::load(folder)).map(Self).or_raise()
    }

    #[staticmethod]
    fn exists_in(folder: PathBuf) -> bool {
        cmcs::tune::Tuned::exists_in(folder)
    }

    #[staticmethod]
    fn from_stored(py: Python<'_>, text: &str, folder: Option<PathBuf>) -> PyResult<Self> {
        py.detach(|| cmcs::tune::Tuned::from_stored(text, folder.as_deref())).map(Self).or_raise()
    }

    fn to_stored(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.to_stored())
    }

    fn finalists(&self) -> Vec<Solver> {
        self.0.finalists().map(|config| Solver(config.into())).collect()
    }

    fn is_finished(&self) -> bool {
        self.0.is_finished()
    }

    fn folder(&self) -> Option<PathBuf> {
        self.0.folder().map(Into::into)
    }

    fn conclusion(&self) -> Vec<String> {
        self.0.conclusion()
    }

    fn caveats(&self) -> Vec<String> {
        self.0.caveats()
    }

    fn to_json(&self) -> String {
        self.0.to_json()
    }

    fn history_csv(&self) -> String {
        self.0.history_csv()
    }

    fn write_report(&self, py: Python<'_>, folder: PathBuf) -> PyResult<PathBuf> {
        py.detach(|| self.0.write_report(folder)).or_raise()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }
}
