//! Checkpoints of format 1, whose search raced a small population on one rung.
//!
//! The population becomes the archive, and the final, the assessment and the history carry over.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};

use super::contents::Checkpoint;
use crate::evaluate::Baseline;
use crate::instances::Trial;
use crate::order::Order;
use crate::tune::phases::{Assessment, Final, Finalist, History, HistoryPoint, Phase, Role, TuningState};
use crate::tune::plan::{InstanceSet, Rung, Schedule, Settings};
use crate::tune::search::{Breeder, Candidate, Record, Tally};
use crate::tune::space::{Genome, Space};

#[derive(Deserialize)]
struct OldCheckpoint {
    settings: Value,
    state: OldState,
    finished: BTreeMap<u64, Trial>,
    seconds: f64,
}

#[derive(Deserialize)]
struct OldState {
    phase: Phase,
    runs: u64,
    run_seconds: f64,
    baselines: Vec<Baseline>,
    calibration: Option<Calibration>,
    evolution: OldEvolution,
    history: OldHistory,
    last_round: Option<Contest>,
    assessment: Option<Contest>,
}

#[derive(Deserialize)]
struct Calibration {
    run_time: Duration,
    seconds_each: f64,
    solved: f64,
}

#[derive(Deserialize)]
struct OldEvolution {
    population: Population,
    retired: Vec<Record>,
    waiting: Vec<Genome>,
    breeder: Breeder,
    generation: u64,
    candidates: u64,
    exhausted: bool,
}

#[derive(Deserialize)]
struct Population {
    members: Vec<Elite>,
}

#[derive(Deserialize)]
struct Elite {
    record: Record,
}

#[derive(Deserialize)]
struct OldHistory {
    points: Vec<OldPoint>,
    thinning: u32,
}

#[derive(Deserialize)]
struct OldPoint {
    generation: u64,
    seconds: f64,
    runs: u64,
    candidates: u64,
    restarts: u64,
    fresh: Tally,
    leader: Tally,
}

#[derive(Deserialize)]
struct Contest {
    entrants: Vec<(Role, Record)>,
}

/// `None` if the contents are not those of such a checkpoint.
pub fn read(contents: &str) -> Option<Checkpoint> {
    let OldCheckpoint { settings, state: old, finished, seconds } = serde_json::from_str(contents).ok()?;
    let settings = upgrade_settings(settings)?;
    let mut state = TuningState::new(&settings);
    let gap = |tally: &Tally| tally.mean_gap(&old.baselines);

    // The new search would not ask for the runs of the unfinished step again, so they count as spent.
    state.runs = old.runs + finished.len() as u64;
    state.run_seconds = old.run_seconds + finished.values().map(|trial| trial.seconds).sum::<f64>();
    state.phase = old.phase;
    if let Some(Calibration { run_time, seconds_each, solved }) = old.calibration {
        state.rungs.push(Rung { set: 0, run_time, seconds_each, solved });
        state.reference.push(Record::new(settings.reference.1.clone()));
    }

    let OldEvolution { population, retired, waiting, breeder, generation, candidates, exhausted } = old.evolution;
    let evolution = &mut state.evolution;
    let candidate =
        |record: Record| Candidate::with_runs(record.genome, record.statistics, gap(&record.tally), record.tally);
    evolution.archive = best_first(population, retired, gap).into_iter().map(candidate).collect();
    evolution.waiting = waiting.into_iter().map(Candidate::new).collect();
    (evolution.breeder, evolution.generation, evolution.candidates, evolution.exhausted) =
        (breeder, generation, candidates, exhausted);

    let point = |OldPoint { generation, seconds, runs, candidates, restarts, fresh, leader }| {
        Some(HistoryPoint {
            generation,
            seconds,
            runs,
            candidates,
            restarts,
            height: 0,
            fresh,
            estimate: gap(&leader)?,
        })
    };
    state.history =
        History { points: old.history.points.into_iter().filter_map(point).collect(), thinning: old.history.thinning };

    state.evolution.starts.restarts = state.history.points.last().map_or(0, |point| point.restarts);

    let finalist = |(_, record): (Role, Record)| {
        let source = state.evolution.archive.iter().position(|candidate| candidate.genome == record.genome);
        let estimate = source.and_then(|source| state.evolution.archive[source].estimate).unwrap_or(0.0);
        Finalist { record, estimate, first_rung_factor: None, estimates_by_rung: Vec::new(), source }
    };
    state.last_round = old.last_round.map(|contest| {
        let mut finalists: Vec<Finalist> = contest.entrants.into_iter().map(finalist).collect();
        finalists.order_by(|a, b| gap(&a.record.tally).unwrap_or(0.0).total_cmp(&gap(&b.record.tally).unwrap_or(0.0)));
        Final::of(finalists, Schedule::new(settings.sets[0].training.iter().map(|&instance| (instance, 1.0))))
    });
    state.assessment = old.assessment.map(|contest| Assessment {
        entrants: contest.entrants,
        shared_pairs: u64::MAX,
        winner_on_shared: None,
        families: Default::default(),
    });
    state.baselines = old.baselines;
    Some(Checkpoint { settings, state, finished: BTreeMap::new(), seconds })
}

/// The first `training` instances were for training and the rest held out, and a reference was optional.
fn upgrade_settings(mut settings: Value) -> Option<Settings> {
    let (training, instances) = (settings.get("training")?.as_u64()? as usize, settings["cases"].as_array()?.len());
    let (training, held_out) = ((0..training).collect(), (training..instances).collect());
    settings["sets"] =
        json!([InstanceSet { training, held_out, training_suite: None, held_out_suite: None, size: 1.0 }]);
    if settings["reference"].is_null() {
        settings["reference"] =
            json!(serde_json::from_str::<Space>(&settings["space"].to_string()).ok()?.uniform_reference());
    }
    // By way of text, since a second reader of all these types would slow the build.
    serde_json::from_str(&settings.to_string()).ok()
}

/// In the order in which format 1 reported them: a young population's leader needed runs to pass a retired one.
fn best_first(population: Population, retired: Vec<Record>, gap: impl Fn(&Tally) -> Option<f64>) -> Vec<Record> {
    let living: Vec<Record> = population.members.into_iter().map(|elite| elite.record).collect();
    let is_ahead =
        |old: &Record| living.first().is_none_or(|new| gap(&old.tally) < gap(&new.tally) || new.runs < old.runs / 4);
    let (ahead, behind): (Vec<Record>, Vec<Record>) = retired.into_iter().partition(is_ahead);
    [ahead, living, behind].concat()
}
