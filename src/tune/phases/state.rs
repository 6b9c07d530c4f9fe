//! A tuning run as a sequence of steps. Each follows from the state before it and the results of its runs.

use serde::{Deserialize, Serialize};

use super::advice::budget_for;
use super::assessment::Assessment;
use super::calibration::Prober;
use super::final_round::{FINALISTS, Final};
use super::history::{History, HistoryPoint};
use crate::engine::Statistics;
use crate::error::Result;
use crate::evaluate::{Baseline, Moments};
use crate::event::Event;
use crate::text;
use crate::tune::plan::{Allocation, Pair, Rung, Settings, Stream, ladder, quota};
use crate::tune::portfolio::Rounds;
use crate::tune::runner::Runner;
use crate::tune::search::{Evolution, Lead, Record, Tally};
use crate::tune::space::Genome;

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
pub struct TuningState {
    pub phase: Phase,
    pub runs: u64,
    /// The processor time inside those runs.
    pub run_seconds: f64,
    /// The share of the budget that was gone when the search last began, and the candidates scored by then.
    pub began: (f64, u64),
    pub baselines: Vec<Baseline>,
    /// Lowest first.
    pub rungs: Vec<Rung>,
    /// The reference's runs on each of them.
    pub reference: Vec<Record>,
    pub evolution: Evolution,
    /// Present if the winner is to be a portfolio. The evolution is then that of the round under way.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rounds: Option<Rounds>,
    pub history: History,
    pub last_round: Option<Final>,
    /// It outlives a search that is reopened, and goes on if the winner stays.
    pub assessment: Option<Assessment>,
}

/// The mean gaps of the leader and of the reference, on the highest rung that has had runs.
#[derive(Clone, Copy)]
pub struct Standing {
    pub leader: f64,
    pub reference: Option<f64>,
}

/// A candidate near the top.
pub struct Contender<'a> {
    pub genome: &'a Genome,
    pub statistics: &'a Statistics,
    /// The search's estimate of its gap.
    pub estimate: Option<f64>,
    /// Its runs in the final.
    pub record: Option<&'a Record>,
}

impl TuningState {
    pub fn new(settings: &Settings) -> Self {
        Self {
            phase: Phase::Calibration,
            runs: 0,
            run_seconds: 0.0,
            began: (0.0, 0),
            baselines: settings.instances.iter().map(Baseline::new).collect(),
            rungs: Vec::new(),
            reference: Vec::new(),
            evolution: Evolution::new(settings),
            rounds: settings.portfolio.map(Rounds::new),
            history: History::default(),
            last_round: None,
            assessment: None,
        }
    }

    /// `None` before there is a rung.
    pub fn allocation(&self, settings: &Settings, workers: usize) -> Option<Allocation> {
        (!self.rungs.is_empty()).then(|| Allocation::new(settings.budget, workers, &self.rungs, self.began.0))
    }

