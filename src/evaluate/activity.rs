//! What a configuration's components did, as result folders keep it.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::engine::{Chain, ComponentInfo, Outcome, Part, Portfolio, Statistics};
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
    /// Empty for a plain chain.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) parts: Vec<PartInfo>,
}

/// A stage, or a chain of a portfolio. See [`Part`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PartInfo {
    pub name: String,
    pub when: String,
    /// How many of the components are its own.
    components: usize,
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
            position: None,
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
        let part =
            |Part { chain, name, occasion }| PartInfo { name, when: occasion, components: chain.components().len() };
        let mut activity = Self {
            parts: chain.portfolio().into_iter().flat_map(Portfolio::parts).map(part).collect(),
            config: config.to_owned(),
            components: ids().map(component).collect(),
            transitions: transitions.filter(|arc| arc.count > 0).collect(),
        };
        activity.place_in(catalogue);
        activity
    }

    fn place_in(&mut self, catalogue: &[ComponentInfo]) {
        let names =
            Vec::from_iter(self.split().into_iter().flat_map(|part| part.components).map(|component| component.name));
        for (component, name) in self.components.iter_mut().zip(names) {
            component.position = catalogue.iter().position(|info| info.name == name);
        }
    }

    /// That of each part, in which components go by their own names. A plain chain is its only part.
    pub(crate) fn split(&self) -> Vec<Self> {
        let mut first = 0;
        let of_part = |part: &PartInfo| {
            let range = first..first + part.components;
            first = range.end;
            let renamed = |component: &ComponentActivity| {
                let name = component.name.strip_prefix(&part.name).and_then(|rest| rest.strip_prefix('/'));
                ComponentActivity { name: name.unwrap_or(&component.name).to_owned(), ..component.clone() }
            };
            let own = self.transitions.iter().filter(|arc| range.contains(&arc.from) && range.contains(&arc.to));
            Self {
                config: part.name.clone(),
                components: self.components[range.clone()].iter().map(renamed).collect(),
                transitions: own
                    .map(|arc| Transition { from: arc.from - range.start, to: arc.to - range.start, ..*arc })
                    .collect(),
                parts: Vec::new(),
            }
        };
        if self.parts.is_empty() { vec![self.clone()] } else { self.parts.iter().map(of_part).collect() }
    }

    /// With one entry for the components of a name in all parts, and no transitions.
    pub(crate) fn merged(&self) -> Self {
        let mut components: Vec<ComponentActivity> = Vec::new();
        for component in self.split().into_iter().flat_map(|part| part.components) {
            let Some(sum) = components.iter_mut().find(|sum| sum.name == component.name) else {
                components.push(component);
                continue;
            };
            sum.executions = sum.executions.saturating_add(component.executions);
            sum.successes = sum.successes.saturating_add(component.successes);
            (sum.seconds, sum.work_seconds) =
                (sum.seconds + component.seconds, sum.work_seconds + component.work_seconds);
        }
        Self { config: self.config.clone(), components, transitions: Vec::new(), parts: Vec::new() }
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
        configs.iter_mut().for_each(|activity| activity.place_in(domain.components()));
        Ok(configs)
    }

    fn is_sound(&self) -> bool {
        let count = self.components.len();
        let sizes =
            if self.parts.is_empty() { vec![count] } else { self.parts.iter().map(|part| part.components).collect() };
        sizes.iter().all(|size| (1..=64).contains(size))
            && sizes.iter().sum::<usize>() == count
            && sizes.len() <= 2 * Portfolio::MOST_MEMBERS
            && self.components.iter().all(|component| component.seconds >= 0.0)
            && self
                .transitions
                .iter()
                .all(|arc| arc.from.max(arc.to) < count && arc.count <= self.components[arc.from].executions)
    }
}
