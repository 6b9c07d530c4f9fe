//! The two ends of a run of a problem that is written in Python: where it is asked for, and where it is made.

use std::sync::Arc;

use cmcs::Error;
use cmcs::instances::{AnyInstance, Task, TaskResult};
use pyo3::prelude::*;

use crate::convert::OrRaise;
use crate::domain::Instance;
use crate::job::Flag;
use crate::problem::{self, Binding, Declaration, Solution};

/// A task's result as JSON, and its solution if it has one.
type Reply = (String, Option<Py<PyAny>>);

fn local(object: &Bound<'_, PyAny>, flag: &Flag, fingerprint: u64) -> PyResult<(AnyInstance, Arc<Binding>)> {
    let components: Vec<Declaration> = object.getattr("declarations")?.extract()?;
    let (maximises, binding) = (object.getattr("maximize")?.extract()?, Binding::new(object, flag));
    Ok((problem::instance(&components, maximises, binding.clone(), fingerprint), binding))
}

fn garbled(cause: serde_json::Error) -> Error {
    Error::failure(format!("a worker's message cannot be read: {cause}"), "use one release of cmcs in every process")
}

/// The instance whose runs `run` makes, given a task as JSON and a flag. An exception of either goes to `flag`.
#[pyfunction]
pub fn delegated(binding: &Bound<'_, PyAny>, fingerprint: u64, run: Py<PyAny>, flag: Flag) -> PyResult<Instance> {
    let (instance, binding) = local(binding, &flag, fingerprint)?;
    Ok(Instance(instance.delegated(move |task, cancel| {
        let arguments = (serde_json::to_string(&task).map_err(garbled)?, Flag::of(cancel));
        let reply = Python::attach(|py| run.call1(py, arguments)?.extract::<Option<Reply>>(py));
        let Some((json, solution)) = reply.map_err(|error| flag.raise(error)).ok().flatten() else { return Ok(None) };
        let result: TaskResult = serde_json::from_str(&json).map_err(garbled)?;
        Ok(Some(
            solution.into_iter().map(|one| Solution::new(one, &binding, None)).fold(result, TaskResult::with_solution),
        ))
    })))
}

/// Makes the run on this thread. An exception of the problem's code goes to `flag`.
#[pyfunction]
pub fn run_task(binding: &Bound<'_, PyAny>, task: &str, flag: Flag) -> PyResult<Reply> {
    let (instance, _) = local(binding, &flag, 0)?;
    let task: Task = serde_json::from_str(task).map_err(garbled).or_raise()?;
    let result = task.run(&instance, flag.is_set.clone()).or_raise()?;
    let solution = result.solution::<Solution>().and_then(|solution| solution.object(binding.py()));
    Ok((serde_json::to_string(&result).map_err(garbled).or_raise()?, solution))
}
