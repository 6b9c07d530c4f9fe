//! Equal runs for a fixed field: the final that picks the winner, and the assessment that reports on it.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::genome::Genome;
use super::ledger::Ledger;
use super::record::Record;
use super::schedule::{Pair, Stream};
use super::{Settings, Space};
use crate::engine::Random;
use crate::error::Result;
use crate::evaluate::Baseline;

/// The pairs between two commits of the state.
pub const ROUND: usize = 200;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    Finalist,
    Reference,
    /// The winner with this component removed.
    Without(usize),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Contest {
    pub entrants: Vec<(Role, Record)>,
}

impl Contest {
    pub fn final_of(contenders: &[Record]) -> Self {
        Self {
            entrants: contenders.iter().map(|record| (Role::Finalist, Record::new(record.genome.clone()))).collect(),
        }
    }

    /// The winner, the reference, the winner's ablations and the other finalists, as far as `runs` allow.
    pub fn assessment_of(finalists: &[Record], settings: &Settings, runs: f64) -> Self {
        let entrant = |role, genome: &Genome| (role, Record::new(genome.clone()));
        let mut entrants = vec![entrant(Role::Finalist, &finalists[0].genome)];
        entrants.extend(settings.reference.iter().map(|(_, genome)| entrant(Role::Reference, genome)));
        let ablations = ablations(&finalists[0], &settings.space)
            .into_iter()
            .map(|(id, genome)| entrant(Role::Without(id), &genome));
        let others = finalists[1..].iter().map(|finalist| entrant(Role::Finalist, &finalist.genome));
        for group in [ablations.collect::<Vec<_>>(), others.collect()] {
            if runs >= ((entrants.len() + group.len()) * settings.assessed_cases().len().min(20)) as f64 {
                entrants.extend(group);
            }
        }
        Self { entrants }
    }

    /// How many pairs each entrant has run.
    pub fn pairs(&self) -> u64 {
        self.entrants[0].1.runs
    }

    /// Returns whether all the pairs fitted in before `until`.
    pub fn play(
        &mut self,
        pairs: &[Pair],
        time: Duration,
        until: f64,
        ledger: &mut Ledger<'_>,
        baselines: &mut [Baseline],
    ) -> Result<bool> {
        let genomes: Vec<&Genome> = self.entrants.iter().map(|(_, record)| &record.genome).collect();
        let trials = ledger.play(&genomes, pairs, time, until, baselines)?;
        self.entrants.iter_mut().zip(&trials).for_each(|((_, record), trials)| record.add(pairs, trials));
        Ok(trials[0].len() == pairs.len())
    }

    /// Best first. Without runs, the order stays as it was.
    pub fn ranking(&self, baselines: &[Baseline]) -> Vec<Record> {
        let mut records: Vec<Record> = self.entrants.iter().map(|(_, record)| record.clone()).collect();
        records.sort_by(|a, b| a.gap(baselines).total_cmp(&b.gap(baselines)));
        records
    }

    /// The assessment's next pairs: the instances in turn, mixed so that a turn cut short is still a fair sample.
    pub fn assessment_pairs(&self, settings: &Settings) -> Vec<Pair> {
        let mut cases: Vec<usize> = settings.assessed_cases().collect();
        Random::new(Stream::Assessment.seed(settings.seed, u64::MAX)).shuffle(&mut cases);
        let earlier_of_family = |position: usize| {
            cases[..position]
                .iter()
                .filter(|&&case| settings.cases[case].family == settings.cases[cases[position]].family)
                .count()
        };
        let mut order: Vec<usize> = (0..cases.len()).collect();
        order.sort_by_cached_key(|&position| earlier_of_family(position));
        let pair = |index: u64| Pair {
            case: cases[order[index as usize % order.len()]],
            seed: Stream::Assessment.seed(settings.seed, index),
            weight: 1.0,
        };
        (self.pairs()..).take(ROUND).map(pair).collect()
    }
}

/// The components that the winner can run without, each with what is left.
fn ablations(winner: &Record, space: &Space) -> Vec<(usize, Genome)> {
    let ablate = |(position, id): (usize, usize)| {
        let success_rate =
            winner.statistics.successes(position) as f64 / winner.statistics.executions(position).max(1) as f64;
        Some((id, winner.genome.bypassing(id, success_rate, &space.catalogue)?))
    };
    winner.genome.components().into_iter().enumerate().filter_map(ablate).collect()
}
