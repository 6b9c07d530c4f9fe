//! The final: the best candidates run on the same fresh pairs of the top rung, and the worst drop out as it goes.

use serde::{Deserialize, Serialize};

use super::lower_rungs::LowerRungs;
use crate::error::Result;
use crate::evaluate::Baseline;
use crate::order::Order;
use crate::threads::ThreadPool;
use crate::tune::plan::{Allocation, Pair, Rung, Schedule, Settings};
use crate::tune::runner::Runner;
use crate::tune::search::{
    Candidate, Evolution, Prediction, Ranking, Record, Surrogate, simplified, with_penalty, without_idle_rows,
};
use crate::tune::space::Genome;

pub const FINALISTS: usize = 10;
/// Candidates that behave more alike than this are near-clones.
const CLONE_DISTANCE: f64 = 0.15;
/// How far simplifying may move a finalist's behaviour from that of the candidate whose runs earned it the place.
const LAST_CHANGE: f64 = 0.15;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Finalist {
    pub record: Record,
    /// The search's estimate of its gap.
    pub estimate: f64,
    /// What the search multiplied that by to rank it. `None` stands for 1.
    pub first_rung_factor: Option<f64>,
    /// The search's estimate for each rung, if it has them.
    #[serde(default)]
    pub estimates_by_rung: Vec<f64>,
    /// Where in the archive it came from.
    pub source: Option<usize>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Final {
    /// Best first.
    pub finalists: Vec<Finalist>,
    pub schedule: Schedule,
    /// Made once the order is settled.
    #[serde(default)]
    pub lower_rungs: LowerRungs,
}

impl Final {
    /// The best that have reached the top, or else the best of the others, simplified, and no two of them near-clones.
    ///
    /// A candidate must have had runs.
    pub fn new(
        evolution: &mut Evolution,
        settings: &Settings,
        rungs: &[Rung],
        allocation: &Allocation,
        baselines: &[Baseline],
        workers: &ThreadPool,
    ) -> Self {
        evolution.starts.merge_into(&mut evolution.archive);
        let (candidates, space) = (&evolution.archive, &settings.space);
        let surrogate = &Surrogate::fit(settings, &evolution.rates, rungs, allocation, candidates, baselines, workers);
        let mut order = Ranking::new(candidates, surrogate, 1.0, true).order;
        order.order_by_key(|&index| candidates[index].tally(surrogate.height()).is_none());
        let (mut finalists, mut taken) = (Vec::new(), Vec::new());
        for index in order {
            let is_distinct = |one: &Prediction| taken.iter().all(|other| one.distance(other) > CLONE_DISTANCE);
            if finalists.len() == FINALISTS || !is_distinct(&surrogate.predictions[index]) {
                continue;
            }
            let Candidate { genome, statistics, .. } = &candidates[index];
            let genome = simplified(surrogate, &without_idle_rows(space, genome, statistics), LAST_CHANGE);
            let prediction = surrogate.predict(&genome);
            if is_distinct(&prediction) {
                let Prediction { gap, first_rung_factor, .. } = surrogate.predictions[index];
                finalists.push(Finalist {
                    record: Record::new(genome),
                    estimate: gap,
                    first_rung_factor: Some(first_rung_factor),
                    estimates_by_rung: surrogate.gaps_by_rung(&prediction),
                    source: Some(index),
                });
                taken.push(prediction);
            }
        }
        Self::of(finalists, surrogate.schedule(rungs.len() - 1))
    }

    pub fn of(finalists: Vec<Finalist>, schedule: Schedule) -> Self {
        Self { finalists, schedule, lower_rungs: LowerRungs::default() }
    }

    /// Plays one round. Returns whether there is time for another.
    ///
    /// The runs also go to the archive, for a larger budget to build on.
    pub fn advance(
        &mut self,
        seed: u64,
        rungs: &[Rung],
        evolution: &mut Evolution,
        allocation: &Allocation,
        runner: &mut Runner<'_>,
        baselines: &mut [Baseline],
    ) -> Result<bool> {
        const ROUNDS: f64 = 8.0;
        // This bounds what a checkpoint holds of an unfinished round.
        const MOST_PAIRS: usize = 200;
        let progress = ((runner.spent() - allocation.search_ends) / (allocation.final_ends - allocation.search_ends))
            .clamp(0.0, 1.0);
        let all = self.finalists.len() as f64;
        let left = ((all * (2.0 / all).powf(progress)).round() as usize).min(self.finalists.len());
        let left =
            self.finalists.iter().take(left).filter(|one| one.record.runs == self.finalists[0].record.runs).count();
        let finalists = &mut self.finalists[..left];

        let count = ((allocation.final_runs / ROUNDS / left as f64) as usize)
            .max(runner.fewest_jobs().div_ceil(left))
            .min(MOST_PAIRS);
        let pairs: Vec<Pair> = self.schedule.pairs(seed).take(count).collect();
        let genomes: Vec<&Genome> = finalists.iter().map(|finalist| &finalist.record.genome).collect();
        let top = rungs.len() - 1;
        let trials = runner.play(&genomes, &pairs, rungs[top].run_time, allocation.final_ends, baselines)?;
        for (finalist, trials) in finalists.iter_mut().zip(&trials) {
            finalist.record.add(&pairs, trials);
            if let Some(candidate) = finalist.source.and_then(|source| evolution.archive.get_mut(source)) {
                pairs
                    .iter()
                    .zip(trials)
                    .for_each(|(pair, trial)| candidate.add(top, evolution.generation, pair.instance, trial));
            }
        }

        // The search's estimate draws on far more runs than the final has, so it keeps a say.
        const SAY: f64 = 0.1;
        let say = SAY * allocation.final_runs;
        let score = |Finalist { record, estimate, first_rung_factor, .. }: &Finalist| {
            let fresh = record.runs as f64 * record.tally.mean_gap(baselines).unwrap_or(0.0);
            // A portfolio is read a member at a time.
            let arcs = record.genome.arcs() / record.genome.members().len();
            with_penalty((say * estimate + fresh) * first_rung_factor.unwrap_or(1.0), arcs)
        };
        finalists.order_by(|a, b| score(a).total_cmp(&score(b)));
        Ok(trials[0].len() == pairs.len())
    }
}
