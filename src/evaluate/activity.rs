//! What a configuration's components did, as result folders keep it.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::engine::{Chain, ComponentInfo, Outcome, Statistics};
use crate::error::{Error, Result};
use crate::files;
use crate::instances::Domain;

const FILE: &str = "statistics.json";

/// What a configuration's components did, summed over its runs.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Activity {
    /// Its name.
    pub config: String,
    pub(crate) components: Vec<ComponentActivity>,
    pub(crate) transitions: Vec<Transition>,
}

/// What one component did.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ComponentActivity {
    /// Its name in the configuration.
    pub name: String,
    /// How often it ran.
    pub executions: u64,
    /// How often it improved the solution.
    pub successes: u64,
    /// The time spent in it.
    pub seconds: f64,
    /// What the work clock charged.
    pub work_seconds: f64,
    /// Its position in the problem's catalogue, which pictures follow.
    #[serde(skip)]
    pub(crate) position: Option<usize>,
}

/// How often one component followed another.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Transition {
    /// The position among the components of the one that had run.
    pub from: usize,
    /// That of the next.
    pub to: usize,
    /// Whether the first had improved the solution.
    pub success: bool,
    /// More than zero.
    pub count: u64,
}

#[derive(Serialize, Deserialize)]
struct File {
    format: u32,
    configs: Vec<Activity>,
}

impl Activity {
    pub(crate) fn new(config: &str, chain: &Chain, statistics: &Statistics, catalogue: &[ComponentInfo]) -> Self {
        let ids = || 0..chain.components().len();
        let component = |id: usize| ComponentActivity {
            name: chain.components()[id].name.clone(),
            executions: statistics.executions(id),
            successes: statistics.successes(id),
            seconds: statistics.seconds(id),
            work_seconds: statistics.work_seconds(id),
            position: catalogue.iter().position(|info| info.name == chain.components()[id].name),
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

    /// In the configuration's order.
    pub fn components(&self) -> &[ComponentActivity] {
        &self.components
    }

    /// Those that occurred.
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// `count` as a share of all executions.
    pub(crate) fn share_of_steps(&self, count: u64) -> f64 {
        count as f64 / self.components.iter().map(|component| component.executions as f64).sum::<f64>().max(1.0)
    }

    pub(crate) fn share_of_time(&self, seconds: f64) -> f64 {
        seconds / self.components.iter().map(|component| component.seconds).sum::<f64>().max(f64::MIN_POSITIVE)
    }

    pub(crate) fn save(folder: &Path, configs: &[Self]) -> Result<()> {
        files::write_json(&folder.join(FILE), &File { format: 1, configs: configs.to_vec() })
    }

    /// Those of the configurations in a finished evaluation's folder: at least one.
    ///
    /// # Errors
    /// If it is no such folder, or it is damaged.
    pub fn load(folder: impl AsRef<Path>, domain: &Domain) -> Result<Vec<Self>> {
        let folder = folder.as_ref();
        let (path, cure) =
            (folder.join(FILE), "give a folder that `cmcs tune` or `cmcs evaluate` finished, or a configuration");
        if !path.exists() {
            return Err(Error::input(format!("there is no {FILE} here"), cure).at(folder.display()));
        }
        let File { mut configs, .. } = files::read_json(&path, 1, "a file of statistics", cure)?;
        if configs.is_empty() || !configs.iter().all(Self::is_sound) {
            return Err(Error::input("holds no sound statistics of a CMCS configuration", cure).at(path.display()));
        }
        for component in configs.iter_mut().flat_map(|activity| &mut activity.components) {
            component.position = domain.components().iter().position(|info| info.name == component.name);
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
