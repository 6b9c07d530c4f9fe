//! Instances whose runs are made elsewhere, such as in other processes.

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::any::AnyInstance;
use super::solvable::{Metric, Request, Route, Solvable, Trial};
use crate::config::Method;
use crate::engine::{Clock, ComponentInfo, CostModel, Doubts, Limits, Sense, Stop, StopReason};
use crate::error::{Error, Result};
use crate::number::Number;

/// One run on a [delegated](AnyInstance::delegated) instance, or the check of its components. Serialised, it is for the
/// same release only.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Task(Work);

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Work {
    Run {
        yaml: String,
        stop: Stop,
        seed: u64,
        clock: Clock,
        cost_model: CostModel,
        target: Option<Number>,
        threads: usize,
        in_full: bool,
    },
    Check(Vec<ComponentInfo>, Duration),
}

/// What a [`Task`] found. Serialised, it lacks its [solution](Self::solution).
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TaskResult(Found);

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Found {
    Run(Box<Trial>, Option<StopReason>),
    /// A fault is the check's finding, and no failure of the task.
    Check(Result<Doubts>),
}

impl Task {
    /// Does it on the calling thread, on a copy of the instance. A run stops soon after `interrupt` becomes true.
    ///
    /// # Errors
    /// If the instance is of another problem, or its code panics.
    pub fn run(&self, instance: &AnyInstance, interrupt: Arc<AtomicBool>) -> Result<TaskResult> {
        Ok(TaskResult(match self.0 {
            Work::Run { ref yaml, stop, seed, clock, cost_model, target, threads, in_full } => {
                let limits = Limits { stop, seed, clock, cost_model, interrupt: Some(interrupt) };
                let request = Request { target, threads, ..Request::new(limits, in_full) };
                let trial = instance.solvable.solve(&instance.domain.solver_from_yaml(yaml)?.method, &request)?;
                let stopped_by = trial.stopped_by;
                Found::Run(trial.into(), stopped_by)
            }
            Work::Check(ref components, time) => Found::Check(instance.solvable.inspect(components, time)),
        }))
    }
}

impl TaskResult {
    /// The solution, if the work wants it and `S` is its type. A tuning does not.
    pub fn solution<S: Any + Clone>(&self) -> Option<S> {
        let Found::Run(trial, _) = &self.0 else { return None };
        trial.solution.as_ref()?.original()
    }

    /// Puts the solution back after it has travelled apart. An answer needs it, and so does a problem's own distance.
    #[must_use]
    pub fn with_solution(mut self, solution: impl Any + Send) -> Self {
        if let Found::Run(trial, _) = &mut self.0 {
            trial.solution = trial.solution.take().map(|view| view.holding(solution));
        }
        self
    }
}

impl AnyInstance {
    /// The same instance, whose runs `delegate` has made. That suits code which cannot run on several threads at once.
    ///
    /// Each thread of the work calls it with a task and a flag. Once the flag is true the result is no longer needed, and
    /// it may return `None`. The fingerprint is still taken in this process.
    #[must_use]
    pub fn delegated(
        self,
        delegate: impl Fn(Task, &Arc<AtomicBool>) -> Result<Option<TaskResult>> + Send + Sync + 'static,
    ) -> Self {
        Self { solvable: Arc::new(Delegated { local: self.solvable, delegate }), ..self }
    }
}

struct Delegated<F> {
    local: Arc<dyn Solvable>,
    delegate: F,
}

impl<F: Fn(Task, &Arc<AtomicBool>) -> Result<Option<TaskResult>> + Send + Sync> Solvable for Delegated<F> {
    fn solve(&self, method: &Method, request: &Request) -> Result<Trial> {
        let Request {
            limits: Limits { stop, seed, clock, cost_model, ref interrupt }, target, threads, in_full, ..
        } = *request;
        if request.start.is_some() {
            return Err(Error::input("a start cannot travel with a task", "let the instance begin there itself"));
        }
        let task = Task(Work::Run {
            yaml: method.to_yaml("task", ""),
            stop,
            seed,
            clock,
            cost_model,
            target,
            threads,
            in_full,
        });
        match (self.delegate)(task, &interrupt.clone().unwrap_or_default())? {
            Some(TaskResult(Found::Run(trial, stopped_by))) => Ok(Trial { stopped_by, ..*trial }),
            _ => Err(Error::cancelled()),
        }
    }

    fn sense(&self) -> Sense {
        self.local.sense()
    }

    fn checksum(&self) -> String {
        self.local.checksum()
    }

    fn once_had(&self, checksum: &str) -> Result<bool> {
        self.local.once_had(checksum)
    }

    fn routes(&self) -> Vec<Route> {
        self.local.routes()
    }

    fn size(&self) -> usize {
        self.local.size()
    }

    fn remark(&self) -> Option<String> {
        self.local.remark()
    }

    fn warnings(&self) -> &[String] {
        self.local.warnings()
    }

    fn circumstances(&self) -> Vec<(&'static str, String)> {
        self.local.circumstances()
    }

    fn inspect(&self, components: &[ComponentInfo], time: Duration) -> Result<Doubts> {
        match (self.delegate)(Task(Work::Check(components.to_vec(), time)), &Arc::default())? {
            Some(TaskResult(Found::Check(finding))) => finding,
            _ => Ok(Doubts::default()),
        }
    }

    fn metric(&self) -> Option<Metric<'_>> {
        self.local.metric()
    }
}
