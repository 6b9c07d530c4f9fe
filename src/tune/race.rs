//! Racing: entrants run on the same pairs, and those shown to be worse stop early.

use std::ops::Range;

use crate::error::Result;
use crate::evaluate::Moments;

/// Where a race is run.
pub trait Track {
    /// Runs the entrants on these pairs. Returns how many of the pairs all of them finished.
    fn run(&mut self, entrants: &[usize], pairs: Range<usize>) -> Result<usize>;

    /// Lower is better. It may change between stages, when a best-known value is beaten.
    fn cost(&self, entrant: usize, pair: usize) -> f64;

    /// How far the challenger may trail the elites and still be of use.
    fn allowance(&self, _challenger: usize) -> f64 {
        0.0
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Race {
    /// The first entrants are elites: they run every pair, and the others are compared with them.
    pub elites: usize,
    pub challengers: usize,
    /// Without elites, this many of the leading challengers take their part.
    pub places: usize,
    /// The pairs of the first stage. Each later stage doubles the total.
    pub first: usize,
    pub depth: usize,
}

pub struct Standings {
    /// How many pairs each entrant ran.
    pub lengths: Vec<usize>,
    /// The entrants that the others were compared with.
    pub pacers: Vec<usize>,
}

impl Race {
    /// A challenger stops when it trails the pacers by this many standard errors.
    const CONFIDENCE: f64 = 1.0;

    pub fn run(&self, track: &mut impl Track) -> Result<Standings> {
        let mut alive: Vec<usize> = (self.elites..self.elites + self.challengers).collect();
        let mut standings =
            Standings { lengths: vec![0; self.elites + self.challengers], pacers: (0..self.elites).collect() };
        let mut done = 0;
        while done < self.depth && !alive.is_empty() {
            let end = (2 * done).max(self.first).min(self.depth);
            let entrants: Vec<usize> = (0..self.elites).chain(alive.iter().copied()).collect();
            done += track.run(&entrants, done..end)?;
            entrants.iter().for_each(|&entrant| standings.lengths[entrant] = done);

            let excess = |entrant: usize| {
                Moments::of((0..done).map(|pair| track.cost(entrant, pair))).mean - track.allowance(entrant)
            };
            let mut scored: Vec<(f64, usize)> =
                alive.iter().map(|&challenger| (excess(challenger), challenger)).collect();
            scored.sort_by(|a, b| a.0.total_cmp(&b.0));
            alive = scored.into_iter().map(|(_, challenger)| challenger).collect();
            let stand_ins = if self.elites == 0 { self.places.min(alive.len()) } else { 0 };
            if self.elites == 0 {
                standings.pacers = alive[..stand_ins].to_vec();
            }
            if done < end {
                break;
            }
            // Halving keeps the stages about equal in cost, even when the evidence is too weak to stop anyone.
            alive.truncate(alive.len().div_ceil(2).max(stand_ins));
            let noise = noise(track, &standings.pacers, done);
            let mut position = 0;
            alive.retain(|&challenger| {
                position += 1;
                let lag = Moments::of(
                    (0..done).map(|pair| track.cost(challenger, pair) - mean_cost(track, &standings.pacers, pair)),
                );
                // A bad challenger's own spread is wide, and would excuse it.
                let variance = lag.variance().unwrap_or(f64::INFINITY).min(2.0 * noise);
                position <= stand_ins
                    || lag.mean - track.allowance(challenger) <= Self::CONFIDENCE * (variance / done as f64).sqrt()
            });
        }
        Ok(standings)
    }
}

fn mean_cost(track: &impl Track, entrants: &[usize], pair: usize) -> f64 {
    entrants.iter().map(|&entrant| track.cost(entrant, pair)).sum::<f64>() / entrants.len() as f64
}

/// The variance of one run's cost among the entrants, on one pair.
pub fn variance_on(track: &impl Track, entrants: &[usize], pair: usize) -> Option<f64> {
    Moments::of(entrants.iter().map(|&entrant| track.cost(entrant, pair))).variance()
}

fn noise(track: &impl Track, pacers: &[usize], pairs: usize) -> f64 {
    (0..pairs).map(|pair| variance_on(track, pacers, pair).unwrap_or(f64::INFINITY)).sum::<f64>() / pairs as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Random, derive_seed};

    /// A cost is the entrant's true mean, plus the pair's difficulty, plus noise with a deviation of 1.
    struct Fake {
        means: Vec<f64>,
        seed: u64,
        runs_left: usize,
    }

    impl Track for Fake {
        fn run(&mut self, entrants: &[usize], pairs: Range<usize>) -> Result<usize> {
            let finished = pairs.len().min(self.runs_left / entrants.len());
            self.runs_left -= finished * entrants.len();
            Ok(finished)
        }

        fn cost(&self, entrant: usize, pair: usize) -> f64 {
            let seed = derive_seed(self.seed, pair as u64);
            self.means[entrant]
                + 50.0 * Random::new(seed).fraction()
                + Random::new(derive_seed(seed, entrant as u64)).normal()
        }
    }

    /// Entrant 20 is the one truly good challenger.
    fn fake(seed: u64, runs_left: usize) -> Fake {
        let mean = |entrant| match entrant {
            0..4 => 0.0,
            20 => -0.6,
            _ => 0.1 * f64::from(entrant),
        };
        Fake { means: (0..36).map(mean).collect(), seed, runs_left }
    }

    const RACE: Race = Race { elites: 4, challengers: 32, places: 4, first: 8, depth: 128 };

    #[test]
    fn the_truly_best_goes_the_distance_and_the_worse_stop_early() {
        for race in [RACE, Race { elites: 0, challengers: 36, ..RACE }] {
            let results: Vec<Vec<usize>> =
                (0..40).map(|seed| race.run(&mut fake(seed, usize::MAX)).unwrap().lengths).collect();
            assert!(results.iter().filter(|lengths| lengths[20] == 128).count() >= 39);
            assert!(results.iter().all(|lengths| lengths[25..].iter().all(|&length| length == 8)));
            assert!(results.iter().all(|lengths| lengths.iter().sum::<usize>() < 36 * 128 / 3));
        }
    }

    #[test]
    fn elites_run_as_far_as_any_challenger_even_when_the_budget_cuts_in() {
        for runs in [0, 100, 300, 400, 5000] {
            let lengths = RACE.run(&mut fake(1, runs)).unwrap().lengths;
            assert!(lengths[..4].iter().all(|length| length == lengths.iter().max().unwrap()));
            assert!(lengths.iter().sum::<usize>() <= runs);
        }
    }
}
