//! One search.

use cmcs::engine::Clock;
use cmcs::model::Assignment;
use cmcs::solve::Solve;
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::convert::{Given, Number, OrRaise, clock, duration};
use crate::domain::{Instance, Solver};
use crate::job::Job;
use crate::model::assignment;
use crate::problem::Solution;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Settings<'py> {
    config: Option<Solver>,
    time: Option<f64>,
    steps: Option<u64>,
    target: Option<Number>,
    seed: u64,
    threads: usize,
    clock: Option<String>,
    start: Option<Vec<PyReadonlyArray1<'py, bool>>>,
}

#[pyfunction]
pub fn solve(job: &Job, instance: Instance, settings: Settings<'_>) -> PyResult<()> {
    let Settings { config, time, steps, target, seed, threads, clock: name, start } = settings;
    let (clock, start) = (clock(name, Clock::Wall).or_raise()?, start.as_deref().map(assignment).transpose()?);
    job.start(move |watch| {
        let solve = Solve::new(instance.0)
            .given(config.map(|solver| solver.0), Solve::config)
            .given(time.map(duration), Solve::time)
            .given(steps, Solve::steps)
            .given(target, Solve::target)
            .given(clock, Solve::clock)
            .given(start, Solve::start_from);
        solve.seed(seed).threads(threads).interrupt(watch.interrupt).observe(watch.observer).run().map(Answer)
    })
}

#[pyclass(frozen, module = "cmcs._native")]
pub struct Answer(cmcs::solve::Answer);

#[pymethods]
impl Answer {
    /// The JSON of the command, without the solution.
    fn facts(&self) -> String {
        self.0.facts_json()
    }

    /// Those of a model.
    fn vectors<'py>(&self, py: Python<'py>) -> Vec<Bound<'py, PyArray1<bool>>> {
        let vectors =
            |found: Assignment| found.vectors().into_iter().map(|bits| PyArray1::from_slice(py, bits)).collect();
        self.0.solution().map(vectors).unwrap_or_default()
    }

    /// That of a problem written in Python.
    fn solution(&self, py: Python<'_>) -> Option<Py<PyAny>> {
        self.0.solution::<Solution>()?.object(py)
    }
}
