//! What a search found, in the user's terms.

use std::any::Any;
use std::fmt;
use std::path::Path;
use std::time::Duration;

use serde_json::{Value, json};

use crate::engine::{Statistics, StopReason};
use crate::error::{Error, Result};
use crate::files;
use crate::instances::{AnyInstance, Field, Trial, WithSolution};
use crate::number::Number;
use crate::text::{self, Table};

/// The result of a [`Solve`](super::Solve). It displays as `cmcs solve` prints it.
#[derive(Clone, Debug)]
pub struct Answer {
    trial: Trial,
    config: String,
    seed: u64,
    /// How the instance was read.
    input: Value,
    circumstances: Vec<(&'static str, String)>,
}

impl Answer {
    pub(super) fn new(trial: Trial, instance: &AnyInstance, config: String, seed: u64) -> Self {
        let (input, circumstances) = (instance.domain.reader.options(), instance.solvable.circumstances());
        Self { trial, config, seed, input, circumstances }
    }

    /// The best solution's value, recomputed from scratch.
    pub fn objective(&self) -> Number {
        self.trial.objective
    }

    /// The best solution, if `S` is its type: an [`Assignment`](crate::model::Assignment) for a model, and otherwise the
    /// problem's own.
    pub fn solution<S: Any + Clone>(&self) -> Option<S> {
        self.trial.solution.as_ref()?.original()
    }

    /// A proven limit on every solution's value. Only exact algorithms give one.
    pub fn bound(&self) -> Option<Number> {
        self.trial.bound
    }

    /// Whether the solution is proven to be optimal.
    pub fn is_optimal(&self) -> bool {
        self.trial.is_optimal()
    }

    /// Component executions on all threads, polishing not counted.
    pub fn steps(&self) -> u64 {
        self.trial.steps
    }

    /// The time for search and polishing.
    pub fn elapsed(&self) -> Duration {
        Duration::from_secs_f64(self.trial.seconds)
    }

    /// Why the search ended.
    pub fn stopped_by(&self) -> StopReason {
        self.trial.stopped_by.unwrap_or(StopReason::Finished)
    }

    /// What the components did, on the thread that found the solution.
    pub fn statistics(&self) -> &Statistics {
        &self.trial.statistics
    }

    /// The name of the chain that a portfolio chose.
    pub fn chain_name(&self) -> Option<&str> {
        self.trial.chain_name.as_deref()
    }

    /// The object that `cmcs solve --json` prints.
    pub fn to_json(&self) -> String {
        let fields = self.trial.solution.as_ref().map(|solution| &solution.fields);
        serde_json::to_string(&WithSolution { head: self.facts(), fields }).expect("its keys are text")
    }

    /// The same without its arrays, for a program that takes the [solution](Self::solution) as it is.
    pub fn facts_json(&self) -> String {
        let (mut facts, fields) = (self.facts(), self.trial.solution.iter().flat_map(|solution| &solution.fields));
        for (key, field) in fields {
            if let Field::Other(number @ Value::Number(_)) = field {
                facts[key] = number.clone();
            }
        }
        facts.to_string()
    }

    fn facts(&self) -> Value {
        let mut report = json!({
            "objective": self.objective(),
            "optimal": self.is_optimal(),
            "steps": self.steps(),
            "seconds": self.trial.seconds,
            "stopped_by": self.stopped_by().to_string(),
            "config": self.config,
            "seed": self.seed,
            "input": self.input,
        });
        if let Some(name) = self.chain_name() {
            let features = self.trial.features.iter().map(|feature| (feature.name.clone(), json!(feature.value)));
            (report["chain"], report["features"]) = (name.into(), Value::Object(features.collect()));
        }
        let bound = self.bound().map(|bound| ("bound", json!(bound)));
        let circumstances = self.circumstances.iter().map(|(key, value)| (*key, json!(value)));
        bound.into_iter().chain(circumstances).for_each(|(key, value)| report[key] = value);
        report
    }

    /// Writes a solution file.
    ///
    /// # Errors
    /// If it cannot be written, or the solution has no form in JSON.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let mut file = self.trial.solution_file().ok_or_else(|| {
            Error::input(
                "a solution of an instance built in memory has no file format",
                "take it with `Answer::solution`",
            )
        })?;
        file.head["input"] = self.input.clone();
        files::write_json(path.as_ref(), &file)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table = Table::new(2, ["objective", &self.objective().to_string()]);
        if let Some(bound) = self.bound() {
            table.push(["bound", &format!("{bound}{}", if self.is_optimal() { ", so this is optimal" } else { "" })]);
        }
        let lines = self.trial.solution.iter().flat_map(|solution| &solution.lines);
        lines.for_each(|(caption, line)| table.push([caption, line]));
        table.push(["steps", &format!("{} in {}", text::count(self.steps()), text::duration(self.elapsed()))]);
        table.push(["stopped by", &self.stopped_by().to_string()]);
        let chain = self.chain_name().map_or(String::new(), |name| format!(", chain {name}"));
        table.push(["config", &format!("{}{chain}, seed {}", self.config, self.seed)]);
        self.circumstances.iter().for_each(|(key, value)| table.push([key, value.as_str()]));
        formatter.write_str(&table.plain())
    }
}
