//! Runs of the members and their challengers on every training instance.

use serde::{Deserialize, Serialize};

use super::choice::{Chooser, Loss};
use crate::engine::{Choice, Feature, Random, Rule, derive_seed};
use crate::error::Result;
use crate::evaluate::{Baseline, Moments};
use crate::order::Order;
use crate::tune::plan::{Pair, Rung, Settings, Stream};
use crate::tune::runner::Runner;
use crate::tune::search::Record;
use crate::tune::space::Genome;

/// This bounds what a checkpoint holds of an unfinished step.
const MOST_RUNS: usize = 4000;
/// Gaps below this share of the median instance's all count as small.
const SMALL_GAP: f64 = 0.1;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Survey {
    pub members: Vec<Record>,
    /// The most promising first, as far as that is known.
    pub challengers: Vec<Record>,
    /// By training instance. It is filled before any other run.
    pub features: Vec<Vec<Feature>>,
}

impl Survey {
    pub fn challenge(&mut self, genome: &Genome) {
        if !self.members.iter().chain(&self.challengers).any(|record| record.genome == *genome) {
            self.challengers.insert(0, Record::new(genome.clone()));
        }
    }

    /// Runs those that have had the fewest runs, among the members and so many challengers. Says whether all finished.
    pub fn advance(
        &mut self,
        challengers: usize,
        settings: &Settings,
        rung: &Rung,
        until: f64,
        runner: &mut Runner<'_>,
        baselines: &mut [Baseline],
    ) -> Result<bool> {
        let (training, seed) = (&settings.sets[rung.set].training, Stream::Survey.seed(settings.seed, runner.runs));
        let pair = |(&instance, index): (&usize, u64)| Pair { instance, seed: derive_seed(seed, index), weight: 1.0 };
        if self.features.len() < training.len() {
            // A run reports its instance's features if it has a rule. It need not search for that.
            let asking = Genome::portfolio(vec![self.members[0].genome.clone()], Rule::always(Choice::Use(0)));
            let pairs = Vec::from_iter(training[self.features.len()..].iter().zip(0..).take(MOST_RUNS).map(pair));
            let trials = runner.play(&[&asking], &pairs, rung.run_time / 100, until, baselines)?.remove(0);
            self.features.extend(trials.iter().map(|trial| trial.features.clone()));
            return Ok(trials.len() == pairs.len());
        }
        let mut entrants = Vec::from_iter(self.members.iter_mut().chain(self.challengers.iter_mut().take(challengers)));
        let fewest = entrants.iter().map(|record| record.runs).min().unwrap_or(0);
        entrants.retain(|record| record.runs < fewest + training.len() as u64);
        entrants.truncate((MOST_RUNS / training.len()).max(1));
        // A turn that is cut short is still a fair sample.
        let mut instances = training.clone();
        Random::new(seed).shuffle(&mut instances);
        let turns = runner.fewest_jobs().div_ceil(entrants.len() * training.len());
        let pairs = Vec::from_iter(instances.iter().cycle().take(turns * training.len()).zip(0..).map(pair));
        let genomes = Vec::from_iter(entrants.iter().map(|record| &record.genome));
        let trials = runner.play(&genomes, &pairs, rung.run_time, until, baselines)?;
        entrants.iter_mut().zip(&trials).for_each(|(record, trials)| record.add(&pairs, trials));
        Ok(trials[0].len() == pairs.len())
    }

    /// `[candidate][training instance]`, with the members first.
    pub fn gaps(&self, training: &[usize], baselines: &[Baseline]) -> Vec<Vec<Moments>> {
        let of = |record: &Record| {
            let gaps = std::collections::BTreeMap::from_iter(record.tally.gaps(baselines));
            training.iter().map(|instance| gaps.get(instance).copied().unwrap_or_default()).collect()
        };
        self.members.iter().chain(&self.challengers).map(of).collect()
    }

    /// A gap counts against what the best member leaves on its family. So halving a small gap is worth a member too.
    pub fn chooser(&self, settings: &Settings, training: &[usize], baselines: &[Baseline]) -> Chooser {
        let gaps = self.gaps(training, baselines);
        let family = |position: usize| &settings.instances[training[position]].family;
        let typical = |position: usize| {
            let kin = || (0..training.len()).filter(|&other| family(other) == family(position));
            let mean = |gaps: &Vec<Moments>| {
                Moments::of(kin().filter(|&other| gaps[other].weight > 0.0).map(|other| gaps[other].mean))
            };
            let means = gaps[..self.members.len()].iter().map(mean).filter(|mean| mean.weight > 0.0);
            means.map(|mean| mean.mean).reduce(f64::min).unwrap_or(0.0)
        };
        let typical = Vec::from_iter((0..training.len()).map(typical));
        let mut unsolved = Vec::from_iter(typical.iter().copied().filter(|&gap| gap > 0.0));
        unsolved.order_by(f64::total_cmp);
        let small = SMALL_GAP * unsolved.get(unsolved.len() / 2).unwrap_or(&1.0);
        let loss = |(gaps, typical): (&Moments, &f64)| -> Loss {
            // A few runs may happen to agree, and a gap varies by about its size.
            let variance = (gaps.squares + gaps.mean.powi(2) / gaps.weight) / gaps.weight;
            (gaps.weight > 0.0)
                .then(|| (gaps.mean / (typical + small), variance / gaps.weight / (typical + small).powi(2)))
        };
        let losses = gaps.iter().map(|gaps| gaps.iter().zip(&typical).map(loss).collect()).collect();
        let mut features = self.features.clone();
        features.resize(training.len(), Vec::new());
        Chooser::new(losses, self.members.len(), settings.portfolio.unwrap_or(1), &features)
    }
}
