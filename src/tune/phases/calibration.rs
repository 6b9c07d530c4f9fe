//! Trying a rung with the reference before it is used: how long its runs must be, and whether candidates will differ on it.

use std::time::Duration;

use crate::engine::Clock;
use crate::error::Result;
use crate::evaluate::{Baseline, Moments};
use crate::event::Event;
use crate::instances::Trial;
use crate::text;
use crate::tune::plan::{Budget, Pair, Rung, Settings, Stream, ladder};
use crate::tune::runner::Runner;

/// The shares of the budget that probing a rung, and then finding missing best values, may take.
const FOR_PROBING: f64 = 0.05;
const FOR_BEST_VALUES: f64 = 0.03;
const RUNS_ON_EACH: usize = 3;
/// The first rung's runs are shortened until the budget would buy this many.
const WANTED_RUNS: f64 = 60_000.0;
/// Runs with too few steps are lengthened only while the budget would still buy this many, enough for a small search.
const FEWEST_RUNS: f64 = 1200.0;
/// A probe takes an instance for each so many runs of the budget: enough to see saturation, and under a percent of it.
const RUNS_FOR_A_PROBED_INSTANCE: f64 = 1000.0;
const FEWEST_PROBED: usize = 5;
const MOST_PROBED: usize = 20;
/// Missing best values come from runs this many times longer than the first rung's, which few candidates then beat.
const LENGTH_FOR_BEST_VALUES: u32 = 10;
/// Fewer steps do not show a chain at work.
const FEWEST_STEPS: u64 = 200;
/// A run's start, its last step and its polishing ignore the limit. They may lengthen it by this factor.
const MOST_OVERRUN: f64 = 1.25;
/// Positions among the standard lengths: 1 ms, 2 ms and 100 s.
const FIRST_TRIED: u32 = 5;
const USUAL: u32 = 6;
const LONGEST: u32 = 20;

/// 0.02 ms, 0.05 ms, 0.1 ms, 0.2 ms, and so on.
fn standard_length(index: u32) -> Duration {
    Duration::from_micros([20, 50, 100][index as usize % 3] * 10u64.pow(index / 3))
}

struct Probe {
    rung: Rung,
    /// The mean length of a run, on the clock that limits it.
    taken: f64,
    /// The median.
    steps: u64,
}

impl Probe {
    fn overruns(&self) -> bool {
        self.taken > MOST_OVERRUN * self.rung.run_time.as_secs_f64()
    }
}

pub struct Prober<'a, 'l> {
    settings: &'a Settings,
    runner: &'a mut Runner<'l>,
    baselines: &'a mut [Baseline],
    until: f64,
}

impl<'a, 'l> Prober<'a, 'l> {
    pub fn new(settings: &'a Settings, runner: &'a mut Runner<'l>, baselines: &'a mut [Baseline]) -> Self {
        let until = runner.spent() + FOR_PROBING * (1.0 - runner.spent());
        Self { settings, runner, baselines, until }
    }

    /// Also finds best values where none are known.
    pub fn first_rung(&mut self) -> Result<Rung> {
        let mut rung = match self.settings.run_time {
            Some(time) => self.probe(0, time)?.map_or(Rung::unprobed(0, time), |probe| probe.rung),
            None => self.choose(0)?,
        };
        if let Some(why) = ladder::obstacle(self.settings, rung, self.runner.workers()) {
            self.runner.host.tell(Event::Note(format!("no rung of {}: {why}", rung.describe(self.settings))));
            self.until += FOR_PROBING;
            rung = self.choose(1)?;
        }
        let mut unknown: Vec<usize> =
            self.settings.sets.iter().flat_map(|set| set.training.iter().chain(&set.held_out).copied()).collect();
        unknown.retain(|&instance| self.settings.instances[instance].best_known.is_none());
        unknown.sort_unstable();
        unknown.dedup();
        self.run(&unknown, RUNS_ON_EACH, LENGTH_FOR_BEST_VALUES * rung.run_time, self.until + FOR_BEST_VALUES)?;

        if rung.is_saturated() {
            let cure = match self.settings.run_time {
                Some(_) => "shorten --run-time, or leave it on auto",
                None => "train on harder instances",
            };
            let (time, solved) = (text::duration(rung.run_time), 100.0 * rung.solved);
            self.runner.host.tell(Event::Warning(format!(
                "runs of {time} are saturated: {solved:.0}% of the probed instances are always solved, so the ranking is mostly noise\n  help: {cure}"
            )));
        }
        Ok(rung)
    }

    /// The proposed rung as it was measured, with longer runs if they need it.
    pub fn higher_rung(&mut self, proposed: Rung) -> Result<Rung> {
        self.probe(proposed.set, proposed.run_time)?.map_or(Ok(proposed), |probe| self.lengthen(probe))
    }

