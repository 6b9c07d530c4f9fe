//! An instance of any problem, behind one object-safe trait.

use std::any::{Any, type_name};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::config::Method;
use crate::engine::{ComponentInfo, Doubts, Feature, Limits, Problem, Run, Sense, Statistics, StopReason};
use crate::error::{Error, Result};
use crate::number::Number;

/// A loaded instance. Every value is in the user's terms.
pub trait Solvable: Send + Sync {
    fn sense(&self) -> Sense;

    /// Changes whenever the instance does.
    fn checksum(&self) -> String;

    /// Whether an earlier release stored this other checksum for it. Fails if it did, but gave the instance other values.
    fn once_had(&self, _checksum: &str) -> Result<bool> {
        Ok(false)
    }

    /// The ways in which its domain can solve it, the best first.
    fn routes(&self) -> Vec<Route> {
        vec![Route::to(0)]
    }

    /// About how many numbers it holds. Tuning begins with the smaller instances.
    fn size(&self) -> usize;

    /// One line on how a file was read. Its routes have their own words.
    fn remark(&self) -> Option<String> {
        None
    }

    /// Why the file may have been misread.
    fn warnings(&self) -> &[String] {
        &[]
    }

    /// What `solve` reports beside the result, by JSON key.
    fn circumstances(&self) -> Vec<(&'static str, String)> {
        Vec::new()
    }

    fn solve(&self, method: &Method, request: &Request) -> Result<Trial>;

    /// Tries a user's code for about so long. Built-in problems leave that to their tests.
    fn inspect(&self, _components: &[ComponentInfo], _time: Duration) -> Result<Doubts> {
        Ok(Doubts::default())
    }

    /// `None` if the distance between its solutions cannot be measured.
    fn metric(&self) -> Option<Metric<'_>> {
        Some(Metric::Variables)
    }
}

/// A way to solve an instance: as one of its domain's problems.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub problem: usize,
    /// What the user is told of it, if there is a choice.
    pub phrase: Option<String>,
}

impl Route {
    pub fn to(problem: usize) -> Self {
        Self { problem, phrase: None }
    }
}

/// How far apart two solutions are.
pub enum Metric<'a> {
    /// The number of variables that differ.
    Variables,
    /// The same, from a solution or its mirror image, whichever is nearer. All variables are 0 or 1.
    Mirrored,
    /// The problem's own, which needs the original solutions.
    Own(Box<OwnDistance<'a>>),
}

type OwnDistance<'a> = dyn Fn(&SolutionView, &SolutionView) -> Option<f64> + 'a;

impl Metric<'_> {
    pub fn distance(&self, first: &SolutionView, second: &SolutionView) -> Option<f64> {
        match self {
            Self::Variables | Self::Mirrored => {
                let (first, second) = (&first.variables, &second.variables);
                let equal = first.iter().zip(second).filter(|(first, second)| first == second).count();
                let different = first.len().max(second.len()) - equal;
                Some(if matches!(self, Self::Mirrored) { different.min(equal) } else { different } as f64)
            }
            Self::Own(distance) => distance(first, second),
        }
    }
}

pub struct Request {
    pub limits: Limits,
    pub target: Option<Number>,
    /// For an algorithm that shares one search among threads.
    pub threads: usize,
    /// Whether the trace and the solution are wanted.
    pub in_full: bool,
    /// A solution to begin at, of the type that [`SolutionView::original`] has.
    pub start: Option<Arc<Mutex<dyn Any + Send>>>,
}

impl Request {
    /// For one thread, from the solver's own start and with no target.
    pub fn new(limits: Limits, in_full: bool) -> Self {
        Self { limits, target: None, threads: 1, in_full, start: None }
    }

    pub fn start<S: Any + Clone>(&self) -> Result<Option<S>> {
        let typed = |start: &Arc<Mutex<dyn Any + Send>>| {
            start.lock().ok().and_then(|start| start.downcast_ref().cloned()).ok_or_else(|| {
                Error::input("the start is no solution of this problem", format!("give a `{}`", type_name::<S>()))
            })
        };
        self.start.as_ref().map(typed).transpose()
    }
}

/// What one run found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trial {
    pub objective: Number,
    pub steps: u64,
    pub seconds: f64,
    /// The same by the work clock.
    #[serde(default)]
    pub work_seconds: f64,
    pub statistics: Statistics,
    /// The chain that a portfolio chose, and what its rule was shown.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub chain_name: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub features: Vec<Feature>,
    /// A proven limit on the objective.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bound: Option<Number>,
    /// The seconds at which the best value improved, and to what.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub trace: Vec<(f64, f64)>,
    #[serde(default, skip_serializing_if = "Option::is_none", rename = "answer")]
    pub solution: Option<SolutionView>,
    #[serde(skip)]
    pub stopped_by: Option<StopReason>,
}

/// A solution, as the user sees it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SolutionView {
    /// Its keys in JSON output and in solution files.
    pub fields: IndexMap<String, Field>,
    /// Its captions and lines on a terminal.
    pub lines: Vec<(String, String)>,
    /// Its variables as plain numbers, to measure distances with.
    pub variables: Vec<i64>,
    /// The solution itself, in the process that found it.
    #[serde(skip)]
    pub original: Option<Arc<Mutex<dyn Any + Send>>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Field {
    /// As a `Value` it would take 72 bytes for each.
    Counts(Vec<u32>),
    Other(Value),
}

/// A JSON object that goes on with a solution's fields.
#[derive(Serialize)]
pub struct WithSolution<'a> {
    #[serde(flatten)]
    pub head: Value,
    #[serde(flatten)]
    pub fields: Option<&'a IndexMap<String, Field>>,
}

impl SolutionView {
    pub fn holding(self, solution: impl Any + Send) -> Self {
        Self { original: Some(Arc::new(Mutex::new(solution))), ..self }
    }

    pub fn original<S: Any + Clone>(&self) -> Option<S> {
        self.original.as_ref()?.lock().ok()?.downcast_ref().cloned()
    }
}

impl Trial {
    /// The run without its solution. `translate` puts the search's values in the user's terms.
    pub fn of<P: Problem>(run: &Run<P>, request: &Request, translate: impl Fn(P::Value) -> Number) -> Self {
        let trace = run.trace.iter().filter(|_| request.in_full);
        Self {
            objective: translate(run.objective),
            steps: run.steps,
            seconds: run.elapsed.as_secs_f64(),
            work_seconds: run.work.as_secs_f64(),
            statistics: run.statistics.clone(),
            chain_name: run.chain_name.clone(),
            features: run.features.iter().filter(|feature| feature.value.is_finite()).cloned().collect(),
            bound: run.bound.map(&translate),
            trace: trace.map(|(time, value)| (time.as_secs_f64(), translate(*value).to_f64())).collect(),
            solution: None,
            stopped_by: Some(run.stopped_by),
        }
    }

    pub fn is_optimal(&self) -> bool {
        self.bound == Some(self.objective)
    }

    /// The contents of a solution file, if the solution can be written.
    pub fn solution_file(&self) -> Option<WithSolution<'_>> {
        let fields = &self.solution.as_ref().filter(|solution| !solution.fields.is_empty())?.fields;
        Some(WithSolution { head: json!({ "format": 1, "objective": self.objective }), fields: Some(fields) })
    }
}
