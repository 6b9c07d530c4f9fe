//! The finalists' runs on the rungs below the top, which show whether their order depends on the rung.

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::evaluate::Baseline;
use crate::tune::plan::{Allocation, Budget, Pair, Rung, Schedule, Stream};
use crate::tune::runner::Runner;
use crate::tune::search::Tally;
use crate::tune::space::Genome;

/// The share of the assessment's budget that they take.
const SHARE: f64 = 0.08;
/// An assessment of fewer runs needs them all for its verdict.
const FEWEST_ASSESSED: f64 = 200.0;
/// Fewer pairs say less than the search's estimates, and more would swell the checkpoint while they are under way.
const FEWEST_PAIRS: usize = 20;
const MOST_PAIRS: usize = 200;

/// For each rung so far: the tally of each finalist, and then of the reference. It is empty if there was no room.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct LowerRungs(pub Vec<Vec<Tally>>);

impl LowerRungs {
    pub fn are_done(&self, rungs: &[Rung]) -> bool {
        self.0.len() + 1 >= rungs.len()
    }

    /// Plays the next rung.
    pub fn advance(
        &mut self,
        finalists: &[&Genome],
        rungs: &[Rung],
        allocation: &Allocation,
        runner: &mut Runner<'_>,
        baselines: &mut [Baseline],
    ) -> Result<()> {
        let (settings, height) = (runner.settings, self.0.len());
        let (rung, genomes) = (&rungs[height], [finalists, &[&settings.reference.1]].concat());
        let cost = |rung: &Rung| if let Budget::Time(_) = settings.budget { rung.seconds_each } else { 1.0 };
        // Each rung gets an equal part of what those below it have left.
        let spent = |(tallies, rung): (&Vec<Tally>, &Rung)| cost(rung) * tallies.iter().map(Tally::weight).sum::<f64>();
        let top = rungs.len() - 1;
        let left =
            SHARE * allocation.assessment_runs * cost(&rungs[top]) - self.0.iter().zip(rungs).map(spent).sum::<f64>();
        let count = ((left / (cost(rung) * (genomes.len() * (top - height)) as f64)) as usize).min(MOST_PAIRS);
        let verdict_is_safe = allocation.assessment_runs >= FEWEST_ASSESSED;
        let count = if verdict_is_safe && count >= FEWEST_PAIRS { count } else { 0 };

        let schedule = Schedule::new(settings.sets[rung.set].training.iter().map(|&instance| (instance, 1.0)));
        let pairs =
            Vec::<Pair>::from_iter(schedule.pairs(Stream::LowerRungs.seed(settings.seed, height as u64)).take(count));
        // Runs may be slower than they were in calibration.
        let until = allocation.final_ends + 2.0 * SHARE * (1.0 - allocation.final_ends);
        let trials = runner.play(&genomes, &pairs, rung.run_time, until, baselines)?;
        let tally = |trials: &Vec<_>| {
            let mut tally = Tally::default();
            pairs.iter().zip(trials).for_each(|(pair, trial)| tally.add(pair.instance, 1.0, trial));
            tally
        };
        self.0.push(trials.iter().filter(|trials| trials.len() >= FEWEST_PAIRS).map(tally).collect());
        Ok(())
    }
}
