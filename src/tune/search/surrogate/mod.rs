//! Predicts a candidate's gap on the top rung, from its own runs and those of all that behave like it.
//!
//! Each family of instances has one regression on each rung. The first fits the scores there. Each higher one fits
//! what the rungs below got wrong, so a few long runs correct what many short ones suggest.

mod behaviour;
mod norms;
mod regression;

pub use behaviour::ComponentRates;

use super::archive::Candidate;
use super::record::Tally;
use crate::evaluate::{Baseline, Moments};
use crate::threads::ThreadPool;
use crate::tune::plan::{Allocation, Rung, Schedule, Settings};
use crate::tune::space::{Genome, Offspring, Space};
use behaviour::Behaviour;
use norms::Norms;
use regression::{Observation, Prior, Regression};

/// What is believed, before any run, of the scores on the first rung and of what each higher rung changes.
const PRIOR: Prior = Prior { variance: 1.0, reach: 0.6, own_variance: 0.02 };
/// The share of a score that is expected to carry to larger instances. All of it carries to longer runs on the same.
const CARRIED: f64 = 0.5;
/// The share of a rung's candidates, the best, that set its norms.
const GOOD_SHARE: f64 = 0.25;
const FEWEST_GOOD: usize = 8;
/// Scores beyond this are taken by their logarithms, so that the hopeless do not swamp the differences among the good.
const KNEE: f64 = 0.4;
/// A gap on the first rung counts as at most this many times better or worse than the norm, since it may be near zero.
const MOST_RATIO: f64 = 4.0;

#[derive(Clone)]
pub struct Prediction {
    /// On the highest rung that has had runs.
    pub gap: f64,
    /// Above 1 if it is worse than good candidates are on the first rung's smaller instances, and those have a say.
    pub first_rung_factor: f64,
    /// By family, like the next: how many standard deviations of a run it is worse than the good candidates.
    pub scores: Vec<f64>,
    behaviours: Vec<Behaviour>,
}

impl Prediction {
    /// What candidates are ranked by.
    pub fn adjusted_gap(&self) -> f64 {
        self.gap * self.first_rung_factor
    }

    /// The logarithm of the steps in a run.
    pub fn pace(&self) -> f64 {
        Moments::of(self.behaviours.iter().map(|behaviour| behaviour.pace)).mean
    }

    /// How differently two candidates behave: 0 if alike, and 2 if they share no component.
    pub fn distance(&self, other: &Self) -> f64 {
        let squares = |(first, second): (&Behaviour, &Behaviour)| {
            f64::from(first.features.iter().zip(&second.features).map(|(a, b)| (a - b) * (a - b)).sum::<f32>())
        };
        Moments::of(self.behaviours.iter().zip(&other.behaviours).map(squares)).mean.sqrt()
    }
}

/// The scores that one family's regressions expect of a candidate.
#[derive(Clone, Copy, Default)]
struct Expected {
    first: f64,
    /// On the highest rung so far.
    last: f64,
}

impl Expected {
    /// Takes in the next rung, which keeps the share `carried` of the score below and adds `change`.
    fn climb(self, height: usize, carried: f64, change: f64) -> Self {
        let last = carried * self.last + change;
        Self { first: if height == 0 { last } else { self.first }, last }
    }
}

pub struct Surrogate<'a> {
    space: &'a Space,
    rates: &'a [ComponentRates],
    /// By rung.
    norms: Vec<Norms>,
    /// By rung: the share of the score below that it starts from.
    carried: Vec<f64>,
    /// The exponent of the first rung's factor.
    first_rung_say: f64,
    /// `[family][rung]`, for the rungs that have had runs.
    regressions: Vec<Vec<Regression>>,
    /// For each candidate that it was fitted to.
    pub predictions: Vec<Prediction>,
}

impl<'a> Surrogate<'a> {
    /// `candidates` come best first, as far as that is known.
    pub fn fit(
        settings: &'a Settings,
        rates: &'a [ComponentRates],
        rungs: &[Rung],
        allocation: &Allocation,
        candidates: &[Candidate],
        baselines: &[Baseline],
        workers: &ThreadPool,
    ) -> Self {
        let (space, family_of) = (&settings.space, settings.families());
        let tallies = |height: usize| candidates.iter().map(move |candidate| candidate.tally(height));
        let norms_of = |(height, rung): (usize, &Rung)| {
            let count = (tallies(height).flatten().count() as f64 * GOOD_SHARE) as usize;
            let mut good = Tally::default();
            tallies(height).flatten().take(count.max(FEWEST_GOOD)).for_each(|tally| good.merge(tally));
            let instances: Vec<_> =
                settings.sets[rung.set].training.iter().map(|&instance| (instance, family_of[instance])).collect();
            Norms::new(&instances, rates.len(), &good, baselines)
        };
        let norms: Vec<Norms> = rungs.iter().enumerate().map(norms_of).collect();
        let scores_on = |height: usize| {
            let scores =
                |(index, tally): (usize, Option<&Tally>)| Some((index, norms[height].scores(tally?, baselines)));
            Some(tallies(height).enumerate().filter_map(scores).collect::<Vec<_>>()).filter(|scores| !scores.is_empty())
        };
        let scores: Vec<_> = (0..rungs.len()).map_while(scores_on).collect();
        let steps = rungs.windows(2).map(|pair| if pair[0].set == pair[1].set { 1.0 } else { CARRIED });
        let carried = std::iter::once(0.0).chain(steps).collect();
        // On the same instances, the first rung's scores are carried up whole already.
        let has_changed_set = rungs[..scores.len()].iter().any(|rung| rung.set != rungs[0].set);
        let first_rung_say = if has_changed_set { allocation.first_rung_say() } else { 0.0 };

        let mut surrogate =
            Self { space, rates, norms, carried, first_rung_say, regressions: Vec::new(), predictions: Vec::new() };
        let behaviours = workers.map(candidates, |candidate| surrogate.behaviours(&candidate.genome));
        let fit = |&family: &usize| fit_family(family, &behaviours, &scores, &surrogate.carried);
        let fitted = workers.map(&Vec::from_iter(0..rates.len()), fit);
        let expected: Vec<Vec<Expected>>;
        (surrogate.regressions, expected) = fitted.into_iter().unzip();
        let prediction = |(index, behaviours)| {
            surrogate.prediction(behaviours, &Vec::from_iter(expected.iter().map(|family| family[index])))
        };
        surrogate.predictions = behaviours.into_iter().enumerate().map(prediction).collect();
        surrogate
    }

