//! What a configuration's components did.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::family_counts::FamilyCounts;
use crate::engine::{Chain, ComponentInfo, Outcome, Part, Portfolio, Statistics};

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
    /// Such as `40 runs of 100ms on the suite validation`. Empty if that is not known.
    #[serde(default)]
    pub(crate) measured_in: String,
    #[serde(default, skip_serializing_if = "FamilyCounts::is_empty")]
    pub(crate) families: FamilyCounts,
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
    /// Whether it never worsens the solution.
    #[serde(default)]
    pub(crate) climbs: bool,
    /// Their names and values.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub(crate) parameters: IndexMap<String, String>,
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
    /// Its entry in the matrix.
    #[serde(default)]
    pub(crate) probability: Option<f64>,
}

impl ComponentActivity {
    /// `None` if it never ran.
    pub(crate) fn success_rate(&self) -> Option<f64> {
        (self.executions > 0).then(|| (self.successes as f64 / self.executions as f64).min(1.0))
    }
}

impl Activity {
    pub(crate) fn new(config: &str, chain: &Chain, statistics: &Statistics, catalogue: &[ComponentInfo]) -> Self {
        let ids = || 0..chain.components().len();
        let component = |(id, info): (usize, &ComponentInfo)| ComponentActivity {
            name: info.name.clone(),
            executions: statistics.executions(id),
            successes: statistics.successes(id),
            seconds: statistics.seconds(id),
            work_seconds: statistics.work_seconds(id),
            climbs: info.kind.climbs(),
            parameters: info.parameters.iter().map(|parameter| (parameter.name.clone(), parameter.text())).collect(),
            position: None,
        };
        let rows = ids().flat_map(|from| Outcome::BOTH.map(|outcome| (from, outcome)));
        let transitions = rows.flat_map(|(from, outcome)| {
            ids().map(move |to| Transition {
                from,
                to,
                success: outcome == Outcome::Success,
                count: statistics.transitions(outcome, from, to),
                probability: Some(chain.probability(outcome, from, to)),
            })
        });
        let part =
            |Part { chain, name, occasion }| PartInfo { name, when: occasion, components: chain.components().len() };
        let mut activity = Self {
            parts: chain.portfolio().into_iter().flat_map(Portfolio::parts).map(part).collect(),
            config: config.to_owned(),
            components: chain.components().iter().enumerate().map(component).collect(),
            transitions: transitions.filter(|arc| arc.count > 0).collect(),
            measured_in: String::new(),
            families: FamilyCounts::default(),
        };
        activity.place_in(catalogue);
        activity
    }

    pub(super) fn place_in(&mut self, catalogue: &[ComponentInfo]) {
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
            let moved = own.map(|arc| Transition { from: arc.from - range.start, to: arc.to - range.start, ..*arc });
            self.plain(self.components[range.clone()].iter().map(renamed).collect(), moved.collect())
        };
        if self.parts.is_empty() { vec![self.clone()] } else { self.parts.iter().map(of_part).collect() }
    }

    /// With one entry for the components of a name in all parts that ran, and no transitions.
    pub(crate) fn merged(&self) -> Self {
        let mut components: Vec<ComponentActivity> = Vec::new();
        let has_run = |activity: &Self| activity.components.iter().any(|component| component.executions > 0);
        let parts = self.split().into_iter().filter(|part| has_run(part) || !has_run(self));
        for component in parts.flat_map(|part| part.components) {
            let Some(sum) = components.iter_mut().find(|sum| sum.name == component.name) else {
                components.push(component);
                continue;
            };
            sum.executions = sum.executions.saturating_add(component.executions);
            sum.successes = sum.successes.saturating_add(component.successes);
            (sum.seconds, sum.work_seconds) =
                (sum.seconds + component.seconds, sum.work_seconds + component.work_seconds);
        }
        self.plain(components, Vec::new())
    }

    /// Each family's name, and what [`Self::merged`] gives for the runs on it.
    pub(crate) fn by_family(&self) -> impl Iterator<Item = (&str, Self)> {
        self.families.0.iter().map(|(family, counts)| {
            let mut own = self.clone();
            for (component, counts) in own.components.iter_mut().zip(counts) {
                (component.executions, component.successes, component.seconds) = *counts;
            }
            (family.as_str(), own.merged())
        })
    }

    fn plain(&self, components: Vec<ComponentActivity>, transitions: Vec<Transition>) -> Self {
        let (config, measured_in) = (self.config.clone(), self.measured_in.clone());
        Self { config, components, transitions, parts: Vec::new(), measured_in, families: FamilyCounts::default() }
    }

    /// The transition's entry in its matrix, or else its share of those that were made from that row.
    pub(crate) fn probability(&self, transition: &Transition) -> f64 {
        let row =
            self.transitions.iter().filter(|arc| (arc.from, arc.success) == (transition.from, transition.success));
        transition
            .probability
            .unwrap_or_else(|| transition.count as f64 / row.map(|arc| arc.count as f64).sum::<f64>().max(1.0))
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

    pub(super) fn is_sound(&self) -> bool {
        let count = self.components.len();
        let sizes =
            if self.parts.is_empty() { vec![count] } else { self.parts.iter().map(|part| part.components).collect() };
        sizes.iter().all(|size| (1..=64).contains(size))
            && sizes.iter().sum::<usize>() == count
            && sizes.len() <= 2 * Portfolio::MOST_MEMBERS
            && self.components.iter().all(|component| component.seconds >= 0.0)
            && self.families.0.values().all(|counts| counts.len() == count && counts.iter().all(|one| one.2 >= 0.0))
            && self
                .transitions
                .iter()
                .all(|arc| arc.from.max(arc.to) < count && arc.count <= self.components[arc.from].executions)
    }
}
