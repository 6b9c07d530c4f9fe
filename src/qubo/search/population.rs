//! Replicas that move through an episode side by side, while the better ones replace the worse.

use super::replica::{AnyReplica, Replica};
use crate::engine::{Context, Episode, Random};
use crate::kernels::bits::Bits;
use crate::kernels::lockstep::REPLICAS;
use crate::order::Order;

/// How a population is run, in terms that suit any instance. The fields are parameters of the components that have one.
#[derive(Clone, Copy, Debug)]
pub struct PopulationPlan {
    pub sweeps: f64,
    pub longest: f64,
    pub selections: f64,
}

impl PopulationPlan {
    /// How many replicas to share so many sweeps among.
    pub fn replicas(&self, sweeps: f64) -> f64 {
        (sweeps / self.sweeps).clamp(1.0, REPLICAS as f64)
    }

    /// Beyond some length, two episodes find more than one does.
    pub fn most_sweeps(&self, variables: usize) -> f64 {
        self.longest * variables as f64
    }

    /// Values vary by the root of the size, so that is how the number of selections must grow to keep their effect.
    pub fn selections(&self, variables: usize) -> f64 {
        self.selections * (variables as f64).sqrt()
    }
}

pub trait Population {
    fn len(&self) -> usize;

    /// Moves every replica on, when this much of the episode is gone.
    fn sweep(&mut self, gone: f64, context: &mut Context);

    /// It need only rank the replicas.
    fn value(&self, replica: usize) -> i64;

    fn solution(&self, replica: usize, context: &mut Context) -> Bits;

    /// Makes the second of each pair a copy of the first.
    fn copy(&mut self, pairs: &[(usize, usize)], context: &mut Context);

    /// The best first.
    fn ranking(&self) -> Vec<usize> {
        let mut ranking = Vec::from_iter(0..self.len());
        ranking.order_by_key(|&replica| -self.value(replica));
        ranking
    }
}

/// Runs the episode, and returns the best solution that it met.
///
/// So many times, the best quarter of the replicas replace the worst. They are ranked by their mean values since the last
/// time, since a single value says more of the heat than of the valley that a replica is in.
pub fn evolve(population: &mut dyn Population, episode: Episode, selections: f64, context: &mut Context) -> Bits {
    const FEWEST_SWEEPS: usize = 4;
    let len = population.len();
    let (mut totals, mut sweeps, mut selected) = (vec![0.0; len], 0, 0);
    let mut best = (i64::MIN, Bits::default());
    loop {
        let gone = episode.gone(context);
        if (gone * selections) as usize > selected && sweeps >= FEWEST_SWEEPS {
            let mut ranking = Vec::from_iter(0..len);
            ranking.order_by(|&first, &second| f64::total_cmp(&totals[second], &totals[first]));
            let pairs = ranking.iter().copied().zip(ranking.iter().copied().rev()).take(len / 4);
            population.copy(&Vec::from_iter(pairs), context);
            totals.fill(0.0);
            (sweeps, selected) = (0, (gone * selections) as usize);
        }
        population.sweep(gone, context);
        sweeps += 1;
        let mut leader = (i64::MIN, 0);
        for (replica, total) in totals.iter_mut().enumerate() {
            let value = population.value(replica);
            *total += value as f64;
            leader = leader.max((value, replica));
        }
        // Early records are beaten at once, and are not worth copying.
        let goes_on = episode.next_round(context);
        if leader.0 > best.0 && (gone > 0.5 || !goes_on) {
            best = (leader.0, population.solution(leader.1, context));
        }
        if !goes_on {
            return best.1;
        }
    }
}

/// How one replica moves, with whatever it needs beside its gains.
pub trait Motion: Clone {
    fn sweep(&mut self, replica: &mut dyn Replica<'_>, gone: f64, context: &mut Context);

    /// Makes a copy go its own way.
    fn diverge(&mut self, _random: &mut Random) {}
}

/// Replicas that each keep their own gains, and move in turn.
pub struct Separate<'a, M>(Vec<(AnyReplica<'a>, M)>);

impl<'a, M: Motion> Separate<'a, M> {
    pub fn new(start: &dyn Replica<'a>, count: usize, mut motion: impl FnMut() -> M) -> Self {
        Self((0..count).map(|_| (start.cloned(), motion())).collect())
    }
}

impl<M: Motion> Population for Separate<'_, M> {
    fn len(&self) -> usize {
        self.0.len()
    }

    fn sweep(&mut self, gone: f64, context: &mut Context) {
        for (replica, motion) in &mut self.0 {
            motion.sweep(&mut **replica, gone, context);
            replica.settle(context);
        }
    }

    fn value(&self, replica: usize) -> i64 {
        self.0[replica].0.value()
    }

    fn solution(&self, replica: usize, _: &mut Context) -> Bits {
        self.0[replica].0.solution().clone()
    }

    fn copy(&mut self, pairs: &[(usize, usize)], context: &mut Context) {
        for &(from, to) in pairs {
            self.0[to] = (self.0[from].0.cloned(), self.0[from].1.clone());
            self.0[to].1.diverge(&mut context.random);
        }
    }
}