    /// For a candidate that has had no runs.
    pub fn predict(&self, genome: &Genome) -> Prediction {
        let behaviours = self.behaviours(genome);
        let expect = |(regressions, behaviour): (&Vec<Regression>, &Behaviour)| {
            regressions.iter().enumerate().fold(Expected::default(), |below, (height, rung)| {
                below.climb(height, self.carried[height], rung.predict(&behaviour.features, None))
            })
        };
        let expected: Vec<Expected> = self.regressions.iter().zip(&behaviours).map(expect).collect();
        self.prediction(behaviours, &expected)
    }

    /// Its gap on each rung that has had runs, going by its behaviour alone.
    pub fn gaps_by_rung(&self, prediction: &Prediction) -> Vec<f64> {
        let mut expected = vec![Expected::default(); self.regressions.len()];
        let climb = |height: usize| {
            for ((below, regressions), behaviour) in
                expected.iter_mut().zip(&self.regressions).zip(&prediction.behaviours)
            {
                let change = regressions[height].predict(&behaviour.features, None);
                *below = below.climb(height, self.carried[height], change);
            }
            self.norms[height].gap(expected.iter().map(|scores| expand(scores.last)))
        };
        (0..self.regressions[0].len()).map(climb).collect()
    }

    /// The start of a child of a plain candidate that may have had no runs.
    pub fn offspring(&self, parent: &Genome) -> Offspring<'a> {
        let by_family: Vec<Vec<f64>> = self.rates.iter().map(|rates| rates.traffic(self.space, parent)).collect();
        let share = |row: usize| Moments::of(by_family.iter().map(|traffic| traffic[row])).mean;
        let shares = (0..parent.rows.len()).map(|position| [share(2 * position), share(2 * position + 1)]);
        Offspring::with_traffic(self.space, parent, shares)
    }

    /// The rung that predictions are for.
    pub fn height(&self) -> usize {
        self.regressions[0].len().saturating_sub(1)
    }

    /// The standard deviation of a run on that rung.
    pub fn deviation(&self) -> f64 {
        self.norms[self.height()].deviation()
    }

    pub fn schedule(&self, height: usize) -> Schedule {
        self.norms[height].schedule()
    }

    fn behaviours(&self, genome: &Genome) -> Vec<Behaviour> {
        self.rates.iter().map(|rates| rates.behaviour(self.space, genome)).collect()
    }

    /// Both arguments are by family.
    fn prediction(&self, behaviours: Vec<Behaviour>, expected: &[Expected]) -> Prediction {
        let gap = self.norms[self.height()].gap(expected.iter().map(|scores| expand(scores.last)));
        let first = self.norms[0].gap(expected.iter().map(|scores| expand(scores.first)));
        let norm = self.norms[0].mean_gap();
        let ratio = if norm > 0.0 { (first / norm).clamp(1.0 / MOST_RATIO, MOST_RATIO) } else { 1.0 };
        let scores = expected.iter().map(|scores| scores.last).collect();
        Prediction { gap, first_rung_factor: ratio.powf(self.first_rung_say), scores, behaviours }
    }
}

/// One family's regressions, and what they expect of each candidate.
///
/// `behaviours` is `[candidate][family]`. Each rung of `scores` lists the candidates run there, with their scores by family.
fn fit_family(
    family: usize,
    behaviours: &[Vec<Behaviour>],
    scores: &[Vec<(usize, Vec<Moments>)>],
    carried: &[f64],
) -> (Vec<Regression>, Vec<Expected>) {
    let features = |index: usize| &behaviours[index][family].features[..];
    let (mut regressions, mut expected) = (Vec::new(), vec![Expected::default(); behaviours.len()]);
    for (height, (rung, &carried)) in scores.iter().zip(carried).enumerate() {
        let mut observed: Vec<(usize, Moments)> = rung.iter().map(|(index, scores)| (*index, scores[family])).collect();
        observed.retain(|(_, runs)| runs.weight > 0.0);
        let observation = |&(index, runs): &(usize, Moments)| Observation {
            features: features(index),
            score: compress(runs.mean) - carried * expected[index].last,
            runs: runs.weight,
        };
        let regression = Regression::fit(&observed.iter().map(observation).collect::<Vec<_>>(), PRIOR);
        for (index, expected) in expected.iter_mut().enumerate() {
            let own = observed.binary_search_by_key(&index, |entry| entry.0).ok();
            *expected = expected.climb(height, carried, regression.predict(features(index), own));
        }
        regressions.push(regression);
    }
    (regressions, expected)
}

fn compress(score: f64) -> f64 {
    if score <= KNEE { score } else { KNEE * (1.0 + (score / KNEE).ln()) }
}

fn expand(score: f64) -> f64 {
    if score <= KNEE { score } else { KNEE * (score / KNEE - 1.0).exp() }
}
