//! `cmcs._native`: the library's public API, in the plainest terms that Python can call.
//!
//! The package's Python modules check arguments, keep labels and shape results. `_native.pyi` has the types.

mod convert;
mod domain;
mod evaluate;
mod job;
mod model;
mod plot;
mod problem;
mod solve;
mod task;
mod tune;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::time::Duration;

    use pyo3::prelude::*;

    use crate::convert::OrRaise;
    #[pymodule_export]
    use crate::{
        domain::{Domain, Instance, Instances, Solver},
        evaluate::{Comparison, Landscape, evaluate, landscape},
        job::{Flag, Job},
        model::{Model, Options, read, take_entries, take_matrix},
        plot::{Picture, draw},
        solve::{Answer, solve},
        task::{delegated, run_task},
        tune::{Tuned, tune},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| cmcs::cli::run(arguments))
    }

    #[pyfunction]
    fn cores() -> usize {
        std::thread::available_parallelism().map_or(1, usize::from)
    }

    #[pyfunction]
    fn parse_duration(text: &str, name: &str) -> PyResult<f64> {
        Ok(cmcs::text::parse_duration(text).map_err(|error| error.at(name)).or_raise()?.as_secs_f64())
    }

    #[pyfunction]
    fn format_duration(seconds: f64) -> String {
        cmcs::text::duration(Duration::try_from_secs_f64(seconds).unwrap_or_default())
    }
}