    /// The finalists as they stand, the best so far first. There is always one, though it may have had no runs.
    pub fn contenders(&self) -> Vec<Contender<'_>> {
        let (archive, waiting) = (self.evolution.best_so_far(), &self.evolution.waiting);
        if let Some(last_round) = &self.last_round {
            let finalists = last_round.finalists.iter().map(|finalist| {
                let record = Some(&finalist.record).filter(|record| record.runs > 0);
                Contender {
                    genome: &finalist.record.genome,
                    statistics: &finalist.record.statistics,
                    estimate: Some(finalist.estimate),
                    record,
                }
            });
            return finalists.collect();
        }
        if let Some((Record { genome, statistics, .. }, gap)) =
            self.rounds.as_ref().and_then(|rounds| rounds.so_far.as_ref())
        {
            return vec![Contender { genome, statistics, estimate: Some(*gap), record: None }];
        }
        let candidates = archive.iter().chain(waiting.iter().take(usize::from(archive.is_empty()))).take(FINALISTS);
        candidates
            .map(|candidate| Contender {
                genome: &candidate.genome,
                statistics: &candidate.statistics,
                estimate: candidate.estimate,
                record: None,
            })
            .collect()
    }

    pub fn standing(&self, settings: &Settings) -> Option<Standing> {
        self.history.points.last().map(|point| self.standing_at(point, settings))
    }

    /// By today's best values.
    pub fn standing_at(&self, point: &HistoryPoint, settings: &Settings) -> Standing {
        let reference = self.reference[point.height].tally.mean_gap(&self.baselines);
        Standing { leader: point.estimate + self.rise(point.height, settings), reference }
    }

    /// How much new best values have added to a mean gap on the rung.
    fn rise(&self, height: usize, settings: &Settings) -> f64 {
        Moments::of(
            settings.sets[self.rungs[height].set].training.iter().map(|&instance| self.baselines[instance].rise()),
        )
        .mean
    }

    pub fn step(&mut self, settings: &Settings, runner: &mut Runner<'_>) -> Result<()> {
        let Some(allocation) = self.allocation(settings, runner.workers()).filter(|_| self.phase != Phase::Calibration)
        else {
            return self.calibrate(settings, runner);
        };
        let top = self.rungs[self.rungs.len() - 1];
        match (self.phase, &mut self.last_round) {
            (Phase::Final, Some(last_round)) => {
                let seed = Stream::Final.seed(settings.seed, self.runs);
                let allocation = match &self.rounds {
                    Some(rounds) => allocation.closing(rounds.began),
                    None => allocation,
                };
                if !last_round.advance(
                    seed,
                    &self.rungs,
                    &mut self.evolution,
                    &allocation,
                    runner,
                    &mut self.baselines,
                )? {
                    let winner = &last_round.finalists[0].record.genome;
                    let earlier = self.assessment.take().filter(|earlier| earlier.can_judge(winner));
                    self.assessment = earlier
                        .or_else(|| Some(Assessment::new(last_round, settings, &top, allocation.assessment_runs)));
                    self.phase = Phase::Assessment;
                }
            }
            (Phase::Assessment, Some(Final { finalists, lower_rungs, .. })) if !lower_rungs.are_done(&self.rungs) => {
                let genomes = Vec::from_iter(finalists.iter().map(|finalist| &finalist.record.genome));
                lower_rungs.advance(&genomes, &self.rungs, &allocation, runner, &mut self.baselines)?;
            }
            (Phase::Assessment, Some(last_round)) => {
                let assessment = self
                    .assessment
                    .get_or_insert_with(|| Assessment::new(last_round, settings, &top, allocation.assessment_runs));
                if !assessment.advance(settings, &top, &last_round.schedule, runner, &mut self.baselines)? {
                    self.phase = Phase::Done;
                }
            }
            _ if self.rounds.is_some() => self.advance_rounds(settings, &allocation, runner)?,
            _ if runner.has_reached(allocation.search_ends) => self.end_search(settings, &allocation, runner),
            _ => {
                let lead = self.evolution.advance(settings, &self.rungs, &allocation, runner, &mut self.baselines)?;
                if self.pairs_lacking(&allocation).is_none() {
                    self.last_round = None;
                }
                lead.map_or(Ok(()), |lead| self.record(lead, settings, &allocation, runner))?;
            }
        }
        Ok(())
    }

    /// Adds the rungs that the budget reaches.
    fn calibrate(&mut self, settings: &Settings, runner: &mut Runner<'_>) -> Result<()> {
        let (known, workers) = (self.rungs.len(), runner.workers());
        if known == 0 {
            self.rungs.push(Prober::new(settings, runner, &mut self.baselines).first_rung()?);
        }
        while let Some(next) = ladder::affordable_above(settings, &self.rungs, workers, self.began.0) {
            let top = self.rungs[self.rungs.len() - 1];
            let next = Prober::new(settings, runner, &mut self.baselines).higher_rung(next)?;
            if next.set == top.set && next.is_solved() {
                break;
            }
            self.rungs.push(next);
        }
        if self.rungs.len() > known {
            self.reference.resize(self.rungs.len(), Record::new(settings.reference.1.clone()));
            (self.last_round, self.assessment) = (None, None);
            self.rounds.iter_mut().for_each(Rounds::climb);
            if settings.run_time.is_none() {
                let rungs: Vec<String> = self.rungs.iter().map(|rung| rung.describe(settings)).collect();
                runner.host.tell(Event::Note(format!("rungs: {}", rungs.join(", then "))));
            }
        }
        self.began.0 = runner.spent();
        self.rounds.iter_mut().for_each(|rounds| rounds.reopen(settings, self.began.0));
        let most =
            quota::most_children(&Allocation::new(settings.budget, workers, &self.rungs, self.began.0).search_runs);
        if let Some(size) = settings.generation_size.filter(|size| *size > most) {
            runner.host.tell(Event::Warning(format!(
                "generations of {size} do not fit this budget, so they have {most} new candidates\n  help: raise --budget"
            )));
        }
        self.phase = Phase::Search;
        Ok(())
    }

    /// Adds a generation to the history, beside some runs of the reference.
    pub(super) fn record(
        &mut self,
        lead: Lead,
        settings: &Settings,
        allocation: &Allocation,
        runner: &mut Runner<'_>,
    ) -> Result<()> {
        let Lead { height, estimate, fresh, schedule, .. } = lead;
        let reference = &mut self.reference[height];
        let wanted = allocation.reference_runs(height, runner.spent()).saturating_sub(reference.runs);
        let pairs: Vec<Pair> = schedule
            .pairs(Stream::Reference.seed(settings.seed, height as u64))
            .skip(reference.runs as usize)
            .take(wanted as usize)
            .collect();
        let trials = runner.play(
            &[&reference.genome],
            &pairs,
            self.rungs[height].run_time,
            allocation.search_ends,
            &mut self.baselines,
        )?;
        reference.add(&pairs, &trials[0]);

        // While a later start is under way, the best of the earlier ones leads. It is on the top rung, and makes no runs.
        let (estimate, fresh) = match self.evolution.starts.best().and_then(|members| members[0].estimate) {
            Some(_) if height + 1 < self.rungs.len() => return Ok(()),
            Some(earlier) => (earlier, Tally::default()),
            None => (estimate, fresh),
        };
        self.add_point(height, estimate, fresh, settings, runner);
        Ok(())
    }

    pub(super) fn add_point(
        &mut self,
        height: usize,
        estimate: f64,
        fresh: Tally,
        settings: &Settings,
        runner: &Runner<'_>,
    ) {
        let Evolution { generation, candidates, .. } = self.evolution;
        let (restarts, estimate) = (self.evolution.starts.restarts, estimate - self.rise(height, settings));
        let point = HistoryPoint {
            generation,
            seconds: runner.host.seconds(),
            runs: runner.runs,
            candidates,
            restarts,
            height,
            fresh,
            estimate,
        };
        self.history.push(point, settings.sets[self.rungs[height].set].training.len());
    }

    /// The pairs that a new winner would need, if an earlier one has a verdict and the allocation does not buy them.
    pub(super) fn pairs_lacking(&self, allocation: &Allocation) -> Option<f64> {
        let winner = &self.last_round.as_ref()?.finalists[0].record.genome;
        let pairs = self.assessment.as_ref().filter(|earlier| earlier.can_judge(winner))?.pairs_to_replace()?;
        (Assessment::pairs_from(allocation.assessment_runs) < pairs).then_some(pairs)
    }

    pub(super) fn end_search(&mut self, settings: &Settings, allocation: &Allocation, runner: &mut Runner<'_>) {
        if self.evolution.candidates == self.began.1
            && self.pairs_lacking(allocation).and(self.rounds.as_ref()).is_none()
        {
            let (why, cure) = match self.rungs[0].seconds_each {
                _ if self.evolution.exhausted => (
                    format!("every {} candidate has had its runs", settings.space.schema),
                    "choose a wider schema, or more components",
                ),
                seconds => (
                    format!(
                        "the budget left no room for runs of {}",
                        text::duration(std::time::Duration::from_secs_f64(seconds))
                    ),
                    "go on with --resume and a larger --budget",
                ),
            };
            runner.host.tell(Event::Warning(format!("no new candidate was scored: {why}\n  help: {cure}")));
        }
        let rounds = self.rounds.as_ref().filter(|rounds| rounds.has_member());
        self.phase = if self.evolution.best_so_far().is_empty() && rounds.is_none() {
            Phase::Done
        } else if let Some(pairs) = self.pairs_lacking(allocation) {
            let budget = budget_for(pairs, settings, &self.rungs, runner.workers());
            runner.host.tell(Event::Warning(format!(
                "the earlier winner stays: what was added to the budget is too little to assess a new one\n  help: go on with --resume and --budget {budget}"
            )));
            Phase::Assessment
        } else if let Some(rounds) = rounds {
            self.last_round = Some(rounds.closing(settings, &self.rungs[self.rungs.len() - 1], &self.baselines));
            Phase::Final
        } else {
            self.last_round = Some(Final::new(
                &mut self.evolution,
                settings,
                &self.rungs,
                allocation,
                &self.baselines,
                runner.local_workers,
            ));
            Phase::Final
        };
    }

    /// Goes back to the search, with a new budget of which the share `spent` is gone. The rest is divided afresh.
    pub fn reopen(&mut self, spent: f64) {
        self.began = (spent, self.evolution.candidates);
        // A rung may be added, and the starts that have ended would keep their estimates for a lower one.
        self.evolution.starts.merge_into(&mut self.evolution.archive);
        self.evolution.starts.current = 0;
        self.phase = Phase::Calibration;
    }
}
