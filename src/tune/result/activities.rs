//! What the components of a tuning's configurations did, and in which runs.

use crate::config::Config;
use crate::evaluate::{Activity, runs_in_words};
use crate::text;
use crate::tune::checkpoint::Checkpoint;
use crate::tune::phases::{Assessment, Contender};
use crate::tune::search::Record;

impl Checkpoint {
    /// That of the assessment's entrant at this position.
    pub(super) fn assessed_activity(&self, config: &Config, assessment: &Assessment, position: usize) -> Activity {
        let record = &assessment.entrants[position].1;
        Activity {
            measured_in: self.on_top_rung(record, true),
            families: assessment.families.get(position).cloned().unwrap_or_default(),
            ..Activity::new(&config.name, &config.chain, &record.statistics, &self.settings.space.catalogue)
        }
    }

    /// In the final, or else in the search.
    pub(super) fn training_activity(&self, config: &Config, contender: &Contender<'_>) -> Activity {
        let in_final = contender.record.map(|record| self.on_top_rung(record, false));
        Activity {
            measured_in: in_final.unwrap_or_else(|| "the runs of the search so far".to_owned()),
            ..Activity::new(&config.name, &config.chain, contender.statistics, &self.settings.space.catalogue)
        }
    }

    fn on_top_rung(&self, record: &Record, is_assessed: bool) -> String {
        let Some(top) = self.state.rungs.last() else { return String::new() };
        let set = &self.settings.sets[top.set];
        let (suite, noun) = match is_assessed && !set.held_out.is_empty() {
            true => (&set.held_out_suite, "held-out instance"),
            false => (&set.training_suite, "training instance"),
        };
        let suite = suite.as_ref().map_or(String::new(), |suite| format!(" ({suite})"));
        let instances = text::counted(record.tally.gaps(&self.state.baselines).count(), noun) + &suite;
        runs_in_words(record.runs, top.run_time, self.settings.clock, &instances)
    }
}
