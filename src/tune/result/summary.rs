//! What a checkpoint has to say, as plain data.

use std::collections::BTreeMap;

use serde::Serialize;

use super::verdict::{Need, Verdict};
use crate::config::Config;
use crate::error::Result;
use crate::evaluate::{Activity, Estimate, Moments};
use crate::plot::Ladder;
use crate::tune::checkpoint::Checkpoint;
use crate::tune::phases::{FEWEST_RUNS, Phase, Role, budget_for, component_numbers};
use crate::tune::plan::{Budget, Rung};
use crate::tune::portfolio::Membership;
use crate::tune::search::Record;
use crate::tune::space::Enumeration;

pub struct Summary {
    pub phase: Phase,
    pub seconds: f64,
    pub runs: u64,
    /// The processor time inside runs.
    pub run_seconds: f64,
    pub candidates: u64,
    pub generations: u64,
    pub restarts: u64,
    /// Lowest first.
    pub rungs: Vec<Rung>,
    /// For an enumerated schema that has candidates left to score, the length of its list.
    pub listed: Option<u64>,
    /// How many instances' best-known values were beaten.
    pub beaten: usize,
    pub verdict: Option<Verdict>,
    /// The budget to resume with, if the run is done and a verdict needs more runs.
    pub budget_needed: Option<Budget>,
    /// The winner first.
    pub finalists: Vec<ConfigSummary>,
    /// Of each of the winner's chains, if it is a portfolio.
    pub memberships: Vec<Membership>,
    pub reference: Option<ConfigSummary>,
    /// Each of the winner's components, and how the winner fares without it.
    pub ablations: Vec<(String, Option<Assessed>)>,
    pub history: Vec<HistoryRow>,
    pub ladder: Ladder,
}