    /// A short length at which runs take about that long, make enough steps, and do not all end at the best value.
    fn choose(&mut self, set: usize) -> Result<Rung> {
        let (budget, workers) = (self.settings.budget, self.runner.workers());
        let goal = self.settings.goal_time.unwrap_or(Duration::MAX);
        let longest_buying = |runs: f64| {
            let fits = |&index: &u32| {
                standard_length(index) <= goal && budget.runs(standard_length(index).as_secs_f64(), workers) >= runs
            };
            (0..=LONGEST).rfind(fits).unwrap_or(0)
        };
        let usual = longest_buying(if let Budget::Runs(_) = budget { 0.0 } else { WANTED_RUNS }).min(USUAL);
        let mut index = usual.min(FIRST_TRIED);
        let Some(mut chosen) = self.probe(set, standard_length(index))? else {
            return Ok(Rung::unprobed(set, standard_length(usual)));
        };
        let falls = chosen.rung.is_saturated();
        while !chosen.overruns() {
            let needs_steps = chosen.steps < FEWEST_STEPS && index < longest_buying(FEWEST_RUNS);
            index = match falls {
                true if chosen.rung.is_saturated() && index > 0 && chosen.steps > FEWEST_STEPS => index - 1,
                false if index < usual || needs_steps => index + 1,
                _ => break,
            };
            match self.probe(set, standard_length(index))? {
                Some(probe) if if falls { !probe.overruns() } else { !probe.rung.is_saturated() } => chosen = probe,
                _ => break,
            }
        }
        self.lengthen(chosen)
    }

    /// Raises the length until runs keep to it.
    fn lengthen(&mut self, mut probe: Probe) -> Result<Rung> {
        while probe.overruns() {
            let at_least = |seconds: f64| {
                let length = (0..=LONGEST).map(standard_length).find(|length| length.as_secs_f64() >= seconds);
                length.unwrap_or(Duration::from_secs_f64(seconds))
            };
            let Rung { set, seconds_each, .. } = probe.rung;
            let length = at_least(probe.taken);
            match self.probe(set, length)? {
                Some(longer) => probe = longer,
                None => {
                    return Ok(Rung {
                        run_time: length,
                        seconds_each: seconds_each + length.as_secs_f64(),
                        ..probe.rung
                    });
                }
            }
        }
        Ok(probe.rung)
    }

    /// `None` if the share of the budget for probing is used up.
    fn probe(&mut self, set: usize, run_time: Duration) -> Result<Option<Probe>> {
        let runs = self.settings.budget.runs(run_time.as_secs_f64(), self.runner.workers());
        let instances = self.settings.sets[set]
            .sample(((runs / RUNS_FOR_A_PROBED_INSTANCE) as usize).clamp(FEWEST_PROBED, MOST_PROBED));
        if self.runner.has_reached(self.until) && self.runner.runs > 0 {
            return Ok(None);
        }
        let mut trials = self.run(&instances, RUNS_ON_EACH, run_time, self.until)?;
        if trials.is_empty() && self.runner.runs == 0 {
            // Without one run nothing is known, not even that runs are slow.
            trials = self.run(&instances[..1], 1, run_time, 0.5)?;
        }
        let is_solved = |(&instance, runs): (&usize, &[Trial])| {
            f64::from(runs.iter().all(|trial| Some(trial.objective) == self.baselines[instance].best()))
        };
        let solved = Moments::of(instances.iter().zip(trials.chunks_exact(RUNS_ON_EACH)).map(is_solved)).mean;
        let seconds_each = Moments::of(trials.iter().map(|trial| trial.seconds)).mean.max(1e-6);
        let taken = |(index, trial): (usize, &Trial)| {
            let seconds = if self.settings.clock == Clock::Work { trial.work_seconds } else { trial.seconds };
            seconds / self.settings.instances[instances[index / RUNS_ON_EACH]].length
        };
        let mut steps: Vec<u64> = trials.iter().map(|trial| trial.steps).collect();
        steps.sort_unstable();
        Ok(steps.get(steps.len() / 2).map(|&steps| Probe {
            rung: Rung { set, run_time, seconds_each, solved },
            taken: Moments::of(trials.iter().enumerate().map(taken)).mean,
            steps,
        }))
    }

    fn run(&mut self, instances: &[usize], runs_on_each: usize, time: Duration, until: f64) -> Result<Vec<Trial>> {
        let instances = instances.iter().flat_map(|&instance| std::iter::repeat_n(instance, runs_on_each));
        let pairs: Vec<Pair> = instances
            .zip(self.runner.runs..)
            .map(|(instance, index)| Pair {
                instance,
                seed: Stream::Calibration.seed(self.settings.seed, index),
                weight: 1.0,
            })
            .collect();
        Ok(self.runner.play(&[&self.settings.reference.1], &pairs, time, until, self.baselines)?.remove(0))
    }
}
