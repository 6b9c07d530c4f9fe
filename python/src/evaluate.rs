//! An evaluation, and its results.

use std::path::PathBuf;

use cmcs::Error;
use cmcs::engine::Clock;
use cmcs::evaluate::Evaluation;
use pyo3::prelude::*;

use crate::convert::{BestValues, Given, OrRaise, clock, duration};
use crate::domain::{Domain, Instances, Solver};
use crate::job::{Job, Watch};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Settings {
    configs: Vec<Solver>,
    instances: Instances,
    time: Option<f64>,
    runs: Option<usize>,
    seed: Option<u64>,
    clock: Option<String>,
    best_known: Option<BestValues>,
    threads: usize,
    out: Option<PathBuf>,
    records: PathBuf,
    resume: Option<PathBuf>,
}

impl Settings {
    fn evaluation<'a>(self, watch: Watch) -> cmcs::Result<Evaluation<'a>> {
        let evaluation = match self.resume {
            Some(folder) => Evaluation::resume(folder, self.instances.0),
            None => Evaluation::new(self.configs.into_iter().map(|solver| solver.0), self.instances.0),
        };
        Ok((evaluation.records_in(self.records).interrupt(watch.interrupt).observe(watch.observer))
            .given(self.time.map(duration), Evaluation::time)
            .given(self.runs, Evaluation::runs)
            .given(self.seed, Evaluation::seed)
            .given(clock(self.clock, Clock::Processor)?, Evaluation::clock)
            .given(self.best_known.map(BestValues::load).transpose()?, Evaluation::best_known)
            .workers(self.threads)
            .given(self.out, Evaluation::folder))
    }
}

#[pyfunction]
pub fn evaluate(job: &Job, settings: Settings) -> PyResult<()> {
    job.start(|watch| settings.evaluation(watch)?.run().map(Comparison))
}

#[pyfunction]
pub fn landscape(job: &Job, settings: Settings, reference: Option<Solver>) -> PyResult<()> {
    job.start(|watch| settings.evaluation(watch)?.landscape(reference.map(|solver| solver.0)).map(Landscape))
}

#[pyclass(frozen, module = "cmcs._native")]
pub struct Comparison(pub cmcs::evaluate::Comparison);

#[pymethods]
impl Comparison {
    #[staticmethod]
    fn load(py: Python<'_>, folder: PathBuf, domain: &Domain) -> PyResult<Self> {
        py.detach(|| cmcs::evaluate::Comparison::load(folder, &domain.0)).map(Self).or_raise()
    }

    #[staticmethod]
    fn from_stored(py: Python<'_>, text: &str, domain: &Domain) -> PyResult<Self> {
        py.detach(|| cmcs::evaluate::Comparison::from_stored(text, &domain.0)).map(Self).or_raise()
    }

    fn to_stored(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.to_stored())
    }

    fn run_counts(&self) -> (usize, usize) {
        self.0.run_counts()
    }

    fn to_json(&self) -> String {
        self.0.to_json()
    }

    fn to_csv(&self) -> String {
        self.0.to_csv()
    }

    fn to_html(&self) -> String {
        self.0.to_html()
    }

    fn to_latex(&self) -> String {
        self.0.to_latex()
    }

    fn to_markdown(&self) -> String {
        self.0.to_markdown()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }
}

#[pyclass(frozen, module = "cmcs._native")]
pub struct Landscape(pub cmcs::evaluate::Landscape);

#[pymethods]
impl Landscape {
    #[staticmethod]
    fn from_json(text: &str) -> PyResult<Self> {
        let malformed = |cause| Error::input(format!("this is no landscape: {cause}"), "measure it again");
        serde_json::from_str(text).map(Self).map_err(malformed).or_raise()
    }

    fn to_json(&self) -> String {
        serde_json::json!(self.0).to_string()
    }
}
