//! How the finalists rank on each rung.

use crate::plot::{Ladder, Placing, RungResults};
use crate::tune::checkpoint::Checkpoint;
use crate::tune::phases::{Final, Finalist};
use crate::tune::search::Tally;

impl Checkpoint {
    /// It has no rungs before the final.
    pub(super) fn ladder(&self, finalists: Vec<String>) -> Ladder {
        let (settings, state) = (&self.settings, &self.state);
        let results = |last_round: &Final, height: usize| {
            let fresh = last_round.lower_rungs.0.get(height).and_then(|tallies| tallies.split_last());
            let in_search = state.reference.get(height).map(|record| &record.tally);
            let (placings, reference) = match fresh {
                _ if height + 1 == state.rungs.len() => (self.in_final(last_round), in_search),
                Some((reference, tallies)) => {
                    let result = |tally: &Tally| Some((tally.mean_gap(&state.baselines)?, tally.weight() as u64));
                    (ranked(tallies.iter().map(result)), Some(reference))
                }
                None => {
                    let estimate = |finalist: &Finalist| Some((*finalist.estimates_by_rung.get(height)?, 0));
                    (ranked(last_round.finalists.iter().map(estimate)), in_search)
                }
            };
            RungResults {
                description: state.rungs[height].describe(settings),
                placings: placings.filter(|placings| placings.len() == finalists.len()).unwrap_or_default(),
                reference_gap: reference.and_then(|tally| tally.mean_gap(&state.baselines)),
            }
        };
        let rungs = state
            .last_round
            .iter()
            .flat_map(|last_round| (0..state.rungs.len()).map(move |height| results(last_round, height)));
        Ladder { rungs: rungs.collect(), finalists, reference: settings.reference.0.clone() }
    }

    /// The search's estimate has a say in this order, so the gaps need not follow it.
    fn in_final(&self, last_round: &Final) -> Option<Vec<Placing>> {
        let placings = last_round.finalists.iter().zip(1..).map(|(finalist, rank)| {
            Some(Placing {
                rank,
                gap: finalist.record.tally.mean_gap(&self.state.baselines)?,
                runs: finalist.record.runs,
            })
        });
        placings.collect()
    }
}

/// From each finalist's gap and runs, if all have them. Equal gaps keep the order of the final.
fn ranked(results: impl Iterator<Item = Option<(f64, u64)>>) -> Option<Vec<Placing>> {
    let results: Vec<(f64, u64)> = results.collect::<Option<_>>()?;
    let placing = |(index, &(gap, runs)): (usize, &(f64, u64))| {
        let ahead = results.iter().map(|result| result.0).zip(0..).filter(|other| *other < (gap, index));
        Placing { rank: 1 + ahead.count(), gap, runs }
    };
    Some(results.iter().enumerate().map(placing).collect())
}
