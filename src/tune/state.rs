//! A tuning run as a sequence of steps. Each follows from the state before it and the results of its runs.

use serde::{Deserialize, Serialize};

use super::calibration::{Calibration, calibrate};
use super::contest::{Contest, ROUND};
use super::evolution::Evolution;
use super::history::{History, Point};
use super::ledger::Ledger;
use super::record::Record;
use super::schedule::Stream;
use super::{FINAL_ENDS, SEARCH_ENDS, Settings};
use crate::error::Result;
use crate::evaluate::Baseline;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Phase {
    Calibration,
    Search,
    Final,
    Assessment,
    Done,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct State {
    pub phase: Phase,
    pub runs: u64,
    /// The processor time inside those runs.
    pub run_seconds: f64,
    pub baselines: Vec<Baseline>,
    pub calibration: Option<Calibration>,
    pub evolution: Evolution,
    pub history: History,
    pub last_round: Option<Contest>,
    pub assessment: Option<Contest>,
}

impl State {
    pub fn new(settings: &Settings) -> Self {
        Self {
            phase: Phase::Calibration,
            runs: 0,
            run_seconds: 0.0,
            baselines: settings.cases.iter().map(Baseline::new).collect(),
            calibration: None,
            evolution: Evolution::new(settings),
            history: History::default(),
            last_round: None,
            assessment: None,
        }
    }

    /// The finalists as they stand, the best so far first.
    pub fn standings(&self) -> Vec<Record> {
        match &self.last_round {
            Some(contest) if contest.pairs() > 0 => contest.ranking(&self.baselines),
            _ => self.evolution.contenders(&self.baselines),
        }
    }

    pub fn step(&mut self, settings: &Settings, ledger: &mut Ledger<'_>) -> Result<()> {
        let Some(calibration) = self.calibration else {
            self.calibration = Some(calibrate(settings, ledger, &mut self.baselines)?);
            self.phase = Phase::Search;
            return Ok(());
        };
        match self.phase {
            Phase::Calibration | Phase::Search => self.search(settings, &calibration, ledger)?,
            Phase::Final => {
                let contest = self
                    .last_round
                    .get_or_insert_with(|| Contest::final_of(&self.evolution.contenders(&self.baselines)));
                let pairs = self.evolution.schedule.pairs(ROUND, Stream::Final.seed(settings.seed, self.runs));
                if !contest.play(&pairs, calibration.run_time, FINAL_ENDS, ledger, &mut self.baselines)? {
                    self.phase = Phase::Assessment;
                }
            }
            Phase::Assessment | Phase::Done => {
                let runs = settings.budget.runs(calibration.seconds_each, ledger.workers()) * (1.0 - FINAL_ENDS);
                let finalists = self.standings();
                let contest = self.assessment.get_or_insert_with(|| Contest::assessment_of(&finalists, settings, runs));
                if !contest.play(
                    &contest.assessment_pairs(settings),
                    calibration.run_time,
                    1.0,
                    ledger,
                    &mut self.baselines,
                )? {
                    self.phase = Phase::Done;
                }
            }
        }
        Ok(())
    }

    fn search(&mut self, settings: &Settings, calibration: &Calibration, ledger: &mut Ledger<'_>) -> Result<()> {
        let fresh = self.evolution.advance(settings, calibration, ledger, &mut self.baselines)?;
        if self.evolution.exhausted || ledger.was_cut() {
            self.phase = Phase::Final;
        }
        if ledger.runs() > self.runs {
            // A larger budget has reopened the search, and an earlier final no longer stands.
            (self.last_round, self.assessment) = (None, None);
        }
        let Evolution { generation, candidates, restarts, .. } = self.evolution;
        let leader = self.standings().swap_remove(0).tally;
        self.history.push(
            Point { generation, seconds: ledger.seconds(), runs: ledger.runs(), candidates, restarts, fresh, leader },
            settings.training,
        );
        Ok(())
    }

    /// Goes back to the phase that a larger budget, of which `spent` is gone, calls for.
    pub fn reopen(&mut self, spent: f64) {
        if self.calibration.is_some() && spent < SEARCH_ENDS && !self.evolution.exhausted {
            self.phase = Phase::Search;
        } else if spent < FINAL_ENDS && self.last_round.is_some() {
            (self.phase, self.assessment) = (Phase::Final, None);
        } else if self.phase == Phase::Done {
            self.phase = Phase::Assessment;
        }
    }
}
