//! An evaluation's settings, kept in its folder so that it can go on.

use std::path::Path;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::experiment::Experiment;
use crate::config::Solver;
use crate::engine::{Clock, CostModel};
use crate::error::{Error, Result};
use crate::files;
use crate::instances::{Domain, InstanceInfo};

const FILE: &str = "plan.json";
const WHAT: &str = "an evaluation's plan";
const CURE: &str = "give a folder that `evaluate --out` wrote";

#[derive(Serialize, Deserialize)]
pub struct StoredPlan {
    format: u32,
    /// As YAML, so that later edits to the user's files change nothing here.
    configs: Vec<String>,
    #[serde(rename = "cases")]
    instances: Vec<InstanceInfo>,
    runs: u32,
    seed: u64,
    time: Duration,
    clock: Clock,
    #[serde(default = "CostModel::unnamed")]
    cost_model: CostModel,
    input: serde_json::Value,
}

impl StoredPlan {
    /// `input` holds the options that its files are read with.
    pub fn new(experiment: &Experiment, input: serde_json::Value) -> Self {
        let Experiment { ref solvers, ref instances, runs, seed, time, clock, cost_model } = *experiment;
        let configs = solvers.iter().map(Solver::to_yaml).collect();
        Self {
            format: 1,
            configs,
            instances: instances.clone(),
            runs: runs as u32,
            seed,
            time,
            clock,
            cost_model,
            input,
        }
    }

    pub fn save(folder: &Path, experiment: &Experiment, domain: &Domain) -> Result<()> {
        files::write_json(&folder.join(FILE), &Self::new(experiment, domain.reader.options()))
    }

    /// Also returns the options that its files were read with.
    pub fn load(folder: &Path, domain: &Domain) -> Result<(Experiment, serde_json::Value)> {
        let path = folder.join(FILE);
        if !path.exists() {
            return Err(Error::input(format!("there is no {FILE} here"), CURE).at(folder.display()));
        }
        let plan: Self = files::read_json(&path, 1, WHAT, CURE)?;
        plan.into_experiment(domain).map_err(|error| error.at(path.display()))
    }

    /// From the text of its file.
    pub fn parse(text: &str, domain: &Domain) -> Result<Experiment> {
        Ok(files::parse_json::<Self>(text, 1, WHAT, CURE)?.into_experiment(domain)?.0)
    }

    fn into_experiment(self, domain: &Domain) -> Result<(Experiment, serde_json::Value)> {
        let Self { configs, instances, runs, seed, time, clock, cost_model, input, .. } = self;
        let solvers = configs.iter().map(|yaml| domain.solver_from_yaml(yaml)).collect::<Result<_>>()?;
        let experiment = Experiment { solvers, instances, runs: runs as usize, seed, time, clock, cost_model };
        if !(1..=Experiment::MOST_JOBS).contains(&experiment.job_count()) {
            return Err(Error::input("is damaged", CURE));
        }
        Ok((experiment, input))
    }
}
