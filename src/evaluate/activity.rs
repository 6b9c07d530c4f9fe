//! What a configuration's components did, as result folders keep it.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::engine::{Chain, Outcome, Statistics};
use crate::error::{Error, Result};
use crate::files;

const FILE: &str = "statistics.json";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Activity {
    pub config: String,
    pub components: Vec<ComponentActivity>,
    /// Those that occurred.
    pub transitions: Vec<Transition>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ComponentActivity {
    pub name: String,
    pub executions: u64,
    pub successes: u64,
    pub seconds: f64,
    /// What the work clock charged.
    pub work_seconds: f64,
}

/// `from` and `to` are positions in the list of components.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Transition {
    pub from: usize,
    pub to: usize,
    pub success: bool,
    pub count: u64,
}

#[derive(Serialize, Deserialize)]
struct File {
    format: u32,
    configs: Vec<Activity>,
}

impl Activity {
    pub fn new(config: &str, chain: &Chain, statistics: &Statistics) -> Self {
        let ids = || 0..chain.components().len();
        let component = |id: usize| ComponentActivity {
            name: chain.components()[id].name.clone(),
            executions: statistics.executions(id),
            successes: statistics.successes(id),
            seconds: statistics.seconds(id),
            work_seconds: statistics.work_seconds(id),
        };
        let rows = ids().flat_map(|from| Outcome::BOTH.map(|outcome| (from, outcome)));
        let transitions = rows.flat_map(|(from, outcome)| {
            ids().map(move |to| Transition {
                from,
                to,
                success: outcome == Outcome::Success,
                count: statistics.transitions(outcome, from, to),
            })
        });
        Self {
            config: config.to_owned(),
            components: ids().map(component).collect(),
            transitions: transitions.filter(|arc| arc.count > 0).collect(),
        }
    }

    /// `count` as a share of all executions.
    pub fn share_of_steps(&self, count: u64) -> f64 {
        count as f64 / self.components.iter().map(|component| component.executions as f64).sum::<f64>().max(1.0)
    }

    pub fn share_of_time(&self, seconds: f64) -> f64 {
        seconds / self.components.iter().map(|component| component.seconds).sum::<f64>().max(f64::MIN_POSITIVE)
    }

    pub fn save(folder: &Path, configs: &[Self]) -> Result<()> {
        files::write_json(&folder.join(FILE), &File { format: 1, configs: configs.to_vec() })
    }

    /// At least one.
    pub fn load(folder: &Path) -> Result<Vec<Self>> {
        let (path, cure) =
            (folder.join(FILE), "give a folder that `cmcs tune` or `cmcs evaluate` finished, or a configuration");
        if !path.exists() {
            return Err(Error::input(format!("there is no {FILE} here"), cure).at(folder.display()));
        }
        let File { configs, .. } = files::read_json(&path, 1, "a file of statistics", cure)?;
        if configs.is_empty() || !configs.iter().all(Self::is_sound) {
            return Err(Error::input("holds no sound statistics of a CMCS configuration", cure).at(path.display()));
        }
        Ok(configs)
    }

    fn is_sound(&self) -> bool {
        let count = self.components.len();
        (1..=64).contains(&count)
            && self.components.iter().all(|component| component.seconds >= 0.0)
            && self
                .transitions
                .iter()
                .all(|arc| arc.from.max(arc.to) < count && arc.count <= self.components[arc.from].executions)
    }
}
