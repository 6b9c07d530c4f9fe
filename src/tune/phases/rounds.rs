//! The search phase of a portfolio, which is a series of rounds.

use super::final_round::Final;
use super::state::TuningState;
use crate::error::Result;
use crate::event::Event;
use crate::tune::plan::{Allocation, Settings, Stream};
use crate::tune::portfolio::{Rounds, Task};
use crate::tune::runner::Runner;
use crate::tune::search::{Evolution, Tally};

impl TuningState {
    pub(super) fn advance_rounds(
        &mut self,
        settings: &Settings,
        whole: &Allocation,
        runner: &mut Runner<'_>,
    ) -> Result<()> {
        let has_room = self.pairs_lacking(whole).is_none();
        let Some(mut rounds) = self.rounds.take_if(|rounds| rounds.left > 0 && has_room) else {
            self.end_search(settings, whole, runner);
            return Ok(());
        };
        self.last_round = None;
        self.advance_round(&mut rounds, settings, whole, runner)?;
        self.rounds = Some(rounds);
        Ok(())
    }

    fn advance_round(
        &mut self,
        rounds: &mut Rounds,
        settings: &Settings,
        whole: &Allocation,
        runner: &mut Runner<'_>,
    ) -> Result<()> {
        let (height, (allocation, survey_ends)) = (self.rungs.len() - 1, whole.round(rounds.began, rounds.left));
        let top = self.rungs[height];
        let (focused, training) = (rounds.focused(settings), settings.sets[top.set].training.len());
        let runs_each = Allocation::SURVEY * allocation.final_runs / training as f64;
        let Self { evolution, rungs, baselines, .. } = self;
        let has_member = rounds.has_member();
        match &mut rounds.task {
            Task::Search if !runner.has_reached(allocation.search_ends) => {
                let Some(lead) = evolution.advance(&focused, rungs, &allocation, runner, baselines)? else {
                    return Ok(());
                };
                rounds.sample(&lead.specialists, allocation.search_done(runner.spent()));
                // A later round's gaps are on some of the instances only.
                if rounds.is_first() {
                    self.record(lead, settings, &allocation, runner)?;
                }
            }
            Task::Search if evolution.best_so_far().is_empty() => rounds.admit(None, runs_each),
            Task::Search => {
                rounds.task =
                    Task::Final(Final::new(evolution, &focused, rungs, &allocation, baselines, runner.local_workers));
            }
            Task::Final(race) => {
                if !race.advance(
                    Stream::Final.seed(settings.seed, runner.runs),
                    rungs,
                    evolution,
                    &allocation,
                    runner,
                    baselines,
                )? {
                    let winner = race.finalists[0].record.genome.clone();
                    rounds.admit(Some(&winner), runs_each);
                }
            }
            // The first round had no room for a run, so it is made again with the next one's share.
            Task::Survey if !has_member => (rounds.left, rounds.task) = (rounds.left - 1, Task::Search),
            Task::Survey => {
                // No member is judged unseen, even if that shortens the later rounds.
                let until = if rounds.has_tried_all(training) { survey_ends } else { whole.rounds_end() };
                if !rounds.survey([allocation.final_ends, until], settings, &top, runner, baselines)? {
                    if rounds.is_first() && runs_each < 2.0 {
                        let problem = "this budget is too small to compare so many chains on every training instance";
                        let warning = format!("{problem}\n  help: raise --budget, or lower --portfolio");
                        runner.host.tell(Event::Warning(warning));
                    }
                    rounds.turn(settings, &top, baselines, runner.spent());
                    *evolution = evolution.followed_by(Evolution::new(&rounds.focused(settings)));
                    let gap = rounds.so_far.as_ref().map_or(0.0, |so_far| so_far.1);
                    self.add_point(height, gap, Tally::default(), settings, runner);
                }
            }
        }
        Ok(())
    }
}
