//! A candidate: sparse matrices over some of a problem's components.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::Hasher;

use serde::{Deserialize, Serialize};

use crate::engine::{Chain, ComponentInfo, Outcome, Rule};
use crate::error::{Error, Result};
use crate::order::ordered_map;
use crate::text::significant;

/// Weights are whole parts of this, so candidates compare exactly and their YAML is short.
pub const WHOLE: u32 = 10_000;

/// The weight of each target. Components are named by their position in the catalogue.
pub type Row = BTreeMap<usize, u32>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Genome {
    pub start: usize,
    /// The rows of M_succ and M_fail for each component in use.
    pub rows: BTreeMap<usize, [Row; 2]>,
    /// The values of parameters. A component that is missing here has its defaults.
    pub values: BTreeMap<usize, Vec<f64>>,
    /// See [`Chain::opening`]. It is inherited from a user's configuration, and never changed.
    pub opening: Option<ComponentInfo>,
    /// A second stage. The fields above, and the methods in this file, are about the first part alone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exploit: Option<Box<Exploit>>,
    /// The rest of a portfolio whose first member this is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub others: Option<Box<Others>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exploit {
    /// The share of the time after which it takes over.
    pub switch_at: f64,
    pub genome: Genome,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Others {
    pub members: Vec<Genome>,
    pub rule: Rule,
}

/// Scales positive weights to sum to [`WHOLE`]. All but the heaviest are rounded to `digits` digits.
pub fn row_of(weights: impl IntoIterator<Item = (usize, f64)>, digits: usize) -> Row {
    scaled(&mut weights.into_iter(), digits)
}

/// Not generic, so that it is compiled once.
fn scaled(weights: &mut dyn Iterator<Item = (usize, f64)>, digits: usize) -> Row {
    let mut merged = BTreeMap::new();
    for (target, weight) in weights.filter(|(_, weight)| *weight > 0.0) {
        *merged.entry(target).or_insert(0.0) += weight;
    }
    let total: f64 = merged.values().sum();
    let parts = |weight: f64| (significant(weight / total * f64::from(WHOLE), digits).round() as u32).max(1);
    let mut row: Row = ordered_map(merged.iter().map(|(&target, &weight)| (target, parts(weight))));
    let sum: u32 = row.values().sum();
    if let Some(heaviest) = row.values_mut().max() {
        *heaviest = (*heaviest + WHOLE).saturating_sub(sum).max(1);
    }
    row
}

pub fn weights_of(row: &Row) -> Vec<(usize, f64)> {
    row.iter().map(|(&target, &weight)| (target, f64::from(weight))).collect()
}

impl Genome {
    pub fn new(start: usize, rows: BTreeMap<usize, [Row; 2]>) -> Self {
        Self { start, rows, values: BTreeMap::new(), opening: None, exploit: None, others: None }
    }

    /// One row for all, with these weights.
    pub fn op_prob(weights: &[(usize, f64)]) -> Self {
        let row = row_of(weights.iter().copied(), 4);
        Self::new(weights[0].0, ordered_map(weights.iter().map(|(id, _)| (*id, [row.clone(), row.clone()]))))
    }

    /// The reachable part of `chain`, with weights rounded to a hundredth of a percent.
    pub(super) fn of_plain(chain: &Chain, catalogue: &[ComponentInfo]) -> Result<Self> {
        let mut ids = Vec::new();
        for info in chain.components() {
            let free = (0..catalogue.len()).find(|id| catalogue[*id].base == info.base && !ids.contains(id));
            ids.push(free.ok_or_else(|| {
                Error::input(
                    format!("it uses `{}` more often than the tuner can", info.base),
                    "start from another configuration",
                )
            })?);
        }
        let rows = |from| {
            Outcome::BOTH
                .map(|outcome| row_of(ids.iter().copied().zip(chain.weights(outcome, from).iter().copied()), 4))
        };
        let mut genome = Self::new(ids[0], ordered_map(ids.iter().enumerate().map(|(from, &id)| (id, rows(from)))));
        let values = ids.iter().copied().zip(chain.components().iter().map(ComponentInfo::values));
        genome.values = ordered_map(values.filter(|(_, values)| !values.is_empty()));
        genome.opening.clone_from(&chain.opening);
        genome.prune();
        Ok(genome)
    }

    /// The components in the order of its chain: the start, then the others as in the catalogue.
    pub fn components(&self) -> Vec<usize> {
        std::iter::once(self.start).chain(self.rows.keys().copied().filter(|&id| id != self.start)).collect()
    }

    pub fn row(&self, id: usize, outcome: Outcome) -> &Row {
        &self.rows[&id][outcome as usize]
    }

    /// Fails if a row has no allowed transition.
    pub(super) fn plain_chain(&self, catalogue: &[ComponentInfo]) -> Result<Chain> {
        let ids = self.components();
        let fractions = |row: &Row| {
            ids.iter().map(|to| row.get(to).map_or(0.0, |&weight| f64::from(weight) / f64::from(WHOLE))).collect()
        };
        let weights = Outcome::BOTH.map(|outcome| ids.iter().map(|&from| fractions(self.row(from, outcome))).collect());
        let mut chain = Chain::new(ids.iter().map(|&id| self.component(id, catalogue)).collect(), weights)?;
        chain.opening.clone_from(&self.opening);
        Ok(chain)
    }

    /// The catalogue's entry, with this candidate's values.
    pub fn component(&self, id: usize, catalogue: &[ComponentInfo]) -> ComponentInfo {
        let mut info = catalogue[id].clone();
        info.parameters
            .iter_mut()
            .zip(self.values.get(&id).into_iter().flatten())
            .for_each(|(parameter, value)| parameter.value = *value);
        info
    }

    /// Gives each of two components the other's place in the matrices. The second need not be in use.
    pub fn swap_places(&mut self, first: usize, second: usize) {
        let rename = |id: usize| {
            [(first, second), (second, first)].into_iter().find(|pair| pair.0 == id).map_or(id, |pair| pair.1)
        };
        let rename_row = |row: &Row| ordered_map(row.iter().map(|(&to, &weight)| (rename(to), weight)));
        self.start = rename(self.start);
        self.rows = ordered_map(self.rows.iter().map(|(&id, rows)| (rename(id), rows.each_ref().map(rename_row))));
    }

    /// Moves a lone copy of a component to the original's place, so that equivalent candidates are equal.
    pub fn prefer_originals(&mut self, catalogue: &[ComponentInfo]) {
        for id in self.components() {
            let free =
                (0..id).find(|other| catalogue[*other].base == catalogue[id].base && !self.rows.contains_key(other));
            if let Some(original) = free {
                self.swap_places(id, original);
                let values = self.values.remove(&id);
                self.values.extend(values.map(|values| (original, values)));
            }
        }
    }

    /// What can follow `from` through transitions with these outcomes, `from` included.
    pub fn reachable(&self, from: usize, outcomes: &[Outcome]) -> BTreeSet<usize> {
        let (mut found, mut open) = (BTreeSet::from([from]), vec![from]);
        while let Some(id) = open.pop() {
            let targets = outcomes.iter().flat_map(|&outcome| self.row(id, outcome).keys().copied());
            open.extend(targets.filter(|&target| found.insert(target)));
        }
        found
    }

    /// Drops the components that the search can never reach.
    pub fn prune(&mut self) {
        let reachable = self.reachable(self.start, &Outcome::BOTH);
        self.rows.retain(|id, _| reachable.contains(id));
        self.values.retain(|id, _| reachable.contains(id));
    }

    /// Also drops those that the search soon leaves for good, moving the start if need be.
    pub fn prune_to_cycle(&mut self) {
        self.prune();
        // The smallest reachable set is one that nothing leads out of.
        let smallest = self.components().into_iter().min_by_key(|&id| self.reachable(id, &Outcome::BOTH).len());
        self.start = smallest.unwrap_or(self.start);
        self.prune();
    }

    /// The search with `removed` skipped: what led to it leads to its successors, mixed by its success rate.
    pub fn bypassing(&self, removed: usize, success_rate: f64, catalogue: &[ComponentInfo]) -> Option<Self> {
        let shares = Outcome::BOTH.into_iter().zip([success_rate, 1.0 - success_rate]);
        let mixed = shares.flat_map(|(outcome, share)| {
            weights_of(self.row(removed, outcome)).into_iter().map(move |(to, weight)| (to, weight * share.max(1e-3)))
        });
        let onward = row_of(mixed.filter(|(to, _)| *to != removed), 4);
        let start =
            if self.start == removed { *onward.iter().max_by_key(|(_, weight)| **weight)?.0 } else { self.start };
        let kept = || self.rows.keys().copied().filter(move |&id| id != removed);
        let bypass = |from: usize, outcome: Outcome| {
            let is_allowed =
                |to: usize| to != removed && (to != from || catalogue[from].kind.may_repeat_after(outcome));
            let old = self.row(from, outcome);
            let share = f64::from(old.get(&removed).copied().unwrap_or(0)) / f64::from(WHOLE);
            let weights = weights_of(old)
                .into_iter()
                .chain(weights_of(&onward).into_iter().map(|(to, weight)| (to, weight * share)));
            let row = row_of(weights.filter(|(to, _)| is_allowed(*to)), 4);
            if row.is_empty() { row_of(kept().filter(|&to| is_allowed(to)).map(|to| (to, 1.0)), 4) } else { row }
        };
        let mut genome = Self {
            start,
            rows: ordered_map(kept().map(|from| (from, Outcome::BOTH.map(|outcome| bypass(from, outcome))))),
            ..self.clone()
        };
        genome.prune();
        genome.plain_chain(catalogue).is_ok().then_some(genome)
    }

    /// Equal for pruned genomes that behave alike, however their prohibited entries differ.
    pub(super) fn plain_fingerprint(&self, catalogue: &[ComponentInfo]) -> u64 {
        let mut hasher = twox_hash::XxHash64::with_seed(self.start as u64);
        for (&from, outcome) in self.rows.keys().flat_map(|from| Outcome::BOTH.map(|outcome| (from, outcome))) {
            let allowed = || {
                self.row(from, outcome)
                    .iter()
                    .filter(|(to, _)| **to != from || catalogue[from].kind.may_repeat_after(outcome))
            };
            let total: u32 = allowed().map(|(_, weight)| weight).sum();
            for (&to, weight) in allowed() {
                let entry = [from as u32, outcome as u32, to as u32, (weight * 2000 + total / 2) / total];
                hasher.write(entry.map(u32::to_le_bytes).as_flattened());
            }
        }
        for id in self.rows.keys() {
            let values = self.values.get(id).cloned().unwrap_or_else(|| catalogue[*id].values());
            values.into_iter().for_each(|value| hasher.write(&value.to_le_bytes()));
        }
        if let Some(opening) = &self.opening {
            hasher.write(opening.base.as_bytes());
        }
        hasher.finish()
    }
}
