//! What a checkpoint has to say, as plain data.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::Serialize;

use super::contest::Role;
use super::enumeration::Enumeration;
use super::record::Record;
use super::{Checkpoint, Phase};
use crate::config::Config;
use crate::engine::Statistics;
use crate::error::Result;
use crate::evaluate::{Estimate, Moments};

pub struct Summary {
    pub phase: Phase,
    pub seconds: f64,
    pub runs: u64,
    /// The processor time inside runs.
    pub run_seconds: f64,
    pub candidates: u64,
    pub generations: u64,
    pub restarts: u64,
    pub run_time: Option<Duration>,
    pub is_saturated: bool,
    /// For an enumerated schema, how much of its list was taken, and the list's length.
    pub listed: Option<(u64, u64)>,
    /// How many instances' best-known values were beaten.
    pub beaten: usize,
    /// The winner first.
    pub finalists: Vec<Entry>,
    pub reference: Option<Entry>,
    /// Each of the winner's components, and how the winner fares without it.
    pub ablations: Vec<(String, Option<Assessed>)>,
    pub history: Vec<HistoryRow>,
}

pub struct Entry {
    pub config: Config,
    pub statistics: Statistics,
    /// The gap that it was ranked by, which selection flatters.
    pub training_gap: Option<f64>,
    pub training_runs: u64,
    pub assessed: Option<Assessed>,
}

/// Results from runs that played no part in choosing the winner.
#[derive(Clone, Serialize)]
pub struct Assessed {
    pub gap: Estimate,
    /// Its gap less the winner's, paired by instance.
    pub behind_winner: Estimate,
    pub by_family: BTreeMap<String, f64>,
    pub runs: u64,
    pub instances: usize,
}

#[derive(Serialize)]
pub struct HistoryRow {
    pub generation: u64,
    pub seconds: f64,
    pub runs: u64,
    pub candidates: u64,
    pub restarts: u64,
    pub fresh_gap: f64,
    pub leader_gap: f64,
}

impl Checkpoint {
    pub fn summary(&self) -> Result<Summary> {
        let (settings, state) = (&self.settings, &self.state);
        let catalogue = &settings.space.catalogue;
        let entrants = state.assessment.as_ref().map_or(&[][..], |contest| &contest.entrants);
        let find = |wanted: &dyn Fn(&Role, &Record) -> bool| {
            entrants.iter().find(|(role, record)| wanted(role, record)).map(|(_, record)| record)
        };
        let standings = state.standings();

        let finalists = self.finalists()?.into_iter().zip(&standings).map(|(config, record)| Entry {
            config,
            statistics: record.statistics.clone(),
            training_gap: record.tally.mean_gap(&state.baselines),
            training_runs: record.runs,
            assessed: find(&|role, entrant| *role == Role::Finalist && entrant.genome == record.genome)
                .and_then(|entrant| self.assess(entrant)),
        });
        let reference = settings.reference.as_ref().zip(find(&|role, _| *role == Role::Reference)).map(
            |((name, genome), record)| {
                let config = Config { name: name.clone(), description: String::new(), chain: genome.chain(catalogue)? };
                Ok(Entry {
                    config,
                    statistics: record.statistics.clone(),
                    training_gap: None,
                    training_runs: 0,
                    assessed: self.assess(record),
                })
            },
        );
        let ablation = |id: usize| {
            (
                catalogue[id].name.clone(),
                find(&|role, _| *role == Role::Without(id)).and_then(|record| self.assess(record)),
            )
        };
        let history = state.history.points.iter().filter_map(|point| {
            Some(HistoryRow {
                generation: point.generation,
                seconds: point.seconds,
                runs: point.runs,
                candidates: point.candidates,
                restarts: point.restarts,
                fresh_gap: point.fresh.mean_gap(&state.baselines)?,
                leader_gap: point.leader.mean_gap(&state.baselines)?,
            })
        });
        Ok(Summary {
            phase: state.phase,
            seconds: self.seconds,
            runs: self.runs(),
            run_seconds: state.run_seconds,
            candidates: state.evolution.candidates,
            generations: state.evolution.generation,
            restarts: state.evolution.restarts,
            run_time: state.calibration.map(|calibration| calibration.run_time),
            is_saturated: state.calibration.is_some_and(|calibration| calibration.is_saturated()),
            listed: Enumeration::new(&settings.space).map(|list| (state.evolution.breeder.listed, list.size())),
            beaten: settings
                .cases
                .iter()
                .zip(&state.baselines)
                .filter(|(case, baseline)| case.best_known.is_some() && case.best_known != baseline.best())
                .count(),
            finalists: finalists.collect(),
            reference: reference.transpose()?,
            ablations: standings[0].genome.components().into_iter().map(ablation).collect(),
            history: history.collect(),
        })
    }

    fn assess(&self, record: &Record) -> Option<Assessed> {
        let baselines = &self.state.baselines;
        let winner = &self.state.assessment.as_ref()?.entrants[0].1;
        let family = |case: usize| self.settings.cases[case].family.as_str();
        let gaps: Vec<(&str, Moments)> =
            record.tally.gaps(baselines).map(|(case, gaps)| (family(case), gaps)).collect();
        let differences = gaps.iter().zip(winner.tally.gaps(baselines)).map(|((family, own), (_, winners))| {
            (
                *family,
                Moments { weight: own.weight, mean: own.mean - winners.mean, squares: own.squares + winners.squares },
            )
        });
        let mut families: BTreeMap<&str, Moments> = BTreeMap::new();
        gaps.iter().for_each(|(family, runs)| families.entry(family).or_default().add(runs.mean, 1.0));
        Some(Assessed {
            gap: Estimate::over_instances(&gaps)?,
            behind_winner: Estimate::over_instances(&differences.collect::<Vec<_>>())?,
            by_family: families.into_iter().map(|(family, means)| (family.to_owned(), means.mean)).collect(),
            runs: record.runs,
            instances: gaps.len(),
        })
    }
}
