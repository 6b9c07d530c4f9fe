//! Before the search: a run length at which candidates still differ, and best values where none are known.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::genome::Genome;
use super::ledger::Ledger;
use super::schedule::{Pair, Stream};
use super::{Budget, Event, Settings};
use crate::error::Result;
use crate::evaluate::{Baseline, Moments, Trial};
use crate::text;

/// The shares of the budget by which probing, and then bootstrapping, must end.
const PROBING_ENDS: f64 = 0.05;
const BOOTSTRAP_ENDS: f64 = 0.08;
const RUNS_ON_EACH: usize = 3;
/// `auto` shortens runs until the budget buys this many, unless they would then have too few steps to show a chain at work.
const WANTED_RUNS: f64 = 60_000.0;
const FEWEST_STEPS: f64 = 200.0;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Calibration {
    pub run_time: Duration,
    /// What a run really takes, with its start and its polishing.
    pub seconds_each: f64,
    /// The share of instances on which every probe reached the best known value.
    pub solved: f64,
    steps: f64,
}

impl Calibration {
    pub fn is_saturated(&self) -> bool {
        self.solved > 0.5
    }
}

/// 0.02 ms, 0.05 ms, 0.1 ms, 0.2 ms, and so on.
fn rung(index: u32) -> Duration {
    Duration::from_micros([20, 50, 100][index as usize % 3] * 10u64.pow(index / 3))
}

pub fn calibrate(settings: &Settings, ledger: &mut Ledger<'_>, baselines: &mut [Baseline]) -> Result<Calibration> {
    let genome =
        settings.reference.as_ref().map_or_else(|| settings.space.uniform_genome(), |(_, genome)| genome.clone());
    let mut prober = Prober { settings, ledger, baselines, genome };
    let chosen = match settings.run_time {
        Some(time) => prober.probe(time)?.unwrap_or_else(|| unprobed(time)),
        None => prober.choose()?,
    };
    prober.bootstrap(10 * chosen.run_time)?;

    let (time, solved) = (text::duration(chosen.run_time), 100.0 * chosen.solved);
    if settings.run_time.is_none() {
        ledger.tell(Event::Note(format!(
            "run time: {time}, at which {solved:.0}% of the probed instances are always solved"
        )));
    }
    if chosen.is_saturated() {
        let cure = if settings.run_time.is_some() {
            "shorten --run-time, or leave it on auto"
        } else {
            "train on harder instances"
        };
        ledger.tell(Event::Warning(format!(
            "runs of {time} are saturated: {solved:.0}% of the probed instances are always solved, so the ranking is mostly noise\n  help: {cure}"
        )));
    }
    Ok(chosen)
}

fn unprobed(run_time: Duration) -> Calibration {
    Calibration { run_time, seconds_each: run_time.as_secs_f64(), solved: 0.0, steps: f64::MAX }
}

struct Prober<'a, 'l> {
    settings: &'a Settings,
    ledger: &'a mut Ledger<'l>,
    baselines: &'a mut [Baseline],
    genome: Genome,
}

impl Prober<'_, '_> {
    fn choose(&mut self) -> Result<Calibration> {
        const ONE_MILLISECOND: u32 = 5;
        let (budget, workers) = (self.settings.budget, self.ledger.workers());
        let highest_buying =
            |runs: f64| (0..21).rfind(|&index| budget.runs(rung(index).as_secs_f64(), workers) >= runs).unwrap_or(0);
        let affordable = if let Budget::Runs(_) = budget { ONE_MILLISECOND + 1 } else { highest_buying(WANTED_RUNS) };
        let mut index = affordable.min(ONE_MILLISECOND);
        let Some(mut chosen) = self.probe(rung(index))? else { return Ok(unprobed(rung(affordable))) };
        let falls = chosen.is_saturated();
        loop {
            index = match falls {
                true if chosen.is_saturated() && index > 0 && chosen.steps > FEWEST_STEPS => index - 1,
                false
                    if index < affordable
                        || (chosen.steps < FEWEST_STEPS && index < highest_buying(WANTED_RUNS / 50.0)) =>
                {
                    index + 1
                }
                _ => return Ok(chosen),
            };
            match self.probe(rung(index))? {
                Some(probed) if falls || !probed.is_saturated() => chosen = probed,
                _ => return Ok(chosen),
            }
        }
    }

    /// `None` if the share of the budget for probing is used up.
    fn probe(&mut self, run_time: Duration) -> Result<Option<Calibration>> {
        let runs = self.settings.budget.runs(run_time.as_secs_f64(), self.ledger.workers());
        let count = ((runs / 200.0) as usize).clamp(5, 20).min(self.settings.training);
        let cases: Vec<usize> = (0..count).map(|index| index * self.settings.training / count).collect();
        let trials = self.run(&cases, run_time, PROBING_ENDS)?;
        let is_solved = |(&case, runs): (&usize, &[Trial])| {
            runs.iter().all(|trial| Some(trial.objective) == self.baselines[case].best())
        };
        let mut steps: Vec<u64> = trials.iter().map(|trial| trial.steps).collect();
        steps.sort_unstable();
        Ok((trials.len() >= RUNS_ON_EACH).then(|| Calibration {
            run_time,
            seconds_each: Moments::of(trials.iter().map(|trial| trial.seconds)).mean.max(1e-6),
            solved: Moments::of(
                cases.iter().zip(trials.chunks_exact(RUNS_ON_EACH)).map(|runs| f64::from(is_solved(runs))),
            )
            .mean,
            steps: steps[steps.len() / 2] as f64,
        }))
    }

    fn bootstrap(&mut self, time: Duration) -> Result<()> {
        let unknown: Vec<usize> =
            (0..self.settings.cases.len()).filter(|&case| self.settings.cases[case].best_known.is_none()).collect();
        self.run(&unknown, time, BOOTSTRAP_ENDS).map(drop)
    }

    fn run(&mut self, cases: &[usize], time: Duration, until: f64) -> Result<Vec<Trial>> {
        let cases = cases.iter().flat_map(|&case| [case; RUNS_ON_EACH]);
        let pairs: Vec<Pair> = cases
            .zip(0..)
            .map(|(case, index)| Pair { case, seed: Stream::Calibration.seed(self.settings.seed, index), weight: 1.0 })
            .collect();
        Ok(self.ledger.play(&[&self.genome], &pairs, time, until, self.baselines)?.remove(0))
    }
}
