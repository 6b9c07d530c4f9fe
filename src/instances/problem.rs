//! The domain and the instances of any [`Problem`].

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde::Serialize;
use serde_json::{Value, json};

use super::any::AnyInstance;
use super::domain::{Builtins, Domain, Reader};
use super::fingerprint::{fingerprint, starting_solution};
use super::solvable::{Field, Metric, Request, SolutionView, Solvable, Trial};
use crate::config::{Method, Vocabulary};
use crate::engine::{Catalogue, ComponentInfo, Convert, Doubts, Problem, Search, Sense, inspect};
use crate::error::{Error, Result, catch_panic};
use crate::files::{bytes, compression};
use crate::number::Number;

type ToJson<P> = fn(&<P as Problem>::Solution) -> serde_json::Result<Value>;

impl Domain {
    /// The domain of `P`, whose files [`Problem::parse`] reads, and whose solutions are written as JSON.
    pub fn of<P: Problem<Solution: Serialize> + 'static>() -> Self {
        Self::with_writer::<P>(P::components(), Some(|solution| serde_json::to_value(solution)))
    }

    fn with_writer<P: Problem + 'static>(own: Vec<(ComponentInfo, P::Component)>, to_json: Option<ToJson<P>>) -> Self {
        let presets = P::presets().pool("own", own.iter().map(|(info, _)| &info.name));
        let components = Catalogue::<P>::new(own).infos;
        let presets = presets.pool("all", components.iter().map(|info| &info.name));
        Self {
            name: std::any::type_name::<P>(),
            components: components.as_slice().into(),
            vocabulary: Arc::new(Vocabulary { catalogues: vec![components], algorithms: Vec::new() }),
            problems: Arc::new([Builtins {
                name: std::any::type_name::<P>(),
                presets,
                benchmark: None,
                validation: None,
            }]),
            usual: 0,
            suites: Vec::new,
            reader: Arc::new(TextReader::<P> { to_json }),
            parsed: Arc::default(),
        }
    }
}

impl AnyInstance {
    /// An instance in memory whose solutions can be saved, as JSON. A plain conversion asks nothing of their type.
    pub fn with_json<P: Problem<Solution: Serialize> + 'static>(problem: impl Into<Arc<P>>) -> Self {
        Self::in_memory::<P>(problem.into(), Some(|solution| serde_json::to_value(solution)))
    }

    fn in_memory<P: Problem + 'static>(problem: Arc<P>, to_json: Option<ToJson<P>>) -> Self {
        let domain = Domain::with_writer::<P>(problem.components_of(), to_json);
        Self { domain, solvable: Arc::new(Loaded { problem, text: None, to_json }) }
    }
}

impl<P: Problem + 'static> From<P> for AnyInstance {
    fn from(problem: P) -> Self {
        Self::in_memory(Arc::new(problem), None)
    }
}

/// For an instance that the caller needs afterwards.
impl<P: Problem + 'static> From<Arc<P>> for AnyInstance {
    fn from(problem: Arc<P>) -> Self {
        Self::in_memory(problem, None)
    }
}

struct TextReader<P: Problem> {
    to_json: Option<ToJson<P>>,
}

impl<P: Problem + 'static> Reader for TextReader<P> {
    fn read(&self, _: &Path, contents: Vec<u8>) -> Result<Arc<dyn Solvable>> {
        let text = bytes::into_text(compression::unpack(contents)?);
        let hash = twox_hash::XxHash64::oneshot(0, text.as_bytes());
        Ok(Arc::new(Loaded {
            problem: Arc::new(P::parse(&text)?),
            text: Some((hash, text.len())),
            to_json: self.to_json,
        }))
    }

    fn options(&self) -> Value {
        json!({})
    }

    fn resumed(&self, _: &Value) -> Result<Arc<dyn Reader>> {
        Ok(Arc::new(Self { to_json: self.to_json }))
    }
}

struct Loaded<P: Problem> {
    problem: Arc<P>,
    /// The hash and the length of its file's text.
    text: Option<(u64, usize)>,
    to_json: Option<ToJson<P>>,
}

impl<P: Problem + 'static> Solvable for Loaded<P> {
    fn sense(&self) -> Sense {
        P::SENSE
    }

    fn checksum(&self) -> String {
        format!("{:016x}", self.text.map_or_else(|| fingerprint(&*self.problem), |(hash, _)| hash))
    }

    fn size(&self) -> usize {
        self.text.map_or(1, |(_, length)| length)
    }

    fn solve(&self, method: &Method, request: &Request) -> Result<Trial> {
        let chain = method.chain().ok_or_else(|| {
            Error::input("this problem has no algorithms but CMCS", "give a configuration that has matrices")
        })?;
        let target = request.target.map(|target| P::Value::at_least_as_good_as(target.to_f64(), P::SENSE));
        let (limits, start) = (request.limits.clone(), request.start()?);
        let run = Search { problem: &*self.problem, chain, limits, target, start }.run()?;
        if !run.objective.to_f64().is_finite() {
            return Err(Error::failure(
                format!("the run with seed {} ended with the objective {}", request.limits.seed, run.objective),
                "give every solution a finite value, with a penalty if it is infeasible",
            ));
        }
        let trial = Trial::of(&run, request, Number::of);
        if !request.in_full {
            return Ok(trial);
        }
        let view = self.to_json.map(|to_json| view(to_json(&run.solution))).transpose()?.unwrap_or_default();
        Ok(Trial { solution: Some(view.holding(run.solution)), ..trial })
    }

    fn inspect(&self, components: &[ComponentInfo], time: Duration) -> Result<Doubts> {
        inspect(&*self.problem, components, time)
    }

    fn metric(&self) -> Option<Metric<'_>> {
        let start = |seed| starting_solution(&*self.problem, seed);
        // The runs will meet a panic again, and report it.
        match catch_panic(|| self.problem.solution_distance(&start(0), &start(1))).unwrap_or(Some(0.0)) {
            Some(_) => Some(Metric::Own(Box::new(|first, second| {
                self.problem.solution_distance(&first.original()?, &second.original()?)
            }))),
            None => self.to_json.map(|_| Metric::Variables),
        }
    }
}

fn view(solution: serde_json::Result<Value>) -> Result<SolutionView> {
    fn leaves(value: &Value) -> Vec<i64> {
        match value {
            Value::Array(items) => items.iter().flat_map(leaves).collect(),
            Value::Object(fields) => fields.values().flat_map(leaves).collect(),
            leaf => vec![twox_hash::XxHash64::oneshot(0, leaf.to_string().as_bytes()) as i64],
        }
    }
    let solution = solution.map_err(|cause| {
        Error::failure(
            format!("the solution cannot be written as JSON: {cause}"),
            "make it of numbers, lists and named fields",
        )
    })?;
    Ok(SolutionView {
        lines: vec![("solution".to_owned(), solution.to_string())],
        variables: leaves(&solution),
        fields: [("solution".to_owned(), Field::Other(solution))].into_iter().collect(),
        ..SolutionView::default()
    })
}
