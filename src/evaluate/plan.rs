//! An evaluation's settings, kept in its folder so that it can go on.

use std::path::Path;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::experiment::Experiment;
use crate::config::Solver;
use crate::engine::Clock;
use crate::error::{Error, Result};
use crate::files;
use crate::instances::{Domain, InstanceInfo};

const FILE: &str = "plan.json";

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
    input: serde_json::Value,
}

impl StoredPlan {
    pub fn save(folder: &Path, experiment: &Experiment, domain: &Domain) -> Result<()> {
        let Experiment { ref solvers, ref instances, runs, seed, time, clock } = *experiment;
        let configs = solvers.iter().map(Solver::to_yaml).collect();
        files::write_json(
            &folder.join(FILE),
            &Self {
                format: 1,
                configs,
                instances: instances.clone(),
                runs: runs as u32,
                seed,
                time,
                clock,
                input: domain.reader.options(),
            },
        )
    }

    /// Also returns the options that its files were read with.
    pub fn load(folder: &Path, domain: &Domain) -> Result<(Experiment, serde_json::Value)> {
        let (path, cure) = (folder.join(FILE), "give a folder that `evaluate --out` wrote");
        if !path.exists() {
            return Err(Error::input(format!("there is no {FILE} here"), cure).at(folder.display()));
        }
        let Self { configs, instances, runs, seed, time, clock, input, .. } =
            files::read_json(&path, 1, "an evaluation's plan", cure)?;
        let solvers = configs
            .iter()
            .map(|yaml| Solver::parse(yaml, "", &domain.vocabulary))
            .collect::<Result<_>>()
            .map_err(|error| error.at(path.display()))?;
        let experiment = Experiment { solvers, instances, runs: runs as usize, seed, time, clock };
        if !(1..=Experiment::MOST_JOBS).contains(&experiment.job_count()) {
            return Err(Error::input("is damaged", cure).at(path.display()));
        }
        Ok((experiment, input))
    }
}
