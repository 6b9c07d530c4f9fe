//! The domain and the instances of any [`Problem`].

use std::hash::Hasher;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde::Serialize;
use serde_json::{Value, json};

use super::any::AnyInstance;
use super::domain::{Domain, Reader};
use super::solvable::{Metric, Request, SolutionView, Solvable, Trial};
use crate::config::{Method, Vocabulary};
use crate::engine::{ComponentInfo, Context, Convert, Doubts, Problem, Search, Sense, catalogue, inspect};
use crate::error::{Error, Result};
use crate::files::bytes;
use crate::number::Number;

type ToJson<P> = fn(&<P as Problem>::Solution) -> serde_json::Result<Value>;

impl Domain {
    /// The domain of `P`, whose files [`Problem::parse`] reads, and whose solutions are written as JSON.
    pub fn of<P: Problem<Solution: Serialize> + 'static>() -> Self {
        Self::with_writer::<P>(Some(|solution| serde_json::to_value(solution)))
    }

    fn with_writer<P: Problem + 'static>(to_json: Option<ToJson<P>>) -> Self {
        let (components, mut presets) = (catalogue::<P>(), P::presets());
        presets = presets.pool("own", P::components().into_iter().map(|(info, _)| info.name));
        presets = presets.pool("all", components.iter().map(|info| &info.name));
        Self {
            name: std::any::type_name::<P>(),
            vocabulary: Arc::new(Vocabulary { components, algorithms: Vec::new() }),
            presets: Arc::new(presets),
            suites: Vec::new,
            benchmark: None,
            validation: None,
            reader: Arc::new(TextReader::<P> { to_json }),
        }
    }
}

impl<P: Problem + 'static> From<P> for AnyInstance {
    fn from(problem: P) -> Self {
        let solvable = Arc::new(Loaded { problem, text: None, to_json: None });
        Self { domain: Domain::with_writer::<P>(None), solvable }
    }
}

struct TextReader<P: Problem> {
    to_json: Option<ToJson<P>>,
}

impl<P: Problem + 'static> Reader for TextReader<P> {
    fn read(&self, _: &Path, contents: Vec<u8>) -> Result<Arc<dyn Solvable>> {
        let text = bytes::into_text(bytes::unpack(contents)?);
        let hash = twox_hash::XxHash64::oneshot(0, text.as_bytes());
        Ok(Arc::new(Loaded { problem: P::parse(&text)?, text: Some((hash, text.len())), to_json: self.to_json }))
    }

    fn options(&self) -> Value {
        json!({})
    }

    fn resumed(&self, _: &Value) -> Result<Arc<dyn Reader>> {
        Ok(Arc::new(Self { to_json: self.to_json }))
    }
}

struct Loaded<P: Problem> {
    problem: P,
    /// The hash and the length of its file's text.
    text: Option<(u64, usize)>,
    to_json: Option<ToJson<P>>,
}

impl<P: Problem> Loaded<P> {
    fn start(&self, seed: u64) -> P::Solution {
        let mut solution = P::Solution::default();
        self.problem.save(&self.problem.start(&mut Context::standalone(0, seed)), &mut solution);
        solution
    }

    /// Without a file, an instance is known by the objectives of a few starts.
    fn hash_of_starts(&self) -> u64 {
        const STARTS: u64 = 4;
        let mut hasher = twox_hash::XxHash64::with_seed(0);
        for seed in 0..STARTS {
            // Another processor may round the last digits differently.
            hasher.write(format!("{:.9e}", self.problem.objective(&self.start(seed)).to_f64()).as_bytes());
        }
        hasher.finish()
    }
}

impl<P: Problem + 'static> Solvable for Loaded<P> {
    fn sense(&self) -> Sense {
        P::SENSE
    }

    fn checksum(&self) -> String {
        // Starts that do not follow from their seeds tell nothing.
        let of_starts = || Some(self.hash_of_starts()).filter(|&hash| hash == self.hash_of_starts()).unwrap_or(0);
        format!("{:016x}", self.text.map_or_else(of_starts, |(hash, _)| hash))
    }

    fn size(&self) -> usize {
        self.text.map_or(1, |(_, length)| length)
    }

    fn solve(&self, method: &Method, request: &Request) -> Result<Trial> {
        let chain = method.chain().ok_or_else(|| {
            Error::input("this problem has no algorithms but CMCS", "give a configuration that has matrices")
        })?;
        let target = request.target.map(|target| P::Value::at_least_as_good_as(target.to_f64(), P::SENSE));
        let run = Search { problem: &self.problem, chain, limits: request.limits.clone(), target }.run()?;
        if !run.objective.to_f64().is_finite() {
            return Err(Error::failure(
                format!("a run ended with the objective {}", run.objective),
                "give every solution a finite value",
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
        inspect(&self.problem, components, time)
    }

    fn metric(&self) -> Option<Metric<'_>> {
        match self.problem.solution_distance(&self.start(0), &self.start(1)) {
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
        fields: [("solution".to_owned(), solution)].into_iter().collect(),
        ..SolutionView::default()
    })
}
