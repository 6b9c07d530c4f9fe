//! Any [`Problem`] on the command line.

use std::marker::PhantomData;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::domain::Domain;
use crate::config::{Method, Vocabulary};
use crate::engine::{Convert, Problem, Search, Sense, catalogue};
use crate::error::{Error, Result};
use crate::files::bytes;
use crate::instances::{Request, SolutionView, Solvable, Source, Trial};
use crate::number::Number;

pub struct Custom<P>(PhantomData<P>);

#[derive(Clone, Default, Serialize, Deserialize, clap::Args)]
pub struct NoOptions {}

struct Loaded<P> {
    problem: P,
    checksum: String,
    bytes: usize,
}

impl<P: Problem<Solution: Serialize> + 'static> Domain for Custom<P> {
    type Input = NoOptions;

    fn vocabulary() -> Vocabulary {
        Vocabulary { components: catalogue::<P>(), algorithms: Vec::new() }
    }

    fn read(_: &Source, contents: Vec<u8>, _: &NoOptions) -> Result<Arc<dyn Solvable>> {
        let text = bytes::into_text(bytes::unpack(contents)?);
        let checksum = format!("{:016x}", twox_hash::XxHash64::oneshot(0, text.as_bytes()));
        Ok(Arc::new(Loaded { problem: P::parse(&text)?, checksum, bytes: text.len() }))
    }
}

impl<P: Problem<Solution: Serialize>> Solvable for Loaded<P> {
    fn sense(&self) -> Sense {
        P::SENSE
    }

    fn checksum(&self) -> String {
        self.checksum.clone()
    }

    fn size(&self) -> usize {
        self.bytes
    }

    fn solve(&self, method: &Method, request: &Request) -> Result<Trial> {
        let chain = method.chain().expect("the vocabulary has no algorithms");
        let target = request.target.map(|target| P::Value::at_least_as_good_as(target.to_f64(), P::SENSE));
        let run = Search { problem: &self.problem, chain, limits: request.limits.clone(), target }.run()?;
        if !run.objective.to_f64().is_finite() {
            return Err(Error::failure(
                format!("a run ended with the objective {}", run.objective),
                "give every solution a finite value",
            ));
        }
        let answer = request.in_full.then(|| answer(&run.solution)).transpose()?;
        Ok(Trial { answer, ..Trial::of(&run, request, Number::of) })
    }
}

fn answer(solution: &impl Serialize) -> Result<SolutionView> {
    fn leaves(value: &Value) -> Vec<i64> {
        match value {
            Value::Array(items) => items.iter().flat_map(leaves).collect(),
            Value::Object(fields) => fields.values().flat_map(leaves).collect(),
            leaf => vec![twox_hash::XxHash64::oneshot(0, leaf.to_string().as_bytes()) as i64],
        }
    }
    let solution = serde_json::to_value(solution).map_err(|cause| {
        Error::failure(
            format!("the solution cannot be written as JSON: {cause}"),
            "make it of numbers, lists and named fields",
        )
    })?;
    Ok(SolutionView {
        lines: vec![("solution".to_owned(), solution.to_string())],
        variables: leaves(&solution),
        fields: [("solution".to_owned(), solution)].into_iter().collect(),
    })
}