pub struct ConfigSummary {
    pub config: Config,
    pub activity: Activity,
    pub arcs: usize,
    /// The search's estimate of its gap on the top rung, which selection flatters.
    pub estimate: Option<f64>,
    /// Its gap in the final, and its runs there.
    pub in_final: Option<(f64, u64)>,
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

pub struct HistoryRow {
    pub generation: u64,
    pub seconds: f64,
    pub runs: u64,
    pub candidates: u64,
    pub restarts: u64,
    /// The rung that the gaps are for.
    pub height: usize,
    pub fresh_gap: Option<f64>,
    pub leader_gap: f64,
    pub reference_gap: Option<f64>,
}

impl Summary {
    /// The winner's, then the reference's if it has had runs beside it.
    pub fn activities(&self) -> Vec<Activity> {
        self.finalists.first().into_iter().chain(&self.reference).map(|entry| entry.activity.clone()).collect()
    }
}

impl Checkpoint {
    pub fn summary(&self) -> Result<Summary> {
        let (settings, state) = (&self.settings, &self.state);
        let catalogue = &settings.space.catalogue;
        let contenders = state.contenders();
        let assessment =
            state.assessment.as_ref().filter(|assessment| assessment.winner().genome == *contenders[0].genome);
        let entrants = assessment.map_or(&[][..], |assessment| &assessment.entrants);
        let find = |wanted: &dyn Fn(&Role, &Record) -> bool| {
            entrants.iter().find(|(role, record)| wanted(role, record)).map(|(_, record)| record)
        };
        let assess = |record: &Record| self.assess(record, assessment?.winner_beside(record));

        let finalists = self.finalists()?.into_iter().zip(&contenders).enumerate();
        let finalists = finalists.map(|(position, (config, contender))| ConfigSummary {
            activity: match assessment.filter(|assessment| position == 0 && assessment.winner().runs > 0) {
                Some(assessment) => self.assessed_activity(&config, assessment, 0),
                None => self.training_activity(&config, contender),
            },
            config,
            arcs: contender.genome.arcs(),
            estimate: contender.estimate,
            in_final: contender.record.and_then(|record| Some((record.tally.mean_gap(&state.baselines)?, record.runs))),
            assessed: find(&|role, entrant| *role == Role::Finalist && entrant.genome == *contender.genome)
                .and_then(assess),
        });
        let reference = find(&|role, _| *role == Role::Reference);
        let position = entrants.iter().position(|(role, _)| *role == Role::Reference);
        let reference_entry = assessment.zip(position).map(|(assessment, position)| {
            let record = &entrants[position].1;
            let (name, chain) = (settings.reference.0.clone(), record.genome.chain(catalogue)?);
            let config = Config { name, description: String::new(), chain };
            Ok(ConfigSummary {
                activity: self.assessed_activity(&config, assessment, position),
                config,
                arcs: record.genome.arcs(),
                estimate: None,
                in_final: None,
                assessed: assess(record),
            })
        });
        let finalists = Vec::from_iter(finalists);
        let names = finalists[0].config.chain.components().iter().map(|info| info.name.clone());
        let numbers = component_numbers(contenders[0].genome, &settings.space).into_iter();
        let ablations =
            names.zip(numbers.map(|number| find(&|role, _| *role == Role::Without(number)).and_then(assess))).collect();
        let memberships = state.rounds.as_ref().zip(state.rungs.last()).and_then(|(rounds, top)| {
            rounds.memberships(contenders[0].genome, &settings.sets[top.set].training, &state.baselines)
        });
        let history = state.history.points.iter().map(|point| {
            let standing = state.standing_at(point, settings);
            HistoryRow {
                generation: point.generation,
                seconds: point.seconds,
                runs: point.runs,
                candidates: point.candidates,
                restarts: point.restarts,
                height: point.height,
                fresh_gap: point.fresh.mean_gap(&state.baselines),
                leader_gap: standing.leader,
                reference_gap: standing.reference,
            }
        });
        let verdict = assessment
            .zip(reference)
            .and_then(|(assessment, reference)| Verdict::new(&self.paired(assessment.winner(), reference)));
        let pairs_needed = match verdict {
            Some(Verdict { need: Some(Need::Runs(pairs)), .. }) => Some(pairs as f64),
            Some(_) => None,
            None => Some(FEWEST_RUNS).filter(|_| !state.rungs.is_empty()),
        };
        let workers = settings.invocations.last().map_or(1, |invocation| invocation.workers);
        Ok(Summary {
            phase: state.phase,
            seconds: self.seconds,
            runs: self.runs(),
            run_seconds: state.run_seconds,
            candidates: state.evolution.candidates,
            generations: state.evolution.generation,
            restarts: state.evolution.starts.restarts,
            rungs: state.rungs.clone(),
            listed: Enumeration::new(&settings.space).filter(|_| !state.evolution.exhausted).map(|list| list.size()),
            beaten: settings
                .instances
                .iter()
                .zip(&state.baselines)
                .filter(|(instance, baseline)| instance.best_known.is_some() && instance.best_known != baseline.best())
                .count(),
            verdict,
            budget_needed: pairs_needed
                .filter(|_| state.phase == Phase::Done)
                .map(|pairs| budget_for(pairs, settings, &state.rungs, workers)),
            ladder: self.ladder(finalists.iter().map(|finalist| finalist.config.name.clone()).collect()),
            finalists,
            memberships: memberships.unwrap_or_default(),
            reference: reference_entry.transpose()?,
            ablations,
            history: history.collect(),
        })
    }

    /// For each instance that both were run on: its family, and the gaps of each.
    fn paired(&self, first: &Record, second: &Record) -> Vec<(&str, [Moments; 2])> {
        let baselines = &self.state.baselines;
        let seconds: BTreeMap<usize, Moments> = second.tally.gaps(baselines).collect();
        let pair = |(instance, gaps): (usize, Moments)| {
            Some((self.settings.instances[instance].family.as_str(), [gaps, *seconds.get(&instance)?]))
        };
        first.tally.gaps(baselines).filter_map(pair).collect()
    }

    fn assess(&self, record: &Record, winner: &Record) -> Option<Assessed> {
        let paired = self.paired(record, winner);
        let over_instances = |gaps: fn(&[Moments; 2]) -> Moments| {
            Estimate::over_instances(&paired.iter().map(|(family, both)| (*family, gaps(both))).collect::<Vec<_>>())
        };
        let mut families: BTreeMap<&str, Moments> = BTreeMap::new();
        paired.iter().for_each(|(family, [own, _])| families.entry(family).or_default().add(own.mean, 1.0));
        Some(Assessed {
            gap: over_instances(|[own, _]| *own)?,
            behind_winner: over_instances(|[own, winners]| own.less(winners))?,
            by_family: families.into_iter().map(|(family, means)| (family.to_owned(), means.mean)).collect(),
            runs: record.runs,
            instances: paired.len(),
        })
    }
}
